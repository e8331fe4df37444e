"""The check of a whole project is written for JSON here, in kN, m and rad."""

from typing_extensions import TypedDict

from calculista.analysis.imported.forces import ImportedForces
from calculista.checks.checklist import project_checklist
from calculista.checks.members.bracing import group_braces
from calculista.checks.quantities import (
    Bill,
    bill_of_materials,
    foundation_loads,
    plan_area,
    steel_mass,
)
from calculista.checks.verification import Verification
from calculista.engine import RuleSet
from calculista.language import Language
from calculista.project.spreadsheets.model import SheetReading
from calculista.project.standards import own_standards
from calculista.report.records.analysis import UnstableRecord, procedure_record
from calculista.report.records.checklist import ReadingsRecord, readings_record
from calculista.report.records.findings import FindingRecord, finding_records
from calculista.report.records.loads import CraneRecord, WindRecord, crane_record, wind_record
from calculista.report.records.values import StatusName, finite, texts
from calculista.report.records.verdicts import (
    JointRecord,
    MemberRecord,
    joint_record,
    member_record,
)
from calculista.report.text.units import KILO, REACTIONS
from calculista.solvers import FORCES


class ColumnRecord(TypedDict):
    """A column of imported forces, with the factor that converts it to kN and m."""

    column: str
    unit: str
    factor: float


class ImportedTableRecord(TypedDict):
    """One file of imported forces, or one sheet of a workbook."""

    file: str
    sheet: str
    layout: str
    rows: int
    decimal: str
    columns: dict[str, ColumnRecord]


class ImportedRecord(TypedDict):
    """Where the imported forces came from, and how their cases and members were used."""

    second_order: str
    sway: str | None
    tables: list[ImportedTableRecord]
    cases: dict[str, str]
    combinations: dict[str, dict[str, float]]
    envelopes: list[str]
    members_without_forces: list[str]
    forces_without_member: list[str]
    ignored_members: list[str]


class LotRecord(TypedDict):
    """The members of one group that have the same section and steel."""

    group: str
    section: str
    steel: str
    pieces: int
    length: float
    mass: float


class PartRecord(TypedDict):
    """Some equal plates, bolts, anchors or flange braces, of a joint or of a group of members."""

    joint: str | None
    group: str | None
    name: str
    size: str
    steel: str
    pieces: int
    mass: float


class BillRecord(TypedDict):
    """The bill of steel, in kg and kg/m². `mass` leaves out the parts."""

    lots: list[LotRecord]
    mass: float
    mass_per_area: float | None
    parts: list[PartRecord]
    total_mass: float


class OwnRulesRecord(TypedDict):
    """An office's own edition. Each replaced rule maps to the item that it replaces."""

    edition: str
    based_on: str
    module: str
    sha256: str
    replaced: dict[str, str]
    added: list[str]


class WeakRuleRecord(TypedDict):
    """A rule that the result relies on, and whose evidence is weak."""

    edition: str
    name: str
    item: str
    evidence: str


class SteelRecord(TypedDict):
    """The mass of members and parts in kg, and in kg/m² where the project has a plan area."""

    mass: float
    per_area: float | None


class FlangeBraceRecord(TypedDict):
    """A group's flange braces: their angle, their length in m, and their force in kN."""

    group: str
    count: int
    section: str | None
    length: float
    force: float
    resistance: float | None


class BraceRecord(TypedDict):
    """The most that a group's braces need, in kN and kN/m, and the bars checked as those braces."""

    group: str
    members: list[str]
    holds: str
    force: float
    stiffness: float
    checked: list[str]
    left_to_design: int


class RequirementRecord(TypedDict):
    """Nodes that are stated or presumed to be held, and the members whose pass rests on that."""

    nodes: list[str]
    members: list[str]
    holds: list[str]
    how: str
    text: str


class OptionalParts(TypedDict, total=False):
    """The keys of a check that appear only if the project has what they describe."""

    method: str
    sway_class: str
    sway_ratio: float | None
    stiffness: float
    unstable: list[UnstableRecord]
    wind: WindRecord
    cranes: dict[str, CraneRecord]
    forces: ImportedRecord
    foundations: dict[str, dict[str, dict[str, float | None]]]  # by support, case and component
    bill: BillRecord
    braces: list[BraceRecord]
    flange_braces: list[FlangeBraceRecord]
    requirements: list[RequirementRecord]
    own_rules: list[OwnRulesRecord]
    readings: ReadingsRecord


class VerificationRecord(OptionalParts):
    """The result of `check`, which a PDF memorial also attaches."""

    status: StatusName
    members: dict[str, MemberRecord]
    joints: dict[str, JointRecord]
    edition: str | None
    weak_rules: list[WeakRuleRecord]
    steel: SteelRecord
    findings: list[FindingRecord]
    warnings: list[str]


def verification_record(result: Verification, language: Language) -> VerificationRecord:
    """Return the check of a project as plain data."""
    return {
        "status": result.status.value,
        "members": {name: member_record(m, language) for name, m in result.members.items()},
        "joints": {name: joint_record(j, language) for name, j in result.joints.items()},
        "edition": result.steel.title if result.members or result.joints else None,
        **_optional_parts(result, language),
        "weak_rules": [
            {
                "edition": title,
                "name": rule.name,
                "item": rule.item,
                "evidence": rule.evidence.value,
            }
            for title, rule in result.weak_rules
        ],
        "steel": _steel(result),
        "findings": finding_records(result.findings, language),
        "warnings": texts(result.warnings, language),
    }


def own_rules_record(edition: RuleSet) -> OwnRulesRecord:
    """Return what an office's own rule set adds and replaces as plain data."""
    assert edition.own
    own = edition.own.rules
    return {
        "edition": edition.title,
        "based_on": edition.standard_title,
        "module": edition.own.module,
        "sha256": edition.own.sha256,
        "replaced": {rule.name: rule.replaces.item for rule in own if rule.replaces},
        "added": [rule.name for rule in own if not rule.replaces],
    }


def _optional_parts(result: Verification, language: Language) -> OptionalParts:
    parts: OptionalParts = {}
    if result.analysis:
        parts = {**parts, **procedure_record(result.analysis, language)}
    if result.loads.wind:
        parts["wind"] = wind_record(result.loads.wind)
    if cranes := result.loads.cranes:
        parts["cranes"] = {crane.name: crane_record(crane, cranes) for crane in cranes.cranes}
    if result.imported:
        parts["forces"] = _imported(result.imported)
    if result.analysis:
        parts["foundations"] = {
            support: {
                case: dict(zip(REACTIONS, map(finite, row), strict=True))
                for case, row in zip(result.project.cases, rows / KILO, strict=True)
            }
            for support, rows in foundation_loads(result.analysis).items()
        }
        parts["bill"] = _bill(bill_of_materials(result), language)
        parts["requirements"] = [
            {
                "nodes": list(each.nodes),
                "members": list(each.members),
                "holds": list(each.holds),
                "how": each.how,
                "text": each.message.text(language),
            }
            for each in result.requirements
        ]
    if braces := group_braces(result.braces, result.members):
        parts["braces"] = [
            {
                "group": row.group,
                "members": list(row.members),
                "holds": row.holds,
                "force": row.force / KILO,
                "stiffness": row.stiffness / KILO,
                "checked": list(row.bars),
                "left_to_design": row.left_to_design,
            }
            for row in braces
        ]
    if result.flange_braces:
        parts["flange_braces"] = [
            {
                "group": row.group,
                "count": len(row.places),
                "section": row.angle.name if row.angle else None,
                "length": row.length,
                "force": row.force / KILO,
                "resistance": row.resistance / KILO if row.angle else None,
            }
            for row in result.flange_braces
        ]
    if result.project.report.readings:
        parts["readings"] = readings_record(project_checklist(result))
    if own := own_standards(result.project, result.standards):
        parts["own_rules"] = [own_rules_record(standard.rule_set) for standard in own]
    return parts


def _steel(result: Verification) -> SteelRecord:
    mass, area = steel_mass(result), plan_area(result.project)
    return {"mass": mass, "per_area": mass / area if area else None}


def _bill(bill: Bill, language: Language) -> BillRecord:
    lots: list[LotRecord] = [
        {
            "group": lot.group,
            "section": lot.section,
            "steel": lot.steel,
            "pieces": lot.pieces,
            "length": lot.length,
            "mass": lot.mass,
        }
        for lot in bill.lots
    ]
    parts: list[PartRecord] = [
        {
            "joint": owner if is_joint else None,
            "group": None if is_joint else owner,
            "name": item.name.text(language),
            "size": item.size,
            "steel": item.steel,
            "pieces": item.pieces,
            "mass": item.mass,
        }
        for owner, is_joint, item in bill.parts
    ]
    return {
        "lots": lots,
        "mass": bill.mass,
        "mass_per_area": bill.mass_per_area,
        "parts": parts,
        "total_mass": bill.total_mass,
    }


def _imported(imported: ImportedForces) -> ImportedRecord:
    table = imported.table
    return {
        "second_order": table.stated.second_order,
        "sway": table.stated.sway or None,
        "tables": list(map(_imported_table, table.readings)),
        "cases": {case.name: case.use for case in table.cases},
        "combinations": {c.name: dict(c.factors) for c in imported.combinations},
        "envelopes": list(imported.envelopes),
        "members_without_forces": [name for name in imported.members if name not in table.members],
        "forces_without_member": list(table.strays),
        "ignored_members": list(table.ignored),
    }


def _imported_table(reading: SheetReading) -> ImportedTableRecord:
    return {
        "file": reading.file,
        "sheet": reading.sheet,
        "layout": reading.layout,
        "rows": reading.rows,
        "decimal": reading.decimal,
        "columns": {
            conversion.name: {
                "column": conversion.column,
                "unit": conversion.unit,
                "factor": conversion.factor / (KILO if conversion.name in FORCES else 1),
            }
            for conversion in reading.conversions
        },
    }
