"""The search for one joint's sizes, under forces that are held fixed.

Each layout is tried once, with the strongest of all its options. The first that passes then has
each option lowered in turn, by bisection. Only the joint's full check can accept a choice.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

from calculista import shortcuts
from calculista.checks.joints.checking import check_joints, failing_check
from calculista.checks.joints.model import JointContext
from calculista.checks.results import Check, severity
from calculista.checks.sources.source import ForceSource
from calculista.engine.status import Status
from calculista.language import InputError, Message
from calculista.project import Project
from calculista.project.joints.model import Joint
from calculista.project.joints.open_sizes import Sizes
from calculista.sizing.joints import bases, beam_ends, end_plates, gussets
from calculista.sizing.joints.layouts import Detailer, Layout

LAYOUTS: Mapping[str, Callable[[Detailer], Iterator[Layout]]] = {
    "knee": end_plates.knee_layouts,
    "ridge": end_plates.ridge_layouts,
    "fixed_base": bases.base_layouts,
    "pinned_base": bases.base_layouts,
    "shear_tab": beam_ends.shear_tab_layouts,
    "web_angles": beam_ends.web_angles_layouts,
    "flexible_end_plate": beam_ends.flexible_end_plate_layouts,
    "gusset": gussets.gusset_layouts,
}
_OUT_OF_REACH = 1.03  # This leaves room for a layout whose lever arm is slightly longer still.


@dataclass(frozen=True)
class JointChoice:
    """The sizes chosen for a joint, or else why none were."""

    sizes: Sizes | None
    reasons: tuple[Message, ...] = ()
    too_weak: bool = (
        False  # whether every layout fails or does not fit, as a larger member may mend
    )


def choose_sizes(
    joint: Joint, project: Project, sources: Sequence[ForceSource], lightest: bool = True
) -> JointChoice:
    """Return the first commercial sizes with which a joint passes its full check.

    Its plates and welds are thinned down only if the `lightest` are asked for.
    """
    source = next(source for source in sources if source.serves(joint))
    steel, (forces, gaps) = source.standards.steel, source.joint_forces(joint)
    if not (rules := steel.part("connections")):
        return JointChoice(None, (Message("connections are not covered in this edition"),))
    if gaps.reasons or not forces:
        return JointChoice(None, gaps.reasons)
    detailer = Detailer(JointContext(joint, project, steel.rule_set, rules, forces))
    return JointSearch(detailer, sources).run(lightest)


class JointSearch:
    """The sizes that have been tried for one joint, and what kept them from passing."""

    def __init__(self, detailer: Detailer, sources: Sequence[ForceSource]) -> None:
        self._detailer, self._sources = detailer, sources
        self._tried: dict[str, bool] = {}
        self._suspects: list[str] = []  # The checks that have failed, the latest first.
        self._failures: list[Check] = []
        self._unverified: tuple[Message, ...] = ()
        self._refusal: InputError | None = None

    def run(self, lightest: bool) -> JointChoice:
        """Return the sizes of the first layout that can pass, or the reason why none can."""
        try:
            if self._column_is_too_weak():
                return self._nothing_passes()
            for layout in LAYOUTS[self._detailer.context.joint.kind](self._detailer):
                picks = layout.strongest
                for name, checks in layout.settled_by.items():
                    picks[name] = _least(layout, picks, name, partial(self._meets, checks))
                if self._passes(layout, picks):
                    for name in layout.options if lightest else ():
                        picks[name] = _least(layout, picks, name, self._passes)
                    return JointChoice(self._detailer.written(layout.sizes(**picks)))
        except InputError as error:  # The member is of a shape that this kind does not take.
            return JointChoice(None, (_refused(error),))
        return self._nothing_passes()

    def _column_is_too_weak(self) -> bool:
        """Return whether a knee's panel zone fails even with the layout that suits it best."""
        if self._detailer.context.joint.kind != "knee" or not shortcuts.take("weak panel zone"):
            return False
        for layout in end_plates.deepest_knees(self._detailer):
            with suppress(InputError):  # It cannot be built.
                sizes = self._detailer.written(layout.sizes(**layout.strongest))
                failure = failing_check(self._detailer.detail_context(sizes), ["panel_zone"])
                self._failures += [failure] if failure and failure.ratio > _OUT_OF_REACH else []
                break
        return bool(self._failures)

    def _meets(self, checks: Sequence[str], layout: Layout, picks: Mapping[str, Any]) -> bool:
        """Return whether none of some checks fails. A refusal is left for `_passes` to note."""
        try:
            sizes = self._detailer.written(layout.sizes(**picks))
            return not failing_check(self._detailer.detail_context(sizes), checks)
        except InputError:
            return True

    def _passes(self, layout: Layout, picks: Mapping[str, Any]) -> bool:
        try:
            sizes = self._detailer.written(layout.sizes(**picks))
            if (key := repr(sizes)) not in self._tried:
                self._tried[key] = self._check(self._detailer.detail_context(sizes))
        except InputError as error:  # It cannot be built.
            self._refusal = self._refusal or error
            return False
        return self._tried[key]

    def _check(self, context: JointContext) -> bool:
        """Run the checks that have failed before, and the full check only if those pass."""
        failure = failing_check(context, self._suspects) if self._suspects else None
        if not failure:
            joint, project = context.joint, context.project
            result = check_joints([joint], project, self._sources, refuse_misfits=True)[joint.name]
            if result.status is Status.PASS:
                return True
            failures = [check for check in result.checks if check.status is Status.FAIL]
            if not failures:
                self._unverified = self._unverified or result.reasons
                return False
            self._suspects += (check.name for check in failures)
            failure = max(failures, key=severity)
        self._suspects = list(dict.fromkeys([failure.name, *self._suspects]))
        self._failures.append(failure)
        return False

    def _nothing_passes(self) -> JointChoice:
        if self._unverified:
            return JointChoice(None, self._unverified)
        if not self._failures:
            reasons = (_refused(self._refusal),) if self._refusal else ()
            return JointChoice(None, reasons, too_weak=True)
        nearest = min(self._failures, key=lambda check: check.ratio)
        reason = Message("the nearest fails in this check: {title}", title=nearest.title)
        return JointChoice(None, (reason,), too_weak=math.isfinite(nearest.ratio))


def _least(
    layout: Layout,
    picks: Mapping[str, Any],
    name: str,
    passes: Callable[[Layout, Mapping[str, Any]], bool],
) -> Any:
    """Return the least option that passes, up to the present one. The lightest is tried first."""
    options = layout.options[name]
    failing, passing, at = -1, options.index(picks[name]), 0
    while passing - failing > 1:
        if passes(layout, {**picks, name: options[at]}):
            passing = at
        else:
            failing = at
        at = (failing + passing) // 2
    return options[passing]


def _refused(error: InputError) -> Message:
    first = error.errors[0]
    return Message("it cannot be built ({key}): {cause}", key=first.key, cause=first.cause)
