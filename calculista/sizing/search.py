"""The search, which goes from one fully checked choice of sections to a better one.

Each step is strictly better, so it cannot cycle. Before it ends, it has tried all that a fresh
search from the same choice would, so sizing the result again changes nothing.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from calculista.checks.buildable import Obstacles
from calculista.checks.verification import Verification, verify
from calculista.language import InputError
from calculista.project import Project
from calculista.project.editing import dotted
from calculista.sizing.groups import SizingGroup
from calculista.sizing.trials import Picks, Trial, total_mass

# A lighter section weighs less and draws less force, so one that misses by these may yet pass.
_OVERSHOOTS = (0, 0.05, 0.05, 0.05, 0.15, 0.15)
_OVERSHOOTS_IF_LARGE = (0.03,)
# Above this many members times combinations, checks are too slow to try every overshoot.
_LARGE_PROJECT = 2000
_CORRECTIONS = 6  # A choice that fails is corrected this many times before it is given up.
_MOST_CHECKS = 40, 6  # The search may make 40 full checks, and 6 more for each group.
# Each stiffer trial multiplies the inertia by this, or by its square if the frame was not solved.
_STIFFER = 2.0


class Search:
    """The choices of sections that have been checked, and the best of them so far."""

    def __init__(self, groups: Sequence[SizingGroup], first: Verification) -> None:
        self.groups, self._first = groups, first
        picks = tuple(group.sections.index(group.present) for group in groups)
        self.best = Trial(groups, picks, first)
        self.trials: dict[Picks, Trial | None] = {picks: self.best}
        self.checks = 0  # How many it has made, beside the first.
        self._unbeaten: Trial | None = None  # It is known that no attempt improves on this.
        self._failed = set[tuple[int, int]]()
        self._most = _MOST_CHECKS[0] + _MOST_CHECKS[1] * len(groups)
        self._overshoots = _OVERSHOOTS_IF_LARGE if is_large(first) else _OVERSHOOTS

    @property
    def checked(self) -> Verification:
        """The full check of the best choice."""
        return self.best.verification

    def settle(self) -> bool:
        """Find the best choice and its full check. Return False if the checks allowed run out."""
        return self.improve()

    def improve(self) -> bool:
        """Improve `best` until nothing is better. Return False if the checks allowed run out."""
        while self.groups and self._unbeaten is not self.best:
            if len(self.trials) >= self._most:
                return False
            for trial in self._attempts(self.best):
                if better := trial.objective < self.best.objective:
                    self.best = trial
                if len(self.trials) >= self._most:
                    return False
                if better:
                    break
            else:
                self._unbeaten = self.best
        return True

    def rule_out(self, sections: Mapping[int, Obstacles]) -> None:
        """Rule out more sections, by the index of their group, and go on from the best choice."""
        self.groups = [
            replace(group, misfits={**group.misfits, **sections.get(g, {})})
            for g, group in enumerate(self.groups)
        ]
        self.best = Trial(self.groups, self.best.picks, self.best.verification)
        self.trials = {self.best.picks: self.best}

    def next_lighter(self, g: int) -> int | None:
        """Return the candidate next below group `g`'s in mass; among equals, the strongest."""
        masses, screen = self.groups[g].masses, self.best.screens[g]
        lighter = np.flatnonzero(masses[: len(screen.resistance)] < masses[self.best.picks[g]])
        if not len(lighter):
            return None
        equals = lighter[masses[lighter] == masses[lighter[-1]]]
        return int(equals[np.nan_to_num(screen.resistance[equals], nan=np.inf).argmin()])

    def _attempts(self, best: Trial) -> Iterator[Trial]:
        """Yield trials that may improve on the best one, the likeliest first."""
        if best.solved:
            yield from self._try_and_correct(
                best.proposal(self._failed), set(self._failed), {best.picks}
            )
            # A section that failed beside other neighbours gets another chance.
            banned, seen = set[tuple[int, int]](), {best.picks}
            yield from self._try_and_correct(best.next_picks, banned, seen)
            # Where lightening some groups upsets the frame, first mend those that fail.
            pairs = enumerate(zip(best.picks, best.next_picks, strict=True))
            mended = tuple(old if best.passes(g) else new for g, (old, new) in pairs)
            yield from self._try_and_correct(mended, banned, seen)
            for overshoot in self._overshoots:
                yield from self._try_and_correct(
                    best.proposal(banned, overshoot), banned, seen, overshoot > 0
                )
            for g in range(len(self.groups)):
                yield from self._try_lighter(g)
        yield from self._try_stiffer()

    def _try_and_correct(
        self, picks: Picks, banned: set[tuple[int, int]], seen: set[Picks], optimistic: bool = False
    ) -> Iterator[Trial]:
        """Check a choice, then those that its forces call for, avoiding sections that failed."""
        for _ in range(_CORRECTIONS):
            is_lighter = total_mass(self.groups, picks) < self.best.objective[1]
            if picks in seen or not (is_lighter or self.best.is_mendable):
                return
            seen.add(picks)
            changed = [g for g, pick in enumerate(picks) if pick != self.best.picks[g]]
            trial = self._try(picks)
            if not trial or not trial.solved:
                banned.update((g, picks[g]) for g in changed if optimistic)
                return
            unverified = [
                g for g in changed if trial.is_unverified(g) and not self.best.is_unverified(g)
            ]
            weak = {(g, picks[g]) for g in changed if trial.fails_by_itself(g) or g in unverified}
            self._failed |= weak
            yield trial
            banned |= weak
            for g in changed if optimistic else ():
                if (trial.effects[g][self.best.picks[g], trial.service_ratios > 1] < -1e-6).any():
                    banned.add((g, picks[g]))
            picks, optimistic = trial.proposal(banned), False

    def _try_lighter(self, g: int) -> Iterator[Trial]:
        """Try in one group alone the lighter sections that the present forces do not rule out.

        One that fails does so by upsetting something else, so each loses at most half as much
        stiffness as the last. The next lighter section comes last, since its failure is to be
        reported.
        """
        best, group = self.best, self.groups[g]
        lighter = np.flatnonzero(best.passing_candidates(g))
        lighter = lighter[group.masses[lighter] < group.masses[best.picks[g]]]
        own, left, order = group.stiffnesses[best.picks[g]], lighter, []
        while len(left):
            order.append(int(left[0]))
            floor = np.minimum(own, np.sqrt(own * group.stiffnesses[left[0]]))
            left = left[1:][(group.stiffnesses[left[1:]] >= floor).all(axis=1)]
        order += [pick for pick in lighter.tolist() if pick == self.next_lighter(g)]
        yield from filter(None, (self._try(with_pick(best.picks, g, pick)) for pick in order))

    def _try_stiffer(self) -> Iterator[Trial]:
        """Try ever stiffer sections, where the frame buckles or is too slender for its analysis."""
        best, picks = self.best, self.best.picks
        soft = [g for g in range(len(picks)) if best.is_unverified(g)]
        growth = _STIFFER if best.solved else _STIFFER**2
        for step in range(1, _CORRECTIONS + 1):
            last = picks
            for g in soft:
                picks = with_pick(picks, g, _stiffer(self.groups[g], best.picks[g], growth**step))
            if picks != last and (trial := self._try(picks)):
                yield trial

    def _try(self, picks: Picks) -> Trial | None:
        """Check a choice, or return None if the project is refused with those sections."""
        if picks not in self.trials:
            for trial in self.trials.values():
                if trial and trial is not self.best:  # It can never become the best.
                    trial.forget_forces()
            self.checks += 1
            try:
                self.trials[picks] = Trial(self.groups, picks, self._check(self._project(picks)))
            except InputError:
                self.trials[picks] = None
        return self.trials[picks]

    def _project(self, picks: Picks) -> Project:
        """Return the project with a choice of sections, and without its joints."""
        changes = {
            dotted(*group.place, "section"): group.sections[pick]
            for group, pick in zip(self.groups, picks, strict=True)
            if group.sections[pick] != group.present
        }
        return replace(self._first.project.with_changes(changes), joints={})

    def _check(self, project: Project) -> Verification:
        return verify(project, self._first.standards)


def with_pick(picks: Picks, g: int, pick: int) -> Picks:
    """Return the choice with group `g` changed to its section `pick`."""
    return (*picks[:g], pick, *picks[g + 1 :])


def is_large(checked: Verification) -> bool:
    """Return whether a project has too many members and combinations to be checked often."""
    rows = len(checked.analysis.combinations) if checked.analysis else 1
    return rows * len(checked.members) > _LARGE_PROJECT


def _stiffer(group: SizingGroup, pick: int, factor: float) -> int:
    """Return the lightest candidate with both inertias `factor` times greater, or the stiffest."""
    if group.forces_stated:
        return pick
    gains = (group.stiffnesses[: len(group.candidates)] / group.stiffnesses[pick])[:, 1:3]
    return int(np.minimum(gains.min(axis=1), factor).argmax())
