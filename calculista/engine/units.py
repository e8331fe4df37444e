"""Units serve only for reading, checking and showing values. Inside, each is an SI float."""

from functools import cache
from typing import Any

import pint
from pint.util import UnitsContainer

# Our own list loads at once, makes `tf` the tonne-force, and keeps angles apart from numbers.
_DEFINITIONS = """
m = [length]
kg = [mass]
s = [time]
rad = [angle]
deg = 0.017453292519943295 * rad = degree
Hz = 1 / s
mm = 1e-3 * m
cm = 1e-2 * m
inch = 0.0254 * m
N = kg * m / s ** 2
daN = 10 * N
kN = 1e3 * N
MN = 1e6 * N
kgf = 9.80665 * N
tf = 1e3 * kgf
Pa = N / m ** 2
kPa = 1e3 * Pa
MPa = 1e6 * Pa
GPa = 1e9 * Pa
"""
_REGISTRY: pint.UnitRegistry[float] = pint.UnitRegistry(_DEFINITIONS.splitlines())


class Plain(str):
    """A unit made of N, kg, m, s and degrees, which a working keeps as it is."""


@cache
def dimension(unit: str) -> UnitsContainer:
    """Return the dimension of a unit, as powers of length, mass, time and angle."""
    return _REGISTRY.parse_units(unit).dimensionality


@cache
def in_si(unit: str) -> float:
    """Return how many SI units make one `unit`."""
    factor, _ = _REGISTRY.get_root_units(_REGISTRY.parse_units(unit))
    # Chained conversions leave noise that would put 45 kN/cm² just over 450 MPa.
    return float(f"{factor:.15g}")


def coherent(unit: str, force: str, length: str) -> str:
    """Return the unit of the same dimension that is made of `force` and `length` alone."""
    powers: Any = dimension(unit)
    of_force = round(powers["[mass]"])
    of_length = round(powers["[length]"]) - of_force
    parts = [(force, of_force), (length, of_length)]
    above = "·".join(_raised(name, power) for name, power in parts if power > 0)
    below = "".join(f"/{_raised(name, -power)}" for name, power in parts if power < 0)
    result = (above or "1") + below if below else above
    if dimension(result) != powers:
        raise ValueError(f"{unit} is not made of forces and lengths")
    return result


def _raised(unit: str, power: int) -> str:
    return unit if power == 1 else unit + "⁰¹²³⁴⁵⁶⁷⁸⁹"[power]
