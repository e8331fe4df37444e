"""A cross-section, as the analysis and the checks see it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import Literal

Shape = Literal["rolled_i", "welded_i", "double_angle"]

DENSITY = 7850.0  # kg/m³


@dataclass(frozen=True)
class Section:
    """`published` names the properties that are a catalogue's figures; the rest are computed."""

    name: str
    shape: Shape
    properties: Mapping[str, float] = field(hash=False)
    published: frozenset[str]
    mass: float

    def __post_init__(self) -> None:
        # Catalogue sections are shared, so one caller's edit would change everyone's results.
        object.__setattr__(self, "properties", MappingProxyType(dict(self.properties)))

    def __reduce__(self) -> tuple[object, ...]:
        # A mapping proxy can be neither pickled nor deep-copied.
        return Section, (self.name, self.shape, dict(self.properties), self.published, self.mass)

    @property
    def shear_area_x(self) -> float:
        """The area that deforms under shear along x: the flanges, or the outstanding legs."""
        p = self.properties
        return 2 * p["b"] * p["t"] if self.shape == "double_angle" else 2 * p["bf"] * p["tf"]

    @property
    def shear_area_y(self) -> float:
        """The area that deforms under shear along y: the web, or the connected legs."""
        p = self.properties
        return 2 * p["b"] * p["t"] if self.shape == "double_angle" else p["d"] * p["tw"]
