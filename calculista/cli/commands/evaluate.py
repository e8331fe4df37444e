"""`eval`: one rule as a calculator."""

from collections.abc import Sequence

import click

import calculista
from calculista.cli.kit import Kit
from calculista.language import InputError, Message


def register(main: click.Group, kit: Kit) -> None:
    _ = kit.text

    @main.command(
        "eval",
        help=_("Work out one rule, step by step."),
        epilog=_("Any intermediate value may be given. For example:")
        + '\n\n\b\ncalculista eval nbr8800:2008 Nc_Rd section=W310x97 steel=A572-50 L="3,2 m"',
    )
    @click.argument("edition", metavar=_("EDITION"))
    @click.argument("name", metavar=_("RULE"))
    @click.argument("pairs", nargs=-1, metavar=_("[NAME=VALUE]..."))
    @kit.as_json
    @kit.common
    def evaluate(edition: str, name: str, pairs: Sequence[str], as_json: bool) -> int:
        return kit.show([calculista.evaluate(edition, name, **values_of(pairs))], as_json)


def values_of(pairs: Sequence[str]) -> dict[str, str]:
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
