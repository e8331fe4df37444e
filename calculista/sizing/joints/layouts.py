"""A layout is one arrangement of a joint's bolts, with the thicknesses and legs still to choose.

Lengths are in millimetres in this package, since that is how commercial sizes are rounded.
"""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from calculista.checks.joints.model import JointContext, measured
from calculista.project.joints.commercial import LEGS, PLATE_STEEL, PLATES
from calculista.project.joints.inputs import bolt_inputs
from calculista.project.joints.open_sizes import OpenSizes, Sizes
from calculista.project.joints.tables import Bolts
from calculista.project.schema.fields import validated
from calculista.sections import Section

COMPLETE = math.inf  # It stands for a weld of complete penetration, after the largest fillet.
_PRETENSIONABLE = ("A325", "A490", "8.8", "10.9")
_LEAST_LEG = 4  # A smaller fillet is used only along an edge that is too thin for this one.
_DEVELOPS = 1.2  # Two fillets of this many times a part's thickness are stronger than the part.


@dataclass(frozen=True)
class Layout:
    """One arrangement of a joint. `sizes` takes an option for each name, and details the rest."""

    options: Mapping[str, Sequence[Any]]  # Each runs from the lightest to the strongest.
    sizes: Callable[..., Sizes]
    # An option of which more can do harm starts at the least that passes the checks named here.
    settled_by: Mapping[str, Sequence[str]] = field(default_factory=dict)

    @property
    def strongest(self) -> dict[str, Any]:
        """The last of each of its options."""
        return {name: options[-1] for name, options in self.options.items()}


@dataclass(frozen=True)
class Bolt:
    """One size of bolt, with the distances at which it is detailed."""

    keys: Sizes  # its size, grade and tightening, as the file writes them
    diameter: float
    edge: float  # to a sheared edge
    rolled_edge: float  # the least that the standard allows to a rolled one

    @property
    def pitch(self) -> float:
        """The usual spacing of three diameters."""
        return round_up(3 * self.diameter)


@dataclass(frozen=True, eq=False)
class Detailer:
    """What the layouts of one joint draw on: its members, its rules, and what the user fixed."""

    context: JointContext

    @property
    def open_sizes(self) -> OpenSizes:
        """The joint's table, split into what is fixed and what is chosen."""
        assert self.context.joint.open_sizes
        return self.context.joint.open_sizes

    @cached_property
    def member(self) -> Mapping[str, float]:
        """The dimensions of the connected member's section."""
        return dimensions(self.context.connected[0])

    def fixed(self, key: str, default: Any = None) -> Any:
        """Return what the user fixed at a dotted key, as it is written, or else the default."""
        value: Any = self.open_sizes.fixed
        for part in key.split("."):
            if not isinstance(value, dict) or part not in value:
                return default
            value = value[part]
        return value

    def length(self, key: str, default: float) -> float:
        """Return the length that the user fixed at a dotted key, or else the default."""
        written = self.fixed(key)
        return default if written is None else 1e3 * self.open_sizes.notation.read(written, "mm")

    def choices(self, key: str, options: Sequence[Any]) -> Sequence[Any]:
        """Return the options for a key, of which there is only one if the user fixed it."""
        return options if self.fixed(key) is None else [self.fixed(key)]

    def lengths(self, key: str, options: Sequence[float]) -> Sequence[float]:
        """Return the options for a length, of which there is only one if the user fixed it."""
        return options if self.fixed(key) is None else [self.length(key, 0)]

    def bolts(self, sizes: Iterable[str]) -> list[Bolt]:
        """Return bolts of these sizes, or of the one that is fixed. They are A325 unless fixed."""
        return [self._bolt(size) for size in self.choices("bolts.size", list(sizes))]

    def end_welds(self) -> dict[str, Sequence[float]]:
        """Return the options for the welds of an I section's web and flanges to a plate."""
        web = self.lengths("weld.size", legs(self.member["tw"]))
        flange = self.lengths("weld.flange_size", [*legs(self.member["tf"]), COMPLETE])
        complete = self.fixed("weld.complete_flanges")
        if complete is not None:
            flange = [COMPLETE] if complete else [leg for leg in flange if leg != COMPLETE]
        return {"flange_weld": flange, "web_weld": web}

    def detail_context(self, sizes: Sizes) -> JointContext:
        """Return the joint's context with those sizes, which are already in the file's form."""
        given = self.open_sizes
        joint = replace(
            self.context.joint,
            detail=given.detail_with(sizes),
            open_sizes=replace(given, chosen=sizes),
        )
        return replace(self.context, joint=joint)

    def written(self, sizes: Sizes) -> Sizes:
        """Return a layout's sizes as the file writes them, less those that the user fixed."""
        notation = self.open_sizes.notation
        mark = "." if notation.uses_points or notation.decimal == "." else ","
        return _written(sizes, self.open_sizes.fixed, mark)

    def _bolt(self, size: object) -> Bolt:
        fixed = {k: v for k, v in self.fixed("bolts", {}).items() if k in Bolts.model_fields}
        keys: Sizes = {"size": size, "grade": "A325"}
        bolts = validated(Bolts, keys | fixed, self.open_sizes.notation)
        if bolts.grade in _PRETENSIONABLE:  # Wind reverses the forces of most joints.
            keys["pretensioned"] = True
        sheared, rolled = (
            1e3 * self.context.value("edge_min", bolt_inputs(bolts) | measured(edge_cut=cut))
            for cut in ("sheared", "rolled")
        )
        return Bolt(keys, 1e3 * bolts.size, round_up(max(sheared, 1.75e3 * bolts.size)), rolled)


def dimensions(section: Section) -> dict[str, float]:
    """Return a section's outer dimensions, with the radius of its fillets as "r"."""
    names = ("d", "bf", "tf", "tw", "h", "b", "t", "gap")
    found = {name: 1e3 * section.properties[name] for name in names if name in section.properties}
    if found.keys() >= {"d", "h", "tf"}:
        found["r"] = max((found["d"] - found["h"]) / 2 - found["tf"], 0)
    return found


def round_up(length: float, step: int = 5) -> float:
    """Round a length up to a multiple of the step."""
    return float(step * math.ceil(round(length / step, 6)))


def plates(least: float, enough: float) -> list[float]:
    """Return the commercial thicknesses from `least` up to the first that reaches `enough`."""
    return _between(PLATES, least, enough)


def legs(thickness: float) -> list[float]:
    """Return the usual fillets, up to one that is stronger than a part welded on both faces."""
    return _between(LEGS, _LEAST_LEG, _DEVELOPS * thickness)


def plate(thickness: float, **others: object) -> Sizes:
    """Return the table of a plate in the usual steel."""
    return {"thickness": thickness, "steel": PLATE_STEEL, **others}


def end_weld(web: float, flange: float) -> Sizes:
    """Return the table of an I section's welds to a plate."""
    if flange == COMPLETE:
        return {"size": web, "complete_flanges": True}
    return {"size": web, "flange_size": flange}


def _between(sizes: Sequence[float], least: float, enough: float) -> list[float]:
    usable = [float(size) for size in sizes if size >= least - 0.1] or [float(sizes[-1])]
    last = next((size for size in usable if size >= enough - 0.1), usable[-1])
    return [size for size in usable if size <= last]


def _written(sizes: Sizes, fixed: Sizes, mark: str) -> Sizes:
    """Every float is a length in millimetres. A key whose value is None is left out."""
    written: Sizes = {}
    for key, value in sizes.items():
        if isinstance(value, dict):
            if inner := _written(value, fixed.get(key, {}), mark):
                written[key] = inner
        elif key not in fixed and value is not None:
            is_length = isinstance(value, float)
            written[key] = f"{round(value, 2):g} mm".replace(".", mark) if is_length else value
    return written
