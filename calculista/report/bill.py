"""The bill of steel becomes a spreadsheet's table here, with its numbers kept as numbers."""

from calculista.checks.quantities import bill_of_materials
from calculista.checks.verification import Verification
from calculista.language import Language, Message
from calculista.report.presenters.quantities import bill_notes
from calculista.report.spreadsheets import Line, Sheet
from calculista.report.text.tables import section_name
from calculista.report.text.words import GROUPS, JOINTS, verdict_sentence

_HEADINGS = {
    "group": Message("Group or joint"),
    "piece": Message("Piece"),
    "size": Message("Section, or size in mm"),
    "steel": Message("Steel"),
    "pieces": Message("Pieces"),
    "length": Message("Length (m)"),
    "mass": Message("Mass (kg)"),
    "per_area": Message("Mass (kg/m²)"),
}


def bill_sheet(verification: Verification, language: Language) -> Sheet:
    """Return a line for each lot of members and of parts, the total, the verdict and the notes."""
    bill = bill_of_materials(verification, outside_frame=True)

    def weighed(mass: float) -> Line:
        return {"mass": round(mass, 3), "per_area": bill.area and round(mass / bill.area, 4)}

    lines: list[Line] = [
        {
            "group": GROUPS.get(lot.group, lot.group),
            "piece": Message("Members"),
            "size": section_name(lot.section, language),
            "steel": lot.steel,
            "pieces": lot.pieces,
            "length": round(lot.length, 3),
            **weighed(lot.mass),
        }
        for lot in bill.lots
    ]
    lines += (
        {
            "group": (JOINTS if is_joint else GROUPS).get(owner, owner),
            "piece": item.name,
            "size": section_name(item.size, language),
            "steel": item.steel,
            "pieces": item.pieces,
            **weighed(item.mass),
        }
        for owner, is_joint, item in bill.parts
    )
    lines.append({"group": Message("Total"), **weighed(bill.total_mass)})
    notes = (verdict_sentence(verification), *bill_notes(bill))
    lines += ({"group": note} for note in notes)
    return Sheet(Message("Bill of steel"), tuple(_HEADINGS), lines, _HEADINGS)
