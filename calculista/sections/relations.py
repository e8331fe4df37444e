"""How the properties of a section are tied to one another."""

from collections.abc import Callable, Collection, Mapping
from math import sqrt

from calculista.sections.section import Section

Properties = Mapping[str, float]
Formula = Callable[[Properties], float]


def synonyms(section: Section) -> list[tuple[str, ...]]:
    """The names that, in this section, stand for one figure."""
    p = section.properties
    if section.shape == "angle":
        return [("I_long", "I_short"), ("e_long", "e_short")] if p["b"] == p["b_short"] else []
    if "Wx_top" in p:
        least = ("Wx", "Wx_top" if p["Wx_top"] < p["Wx_bottom"] else "Wx_bottom")
        return [least, ("ec", "e_long", "yg")] if section.shape == "double_angle" else [least]
    square = section.shape in ("rectangular_tube", "box", "flat_bar") and p["Ix"] == p["Iy"]
    return [("Ix", "Iy"), ("Wx", "Wy"), ("Zx", "Zy")] if square or "D" in p else []


def formulas(section: Section, stated: Collection[str]) -> dict[str, Formula]:
    """The properties that follow from others, each after those that it needs."""
    found: dict[str, Formula] = {}
    match section.shape:
        case "angle":
            if "r_min" in stated and "Iy" not in stated:
                found["Iy"] = lambda p: p["Ag"] * p["r_min"] ** 2
            else:
                found["r_min"] = lambda p: sqrt(p["Iy"] / p["Ag"])
            found["Ix"] = lambda p: p["I_long"] + p["I_short"] - p["Iy"]
            if not section.properties["y0"]:
                found["x0"] = lambda p: sqrt(2) * p["e_long"]
            return found
        case "double_angle":
            found["Iy"] = lambda p: p["Ix"] + p["Ag"] * (p["ec"] + p["gap"] / 2) ** 2
            found["Zy"] = lambda p: p["Ag"] * (p["ec"] + p["gap"] / 2)
            found["y0"] = lambda p: p["yg"]
        case "rolled_tee" | "welded_tee":
            found["y0"] = lambda p: p["yg"]
        case "channel":
            found["x0"] = lambda p: p["xg"]
    if "yg" in section.properties:
        found["Wx_top"] = lambda p: p["Ix"] / p["yg"]
        found["Wx_bottom"] = lambda p: p["Ix"] / (p["d"] - p["yg"])
    else:
        found["Wx"] = lambda p: 2 * p["Ix"] / depth(p)
    found["Wy"] = lambda p: p["Iy"] / (width(p) - p["xg"] if "xg" in p else width(p) / 2)
    return found


def depth(p: Properties) -> float:
    return next(p[key] for key in ("d", "D", "b") if key in p)


def width(p: Properties) -> float:
    if "gap" in p:
        return 2 * p["b"] + p["gap"]
    if "bf_top" in p:
        return max(p["bf_top"], p["bf_bottom"])
    return next(p[key] for key in ("bf", "D", "b_short", "t") if key in p)


def clear_web(p: Properties) -> float:
    return p["d"] - (2 * p["tf"] if "tf" in p else p["tf_top"] + p["tf_bottom"])
