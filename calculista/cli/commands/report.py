"""`report`: the memorial."""

from pathlib import Path

import click

import calculista
from calculista.cli.kit import Kit
from calculista.language import InputError, Message


def register(main: click.Group, kit: Kit) -> None:
    _ = kit.text

    @main.command(help=_("Write the memorial, also of a project that fails."))
    @kit.file
    @click.option(
        "-o",
        "--output",
        metavar=_("FILE"),
        help=_("A .pdf or .html file; by default a PDF beside the project."),
    )
    @click.option(
        "--edition", metavar=_("EDITION"), help=_("Another edition of NBR 8800, such as 2024.")
    )
    @kit.as_json
    @kit.common
    def report(file: str, output: str | None, edition: str | None, as_json: bool) -> int:
        verification = calculista.check(calculista.load(file), edition=edition)
        path = Path(file).with_suffix(".pdf") if output is None else Path(output)
        if path.resolve() == Path(file).resolve():
            raise InputError(Message("the memorial would replace the project file"), file=file)
        calculista.write_memorial(verification, path, kit.language)
        status = kit.show([verification], as_json)
        if not as_json:
            kit.written(path)
        return status
