"""`explain`: all about one rule."""

from collections.abc import Sequence

import click

from calculista.cli.commands.evaluate import values_of
from calculista.cli.kit import Kit


def register(main: click.Group, kit: Kit) -> None:
    _ = kit.text

    @main.command(
        help=_("Explain one rule: its formula, curve, derivation and history."),
        epilog=_("Give values to see your own point on the curve. For example:")
        + "\n\n\b\ncalculista explain nbr8800:2024 chi lambda_0=1,2 -o chi.html",
    )
    @click.argument("edition", metavar=_("EDITION"))
    @click.argument("name", metavar=_("RULE"))
    @click.argument("pairs", nargs=-1, metavar=_("[NAME=VALUE]..."))
    @click.option("-o", "--output", metavar=_("FILE"), help=_("Write an .html page instead."))
    @kit.as_json
    @kit.common
    def explain(
        edition: str, name: str, pairs: Sequence[str], output: str | None, as_json: bool
    ) -> int:
        from calculista.api import teaching
        from calculista.cli.teaching import show_explanation, show_json

        explanation = teaching.explain(edition, name, **values_of(pairs))
        if output is not None:
            teaching.write_explanation(explanation, output, kit.language)
        if as_json:
            show_json(explanation, kit.language)
        elif output is None:
            show_explanation(explanation, kit.language)
        else:
            kit.written(output)
        return 0 if explanation.status == "pass" else 1
