"""A frame from another program, in terms that belong to no format: kN, m and global axes."""

import math
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from calculista.language import InputError, Message
from calculista.project.model import Vector
from calculista.solvers import Floats
from calculista.solvers.frame import section_axes

HINGE = frozenset({"Mx", "My"})
IN_PLANE = ("ux", "uz", "ry")
_LARGEST = 1e20  # Programs write larger numbers only to mean "none".
_NUMBER = re.compile(r"[+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][+-]?[0-9]{1,3})?")


@dataclass(frozen=True)
class Question:
    """Something that the source does not say, and the project's key that holds the answer.

    The project holds a stand-in there. If the question is `required`, no stand-in would give the
    source's forces, so the import is refused without an answer.
    """

    key: str
    text: Message
    required: bool = False


@dataclass(frozen=True)
class Material:
    """A section or a steel: its name in the source, and its value in the project file."""

    name: str
    value: str | Mapping[str, Any] = field(hash=False)
    doubt: Message | None = field(default=None, compare=False)  # Why the engineer must settle it.
    required: bool = False


@dataclass(frozen=True)
class Bar:
    """A straight member through some nodes, with the moments released at its start and its end."""

    nodes: tuple[str, ...]
    section: Material
    steel: Material
    group: str = ""  # The source's own group or layer, if it has one.
    roll: float = 0.0  # degrees
    releases: tuple[frozenset[str], frozenset[str]] = (frozenset(), frozenset())
    tie: bool = False
    weight: float = 0.0  # kN/m


@dataclass(frozen=True)
class NodeLoad:
    """Forces or imposed movements on a node, by their keys in a project file."""

    node: str
    values: Mapping[str, float]


@dataclass(frozen=True)
class BarLoad:
    """A force and a moment, by their keys, `at` a distance from a bar's first node."""

    bar: str
    at: float
    values: Mapping[str, float]


@dataclass(frozen=True)
class LineLoad:
    """A load for each metre of a bar, which varies linearly between two distances along it."""

    bar: str
    reach: tuple[float, float]
    ends: tuple[Vector, Vector]


@dataclass(frozen=True)
class Heating:
    """A uniform change in a bar's temperature, in °C."""

    bar: str
    change: float


ForeignLoad = NodeLoad | BarLoad | LineLoad | Heating


@dataclass
class ForeignCase:
    """A load case. Its `action` is only a stand-in, since no format names one of NBR 8681's."""

    loads: list[ForeignLoad] = field(default_factory=list)
    self_weight: float = 0.0  # The factor on the bars' weight.
    action: str = "permanent"


@dataclass
class ForeignModel:
    """All that a reader found. Supports, combinations and analysis are as in a project file."""

    program: str
    plane: bool
    nodes: dict[str, Vector] = field(default_factory=dict)
    bars: dict[str, Bar] = field(default_factory=dict)
    supports: dict[str, dict[str, bool | float]] = field(default_factory=dict)
    diaphragms: dict[str, list[str]] = field(default_factory=dict)
    cases: dict[str, ForeignCase] = field(default_factory=dict)
    combinations: dict[str, dict[str, float | str]] = field(default_factory=dict)
    analysis: dict[str, bool | float] = field(default_factory=dict)
    questions: list[Question] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)  # What the engineer should know of it.

    def length(self, bar: Bar) -> float:
        """Return the distance between a bar's ends."""
        return math.dist(self.nodes[bar.nodes[0]], self.nodes[bar.nodes[-1]])

    def axes(self, bar: Bar) -> Floats:
        """Return a bar's section axes x, y and z, as the global rows of (3, 3)."""
        chord = np.subtract([self.nodes[bar.nodes[-1]]], self.nodes[bar.nodes[0]])
        return np.asarray(section_axes(chord, np.radians([bar.roll]))[0])


def vector(values: Floats) -> Vector:
    """Return three numbers as a plain tuple."""
    x, y, z = values.tolist()
    return x, y, z


def parse_number(text: str, largest: float = _LARGEST) -> float:
    """Read a number with a decimal point or comma, and with no separator of thousands."""
    if not _NUMBER.fullmatch(text) or abs(value := float(text.replace(",", "."))) > largest:
        raise InputError(Message('"{digits}" is not a number', digits=text[:40]))
    return value


def free_name(label: str, taken: Collection[str]) -> str:
    """Return a label as a name that needs no quotes on a command line, and is not yet taken."""
    stem = re.sub(r"[^\w-]+", "_", label).strip("_")[:60] or "_"
    name, count = stem, 1
    while name in taken:
        name = f"{stem}_{(count := count + 1)}"
    return name
