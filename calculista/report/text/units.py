"""A memorial is shown in one of these systems of units.

Every value arrives in SI, together with its usual unit: the one in which the default system would
show it, such as "m" for a span and "mm" for a plate.
"""

import math
from dataclasses import dataclass
from functools import cache

from calculista.engine.units import Plain, coherent, in_si
from calculista.language import Language, Message
from calculista.language.numbers import figure

KILO = 1e3
REACTIONS = ("Fx", "Fy", "Fz", "Mx", "My", "Mz")  # the components along the global axes


@dataclass(frozen=True)
class Units:
    """A system of units, which replaces each usual unit by its own."""

    force: str
    length: str  # Numbers are substituted into formulas in this unit and `force`.
    mixed: bool = False  # whether results keep their usual lengths: m for a span, mm for a plate

    def working(self, unit: str) -> str:
        """Return the unit in which a value is substituted into a formula.

        It is made of one force and one length, so that no substitution hides a conversion.
        """
        return unit if isinstance(unit, Plain) else _made_of(unit, self.force, self.length)

    def shown(self, unit: str) -> str:
        """Return the unit that replaces a usual unit in tables and results."""
        if not self.mixed:
            return self.working(unit)
        if self.force == "kN" or isinstance(unit, Plain):
            return unit
        return self.working(unit) if unit.endswith("Pa") else self.on_site(unit)

    def on_site(self, unit: str) -> str:
        """Return the unit for a value of wind or cladding, whose lengths stay in metres."""
        force = "kgf" if (self.force, unit) == ("tf", "kN/m²") else self.force
        return unit.replace("kN", force)

    @property
    def in_metres(self) -> "Units":
        """This system with metres for substitution, which suits loads on areas."""
        return Units(self.force, "m", self.mixed)

    def value(self, value: float, unit: str) -> float:
        """Convert a value from SI to the unit that this system shows for the usual `unit`."""
        return float(value) / in_si(self.shown(unit))

    def figure(self, value: float, unit: str, language: Language, decimals: int = 2) -> str:
        """Write a value in this system, as precisely as `decimals` would in the usual unit."""
        return figure_in(self.shown(unit), value, unit, language, decimals)

    def amount(self, value: float, unit: str) -> Message:
        """Return a value in this system, followed by its unit."""
        return Message("{value} {unit}", value=self.value(value, unit), unit=self.shown(unit))


def figure_in(shown: str, value: float, usual: str, language: Language, decimals: int = 2) -> str:
    """Write an SI value in the unit `shown`, as precisely as `decimals` in the `usual` one."""
    finer = round(math.log10(in_si(shown) / in_si(usual)))
    return figure(value / in_si(shown), language, max(0, decimals + finer))


@cache
def _made_of(unit: str, force: str, length: str) -> str:
    try:
        return coherent(unit, force, length)
    except ValueError:  # an angle, a speed or a mass
        return unit


MIXED = Units("kN", "cm", mixed=True)
SYSTEMS = {
    "mixed": MIXED,
    "kN-cm": Units("kN", "cm"),
    "kN-m": Units("kN", "m"),
    "N-mm": Units("N", "mm"),
    "tf": Units("tf", "cm", mixed=True),
}
