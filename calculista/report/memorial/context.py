"""Everything that the memorial's templates are given is gathered here."""

from functools import partial
from importlib.metadata import version
from typing import Any

from calculista.analysis.frame.load_cases import weighs_on_its_nodes
from calculista.analysis.frame.procedure import SWAY_CLASSES
from calculista.checks.checklist import project_checklist
from calculista.checks.verification import Verification
from calculista.engine.status import Status
from calculista.language import Language
from calculista.loading.roofs import live_load_rule_set
from calculista.project import Project
from calculista.report import typeset
from calculista.report.equations import mathematics, working
from calculista.report.equations.sheet import Sheets
from calculista.report.figures.framing import FramingFigures
from calculista.report.joints.presenter import JointsReport
from calculista.report.memorial import layout
from calculista.report.memorial.client import ClientWording
from calculista.report.memorial.cover import Cover, standards_used, text_blocks
from calculista.report.memorial.derivation import LoadDerivation
from calculista.report.memorial.detail import DetailLevel
from calculista.report.memorial.foundations import FoundationTables
from calculista.report.memorial.groups import MemberGroups
from calculista.report.memorial.illustrations import Illustrations
from calculista.report.memorial.inputs import InputTables, LoadTables
from calculista.report.memorial.layout import fit_columns
from calculista.report.memorial.navigation import Anchors, number_headings
from calculista.report.memorial.office import read_office
from calculista.report.memorial.office.data import template_data
from calculista.report.memorial.procedure import ProcedureTables
from calculista.report.memorial.response import ResponseTables
from calculista.report.pdf.fingerprint import compute_fingerprint
from calculista.report.presenters import checklist, verdicts
from calculista.report.presenters.bracing import brace_table, flange_brace_table
from calculista.report.presenters.frame import FrameTables
from calculista.report.presenters.generated import load_reports
from calculista.report.presenters.imported import ImportedReport
from calculista.report.presenters.own_rules import amendments
from calculista.report.presenters.quantities import Quantities
from calculista.report.presenters.repeated_loads import RepeatedLoads
from calculista.report.presenters.verdicts import Verdicts
from calculista.report.templating import inline_script
from calculista.report.text import words
from calculista.report.text.tables import merge_rows, noise_floor, section_name, utilization
from calculista.report.text.units import Units
from calculista.report.text.words import GROUPS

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
    ultimate = analysis.ultimate if analysis else None
    least = noise_floor(ultimate.node_reactions) if ultimate else 0.0
    frame_tables, quantities = (
        FrameTables(language, units, least),
        Quantities(verification, language, units),
    )
    condensed = detail_level.shows_working and not detail_level.full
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
        "framing": FramingFigures(verification.project, language),
        "targets": targets,
        "anchors": Anchors(on_screen),
        "verdicts": presenter,
        "frame_tables": frame_tables,
        **_of_the_frame(figures, groups, frame_tables, quantities),
        "generated": load_reports(verification.loads, language, units),
        "quantities": quantities,
        "applied": LoadTables(language, units),
        "inputs": InputTables(language, units),
        "sheets": Sheets(language, units, condensed, condensed and detail_level.abridged),
        "area_sheets": Sheets(language, units.in_metres),
        "client": ClientWording(verification, every_note=detail_level.full),
        "joints": joints,
        "repeated": RepeatedLoads(verification, language, units),
        "braces": brace_table(verification, language, units),
        "flange_braces": flange_brace_table(verification, language, units),
        "imported": verification.imported
        and ImportedReport(verification.imported, language, units),
        "verdict": words.verdict_sentence(verification),
        "standards": standards_used(verification, language),
        "own_rules": list(amendments(verification, language)),
        "checklist": project_checklist(verification),
        "remarks": presenter.remarks(verification),
        "group_titles": GROUPS,
        "requirements": [
            verdicts.requirement_sentence(each, verification, detail_level.abridged)
            for each in verification.requirements
        ],
        "assumptions": verdicts.assumptions(verification),
        "reasons": verdicts.reasons(verification),
        **_scope(verification),
        **inline_script("memorial.js"),
        **_HELPERS,
    }


def _of_the_frame(
    figures: Illustrations, groups: MemberGroups, tables: FrameTables, quantities: Quantities
) -> dict[str, Any]:
    """Return the presenters of a frame's loads, analysis and foundations, if there is a frame."""
    detail_level, language, units = figures.detail_level, figures.language, figures.units
    if not (analysis := detail_level.verification.analysis):
        return {"combinations": {}}
    foundations = FoundationTables(analysis, quantities, tables)
    drawn = figures.governing[1] if figures.governing else None
    cited = [drawn, figures.displaced, *(each.combination for _, each in foundations.extremes)]
    response = ResponseTables(analysis, detail_level, groups, tables, cited)
    return {
        "derivation": LoadDerivation(detail_level, figures.structure, language, units),
        "procedure": ProcedureTables(detail_level, analysis, language, units),
        "response": response,
        "combinations": response.links,
        "foundations": foundations,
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


_HELPERS = {
    "text_blocks": text_blocks,
    "layout": layout,
    "fit_columns": fit_columns,
    "sway_classes": SWAY_CLASSES,
    "live_load_rule_set": live_load_rule_set,
    "mathematics": mathematics,
    "number_headings": number_headings,
    "readings": checklist,
    "section_name": section_name,
    "typeset": typeset,
    "utilization": utilization,
    "words": words,
    "merge_rows": merge_rows,
    "working": working,
}
