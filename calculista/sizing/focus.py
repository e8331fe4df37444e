"""Quick checks of a large frame, in only the members and the combinations that govern.

They guide the search, and can accept nothing: a full check confirms each choice. Whatever that
finds at fault joins the focus, and the search goes on.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

from calculista.analysis.frame.member_amplification import with_truss_B1
from calculista.analysis.frame.model import build_model
from calculista.analysis.frame.procedure import Analysis
from calculista.analysis.frame.solving import solve_frame
from calculista.checks.members.bracing import required_braces, with_brace_checks
from calculista.checks.members.flange_braces import design_flange_braces, with_flange_brace_checks
from calculista.checks.members.results import MemberResult
from calculista.checks.results import Check, severity
from calculista.checks.sources.frame import FrameSource
from calculista.checks.sources.runway import RunwaySource
from calculista.checks.sources.source import ForceSource
from calculista.checks.sources.stated import StatedSource
from calculista.checks.verification import Verification
from calculista.engine import Role, RuleLog
from calculista.engine.status import Status
from calculista.loading.generated import generate_loads
from calculista.project import ULTIMATE, Project
from calculista.sizing.screening import MemberCheck
from calculista.sizing.true_lengths import frame_source, with_true_lengths

# A resistance that is used less than this share of its group's highest brings in no combination.
_MINOR = 0.4
_UNSOLVED = 3  # So many of the combinations that have no result are followed.


def can_focus(checked: Verification) -> bool:
    """Return whether a project can be checked quickly. Only a second-order analysis can."""
    analysis = checked.analysis
    return bool(analysis and analysis.method == "second_order" and not checked.imported)


@dataclass(frozen=True)
class Focus:
    """The names of the members and of the combinations that quick checks take."""

    members: frozenset[str] = frozenset()
    combinations: frozenset[str] = frozenset()

    def __or__(self, other: "Focus") -> "Focus":
        return Focus(self.members | other.members, self.combinations | other.combinations)

    @classmethod
    def on(cls, rows: Collection[MemberCheck]) -> "Focus":
        """Return the focus on some checks."""
        names = frozenset(check.combination for _, check in rows if check.combination)
        return cls(frozenset(member for member, _ in rows), names)


def find_focus(full: Verification, groups: Mapping[str, str]) -> tuple[Focus, Focus]:
    """Return what governs in a full check, and the part of that which does not pass.

    `groups` names the sizing group of each member. Members of different lengths are kept apart,
    since another section may change which of them is the worst.
    """
    assert full.analysis
    results = with_true_lengths(full, shorten=False)
    worst: defaultdict[str, dict[object, MemberCheck]] = defaultdict(dict)
    unchecked, unverified = dict[object, str](), dict[object, str]()
    for name, result in results.items():
        own, length = worst[groups[name]], round(result.member.length, 1)
        unchecked.setdefault((groups[name], length), name)
        if result.unverified_reasons:
            unverified.setdefault(groups[name], name)
        for check in result.checks:
            key = check.part, check.name, length
            if key not in own or severity(check) > severity(own[key][1]):
                own[key] = name, check
    rows = [row for own in worst.values() for row in _major(own.values())]
    unsolved = (each.combination.name for each in full.analysis.unsolved[:_UNSOLVED])
    faults = Focus(frozenset(unverified.values()), frozenset(unsolved))
    faults |= Focus.on([row for row in rows if row[1].status is not Status.PASS])
    for name, _ in rows:
        unchecked.pop((groups[name], round(results[name].member.length, 1)), None)
    others = Focus(frozenset(unchecked.values()), frozenset(_always(full)))
    return Focus.on(rows) | faults | others, faults


def _major(rows: Collection[MemberCheck]) -> Iterator[MemberCheck]:
    """Yield a group's checks, less its resistances that are hardly used."""

    def is_strength(check: Check) -> bool:
        return check.rule.role is Role.RESISTANCE

    highest = max((c.ratio for _, c in rows if is_strength(c) and c.ratio > 0), default=0)
    least = _MINOR * min(highest, 1)
    return (row for row in rows if not (is_strength(row[1]) and row[1].ratio < least))


def _always(full: Verification) -> Iterator[str]:
    """Yield the combinations that other checks start from, and those in which the frame sways."""
    assert full.analysis
    permanent = {action.case.name for action in full.analysis.actions if action.permanent}
    yield from (c.name for c in full.analysis.combinations if c.factors.keys() <= permanent)
    yield from (storey.combination for storey in full.analysis.sway.storeys)


def quick_check(project: Project, full: Verification, focus: Focus) -> Verification:
    """Check a project that differs in its sections from one that was checked in full.

    The result has only the members and combinations in focus. The sway class stays as it was.
    """
    standards = full.standards
    if project.cranes:  # A runway's weight is a load on the frame.
        loads = generate_loads(project)
    else:
        loads = replace(full.loads, project=replace(project, cases=full.project.cases))
    project, analysis = loads.project, _analysis(loads.project, full, focus.combinations)
    stated = (m for m in project.members.values() if m.forces and m.name in focus.members)
    sources: list[ForceSource] = [StatedSource(standards, stated)]
    sources += [_FocusedSource(analysis, full, focus.members)]
    sources += [RunwaySource(standards, loads.cranes)] if loads.cranes else []
    members = {name: each for source in sources for name, each in source.member_results.items()}
    return Verification(project, standards, analysis, members, loads, {}, None, sources, RuleLog())


def _analysis(project: Project, full: Verification, names: Collection[str]) -> Analysis:
    """Solve some combinations of an analysis again, with the sections of another project."""
    like = full.analysis
    assert like
    model = build_model(project, like.standards.steel.rule_set, like.rule_set)
    some = [each for each in like.combinations if each.name in names]
    designed = [each for each in some if each.kind in ULTIMATE]
    ultimate, unsolved = solve_frame(model, like.stiffness, designed, True)
    buckled = list[int]()
    if ultimate:
        ultimate, buckled = with_truss_B1(like.rule_set, like.stiffness, ultimate)
    in_service = [c for c in some if c.kind not in ULTIMATE and not unsolved]
    service, failed = solve_frame(model, 1, in_service, True)
    return replace(
        like,
        model=model,
        combinations=some,
        unsolved=unsolved + failed,
        ultimate=ultimate,
        service=service,
        buckled_bars=buckled,
    )


class _FocusedSource(FrameSource):
    """The forces on some members of a frame."""

    def __init__(self, analysis: Analysis, full: Verification, names: Iterable[str]) -> None:
        super().__init__(analysis)
        before, chosen = frame_source(full), set(names)
        assert before
        self.members = {name: member for name, member in self.members.items() if name in chosen}
        self.roof.members = before.roof.members
        if "added" in vars(before.roof):  # What the 1 kN adds hardly depends on the sections.
            self.roof.added = before.roof.added

        # A bar in focus is checked for all that it holds, which may not be in focus.
        self._rails = {self._index[name] for name in self.members}
        held = {b.restraint.member for b in before.braces if b.bar and b.bar.name in chosen}
        for group in before.flange_braces:
            places = [place for place in group.places if place.rail in self._rails]
            places += [max(group.places, key=lambda place: place.force)]  # It sets their angle.
            held |= {analysis.project.frame_members[place.member].name for place in places}
        self._held = {name: full.members[name] for name in held}

    def qualified(self, results: dict[str, MemberResult]) -> dict[str, MemberResult]:
        """Return the results, with the bars and the rails in focus also checked as braces."""
        analysis, known = self.analysis, self._held | results
        braces = required_braces(analysis, known)
        self.braces = [brace for brace in braces if brace.bar and brace.bar.name in results]
        for group in design_flange_braces(analysis, braces):
            if places := tuple(p for p in group.places if p.rail in self._rails and p.force):
                self.flange_braces.append(replace(group, places=places))
        known = with_brace_checks(analysis, self.braces, known)
        known = with_flange_brace_checks(analysis, self.flange_braces, known)
        return {name: known[name] for name in results}
