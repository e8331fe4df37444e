"""The results of checking a joint."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from calculista.design.checks.results import Check
from calculista.design.joints.model import Model, Setting
from calculista.design.status import Status, worst
from calculista.engine import Displayed, Role, Step
from calculista.language import Message
from calculista.project.joints.model import Joint, Place


@dataclass(frozen=True, eq=False)
class JointCheck(Check):
    place: Place | None = None  # in the frame
    point: complex | None = None  # the worst bolt, or point of a weld


@dataclass(frozen=True, eq=False)
class JointResult(Displayed):
    joint: Joint
    checks: tuple[JointCheck, ...]
    doubts: tuple[Message, ...] = ()  # what keeps those checks from being the whole answer
    complete: bool = True  # whether every force of every combination was checked
    model: Model = field(default=Model((), ()), repr=False)
    setting: Setting | None = field(default=None, repr=False)  # None where no rules apply

    @property
    def status(self) -> Status:
        doubted = [Status.UNVERIFIED] if self.doubts else []
        return worst([*doubted, *(check.status for check in self.checks)])

    @property
    def resistances(self) -> tuple[JointCheck, ...]:
        return self._with_role(Role.RESISTANCE, Role.SERVICE)

    @property
    def limits(self) -> tuple[JointCheck, ...]:
        """Detailing."""
        return self._with_role(Role.REQUIREMENT, Role.RECOMMENDATION)

    @cached_property
    def governing(self) -> JointCheck | None:
        """The resistance that is most in use. An unknown one yields only to one that fails."""
        return max(
            self.resistances,
            key=lambda check: (check.ratio > 1, math.isnan(check.ratio), check.ratio),
            default=None,
        )

    @property
    def strongest_demand(self) -> JointCheck | None:
        return self.governing

    @property
    def utilization(self) -> float | None:
        ratio = self.governing.ratio if self.governing else 0.0
        return ratio if ratio > 1 or (self.complete and not math.isnan(ratio)) else None

    @cached_property
    def figures(self) -> Mapping[str, Step]:
        """The values worth recording, each read from the most used check that needs it."""
        ranked = sorted(self.resistances, key=lambda c: (not math.isnan(c.ratio), c.ratio))
        steps = [step for check in ranked for step in check.trace.steps.values()]
        # A rule that stands in for an input goes by either name.
        found = {step.rule.function.__name__: step for step in steps if step.rule}
        found |= {step.declaration.name: step for step in steps}
        return {name: found[name] for name in self.model.values if name in found}

    @property
    def values(self) -> Mapping[str, float]:
        return {name: step.value for name, step in self.figures.items()}

    @property
    def decisive(self) -> tuple[JointCheck, ...]:
        """The governing check, and any other that keeps the joint from passing."""
        others = (c for c in self.checks if c.status is not Status.PASS and c is not self.governing)
        return (*filter(None, [self.governing]), *others)

    @property
    def reasons(self) -> tuple[Message, ...]:
        """What could not be verified."""
        of_checks = (reason for check in self.checks for reason in check.reasons)
        return tuple(dict.fromkeys((*self.doubts, *of_checks)))

    @property
    def assumptions(self) -> tuple[Message, ...]:
        of_checks = (each for check in self.checks for each in check.trace.assumptions)
        return tuple(dict.fromkeys((*self.model.assumptions, *of_checks)))

    @property
    def methods(self) -> tuple[Message, ...]:
        return tuple(dict.fromkeys(self.model.methods))

    def _with_role(self, *roles: Role) -> tuple[JointCheck, ...]:
        return tuple(check for check in self.checks if check.rule.role in roles)
