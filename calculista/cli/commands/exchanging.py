"""The commands that bring a model in from another program, and draw ours for CAD."""

import sys
from collections.abc import Sequence
from typing import Any

import click

import calculista
from calculista.cli.commands.designing import expand_wildcards
from calculista.cli.context import PASSED, CommandContext
from calculista.cli.terminal import Terminal, print_error, printable
from calculista.cli.usage import parse_pairs
from calculista.language import InputError, Message


def add_import(main: click.Group, cli: CommandContext) -> None:
    """Add `import`, which writes a project from a model of Ftool, SAP2000 or DXF."""
    _ = cli.text

    def ask(question: Any, fault: InputError | None) -> str:
        if fault:
            print_error(fault, cli.language)
        else:
            click.echo(f"\n{printable(question.text.text(cli.language))}", err=True)
        prompt = Message('{key} ("ok" keeps the stand-in; Enter leaves it open)', key=question.key)
        return str(
            click.prompt(printable(prompt.text(cli.language)), "", show_default=False, err=True)
        )

    @main.command("import", help=_("Write a project from a model of Ftool, SAP2000 or DXF."))
    @click.argument("files", metavar=_("FILE") + "...", nargs=-1, required=True)
    @cli.new_file
    @click.option(
        "--factored",
        is_flag=True,
        help=_("Make each load case an ultimate combination too, with factor 1."),
    )
    @click.option(
        "--steel", metavar=_("NAME"), help=_("The steel, wherever the source does not give one.")
    )
    @click.option(
        "--action", multiple=True, metavar=_("CASE=ACTION"), help=_("A case's action. Repeatable.")
    )
    @click.option(
        "--section",
        multiple=True,
        metavar=_("GROUP=SECTION"),
        help=_("A group's real section. Repeatable."),
    )
    @click.option(
        "--set",
        "pairs",
        multiple=True,
        metavar=_("KEY=VALUE"),
        help=_(
            'Answer any question, as in groups.*.Lb="2 m"; "ok" keeps the stand-in. Repeatable.'
        ),
    )
    @click.option("--unit", metavar="mm|cm|m|in|ft", help=_("The unit of a DXF's coordinates."))
    @click.option(
        "--tolerance",
        metavar=_("LENGTH"),
        help=_("The gap within which a DXF's ends are joined; 5 mm by default."),
    )
    @click.option(
        "--layer",
        "layers",
        multiple=True,
        metavar=_("NAME"),
        help=_("A layer of a DXF that holds members; by default, all. Repeatable."),
    )
    @click.option("--no-questions", is_flag=True, help=_("Ask nothing, even on a terminal."))
    @cli.as_json
    @cli.common
    def import_(
        files: Sequence[str],
        output: str | None,
        force: bool,
        steel: str | None,
        action: Sequence[str],
        section: Sequence[str],
        pairs: Sequence[str],
        no_questions: bool,
        as_json: bool,
        **options: Any,
    ) -> int:
        from calculista.api import views
        from calculista.api.files import require_new, write_text
        from calculista.api.importing import read_models

        if output is not None:
            require_new(output, replace=force)  # The answers would otherwise be typed in vain.
        elif as_json:
            raise InputError(Message("{name} is missing", name="-o"))
        answers = {f"cases.{name}.action": value for name, value in parse_pairs(action).items()}
        answers |= {f"groups.{name}.section": value for name, value in parse_pairs(section).items()}
        interactive = sys.stdin and sys.stdin.isatty() and not (no_questions or as_json)
        result = calculista.import_model(
            read_models([match for file in files for match in expand_wildcards(file)]),
            cli.language,
            steel=steel,
            answers=answers | parse_pairs(pairs),
            ask=ask if interactive else None,
            **options,
        )
        if output is None:
            Terminal(cli.language, sys.stderr).draw(views.to_view([result], cli.language))
            return cli.create(result.text, None, force)
        write_text(result.text, output, replace=force)
        cli.show([result], as_json, written=output)
        return PASSED


def add_export(main: click.Group, cli: CommandContext) -> None:
    """Add `export`, which draws the model or the plan of its bases as DXF."""
    _ = cli.text

    @main.command(help=_("Draw the model as DXF, with a layer for each group."))
    @cli.file
    @click.option("-o", "--output", metavar=_("FILE"), help=_("The .dxf file to write."))
    @click.option("--bases", is_flag=True, help=_("Draw the location plan of the bases instead."))
    @click.option("--force", is_flag=True, help=_("Replace the file if it exists."))
    @cli.common
    def export(file: str, output: str | None, bases: bool, force: bool) -> int:
        if output is None:
            raise InputError(Message("{name} is missing", name="-o"))
        if not output.lower().endswith(".dxf"):
            raise InputError(Message("must end in .dxf"), file=output)
        drawing = calculista.render_dxf(calculista.load(file), cli.language, bases=bases)
        return cli.create(drawing.decode(), output, force)


COMMANDS = (add_import, add_export)
