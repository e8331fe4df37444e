"""The studs and the camber of composite beams, which are chosen around the search for sections.

The search runs with the most studs that the slab can take, and the largest camber allowed. With the
sections chosen, the camber and then the studs are cut to the least that passes.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from calculista.checks.members.results import MemberResult
from calculista.checks.members.variants import Variants
from calculista.checks.results import Check
from calculista.checks.verification import Verification, verify
from calculista.engine import Inputs, Origin, Role
from calculista.engine.arithmetic import Values
from calculista.engine.status import Status
from calculista.language import InputError
from calculista.loading.combinations import has_deflection_limit
from calculista.project import Member
from calculista.project.editing import dotted
from calculista.project.schema.sizing import Choices
from calculista.sizing.groups import SizingGroup

_CAMBER_STEP, _LEAST_CAMBER = 5, 15  # These are in millimetres.
_SPAN_OVER_CAMBER = 300  # This gives the largest camber, unless the file states one.
_MOST_RIBS_APART = 6
_CLOSEST = 0.05  # No rows of studs are tried closer than this, in metres.
# The checks that set the most studs. They are run as if any section could use all of them.
_OF_THE_SLAB = ("slab_shear", "slab_reinforcement", "connectors_close")
_ANY_SECTION = Inputs.of(Origin.DEFAULT, Fhd=1e12, Ablc=0.0)


@dataclass(frozen=True)
class Beams:
    """A group of composite beams, with the studs and the cambers that it may take.

    `studs` holds the values of `every` or of `count`, from the fewest studs to the most, and
    `cambers` rises in millimetres. Either is empty if the file's own is to be kept.
    """

    group: SizingGroup
    key: str  # It is "every" or "count".
    studs: Sequence[int]
    cambers: Sequence[int]

    def generous(self, checked: Verification) -> dict[str, object]:
        """Return the changes that give the most studs that the slab can take, and most camber."""
        fits = _passing(self._stud_options(checked, _ANY_SECTION), _OF_THE_SLAB)
        studs = [each for each, fit in zip(self.studs, fits, strict=False) if fit]
        return self._changes(checked, studs[-1:], self.cambers[-1:])

    def least(self, checked: Verification) -> dict[str, object]:
        """Return the changes that give the least camber that passes, and then the fewest studs."""
        cambers, chosen = list[int](), Inputs()
        if self.cambers:
            every = Inputs.of(Origin.FILE, camber=np.array(self.cambers)[:, None] / 1e3)
            options = ((result, checks, every) for result, checks in self._checks(checked))
            cambers = [self.cambers[k] for k in np.flatnonzero(_passing(options))[:1]]
            chosen = Inputs.of(Origin.FILE, camber=cambers[0] / 1e3 if cambers else None)
        passing = _passing(self._stud_options(checked, chosen))
        studs = [each for each, passes in zip(self.studs, passing, strict=False) if passes]
        return self._changes(checked, studs[:1], cambers)

    def _changes(
        self, checked: Verification, studs: Sequence[int], cambers: Sequence[int]
    ) -> dict[str, object]:
        """Return the changes to the file for a choice, each part of which may be empty."""
        member, changes = checked.project.members[self.group.members[0].name], dict[str, object]()
        assert member.composite
        if studs and studs[0] != getattr(member.composite.entry.studs, self.key):
            changes[dotted(*self.group.place, "composite", "studs", self.key)] = studs[0]
        if cambers and cambers[0] != round(1e3 * member.number("camber", 0), 6):
            unstated = not cambers[0] and "camber" not in self.group.members[0].parameters
            changes[dotted(*self.group.place, "camber")] = None if unstated else f"{cambers[0]} mm"
        return changes

    def _checks(self, checked: Verification) -> Iterator[tuple[MemberResult, list[Check]]]:
        """Yield each member's checks of composite action: those of strength, then in service."""
        for result in (checked.members[member.name] for member in self.group.members):
            rules = result.standard.part("composite")
            own = [check for check in result.checks if check.row.rule_set is rules]
            for in_service in (False, True):
                if alike := [c for c in own if (c.rule.role is Role.SERVICE) == in_service]:
                    yield result, alike

    def _stud_options(
        self, checked: Verification, more: Inputs
    ) -> Iterator[tuple[MemberResult, list[Check], Inputs]]:
        """Yield checks with the inputs that each choice of studs would give them."""
        for result, checks in self._checks(checked) if self.studs else ():
            member, numbers = result.member, np.array(self.studs)[:, None]
            assert member.composite and member.composite.entry.studs
            composite, length = member.composite, member.length
            if self.key == "every":
                spacing = numbers * composite.row_spacing / member.composite.entry.studs.every
            else:
                spacing = length * composite.per_row / numbers
            to_peak = np.array([float(check.row["shear_span"]) for check in checks])
            to_load = np.array([_to_point_load(check, length) for check in checks])
            studs = Inputs.of(
                Origin.GEOMETRY,
                row_spacing=spacing,
                connector_count=composite.connectors_within(to_peak, spacing),
                point_connectors=composite.connectors_within(to_load, spacing),
            )
            yield result, checks, studs | more


def _passing(
    options: Iterator[tuple[MemberResult, list[Check], Inputs]], only: Sequence[str] = ()
) -> Values:
    """Return which options pass every check, or those named, in all the members."""
    passing = np.ones(1, dtype=bool)
    for result, checks, changes in options:
        for rule, ratios in Variants(result, checks, changes).ratios.items():
            if not only or rule.name in only:
                passing = passing & (ratios <= 1).all(axis=1)
    return passing


def _to_point_load(check: Check, length: float) -> float:
    if check.station is None or not check.row.supplied("point_connectors"):
        return np.nan
    return min(check.station, length - check.station)


def composite_beams(groups: Sequence[SizingGroup], checked: Verification) -> list[Beams]:
    """Return the groups that are being sized and that hold only composite beams."""
    size, everyone = checked.project.size, checked.project.members.values()
    found = []
    for group in (g for g in groups if not g.kept and all(m.composite for m in g.members)):
        first, home = group.members[0], ".".join(group.place)
        assert first.composite
        choices = size.get(group.name) or size.get(first.group) or Choices()
        # What the file writes in another table is left alone, since it may serve other members.
        sharing = {m.name for m in everyone if m.inherited.get("composite") == home}
        own_studs = choices.studs and sharing == {member.name for member in group.members}
        key = "every" if first.composite.slab_kind == "across" else "count"
        studs = _studs(group.members, key) if own_studs and first.composite.entry.studs else []
        found.append(Beams(group, key, studs, _cambers(group.members, home, choices)))
    return found


def _studs(members: Sequence[Member], key: str) -> Sequence[int]:
    if key == "every":
        return range(_MOST_RIBS_APART, 0, -1)
    assert members[0].composite
    step, shortest = 2 * members[0].composite.per_row, min(member.length for member in members)
    return range(step, step * int(shortest / _CLOSEST / 2) + 1, step)


def _cambers(members: Sequence[Member], home: str, choices: Choices) -> Sequence[int]:
    """Return the cambers to try. There are none unless the beams are of one span and limited."""
    lengths = {round(member.length, 3) for member in members}
    ours = all(m.inherited.get("camber", home) in (home, "defaults") for m in members)
    if len(lengths) > 1 or not ours or not all(map(has_deflection_limit, members)):
        return ()
    most = min(lengths) / _SPAN_OVER_CAMBER if choices.camber is None else choices.camber
    return [0, *range(_LEAST_CAMBER, int(1e3 * min(most, 1) + 1e-6) + 1, _CAMBER_STEP)]


def with_most_studs_and_camber(beams: Sequence[Beams], checked: Verification) -> Verification:
    """Return the project checked with the studs and cambers under which to search for sections."""
    changes = {k: v for each in beams for k, v in each.generous(checked).items()}
    return _checked_with(checked, changes)


def with_least_studs_and_camber(beams: Sequence[Beams], checked: Verification) -> Verification:
    """Return the project checked with no more studs and camber than its sections need."""
    changes = {k: v for each in beams for k, v in each.least(checked).items()}
    passed = [name for name, result in checked.members.items() if result.status is Status.PASS]
    # A floor's vibration may need studs that no beam needs by itself.
    for tried in (changes, {k: v for k, v in changes.items() if k.endswith(".camber")}):
        trimmed = _checked_with(checked, tried)
        if all(trimmed.members[name].status is Status.PASS for name in passed):
            return trimmed
    return checked


def _checked_with(checked: Verification, changes: Mapping[str, object]) -> Verification:
    """Check a project with some changes, unless there are none or its file cannot take them."""
    try:
        project = checked.project.with_changes(changes) if changes else None
    except InputError:
        return checked
    return verify(replace(project, joints={}), checked.standards) if project else checked
