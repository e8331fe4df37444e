"""Everything that the memorial's templates are given is gathered here."""

from base64 import b64encode
from functools import partial
from hashlib import sha256
from importlib.metadata import version
from importlib.resources import files
from typing import Any

from markupsafe import Markup

from calculista.analysis.frame.load_cases import weighs_on_its_nodes
from calculista.analysis.frame.procedure import SWAY_CLASSES
from calculista.checks.verification import Verification
from calculista.engine.status import Status
from calculista.language import Language
from calculista.loading.roofs import live_load_rule_set
from calculista.project import Project
from calculista.report import typeset
from calculista.report.equations import mathematics, working
from calculista.report.equations.sheet import Sheets
from calculista.report.joints.presenter import JointsReport
from calculista.report.memorial import layout
from calculista.report.memorial.cover import Cover, standards_used, text_blocks
from calculista.report.memorial.detail import DetailLevel
from calculista.report.memorial.groups import MemberGroups, worst_rows
from calculista.report.memorial.illustrations import Illustrations
from calculista.report.memorial.inputs import InputTables, LoadTables
from calculista.report.memorial.layout import fit_columns
from calculista.report.memorial.navigation import Anchors, number_headings
from calculista.report.memorial.office import read_office
from calculista.report.memorial.office.data import template_data
from calculista.report.memorial.procedure import ProcedureTables
from calculista.report.memorial.response import ResponseTables
from calculista.report.pdf.fingerprint import compute_fingerprint
from calculista.report.presenters import verdicts
from calculista.report.presenters.bracing import brace_table, flange_brace_table
from calculista.report.presenters.frame import FrameTables
from calculista.report.presenters.generated import load_reports
from calculista.report.presenters.imported import ImportedReport
from calculista.report.presenters.own_rules import amendments
from calculista.report.presenters.quantities import Quantities
from calculista.report.presenters.repeated_loads import RepeatedLoads
from calculista.report.presenters.verdicts import Verdicts
from calculista.report.text import words
from calculista.report.text.tables import section_name, utilization
from calculista.report.text.units import Units

_DEFLECTIONS = {"deflection", "wind_deflection"}


def template_context(
    detail_level: DetailLevel, language: Language, units: Units, on_screen: bool
) -> dict[str, Any]:
    """Return the results, presenters and helpers that the templates may use, by name."""
    verification, presenter = detail_level.verification, Verdicts(language, units)
    office = read_office(verification)  # before the fingerprint, which covers its files
    cover, fingerprint = Cover(verification, language), compute_fingerprint(verification)
    analysis, groups = verification.analysis, MemberGroups(detail_level, presenter)
    targets = {name: f"member-{n}" for n, name in enumerate(verification.members, 1)}
    figures = Illustrations(detail_level, language, units, targets if on_screen else {})
    frame_tables = FrameTables(language, units)
    joints = JointsReport(language, units) if verification.joints else None
    product = version("calculista")
    return {
        "verification": verification,
        "project": verification.project,
        "analysis": analysis,
        "detail_level": detail_level,
        "units": units,
        "on_screen": on_screen,
        "version": product,
        "fingerprint": fingerprint,
        "office": office,
        "office_data": template_data(cover, presenter, fingerprint, product)
        if office.templates
        else {},
        "cover": cover,
        "groups": groups,
        "figures": figures,
        "targets": targets,
        "anchors": Anchors(on_screen),
        "verdicts": presenter,
        "frame_tables": frame_tables,
        "response": analysis
        and ResponseTables(analysis, detail_level, groups, frame_tables, figures.displaced),
        "procedure": analysis and ProcedureTables(detail_level, analysis, language, units),
        "generated": load_reports(verification.loads, language, units),
        "quantities": Quantities(verification, language, units),
        "applied": LoadTables(language, units),
        "inputs": InputTables(language, units),
        "sheets": Sheets(language, units),
        "joints": joints,
        "repeated": RepeatedLoads(verification, language, units),
        "braces": brace_table(verification, language, units),
        "flange_braces": flange_brace_table(verification, language, units),
        "imported": verification.imported
        and ImportedReport(verification.imported, language, units),
        "verdict": words.verdict_sentence(verification),
        "standards": standards_used(verification, language),
        "own_rules": list(amendments(verification, language)),
        "remarks": presenter.remarks(verification),
        "requirements": [each.message for each in verification.requirements],
        "assumptions": verdicts.assumptions(verification),
        "reasons": verdicts.reasons(verification),
        **_scope(verification),
        **_script(),
        **_HELPERS,
    }


def _scope(verification: Verification) -> dict[str, Any]:
    """Return what the verdict rests on, and what it leaves out."""
    project, members = verification.project, verification.members
    checked = {name: {check.name for check in each.checks} for name, each in members.items()}
    by_status = {
        status: tuple(name for name, each in members.items() if each.status is status)
        for status in (Status.FAIL, Status.UNVERIFIED)
    }
    return {
        "not_passing": {status: names for status, names in by_status.items() if names},
        "weight_on_nodes": any(case.self_weight for case in project.cases.values())
        and any(map(weighs_on_its_nodes, project.frame_members)),
        "unlimited": tuple(name for name, names in checked.items() if not names & _DEFLECTIONS),
        "roofed": _has_roof(project),
        "sway_checked": any("top_sway" in names for names in checked.values()),
        "listed": partial(verdicts.listed, verification),
    }


def _has_roof(project: Project) -> bool:
    """Return whether the project shows a roof, by its wind, its live load or its members' roles."""
    roles = {str(member.parameters.get("role", "")) for member in project.members.values()}
    live = any(case.strips or case.action.startswith("roof") for case in project.cases.values())
    return bool(project.wind) or live or any("roof" in role or role == "purlin" for role in roles)


def _script() -> dict[str, str]:
    """Return the page's one script, and the digest by which its policy lets only that one run."""
    text = files("calculista").joinpath("templates", "memorial.js").read_text("utf-8")
    return {
        "script": Markup(text),
        "script_digest": b64encode(sha256(text.encode()).digest()).decode(),
    }


_HELPERS = {
    "text_blocks": text_blocks,
    "layout": layout,
    "fit_columns": fit_columns,
    "sway_classes": SWAY_CLASSES,
    "live_load_rule_set": live_load_rule_set,
    "mathematics": mathematics,
    "number_headings": number_headings,
    "section_name": section_name,
    "typeset": typeset,
    "utilization": utilization,
    "words": words,
    "worst_rows": worst_rows,
    "working": working,
}
