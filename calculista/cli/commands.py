"""The commands, with their help in one language. The API is loaded only when one of them runs."""

from collections.abc import Callable, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any

import click

import calculista
from calculista.cli.terminal import Terminal
from calculista.cli.usage import group_in, require_language
from calculista.language import InputError, Language, Message
from calculista.report.output import write_atomically

Callback = Callable[..., Any]


def commands(language: Language) -> click.Group:
    def _(template: str) -> str:
        return Message(template).text(language)

    def common(callback: Callback) -> Callback:
        callback = click.help_option("-h", "--help", help=_("Show this help."))(callback)
        return click.option(
            "--lang",
            metavar="pt|en",
            expose_value=False,
            callback=require_language,
            help=_("Language of the text: Portuguese (default) or English."),
        )(callback)

    file = click.argument("file", metavar=_("FILE"))
    as_json = click.option("--json", "as_json", is_flag=True, help=_("Print only JSON."))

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
    @common
    @click.pass_context
    def main(context: click.Context) -> int:
        if context.invoked_subcommand is None:
            click.echo(context.get_help())
        return 0

    @main.command(help=_("Check every member, and show what governs it."))
    @file
    @click.option(
        "--edition",
        "editions",
        multiple=True,
        metavar=_("EDITION"),
        help=_("Another edition of NBR 8800, such as 2024. Repeat it to compare several."),
    )
    @as_json
    @common
    def check(file: str, editions: Sequence[str], as_json: bool) -> int:
        project = calculista.load(file)
        names = [name.strip() for each in editions for name in each.split(",")]
        results = (calculista.check(project, edition=name) for name in names or (None,))
        return _show(list(results), language, as_json)

    @main.command(help=_("Show displacements, reactions and member forces."))
    @file
    @click.option(
        "--buckling", is_flag=True, help=_("Add the buckling mode, and the members' equivalent K.")
    )
    @click.option(
        "--compare",
        is_flag=True,
        help=_("Set first order, amplified and second order side by side."),
    )
    @as_json
    @common
    def analyse(file: str, buckling: bool, compare: bool, as_json: bool) -> int:
        project = calculista.load(file)
        methods = ("first_order", "amplified", "second_order") if compare else (None,)
        results = (calculista.analyse(project, method=each, buckling=buckling) for each in methods)
        return _show(list(results), language, as_json)

    @main.command(help=_("Write the memorial, also of a project that fails."))
    @file
    @click.option(
        "-o",
        "--output",
        metavar=_("FILE"),
        help=_("A .pdf or .html file; by default a PDF beside the project."),
    )
    @click.option(
        "--edition", metavar=_("EDITION"), help=_("Another edition of NBR 8800, such as 2024.")
    )
    @as_json
    @common
    def report(file: str, output: str | None, edition: str | None, as_json: bool) -> int:
        verification = calculista.check(calculista.load(file), edition=edition)
        path = Path(file).with_suffix(".pdf") if output is None else Path(output)
        if path.resolve() == Path(file).resolve():
            raise InputError(Message("the memorial would replace the project file"), file=file)
        calculista.write_memorial(verification, path, language)
        status = _show([verification], language, as_json)
        if not as_json:
            Terminal(language).line(Message("Written: {path}", path=path))
        return status

    @main.command(
        "eval",
        help=_("Work out one rule, step by step."),
        epilog=_("Any intermediate value may be given. For example:")
        + '\n\n\b\ncalculista eval nbr8800:2008 Nc_Rd section=W310x97 steel=A572-50 L="3,2 m"',
    )
    @click.argument("edition", metavar=_("EDITION"))
    @click.argument("name", metavar=_("RULE"))
    @click.argument("pairs", nargs=-1, metavar=_("[NAME=VALUE]..."))
    @as_json
    @common
    def evaluate(edition: str, name: str, pairs: Sequence[str], as_json: bool) -> int:
        return _show([calculista.evaluate(edition, name, **_values(pairs))], language, as_json)

    @main.command(help=_("Find the lightest sections that pass."))
    @file
    @click.option(
        "-o",
        "--output",
        metavar=_("FILE"),
        help=_("Where to write the project with them; it may be the same file."),
    )
    @as_json
    @common
    def size(file: str, output: str | None, as_json: bool) -> int:
        sizing = calculista.size(calculista.load(file))
        if output is not None:
            write_atomically(Path(output), sizing.text.encode())
        status = _show([sizing], language, as_json)
        if output is not None and not as_json:
            Terminal(language).line(Message("Written: {path}", path=output))
        return status

    def new_file(callback: Callback) -> Callback:
        force = click.option("--force", is_flag=True, help=_("Replace the file if it exists."))
        where = _("A new file; by default the text is printed.")
        return click.option("-o", "--output", metavar=_("FILE"), help=where)(force(callback))

    @main.command(help=_("Write a commented project to start from."))
    @click.argument("kind", metavar="member|frame|shed")
    @new_file
    @common
    def new(kind: str, output: str | None, force: bool) -> int:
        return _create(calculista.starter(kind, language), output, force, language)

    @main.command(help=_("Write a shed out as an ordinary model, to edit."))
    @file
    @new_file
    @common
    def expand(file: str, output: str | None, force: bool) -> int:
        return _create(calculista.expand(calculista.load(file)), output, force, language)

    return main


def _show(results: Sequence[Any], language: Language, as_json: bool) -> int:
    from calculista.cli.views import show  # late, like the API that it stands on

    return show(results, language, as_json)


def _create(text: str, output: str | None, force: bool, language: Language) -> int:
    if output is None:
        click.echo(text.encode(), nl=False)  # as bytes, so that a redirected file is UTF-8
        return 0
    if Path(output).exists() and not force:
        raise InputError(Message("already exists; use --force to replace it"), file=output)
    write_atomically(Path(output), text.encode())
    Terminal(language).line(Message("Written: {path}", path=output))
    return 0


def _values(pairs: Sequence[str]) -> dict[str, str]:
    values: dict[str, str] = {}
    for pair in pairs:
        name, equals, value = (part.strip() for part in pair.partition("="))
        if not (name and equals):
            cause = Message('"{text}" is not name=value; quote a value with spaces', text=pair)
            raise InputError(cause)
        if name in values:
            raise InputError(Message('"{name}" is listed twice', name=name))
        values[name] = value
    return values
