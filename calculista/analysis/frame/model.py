"""This module turns a project's frame and loads into the arrays that the solver takes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from calculista import shortcuts
from calculista.analysis.frame.laps import Laps
from calculista.analysis.frame.lines import ContinuousLines, FreeEnds
from calculista.analysis.frame.load_cases import load_magnitudes, solver_loads
from calculista.engine import Evaluation, RuleSet
from calculista.language import InputError, Message
from calculista.loading.combinations import Combination
from calculista.project import Member, Project
from calculista.sections import shear_areas
from calculista.sections.generic import inertias
from calculista.solvers import DOFS, Floats, Frame, LoadedFrame, Loads, lumped_forces
from calculista.solvers.structure import Structure, build_structure

_WEIGHTLESS = ("wind", "temperature", "settlement")
TWIST = 2  # This direction of sway turns the floors in plan. It follows x and y.


@dataclass(frozen=True, eq=False)
class FrameModel:
    """A project's frame and load cases, ready for the solver.

    `loads` begins with the project's own cases. For each direction of sway there follow a notional
    load for each case, and then a trial load for each case. A combination is a row of weights on
    all of those.

    The trial load is the small lateral load by which the sensitivity to sway is measured. It is
    like a notional load, but follows every vertical load and never changes sign.
    """

    project: Project
    frame: Frame  # The solver's frame, with no reduction of stiffness.
    loads: Loads
    lumped: Floats  # Each case's forces, handed to the nodes: (cases, nodes, 3).
    gravity: Floats  # Each case's weight, but for what goes straight into a support.
    magnitudes: Floats  # Each case's loads, added up with no regard to sign: (cases, 6).

    @property
    def axes(self) -> range:
        """The horizontal axes along which the frame can sway."""
        return range(1 if self.project.plane else 2)

    @property
    def directions(self) -> range:
        """The directions of sway: the horizontal axes and, where floors are rigid, `TWIST`."""
        return range(len(self.axes) + bool(self.frame.diaphragms))

    @cached_property
    def lines(self) -> ContinuousLines:
        """The chains of members that continue one another."""
        return ContinuousLines(self.frame)

    @cached_property
    def free(self) -> FreeEnds:
        """The nodes of cantilevers and overhangs, beyond which nothing reaches a support."""
        return FreeEnds(self.frame)

    def with_reduced_stiffness(self, factor: float) -> Frame:
        """Return the frame with every member's stiffness multiplied by a factor."""
        if factor == 1:
            return self.frame
        names = ("EA", "EIx", "EIy", "GJ", "GAx", "GAy")
        return replace(self.frame, **{name: factor * getattr(self.frame, name) for name in names})

    def loaded(self, stiffness: float = 1) -> LoadedFrame:
        """Return the frame at a stiffness factor with its cases solved, or raise Mechanism."""
        if stiffness not in self._loaded or not shortcuts.take("one assembly"):
            like = next((each.structure for each in self._loaded.values()), None)
            frame, like = (
                self.with_reduced_stiffness(stiffness),
                like if shortcuts.allowed() else None,
            )
            self._loaded.clear()  # Its cases take much memory, and are quick to solve again.
            self._loaded[stiffness] = LoadedFrame(frame, self.loads, like=like)
        return self._loaded[stiffness]

    @property
    def structure(self) -> Structure:
        """The factorised frame at full stiffness."""
        like = next((each.structure for each in self._loaded.values()), None)
        return like if like and like.frame is self.frame else build_structure(self.frame, like)

    @cached_property
    def _loaded(self) -> dict[float, LoadedFrame]:
        return {}

    def factors(self, combinations: Sequence[Combination]) -> Floats:
        """Return the factors on the project's own cases, of shape (combinations, cases)."""
        index = {case: c for c, case in enumerate(self.project.cases)}
        rows = np.zeros((len(combinations), len(index)))
        for row, combination in zip(rows, combinations, strict=True):
            for case, factor in combination.factors.items():
                row[index[case]] = factor
        return rows

    def weights(self, combinations: Sequence[Combination]) -> Floats:
        """Return the solver's weights for each combination, with its notional loads."""
        blocks = self._blocks(len(combinations))
        blocks[:, 0] = self.factors(combinations)
        for row, direction in zip(
            blocks, (combination.notional for combination in combinations), strict=True
        ):
            if direction:
                row[1 + 2 * "xy".index(direction[1])] = row[0] if direction[0] == "+" else -row[0]
        return blocks.reshape(len(blocks), len(self.loads.nodal))

    def trial_weights(self, combinations: Sequence[Combination], direction: int) -> Floats:
        """Return the solver's weights for each combination's trial load alone."""
        blocks = self._blocks(len(combinations))
        blocks[:, 2 + 2 * direction] = np.abs(self.factors(combinations))
        return blocks.reshape(len(blocks), len(self.loads.nodal))

    def nodal(self, weights: Floats) -> Floats:
        """Return the notional and trial forces under some weights, of shape (rows, nodes, 3)."""
        own = len(self.lumped)
        return np.tensordot(weights[:, own:], self.loads.nodal[own:, :, :3], 1)

    def _blocks(self, rows: int) -> Floats:
        return np.zeros((rows, 1 + 2 * len(self.directions), len(self.lumped)))


def build_model(project: Project, rule_set: RuleSet, analysis_rules: RuleSet) -> FrameModel:
    """Return a project's frame and loads, with the notional and trial loads of each case.

    `rule_set` gives the elastic moduli, and `analysis_rules` the notional and thermal loads.
    """
    frame = _frame(project, rule_set)
    loads = solver_loads(project, frame, Evaluation(analysis_rules, {}))
    forces = lumped_forces(frame, loads)
    loads = Laps(project.frame_members, frame).added_to(loads)
    weighs = [[case.action not in _WEIGHTLESS] for case in project.cases.values()]
    vertical = -forces[..., 2] * ~frame.held[:, 2]
    sideways = Evaluation(analysis_rules, {"gravity": [vertical * weighs, np.abs(vertical)]})
    blocks = [loads.nodal]
    for direction in _directions(frame):
        blocks += (load[..., None] * direction for load in sideways["notional_load"])
    unloaded = len(blocks[1:]) * len(forces)

    def padded(values: Floats | None) -> Floats | None:
        return (
            None
            if values is None
            else np.concatenate([values, np.zeros((unloaded, *values.shape[1:]))])
        )

    every = replace(
        loads,
        nodal=np.concatenate(blocks),
        settlements=padded(loads.settlements),
        strains=padded(loads.strains),
    )
    return FrameModel(
        project,
        frame,
        every,
        forces,
        (vertical * weighs).sum(axis=1),
        load_magnitudes(frame, loads),
    )


def _directions(frame: Frame) -> list[Floats]:
    """Return the pattern of nodal forces for each direction of sway: (6,), or (nodes, 6)."""
    directions = list(np.eye(6)[: 1 if frame.plane else 2])
    if frame.diaphragms:
        turning = np.zeros((len(frame.nodes), 6))
        for floor in map(list, frame.diaphragms):
            x, y = (frame.nodes[floor, :2] - frame.nodes[floor, :2].mean(axis=0)).T
            turning[floor, :2] = np.transpose([-y, x]) / np.hypot(x, y).max()
        directions.append(turning)
    return directions


def _frame(project: Project, rule_set: RuleSet) -> Frame:
    members = project.frame_members
    for member in members if project.plane else ():
        _require_plane_bending(member)
    moduli = Evaluation(rule_set, {})
    usual = float(moduli["E"]), float(moduli["G"])
    E, G = np.transpose([member.steel.moduli(*usual) for member in members])
    shear = G if project.analysis.shear_deformation else math.inf
    index = {name: i for i, name in enumerate(project.nodes)}
    nodes = np.array(list(project.nodes.values()))
    floors = [[index[node] for node in floor] for floor in project.diaphragms.values()]
    for floor in floors:
        nodes[floor, 2] = nodes[floor[0], 2]  # Rounded coordinates may differ slightly.
    held, springs = np.zeros((len(index), 6), dtype=bool), np.zeros((len(index), 6))
    for name, support in project.supports.items():
        held[index[name]] = [dof in support.held for dof in DOFS]
        springs[index[name]] = [support.springs.get(dof, 0) for dof in DOFS]
    Ag, Ix, Iy, J = np.transpose([_stiffnesses(member, project.plane) for member in members])
    tilts, releases = np.zeros(len(index)), np.zeros((len(members), 3, 2), dtype=bool)
    for name, support in project.supports.items():
        tilts[index[name]] = support.angle
    for m, member in enumerate(members):
        for end, moment in member.releases:
            releases[m, ("My", "Mx", "T").index(moment), ("start", "end").index(end)] = True
    Avx, Avy = np.transpose([shear_areas(member.section) for member in members])
    return Frame(
        nodes=nodes,
        members=[[index[node] for node in member.nodes] for member in members],
        EA=E * Ag,
        EIx=E * Ix,
        EIy=E * Iy,
        GJ=G * J,
        GAx=shear * Avx,
        GAy=shear * Avy,
        roll=np.array([member.roll for member in members]),
        hinges=np.array([[end in m.hinges for end in ("start", "end")] for m in members]),
        truss=np.array([member.type != "beam" for member in members]),
        ties=np.array([member.type == "tie" for member in members]),
        held=held,
        springs=springs,
        diaphragms=floors,
        releases=releases,
        tilts=tilts,
        plane=project.plane,
    )


def _stiffnesses(member: Member, plane: bool) -> list[float]:
    """Return Ag, Ix, Iy and J. A section may lack those that the frame does not use."""
    given = member.section.properties
    if not ("Iy" in given and "J" in given):
        needed = ["Iy"] * (abs(math.sin(member.roll)) > 0.5) if plane else ["Iy", "J"]
        for key in (key for key in needed if key not in given):
            cause = Message("this frame needs the section's {key}", key=key)
            raise InputError(cause, member.key("section"))
    return [given["Ag"], *inertias(member.section), given.get("J", 0.0)]


def _require_plane_bending(member: Member) -> None:
    if abs(math.sin(2 * member.roll)) > 1e-4:
        cause = Message(
            "a plane frame takes only multiples of 90°: any other roll bends the member out of "
            "the plane, so it needs a space frame"
        )
        raise InputError(cause, member.key("roll"))
