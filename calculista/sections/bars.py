"""Solid bars. Their warping is neglected."""

from math import pi, tanh

from calculista.sections.dimensions import in_millimetres, require_sizes, require_upright
from calculista.sections.section import Section, computed
from calculista.sections.tubes import ring


def round_bar(D: float) -> Section:
    require_sizes(D=D)
    return computed(f"Ø{in_millimetres(D)}", "round_bar", {"D": D, **ring(D, D / 2)})


def flat_bar(d: float, t: float) -> Section:
    """A rectangle with its longer side `d` along y."""
    require_sizes(d=d, t=t)
    require_upright(d, t, "t")
    series = sum(tanh(n * pi * d / (2 * t)) / n**5 for n in range(1, 100, 2))  # St Venant's
    properties = {
        "d": d,
        "t": t,
        "Ag": d * t,
        "Ix": t * d**3 / 12,
        "Iy": d * t**3 / 12,
        "Wx": t * d**2 / 6,
        "Wy": d * t**2 / 6,
        "Zx": t * d**2 / 4,
        "Zy": d * t**2 / 4,
        "J": d * t**3 / 3 - 64 * t**4 / pi**5 * series,
        "Cw": 0.0,
    }
    return computed(f"CH {in_millimetres(d, t)}", "flat_bar", properties)
