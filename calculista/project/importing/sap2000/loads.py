"""SAP2000's load patterns become load cases, with every load turned into global axes."""

from collections.abc import Iterator, Mapping

import numpy as np

from calculista.clauses import editions_of
from calculista.engine import Evaluation
from calculista.language import Message
from calculista.project.geometry import ROUNDING
from calculista.project.importing.foreign import (
    BarLoad,
    ForeignCase,
    ForeignLoad,
    ForeignModel,
    Heating,
    LineLoad,
    NodeLoad,
    free_name,
    vector,
)
from calculista.project.importing.sap2000.frame import FREEDOMS
from calculista.project.importing.sap2000.properties import Properties
from calculista.project.importing.sap2000.tables import Row, SapFile
from calculista.solvers import Floats

# SAP2000's design types are too coarse to choose an action, and only suggest its stand-in.
_ACTIONS = {"live": "office", "roof live": "roof", "wind": "wind", "temperature": "temperature"}
_GLOBAL = {"x": (1, 0, 0), "y": (0, 1, 0), "z": (0, 0, 1), "gravity": (0, 0, -1)}
_FORCES, _MOMENTS = ("Fx", "Fy", "Fz"), ("Mx", "My", "Mz")


def add_loads(
    file: SapFile, model: ForeignModel, properties: Mapping[str, Properties]
) -> dict[str, str]:
    """Add a case for each load pattern, and return the cases' names by their patterns'."""
    names: dict[str, str] = {}
    for pattern, row in file.by("LOAD PATTERN DEFINITIONS", "LoadPat").items():
        names[pattern] = free_name(pattern, {*model.cases, "kind"})
        action = _ACTIONS.get(row.word("DesignType", ""), "permanent")
        model.cases[names[pattern]] = ForeignCase([], row.number("SelfWtMult"), action)
    reader = _LoadReader(file, model, properties)
    for table, read in (
        ("JOINT LOADS - FORCE", reader.on_joint),
        ("JOINT LOADS - GROUND DISPLACEMENT", reader.settlement),
        ("FRAME LOADS - DISTRIBUTED", reader.spread),
        ("FRAME LOADS - POINT", reader.point),
        ("FRAME LOADS - GRAVITY", reader.gravity),
        ("FRAME LOADS - TEMPERATURE", reader.heating),
    ):
        for row in file.rows(table):
            model.cases[names[row.cited("LoadPat", names)]].loads += read(row)
    if file.rows("FRAME LOADS - TEMPERATURE"):
        note = Message(
            "Each change of temperature was scaled to give the strain that it gave in SAP2000."
        )
        model.notes.append(note)
    return names


class _LoadReader:
    """Each method yields the load of one record of its table, unless that load is zero."""

    def __init__(
        self, file: SapFile, model: ForeignModel, properties: Mapping[str, Properties]
    ) -> None:
        self._file, self._model, self._properties = file, model, properties
        rules = Evaluation(editions_of("steel")[-1].rule_set, {})
        self._expansion = float(rules["thermal_expansion"])

    def on_joint(self, row: Row) -> Iterator[ForeignLoad]:
        """Yield the forces and moments on a joint."""
        values = {
            key: row.number(f"F{n}", 0) * self._file.force for n, key in enumerate(_FORCES, 1)
        }
        scale = self._file.scale(1, 1)
        values |= {key: row.number(f"M{n}", 0) * scale for n, key in enumerate(_MOMENTS, 1)}
        if any(values.values()):
            yield NodeLoad(self._joint(row), values)

    def settlement(self, row: Row) -> Iterator[ForeignLoad]:
        """Yield the movements imposed on a support."""
        moves = {field: row.number(field) for field in FREEDOMS if row.number(field, 0)}
        for field in moves:
            if self._model.supports.get(self._joint(row), {}).get(FREEDOMS[field]) is not True:
                raise row.fault(
                    Message("no rigid support holds node {node} that way", node=row.text("Joint")),
                    field,
                )
        scales = {"U": self._file.length, "R": float(np.degrees(1))}
        if moves:
            yield NodeLoad(
                self._joint(row), {FREEDOMS[k]: v * scales[k[0]] for k, v in moves.items()}
            )

    def spread(self, row: Row) -> Iterator[ForeignLoad]:
        """Yield a force that is spread along a member."""
        row.option("Type", ("force",))
        name, direction = self._direction(row, may_project=True)
        start, end = self._distance(row, name, "A"), self._distance(row, name, "B")
        first, last = (
            direction * row.number(f"FOverL{side}") * self._file.scale(1, -1) for side in "AB"
        )
        if start > end:
            raise row.fault(Message("the load must start before it ends"))
        if start < end and (first.any() or last.any()):
            yield LineLoad(name, (start, end), (vector(first), vector(last)))

    def point(self, row: Row) -> Iterator[ForeignLoad]:
        """Yield a force or a moment at a point of a member."""
        is_force = row.option("Type", ("force", "moment")) == "force"
        name, direction = self._direction(row, may_project=False)
        size = row.number("Force" if is_force else "Moment") * self._file.scale(1, not is_force)
        values = dict(zip(_FORCES if is_force else _MOMENTS, vector(size * direction), strict=True))
        if size:
            yield BarLoad(name, self._distance(row, name, ""), values)

    def gravity(self, row: Row) -> Iterator[ForeignLoad]:
        """Yield a member's weight times a factor along each axis."""
        row.option("CoordSys", ("global",), "global")
        bar = self._model.bars[name := row.cited("Frame", self._model.bars)]
        q = vector(bar.weight * np.array([row.number(f"Multiplier{axis}", 0) for axis in "XYZ"]))
        if any(q):
            yield LineLoad(name, (0.0, self._model.length(bar)), (q, q))

    def heating(self, row: Row) -> Iterator[ForeignLoad]:
        """Yield the change of temperature that strains a member of ours as SAP2000's does."""
        row.option("Type", ("temperature",))
        name = row.cited("Frame", self._model.bars)
        if strain := row.number("Temp") * self._properties[name].expansion:
            yield Heating(name, strain / self._expansion)

    def _joint(self, row: Row) -> str:
        row.option("CoordSys", ("global", "local"), "global")  # No joint's axes are turned.
        name = row.text("Joint")
        if name not in self._model.nodes and name.casefold() not in map(
            str.casefold, self._model.nodes
        ):
            cause = Message(
                "joint {name} acts on the frame, but is on no member; move what it has to a joint "
                "that is",
                name=name[:80],
            )
            raise row.fault(cause)
        return row.cited("Joint", self._model.nodes)

    def _direction(self, row: Row, may_project: bool) -> tuple[str, Floats]:
        """Return a load's member, and its global components for each metre of that member."""
        name = row.cited("Frame", self._model.bars)
        x, y, z = self._model.axes(self._model.bars[name])
        if row.option("CoordSys", ("global", "local")) == "local":
            second = x if self._properties[name].turned else y
            local = {"1": z, "2": second, "3": np.cross(z, second)}
            return name, local[row.option("Dir", local)]
        projected = [f"{axis} {word}" for axis in _GLOBAL for word in ("proj", "projected")]
        axis, *projection = row.option("Dir", [*_GLOBAL, *projected * may_project]).split()
        direction = np.array(_GLOBAL[axis], dtype=float)
        return name, direction * (np.linalg.norm(np.cross(direction, z)) if projection else 1)

    def _distance(self, row: Row, name: str, side: str) -> float:
        length = self._model.length(self._model.bars[name])
        relative = row.option("DistType", ("reldist", "absdist")) == "reldist"
        field = f"{'Rel' if relative else 'Abs'}Dist{side}"
        distance = row.number(field) * (length if relative else self._file.length)
        if not 0 <= distance <= length * (1 + ROUNDING):
            raise row.fault(
                Message("lies off the member, which is {length} m long", length=length), field
            )
        return min(distance, length)
