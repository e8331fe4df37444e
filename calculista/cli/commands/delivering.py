"""The commands for checklists and bills of steel, and to write, sign and verify memorials."""

import os
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import date, datetime, time
from pathlib import Path
from typing import Any

import click

import calculista
from calculista.cli.context import NOT_PASSED, PASSED, CommandContext, exit_status
from calculista.cli.terminal import Terminal, print_error
from calculista.cli.watch import Watch
from calculista.language import InputError, Message


def add_report(main: click.Group, cli: CommandContext) -> None:
    """Add `report`, which writes the memorial, once or on every save."""
    _ = cli.text

    @main.command(help=_("Write the memorial, also of a project that fails."))
    @cli.file
    @click.option(
        "-o",
        "--output",
        metavar=_("FILE"),
        help=_("A .pdf or .html file; by default a PDF beside the project."),
    )
    @click.option(
        "--edition", metavar=_("EDITION"), help=_("Another edition of NBR 8800, such as 2024.")
    )
    @click.option("--detail", metavar="brief|standard|full", help=_("How much is worked out."))
    @click.option("--units", metavar="mixed|kN-cm|kN-m|N-mm|tf", help=_("The units shown."))
    @click.option(
        "--engine",
        metavar="weasyprint|typst",
        help=_("What draws the PDF; by default WeasyPrint, or Typst where Pango is missing."),
    )
    @click.option(
        "--watch", is_flag=True, help=_("Write it again on each save; by default as HTML.")
    )
    @cli.settings
    @cli.strict
    @cli.every_member
    @cli.as_json
    @cli.common
    def report(
        file: str,
        output: str | None,
        edition: str | None,
        detail: str | None,
        units: str | None,
        engine: str | None,
        watch: bool,
        settings: dict[str, str],
        strict: bool,
        every_member: bool,
        as_json: bool,
    ) -> int:
        from calculista.api.files import input_files, loaded_with, paths_beside
        from calculista.api.memorial import require_options, write_memorial

        source = Path(file)
        beside = source.parent / (source.stem + (".html" if watch else ".pdf"))
        path = beside if output is None else Path(output)
        require_options(path, detail, units, engine)

        def write(reads: Callable[[Path], None]) -> int:
            with loaded_with(file, settings) as project:
                for input_file in input_files(project):
                    reads(input_file)
                verification = calculista.check(project, edition=edition, strict=strict)
            write_memorial(
                verification, path, cli.language, detail=detail, units=units, engine=engine
            )
            cli.show([verification], as_json, path, every_member)
            return exit_status(verification)

        if not watch:
            return write(lambda _: None)
        watcher = Watch()
        watcher.add(source)

        def attempt() -> None:
            try:
                write(watcher.add)
            except InputError as error:
                print_error(error, cli.language)
                named = (fault.file for fault in error.errors if fault.file != str(path))
                for faulty in paths_beside(source, named):
                    watcher.add(faulty)
                click.echo(
                    _("The memorial was not written, so any that exists is out of date."), err=True
                )
            if not as_json:
                Terminal(cli.language).line(Message("Waiting for the next save. Ctrl+C stops."))

        return watcher.repeat(attempt)


def add_bill(main: click.Group, cli: CommandContext) -> None:
    """Add `bill`, which writes the bill of steel as a spreadsheet."""
    _ = cli.text

    @main.command(help=_("Write the bill of steel: members, plates, bolts and anchors."))
    @cli.file
    @click.option(
        "-o", "--output", metavar=_("FILE"), help=_("The spreadsheet to write: .xlsx or .csv.")
    )
    @cli.strict
    @cli.every_member
    @cli.as_json
    @cli.common
    def bill(file: str, output: str | None, strict: bool, every_member: bool, as_json: bool) -> int:
        from calculista.api.files import spreadsheet_format

        if output is None:  # A spreadsheet beside the project may be the user's own.
            raise InputError(Message("{name} is missing", name="-o"))
        spreadsheet_format(output)
        verification = calculista.check(calculista.load(file), strict=strict)
        calculista.write_bill(verification, output, cli.language)
        cli.show([verification], as_json, output, every_member)
        return exit_status(verification)


def _pages_option(cli: CommandContext) -> Callable[[Callable[..., int]], Callable[..., int]]:
    _ = cli.text
    return click.option(
        "--pages",
        default="try",
        metavar="try|require|skip",
        help=_("Compare the pages with the project: as far as possible (default), wholly, or not."),
    )


def add_sign(main: click.Group, cli: CommandContext) -> None:
    """Add `sign`, which puts a PAdES signature on a memorial."""
    _ = cli.text

    def ask() -> str:
        if sys.stdin and sys.stdin.isatty():
            prompt = _("Passphrase or PIN")
            return str(click.prompt(prompt, "", hide_input=True, show_default=False, err=True))
        with suppress(OSError, UnicodeDecodeError):
            if sys.stdin and (line := sys.stdin.readline()):
                return line.rstrip("\r\n")
        name = "CALCULISTA_PASSPHRASE"
        raise InputError(Message("no passphrase was given; set {name}", name=name))

    def ask_login() -> tuple[str, str]:
        user = click.prompt(_("User of the time-stamp server"), err=True)
        return user, click.prompt(_("Password"), hide_input=True, err=True)

    def show(findings: Sequence[Any]) -> None:
        from calculista.api.views import View, show_findings

        view = View(cli.language)
        show_findings(findings, view)
        Terminal(cli.language, sys.stderr).draw(view)

    @main.command(
        help=_("Sign a PDF memorial with a digital certificate."),
        epilog=_("The passphrase or PIN is asked for, or read from CALCULISTA_PASSPHRASE."),
    )
    @click.argument("memorial", metavar="PDF")
    @click.option("-o", "--output", metavar="PDF", help=_("The signed memorial."))
    @click.option("--pkcs12", metavar=_("FILE"), help=_("An A1 certificate: a .pfx or .p12 file."))
    @click.option("--pkcs11", metavar=_("FILE"), help=_("An A3 certificate: its token's driver."))
    @click.option("--token", metavar=_("LABEL"), help=_("Which token, if there are several."))
    @click.option("--key", metavar=_("LABEL"), help=_("Which of the token's certificates."))
    @click.option(
        "--chain",
        multiple=True,
        metavar=_("FILE"),
        help=_("Issuers' certificates for the signature to carry: a file or a folder."),
    )
    @click.option("--timestamp", metavar="URL", help=_("A time-stamp server (RFC 3161)."))
    @_pages_option(cli)
    @click.option("--allow-failing", is_flag=True, help=_("Sign a design that does not pass."))
    @click.option("--force", is_flag=True, help=_("Replace a file that holds another signature."))
    @cli.strict
    @cli.as_json
    @cli.common
    def sign(memorial: str, output: str | None, as_json: bool, **options: Any) -> int:
        if output is None:  # click would mark a required option in English.
            raise InputError(Message("{name} is missing", name="-o"))
        from calculista.api.signing import NotPassing

        if sys.stdin and sys.stdin.isatty():
            options["ask_login"] = ask_login
        try:
            signed = calculista.sign(memorial, output, ask=ask, show=show, **options)
        except NotPassing as error:
            print_error(error, cli.language)
            return NOT_PASSED
        cli.show([signed], as_json, written=output)
        return PASSED


def add_verify(main: click.Group, cli: CommandContext) -> None:
    """Add `verify`, which tells who signed a memorial, and whether it can be relied on."""
    _ = cli.text

    @main.command(
        help=_("Check a memorial's signatures, and compute its project again."),
        epilog=_(
            "Exit status: 0 intact, by trusted signers, with the same results, and the design "
            "passes; 1 anything less; 2 bad input."
        ),
    )
    @click.argument("memorial", metavar="PDF")
    @click.option(
        "--trust",
        multiple=True,
        metavar=_("FILE"),
        help=_("Certificates to trust: PEM, DER, .p7b or a folder; it may be given again."),
    )
    @click.option(
        "--at",
        metavar=_("YYYY-MM-DD"),
        help=_("Judge the certificates on a day when you already held this file."),
    )
    @_pages_option(cli)
    @cli.as_json
    @cli.common
    def verify(memorial: str, at: str | None, as_json: bool, **options: Any) -> int:

        review = calculista.verify(memorial, at=None if at is None else _end_of_day(at), **options)
        cli.show([review], as_json)
        return exit_status(review)


def _end_of_day(day: str) -> datetime:
    try:
        return datetime.combine(date.fromisoformat(day), time(23, 59, 59)).astimezone()
    except (ValueError, OverflowError, OSError):
        raise InputError(Message("must be a date such as 2026-03-31"), "--at") from None


def add_diff(main: click.Group, cli: CommandContext) -> None:
    """Add `diff`, which tells what changed between two projects or memorials."""
    _ = cli.text

    @main.command(
        help=_("Compare two projects or PDF memorials."),
        epilog=_("Exit status: 0 the second passes; 1 it fails or is unverified; 2 bad input."),
    )
    @click.argument("before", metavar=_("BEFORE"))
    @click.argument("after", metavar=_("AFTER"))
    @cli.strict
    @cli.as_json
    @cli.common
    def diff(before: str, after: str, strict: bool, as_json: bool) -> int:

        comparison = calculista.diff(before, after, strict=strict)
        cli.show([comparison], as_json)
        return exit_status(comparison)


def add_checklist(main: click.Group, cli: CommandContext) -> None:
    """Add `checklist`, which lists the rules to read against the standard, and records readings."""
    _ = cli.text

    @main.command(
        help=_("List the rules to read against your copy of the standard, and record those read."),
        epilog=_("Give a project, or an edition such as nbr8800:2024."),
    )
    @click.argument("subject", metavar=f"{_('FILE')}|{_('EDITION')}")
    @click.option(
        "-o", "--output", metavar=_("FILE"), help=_("An .html page, with the formulas to tick.")
    )
    @click.option(
        "--record",
        metavar=_("FILE"),
        help=_("The office's record of rules read; by default, the one that the project names."),
    )
    @click.option(
        "--read",
        multiple=True,
        metavar=_("RULE"),
        help=_("Record a key, a name or a whole item as read, and as agreeing. Repeatable."),
    )
    @click.option("--engineer", metavar=_("NAME"), help=_("Who read them."))
    @click.option("--registration", metavar="CREA|CAU", help=_("That engineer's registration."))
    @click.option("--date", metavar=_("YYYY-MM-DD"), help=_("When; by default, today."))
    @cli.as_json
    @cli.common
    def checklist(
        subject: str,
        output: str | None,
        record: str | None,
        read: Sequence[str],
        as_json: bool,
        **reader: Any,
    ) -> int:
        from calculista.api import checklists, files

        if output is not None:
            files.require_page_name(output)
        is_file = Path(subject).suffix.lower() == ".toml" or os.path.lexists(subject)
        project = calculista.load(subject) if is_file else None
        path = checklists.record_file(project, record)
        if read or any(reader.values()):
            needed = {"read": read, **reader, "date": True, "record": path}
            for name in (name for name, value in needed.items() if not value):
                raise InputError(Message("{name} is missing", name=f"--{name}"))
        text = checklists.record_text(path, may_be_new=bool(read)) if path else None
        checked = calculista.check(project) if project else subject
        listed = calculista.checklist(checked, record=text)
        if read:
            text = calculista.record_reading(listed, read, **reader)
            files.write_text(text, str(path), replace=True)
            listed = calculista.checklist(checked, record=text)
        if output is not None:
            calculista.write_checklist(listed, output, cli.language)
        if as_json or not (read or output):
            cli.show([listed], as_json)
            return PASSED
        for written in filter(None, (read and path, output)):
            cli.announce(written)
        if read and project and not project.report.readings:
            click.echo(_("For the memorial to say so, name that file as readings under [report]."))
        return PASSED


COMMANDS = (add_checklist, add_report, add_bill, add_sign, add_verify, add_diff)
