"""`audit`: what governs and why, and whether another memorial's figures hold."""

from collections.abc import Sequence

import click

import calculista
from calculista.cli.kit import Kit
from calculista.language import InputError, Message


def register(main: click.Group, kit: Kit) -> None:
    _ = kit.text

    @main.command(help=_("Show what governs and why, and check the values under claims."))
    @kit.file
    @click.option(
        "--set",
        "pairs",
        multiple=True,
        metavar=_("KEY=VALUE"),
        help=_('Try a change without editing the file, as in members.P1.Lb="1,9 m". Repeatable.'),
    )
    @click.option(
        "--only",
        multiple=True,
        metavar=_("NAME"),
        help=_("Only this member or joint, in full. Repeatable."),
    )
    @click.option(
        "--edition", metavar=_("EDITION"), help=_("Another edition of NBR 8800, such as 2024.")
    )
    @click.option("-o", "--output", metavar=_("FILE"), help=_("Write the tables: .xlsx or .csv."))
    @click.option(
        "--table",
        metavar=_("TABLE"),
        help=_("The one to write: ranking, runners_up, sensitivities, remedies, clauses, claims."),
    )
    @kit.as_json
    @kit.common
    def audit(
        file: str,
        pairs: Sequence[str],
        only: Sequence[str],
        edition: str | None,
        output: str | None,
        table: str | None,
        as_json: bool,
    ) -> int:
        from calculista.api import auditing
        from calculista.cli.audit_view import show

        if output is not None:
            auditing.require_writable(output, table)
        elif table is not None:
            raise InputError(Message("{name} is missing", name="-o"))
        project, settings = calculista.load(file), _settings(pairs)
        result = auditing.audit(project, settings=settings, only=only, edition=edition)
        if output is not None:
            auditing.write_audit(result, output, kit.language, table=table)
        status = show(result, kit.language, as_json)
        if output is not None and not as_json:
            kit.written(output)
        return status


def _settings(pairs: Sequence[str]) -> dict[str, str]:
    settings: dict[str, str] = {}
    for pair in pairs:
        key, equals, value = (part.strip() for part in pair.partition("="))
        if not (key and equals):
            cause = Message('"{text}" is not name=value; quote a value with spaces', text=pair)
            raise InputError(cause, "--set")
        if key in settings:
            raise InputError(Message('"{name}" is listed twice', name=key), "--set")
        settings[key] = value
    return settings
