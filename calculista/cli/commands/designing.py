"""The commands that start, analyse, check, size and audit a project."""

import glob
import os
from collections.abc import Sequence

import click

import calculista
from calculista.cli.context import CommandContext, exit_status
from calculista.language import InputError, Message


def add_new(main: click.Group, cli: CommandContext) -> None:
    """Add `new`, which writes a commented project to start from."""
    _ = cli.text

    @main.command(help=_("Write a commented project to start from."))
    @click.argument("kind", metavar="member|frame|shed|mezzanine|building|connection")
    @cli.new_file
    @cli.common
    def new(kind: str, output: str | None, force: bool) -> int:
        return cli.create(calculista.starter(kind, cli.language), output, force)


def add_schema(main: click.Group, cli: CommandContext) -> None:
    """Add `schema`, which writes the JSON Schema of project files."""
    _ = cli.text

    @main.command(help=_("Write the JSON Schema of project files, for editors."))
    @cli.new_file
    @cli.common
    def schema(output: str | None, force: bool) -> int:
        from calculista.api.editors import schema_text

        return cli.create(schema_text(cli.language), output, force)


def add_expand(main: click.Group, cli: CommandContext) -> None:
    """Add `expand`, which writes a shed or a building out as an ordinary model."""
    _ = cli.text

    @main.command(help=_("Write a shed or a building out as an ordinary model, to edit."))
    @cli.file
    @cli.new_file
    @cli.common
    def expand(file: str, output: str | None, force: bool) -> int:
        project = calculista.load(file)
        return cli.create(calculista.expand(project), output, force, project)


def add_analyse(main: click.Group, cli: CommandContext) -> None:
    """Add `analyse`, which solves the frame and checks nothing."""
    _ = cli.text

    @main.command(help=_("Show displacements, reactions and member forces."))
    @cli.file
    @click.option(
        "--buckling", is_flag=True, help=_("Add the buckling mode, and the members' equivalent K.")
    )
    @click.option(
        "--compare",
        is_flag=True,
        help=_("Set first order, amplified and second order side by side."),
    )
    @cli.settings
    @cli.every_member
    @cli.as_json
    @cli.common
    def analyse(
        file: str,
        buckling: bool,
        compare: bool,
        settings: dict[str, str],
        every_member: bool,
        as_json: bool,
    ) -> int:
        from calculista.api.files import loaded_with

        methods = ("first_order", "amplified", "second_order") if compare else (None,)
        with loaded_with(file, settings) as project:
            results = [
                calculista.analyse(project, method=name, buckling=buckling) for name in methods
            ]
        cli.show(results, as_json, every_member=every_member)
        return exit_status(*results)


def add_check(main: click.Group, cli: CommandContext) -> None:
    """Add `check`, which gives the verdict on every member and joint of one or more projects."""
    _ = cli.text

    @main.command(help=_("Check every member and joint, and show what governs each."))
    @click.argument("files", metavar=_("FILE") + "...", nargs=-1, required=True)
    @click.option(
        "--edition",
        "editions",
        multiple=True,
        metavar=_("EDITION"),
        help=_("Another edition of NBR 8800, such as 2024. Repeat it to compare several."),
    )
    @click.option(
        "--jobs",
        type=int,
        metavar="N",
        help=_("How many of several projects to check at once; by default, one on each core."),
    )
    @cli.settings
    @cli.strict
    @cli.every_member
    @cli.as_json
    @cli.common
    def check(
        files: Sequence[str],
        editions: Sequence[str],
        jobs: int | None,
        settings: dict[str, str],
        strict: bool,
        every_member: bool,
        as_json: bool,
    ) -> int:
        from calculista.cli.batch import CheckRequest, check_batch

        if jobs is not None and jobs < 1:
            raise InputError(Message("must be greater than zero"), "--jobs")
        files = [match for file in files for match in expand_wildcards(file)]
        names = [name.strip() for listed in editions for name in listed.split(",")]
        rules = click.get_current_context().meta.get("rules", ())
        request = CheckRequest(names, rules, cli.language, as_json, strict, every_member, settings)
        if files[1:]:
            return check_batch(list(dict.fromkeys(files)), request, jobs)
        results = request.check(files[0])
        cli.show(results, as_json, every_member=every_member)
        return exit_status(*results)


def expand_wildcards(name: str) -> list[str]:
    """Return the files that a name matches, since Windows' shells do not expand wildcards."""
    if os.path.lexists(name) or not {"*", "?"} & set(name):
        return [name]
    return sorted(glob.glob(name.replace("[", "[[]"))) or [name]  # noqa: PTH207


def add_size(main: click.Group, cli: CommandContext) -> None:
    """Add `size`, which finds the lightest sections that pass."""
    _ = cli.text

    @main.command(help=_("Find the lightest sections that pass."))
    @cli.file
    @click.option(
        "-o",
        "--output",
        metavar=_("FILE"),
        help=_("Where to write the project with them; it may be the same file."),
    )
    @cli.strict
    @cli.as_json
    @cli.common
    def size(file: str, output: str | None, strict: bool, as_json: bool) -> int:
        from calculista.api.files import require_project_output, write_text

        project = calculista.load(file)
        if output is not None:
            require_project_output(output, project)
        sizing = calculista.size(project, strict=strict)
        if output is not None:
            write_text(sizing.text, output, replace=True, source=project)
        cli.show([sizing], as_json, written=output)
        return exit_status(sizing)


def add_audit(main: click.Group, cli: CommandContext) -> None:
    """Add `audit`, which shows what governs, and tests the figures of another memorial."""
    _ = cli.text

    @main.command(
        help=_("Show what governs and why, and check the values under claims."),
        epilog=_(
            "Exit status: 0 all passes, and every claim agrees; 1 anything less; 2 bad input."
        ),
    )
    @cli.file
    @cli.settings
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
    @cli.strict
    @cli.every_member
    @cli.as_json
    @cli.common
    def audit(
        file: str,
        settings: dict[str, str],
        only: Sequence[str],
        edition: str | None,
        output: str | None,
        table: str | None,
        strict: bool,
        every_member: bool,
        as_json: bool,
    ) -> int:
        from calculista.api import auditing

        if output is not None:
            auditing.require_writable(output, table)
        elif table is not None:
            raise InputError(Message("{name} is missing", name="-o"))
        result = auditing.audit(
            calculista.load(file), settings=settings, only=only, edition=edition, strict=strict
        )
        if output is not None:
            auditing.write_audit(result, output, cli.language, table=table)
        cli.show([result], as_json, output, every_member)
        return exit_status(result)


COMMANDS = (add_new, add_schema, add_expand, add_analyse, add_check, add_size, add_audit)
