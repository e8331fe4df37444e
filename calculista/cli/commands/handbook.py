"""`handbook`: every rule and derivation, as a static site."""

from collections.abc import Sequence
from pathlib import Path

import click

from calculista.cli.kit import Kit


def register(main: click.Group, kit: Kit) -> None:
    _ = kit.text

    @main.command(help=_("Write the handbook of all rules, as a site that needs no network."))
    @click.option(
        "-o",
        "--output",
        required=True,
        metavar=_("FOLDER"),
        help=_("A new or empty folder, or an earlier handbook."),
    )
    @click.option(
        "--edition",
        "editions",
        multiple=True,
        metavar=_("EDITION"),
        help=_("Only this edition. Repeat it for several."),
    )
    @kit.common
    def handbook(output: str, editions: Sequence[str]) -> int:
        from calculista.api.teaching import write_handbook

        write_handbook(output, kit.language, editions=editions)
        kit.written(Path(output) / "index.html")
        return 0
