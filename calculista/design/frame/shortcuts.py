"""Where the project's own options leave out what the standard demands of this frame."""

from collections.abc import Iterator

from calculista.design.frame.analysis import Analysis
from calculista.language import Message

GRADES = {
    "small": Message("small sway"),
    "medium": Message("medium sway"),
    "large": Message("large sway"),
}


def shortcuts(analysis: Analysis) -> Iterator[Message]:
    """Each of these turns a pass into "unverified"."""
    sway, grade = analysis.sway, GRADES[analysis.sway.grade]
    if analysis.stiffness > 1:
        yield Message("the stiffness factor is above 1, which the standard does not provide for")
    if sway.grade == "small" or analysis.procedure is not analysis.edition:
        return
    if analysis.method == "first_order":
        yield Message("a frame of {grade} needs second-order effects", grade=grade)
        return
    if sway.stiffness < analysis.stiffness <= 1:
        yield Message(
            "a frame of {grade} needs a stiffness factor of {factor}",
            grade=grade,
            factor=sway.stiffness,
        )
    if not analysis.imperfect:
        yield Message("a frame of {grade} needs notional loads", grade=grade)
