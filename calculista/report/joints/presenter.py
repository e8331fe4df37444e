"""What the memorial shows of a joint, beyond its verdict, is gathered here."""

from collections.abc import Sequence
from dataclasses import dataclass

from calculista.checks.joints.results import JointCheck, JointResult
from calculista.checks.results import Check
from calculista.engine import cited
from calculista.language import Language, Message
from calculista.report.joints.forces import forces_table, where
from calculista.report.joints.kinds import JOINT_VIEWS
from calculista.report.joints.sketch import Sketch, draw_sketch
from calculista.report.text.tables import Table, section_name, utilization
from calculista.report.text.units import MIXED, Units

_OF_A_BASE = ("plate_under_pressure", "plate_under_anchors", "anchor_tension")


@dataclass(frozen=True)
class JointsReport:
    """Presents a joint's title, description, sketch and forces."""

    language: Language
    units: Units = MIXED

    def title(self, result: JointResult) -> Message:
        """Return the name of the joint's kind, such as "Shear tab"."""
        return JOINT_VIEWS[result.joint.kind].title

    def description(self, result: JointResult) -> list[Message]:
        """Say what the sketch does not show: the grades, steels and thicknesses."""
        describe = JOINT_VIEWS[result.joint.kind].description
        sentences = describe(result, result.joint.detail) if result.context else ()
        return [_with_its_decimal_mark(each, self.language) for each in sentences]

    def worked(self, result: JointResult) -> list[JointCheck]:
        """Return the checks to work out."""
        return worked_checks(result)

    def has_idle_anchors(self, result: JointResult) -> bool:
        """Return whether it is a base whose plate was checked, with no tension in its anchors."""
        names = {check.name for check in result.resistances if check.ratio}
        return result.complete and "plate_under_pressure" in names and "anchor_tension" not in names

    def forces(self, result: JointResult, shown: Sequence[Check]) -> Table:
        """Tabulate the forces that the joint was checked under, in the checks that are shown."""
        checks = [check for check in result.resistances if check in (*shown, *self.worked(result))]
        return forces_table(result, checks, self.language, self.units)

    def verdict(self, result: JointResult) -> Message | None:
        """State the governing limit state and its utilization, or return None if it is unknown."""
        if not (check := result.governing) or result.utilization is None:
            return None
        return Message(
            "Governing limit state: {title}, at a utilization of {ratio}.",
            title=cited(check.title, check.rule),
            ratio=utilization(result.utilization, self.language),
        )

    def sketch(self, result: JointResult) -> Sketch | None:
        """Draw the joint, or return None if no rules apply to it."""
        if not result.context:
            return None
        return draw_sketch(
            JOINT_VIEWS[result.joint.kind].views(result, result.joint.detail), self.language
        )

    def where(self, check: JointCheck) -> Message | None:
        """Say where in the frame a check is worst, or return None for a joint outside a frame."""
        return where(check.place, self.language) if check.place else None


def worked_checks(result: JointResult) -> list[JointCheck]:
    """Return a joint's decisive checks and, in a base, those of the plate and the anchors."""
    always = (check for check in result.resistances if check.name in _OF_A_BASE and check.ratio)
    return list(dict.fromkeys((*result.decisive, *always)))


def _with_its_decimal_mark(sentence: Message, language: Language) -> Message:
    names = {
        k: section_name(str(v), language) for k, v in sentence.values.items() if k == "section"
    }
    return Message(sentence.template, **sentence.values | names)
