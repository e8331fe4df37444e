"""The building's dimensions, and the reach of the zones that follow from them."""

from calculista.clauses.nbr6123.tables import line
from calculista.engine.notation import *

topic = Topic()

_RIDGES = {"long": "along the longer side", "short": "along the shorter side"}
_DEPARTURES = {
    "none": "no departure",
    "unequal": "unequal slopes or spans",
    "overhang": "long overhangs",
}
UNTABULATED = unverified("the tables cover equal, symmetric spans, with overhangs up to 0.1 b")

topic.input("a", "a", "m", "Longer side of the plan")
topic.input("b", "b", "m", "Shorter side of the plan")
topic.input("h", "h", "m", "Height of the eaves")
topic.input("h_wall", "h_p", "m", "Height of the taller wall", default="h")
topic.input("h_top", "H", "m", "Height of the building", default="h_wall")
topic.input("theta", "θ", "°", "Slope of the roof", sign=Sign.NOT_NEGATIVE)
topic.choice("ridge", "Direction of the ridge", _RIDGES, default="long")
topic.choice("departure", "Departure from the tables' roofs", _DEPARTURES, default="none")
topic.input("l1", "l_1", "m", "Side of the plan across the wind")
topic.input("l2", "l_2", "m", "Side of the plan along the wind")


def far_half(a_b: Expr, square: Expr | float) -> Formula:
    """Return the coefficient of a building's leeward half, given its value on a square plan."""
    return cases(when(a_b < 2, line(a_b, (1, square), (2, -0.2))), otherwise(-0.2))


@topic.rule("a/b", items={1988: "6.1, Table 4", 2023: "6.1.1, Table 6"}, evidence=CORROBORATED)
def a_b(a: Expr, b: Expr) -> Formula:
    """Proportion of the plan."""
    return cases(
        exempt(a < b, "", unverified("a must be the longer side of the plan")), otherwise(a / b)
    )


@topic.rule("(h/b)_p", items={1988: "6.1, Table 4", 2023: "6.1.1, Table 6"}, evidence=CORROBORATED)
def wall_h_b(h_wall: Expr, b: Expr) -> Formula:
    """Relative height, for the walls."""
    return h_wall / b


@topic.rule("h/b", items={1988: "Table 5", 2023: "Table 7"}, evidence=CORROBORATED)
def h_b(h: Expr, b: Expr, ridge: Expr, departure: Expr) -> Formula:
    """Relative height, for the roof."""
    turned = assuming(
        h / b,
        "the roof's table is for a ridge along the longer side, and is read here for one along "
        "the shorter (otherwise give other values in [wind.coefficients])",
    )
    return cases(
        exempt(among(departure, "unequal", "overhang"), "", UNTABULATED),
        exempt(among(ridge, "short"), "", turned),
        otherwise(h / b),
    )


@topic.rule("e_max", "m", items={1988: "Table 5", 2023: "Table 7"}, evidence=SINGLE_SOURCE)
def longest_overhang(b: Expr) -> Formula:
    """Longest overhang that the tables of roofs cover."""
    return 0.1 * b


@topic.rule("x_1", "m", items={1988: "6.1, Table 4", 2023: "6.1.1, Table 6"}, evidence=CORROBORATED)
def reach_long(a: Expr, b: Expr, h_wall: Expr) -> Formula:
    """Reach of the first zone, with the wind along the longer side."""
    return least(greatest(b / 3, a / 4), 2 * h_wall)


@topic.rule("x_m", "m", items={1988: "6.1, Table 4", 2023: "6.1.1, Table 6"}, evidence=CORROBORATED)
def reach_middle(l2: Expr) -> Formula:
    """Reach of the second zone, which ends halfway along the building."""
    return l2 / 2


@topic.rule("x_2", "m", items={1988: "6.1, Table 4", 2023: "6.1.1, Table 6"}, evidence=CORROBORATED)
def reach_short(b: Expr, h_wall: Expr) -> Formula:
    """Reach of the first zone, with the wind along the shorter side."""
    return least(2 * h_wall, b / 2)


@topic.rule("y_p", "m", items={1988: "6.1, Table 4", 2023: "6.1.1, Table 6"}, evidence=CORROBORATED)
def wall_strip(b: Expr, h_wall: Expr) -> Formula:
    """Width of the strips of high suction on the walls."""
    return least(0.2 * b, h_wall)


@topic.rule("y", "m", items={1988: "Table 5", 2023: "Table 7"}, evidence=CORROBORATED)
def roof_strip(b: Expr, h: Expr) -> Formula:
    """Width of the strips of high suction on the roof."""
    return least(h, 0.15 * b)
