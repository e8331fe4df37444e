"""The search in a large frame, which takes quick checks and confirms its choice in full."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from calculista import shortcuts
from calculista.checks.buildable import too_slender
from calculista.checks.verification import Verification
from calculista.project import Project
from calculista.sizing.focus import Focus, can_focus, find_focus, quick_check
from calculista.sizing.groups import SizingGroup
from calculista.sizing.search import Search, is_large
from calculista.sizing.trials import Trial
from calculista.sizing.true_lengths import frame_source

_CONFIRMATIONS = 5  # After so many have found new faults, the search takes only full checks.


def start_search(groups: Sequence[SizingGroup], first: Verification) -> Search:
    """Return the search for the groups that are not kept, a focused one where that pays."""
    free = [group for group in groups if not group.kept]
    if free and is_large(first) and can_focus(first) and shortcuts.take("focused sizing"):
        return FocusedSearch(free, first, {m.name: g.name for g in groups for m in g.members})
    return Search(free, first)


class FocusedSearch(Search):
    """A search whose trials are quick checks. `group_of` names every member's sizing group."""

    def __init__(
        self, groups: Sequence[SizingGroup], first: Verification, group_of: Mapping[str, str]
    ) -> None:
        super().__init__(groups, first)
        self._group_of = group_of
        self._full, self._confirmed = first, self.best.picks
        self._focus: Focus | None = find_focus(first, group_of)[0]

        members = {k: each for k, each in first.members.items() if k in self._focus.members}
        source = frame_source(first)
        if source and source.unheld(members):  # Critical loads are slow in every combination.
            self._restart()
        else:
            self.best = Trial(groups, self.best.picks, replace(first, members=members))
            self.trials = {self.best.picks: self.best}

    @property
    def checked(self) -> Verification:
        """The full check of the best choice, once `settle` has returned."""
        return self._full if self._focus else super().checked

    def settle(self) -> bool:
        """Improve `best` and confirm it, until a full check shows nothing new."""
        classes = {_sway_class(self._full)}
        for _ in range(_CONFIRMATIONS):
            settled, assumed = self.improve(), _sway_class(self._full)
            if not self._focus or self.best.picks == self._confirmed:
                return settled
            self._full = super()._check(self._project(self.best.picks))
            self._confirmed, self.checks = self.best.picks, self.checks + 1
            governing, faults = find_focus(self._full, self._group_of)
            faults |= self._too_slender()
            # A pass under a new class may get lighter. Going back to an old one could cycle.
            found = _sway_class(self._full)
            reclassed = found != assumed and (faults != Focus() or found not in classes)
            if self._focus | faults == self._focus and not reclassed:
                return settled
            classes.add(found)
            self._focus |= governing | faults
            self._restart()
        self._focus = None
        self._restart()
        return self.improve()

    def _check(self, project: Project) -> Verification:
        if not self._focus:
            return super()._check(project)
        return quick_check(project, self._full, self._focus)

    def _restart(self) -> None:
        """Go on from the best choice, and forget the trials that had another focus."""
        picks, self.trials = self.best.picks, {}
        trial = self._try(picks)
        assert trial  # Its project has been read before.
        self.best = trial

    def _too_slender(self) -> Focus:
        """Return the checks by which the confirmed sections could not be built."""
        rows = []
        for group, pick in zip(self.groups, self._confirmed, strict=True):
            results = (self._full.members[member.name] for member in group.members)
            found = too_slender(results, [group.sections[pick]], group.slenderness).values()
            rows += [(each.member, each.check) for each in found if each.check]
        return Focus.on(rows)


def _sway_class(checked: Verification) -> str:
    assert checked.analysis
    return checked.analysis.sway.sway_class
