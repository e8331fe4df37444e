"""`check`: the verdict on every member."""

from collections.abc import Sequence

import click

import calculista
from calculista.cli.kit import Kit


def register(main: click.Group, kit: Kit) -> None:
    _ = kit.text

    @main.command(help=_("Check every member, and show what governs it."))
    @kit.file
    @click.option(
        "--edition",
        "editions",
        multiple=True,
        metavar=_("EDITION"),
        help=_("Another edition of NBR 8800, such as 2024. Repeat it to compare several."),
    )
    @kit.as_json
    @kit.common
    def check(file: str, editions: Sequence[str], as_json: bool) -> int:
        project = calculista.load(file)
        names = [name.strip() for each in editions for name in each.split(",")]
        results = (calculista.check(project, edition=name) for name in names or (None,))
        return kit.show(list(results), as_json)
