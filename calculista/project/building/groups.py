"""A building's members are put in groups here, each with a first section and what holds it."""

import re
from collections.abc import Callable

from calculista.project.building.framing import FloorBeam, Framing
from calculista.project.building.table import Building, Crossing
from calculista.project.generated import Tables

Amount = Callable[[float], float | str]

_HIGH, _MILD = "A572-50", "A36"
_STUD_SPACING = 0.25  # Studs that no ribs place start about this many metres apart.
_GROUP_NAME = re.compile(
    r"((roof|edge|strut|frame|opening|braced|x|v)_)?(beams|girders|columns|braces)(_\d+)?"
    r"(_(bases|joints|start|end))?"
)


def could_generate(name: str) -> bool:
    """Return whether some building has a group, or a joint, of that name."""
    return bool(_GROUP_NAME.fullmatch(name))


class Members:
    """The [members] and [groups] tables of a building.

    Members share a group if they have the same job and the same keys. Where a job has several
    groups, as in unequal bays, they are numbered: beams, beams_2 and so on.
    """

    def __init__(self, framing: Framing, amount: Amount, on_deck: bool) -> None:
        self.members: Tables = {}
        self.groups: Tables = {}
        self._building, self._amount, self._on_deck = framing.building, amount, on_deck
        self._alike: dict[str, list[object]] = {}
        for crossing, bar in framing.columns():
            job, axis = _column_job(self._building, crossing, 1 - framing.along)
            own = {"nodes": list(bar.nodes)} | ({"roll": 90} if axis else {})
            self._add(bar.name, job, {"section": "W 250x73", "steel": _HIGH}, own)
        for beam in framing.beams():
            self._add_beam(beam)
        for kind, bar in framing.braces():
            if kind == "X":  # The two ties are bolted together where they cross.
                halves = dict.fromkeys(("Lx", "Ly", "Lz"), amount(bar.length / 2))
                keys: Tables = {"section": "L 76,2x6,35", "steel": _MILD, "type": "tie"}
                self._add(bar.name, "x_braces", keys, {"nodes": list(bar.nodes), **halves})
            else:
                pair = {"shape": "double_angle", "angle": "L 88,9x6,35", "gap": "9,5 mm"}
                keys = {"section": pair, "steel": _MILD, "type": "truss"}
                self._add(bar.name, "v_braces", keys, {"nodes": list(bar.nodes)})

    def _add(self, name: str, job: str, keys: Tables, own: Tables, span: float = 0.0) -> None:
        alike = self._alike.setdefault(job, [])
        if (mark := (keys, round(span, 3))) not in alike:
            alike.append(mark)
        group = f"{job}_{alike.index(mark) + 1}" if alike.index(mark) else job
        self.groups[group] = keys
        self.members[name] = own | {"group": group}

    def _add_beam(self, beam: FloorBeam) -> None:
        building, job = self._building, _beam_job(self._building, beam)
        keys: Tables = {
            "section": "W 460x52" if beam.is_girder else "W 360x32,9",
            "steel": _HIGH,
            "role": "roof_beam" if job.startswith("roof") else "floor_beam",
        }
        if beam.bracing != "moment":
            keys["hinges"] = ["start", "end"]
        carries_floor = bool(beam.carried) or not beam.is_girder
        composite = building.composite and carries_floor and not (beam.bracing or beam.at_opening)
        if beam.is_girder:  # Ribs that run along a girder do not hold it, but its beams do.
            keys["braces"] = {"top": [self._amount(at) for at in beam.carried]}
            keys["Ly"] = self._amount(beam.length / (len(beam.carried) + 1))
        elif not (composite or beam.at_opening):
            keys["braces"] = {"top": "continuous"}
        if composite:
            keys["composite"] = self._composite(beam)
            keys.pop("Ly", None)
        if beam.bracing not in ("", "moment"):
            keys["strut"] = True
        own: Tables = {"nodes": list(beam.nodes)}
        if job == "beams" and beam.sets_vibration and (shared := building.vibration_keys):
            own["vibration"] = self._vibration(beam, composite) | shared
        self._add(beam.name, job, keys, own, beam.length)

    def _vibration(self, beam: FloorBeam, composite: bool) -> Tables:
        building = self._building
        across = building.x if building.beams.along == "y" else building.y
        keys: Tables = {"floor_width": self._amount(across[-1] - across[0])}
        spacing = self._amount(sum(beam.spacings) / 2)
        return keys if composite else keys | {"slab": building.slab, "spacing": spacing}

    def _composite(self, beam: FloorBeam) -> Tables:
        building, (nearer, *farther) = self._building, beam.spacings
        studs: Tables = {"diameter": self._amount(building.studs)}
        keys: Tables = {"slab": building.slab, "spacing": self._amount(nearer), "studs": studs}
        if farther:
            keys["other_spacing"] = self._amount(farther[0])
        else:
            keys["edge"] = self._amount(building.edge)
        if beam.is_girder and self._on_deck:
            keys["ribs"] = "along"
        if beam.is_girder or not self._on_deck:
            studs["count"] = 2 * round(beam.length / _STUD_SPACING / 2)
        return keys | ({"shored": True} if building.shored else {})


def _beam_job(building: Building, beam: FloorBeam) -> str:
    """Name a beam's job. At the roof only the inner beams have a job of their own."""
    kind = "girders" if beam.is_girder else "beams"
    prefixes = {
        "frame_": beam.bracing == "moment",
        "strut_": bool(beam.bracing),
        "opening_": beam.at_opening,
        "edge_": len(beam.spacings) == 1,
        "roof_": building.is_roof(beam.level),
    }
    return next((prefix for prefix, holds in prefixes.items() if holds), "") + kind


def _column_job(building: Building, crossing: Crossing, girders: int) -> tuple[str, int]:
    """Return a column's job, and the axis of its web: that of its frame, or else the girders'."""
    bays = {bay: kind for bay, kind in building.braced_bays.items() if crossing in bay}
    for bay in (bay for bay, kind in bays.items() if kind == "moment"):
        return "frame_columns", bay.axis
    outer = any(k in (0, len(lines) - 1) for k, lines in zip(crossing, building.grid, strict=True))
    return "braced_columns" if bays else "edge_columns" if outer else "columns", girders
