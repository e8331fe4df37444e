"""The commands, with their help in one language. The API is loaded only when one of them runs."""

from importlib.metadata import version

import click

from calculista.cli.commands import delivering, designing, exchanging, learning, opening
from calculista.cli.context import PASSED, CommandContext
from calculista.cli.usage import translated_group
from calculista.language import Language


def commands(language: Language) -> click.Group:
    """Return the `calculista` command with all its subcommands, in that language."""
    cli = CommandContext(language)
    _ = cli.text

    @click.group(
        cls=translated_group(language),
        invoke_without_command=True,
        subcommand_metavar=_("COMMAND ..."),
        help=_("Steel design to the Brazilian standards, from a project file to a memorial."),
        epilog=_("Exit status: 0 all passes; 1 something fails or is unverified; 2 bad input."),
    )
    @click.version_option(
        version("calculista"), message="%(prog)s %(version)s", help=_("Show the version.")
    )
    @cli.common
    @click.pass_context
    def main(context: click.Context) -> int:
        if context.invoked_subcommand is None:
            click.echo(context.get_help())
        return PASSED

    # They are added in the order of work, which --help keeps.
    for add in (
        *opening.COMMANDS,
        *designing.COMMANDS,
        *exchanging.COMMANDS,
        *delivering.COMMANDS,
        *learning.COMMANDS,
    ):
        add(main, cli)
    return main
