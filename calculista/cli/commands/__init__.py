"""The commands, with their help in one language. The API is loaded only when one of them runs."""

import pkgutil
from importlib import import_module
from importlib.metadata import version

import click

from calculista.cli.kit import Kit
from calculista.cli.usage import group_in
from calculista.language import Language


def commands(language: Language) -> click.Group:
    kit = Kit(language)
    _ = kit.text

    @click.group(
        cls=group_in(language),
        invoke_without_command=True,
        subcommand_metavar=_("COMMAND ..."),
        help=_("Steel design to the Brazilian standards, from a project file to a memorial."),
        epilog=_("Exit status: 0 all passes; 1 something fails or is unverified; 2 bad input."),
    )
    @click.version_option(
        version("calculista"), message="%(prog)s %(version)s", help=_("Show the version.")
    )
    @kit.common
    @click.pass_context
    def main(context: click.Context) -> int:
        if context.invoked_subcommand is None:
            click.echo(context.get_help())
        return 0

    for module in pkgutil.iter_modules(__path__):
        import_module(f"{__name__}.{module.name}").register(main, kit)
    return main
