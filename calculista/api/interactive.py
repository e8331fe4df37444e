"""What a page needs in order to draw a project and to explain its check. This is internal."""

from calculista import auditing
from calculista.auditing.results import Audit
from calculista.checks.verification import Verification
from calculista.language import Language
from calculista.project import Project, in_file
from calculista.report.handbook.pages import render
from calculista.report.interactive.answers import (
    remedy_records,
    rule_html,
    rule_record,
    verdict_record,
    why_record,
)
from calculista.report.interactive.diagrams import buckled_record, deformed_record, force_record
from calculista.report.interactive.model import load_records, model_record, unfinished_model
from calculista.report.joints.kinds import JOINT_VIEWS
from calculista.report.records.values import Record
from calculista.report.templating import environment
from calculista.report.text.tables import section_name
from calculista.report.text.words import GROUPS, JOINTS
from calculista.report.views.audit import show_claims
from calculista.sections import catalogue
from calculista.sections.steels import steel_names

__all__ = [
    "GROUPS",
    "JOINTS",
    "JOINT_VIEWS",
    "Project",
    "Record",
    "Verification",
    "buckled_record",
    "deformed_record",
    "environment",
    "force_record",
    "load_records",
    "model_record",
    "remedy_records",
    "rule_html",
    "rule_record",
    "show_claims",
    "steel_names",
    "unfinished_model",
    "verdict_record",
    "why_record",
]

_LISTED = {"d": 1e3, "Ag": 1e4, "Ix": 1e8, "Iy": 1e8}  # These factors give mm, cm² and cm⁴.


def audit_element(verification: Verification, name: str) -> Audit:
    """Audit one member or joint of a project that is already checked."""
    with in_file(verification.project):
        return auditing.audit(verification, [name])


def catalogue_records(language: Language) -> list[Record]:
    """List every catalogue section with its mass, depth, area and second moments."""
    return [
        {"name": section_name(each.name, language), "mass": each.mass}
        | {key: each.properties[key] * k for key, k in _LISTED.items() if key in each.properties}
        for each in catalogue()
    ]


def equation_styles(language: Language) -> str:
    """Return the style sheet, with its fonts, that typeset rules need."""
    return render("shared.css", language)
