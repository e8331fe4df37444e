"""The forces of a crane with two wheels on each rail, and what reaches the runway's supports."""

from sympy import Expr

from calculista.engine import (
    Evidence,
    Formula,
    Sign,
    Topic,
    among,
    cases,
    greatest,
    lookup,
    otherwise,
    quantity,
    when,
)

topic = Topic()

_SOME = Sign.NOT_NEGATIVE

topic.choice(
    "control",
    "Control of the crane",
    {"cab": "from a cab", "pendant": "pendant or remote"},
    default="cab",
)
topic.choice(
    "duty",
    "Duty of the crane",
    {
        "ordinary": "ordinary building",
        "mill": "steelworks or similar duty",
        "grab": "grab, magnet, or slab or billet yard",
        "soaking_pit": "soaking pit",
    },
    default="ordinary",
)
topic.choice(
    "support",
    "Support of the runway",
    {"under": "under a wheel", "next": "the next one, on the side of the other wheel"},
    default="under",
)
topic.input("capacity", "Q", "kN", "Lifted load")
topic.input("trolley_weight", "G_t", "kN", "Weight of the trolley and lifting gear")
topic.input("crane_weight", "G_p", "kN", "Weight of the whole crane, with its trolley")
topic.input("wheel_max", "P_max", "kN", "Load on each wheel of the rail by the trolley")
topic.input("wheel_min", "P_min", "kN", "Load on each wheel of the other rail", sign=_SOME)
topic.input("wheel_spacing", "a", "m", "Distance between the two wheels of a rail")
topic.input("span", "L", "m", "Span of the runway beam")


@topic.rule("φ", item="B.4", evidence=Evidence.UNCONFIRMED, sign=_SOME, at_most=1)
def impact(control: Expr) -> Formula:
    """Increase in the wheel loads for vertical impact."""
    return lookup(control, {"cab": 0.25, "pendant": 0.10})


@topic.rule("H_t", "kN", item="B.7.2", evidence=Evidence.UNCONFIRMED)
def rail_sideways(
    control: Expr, duty: Expr, capacity: Expr, trolley_weight: Expr, crane_weight: Expr
) -> Formula:
    """Sideways force on each rail.

    One source shares it between the rails. Each takes it whole, which is the safe reading.
    """
    of_trolley, of_crane = 0.10 * (capacity + trolley_weight), 0.05 * (capacity + crane_weight)

    def largest(share: float) -> Expr:
        return greatest(of_trolley, of_crane, share * capacity)

    ordinary = cases(when(among(control, "pendant"), of_trolley), otherwise(largest(0.15)))
    severe = {"mill": largest(0.20), "grab": largest(0.50), "soaking_pit": largest(1.00)}
    return lookup(duty, {"ordinary": ordinary} | severe)


@topic.rule("H", "kN", item="", evidence=Evidence.CORROBORATED, sign=_SOME)
def wheel_sideways(rail_sideways: Expr) -> Formula:
    """Sideways force on each wheel."""
    return rail_sideways / 2


@topic.rule("H_l", "kN", item="B.7.2", evidence=Evidence.CORROBORATED, sign=_SOME)
def rail_longitudinal(wheel_max: Expr) -> Formula:
    """Longitudinal force on each rail."""
    return 0.10 * (2 * wheel_max)


@topic.rule("Q_lim", "kN", item="Table C.1", evidence=Evidence.SINGLE_SOURCE)
def heavy_capacity() -> Formula:
    """Capacity from which a runway beam has the stricter limit on deflection."""
    return quantity(200, "kN")


@topic.rule("k", item="", evidence=Evidence.CORROBORATED, sign=_SOME)
def wheels_carried(support: Expr, wheel_spacing: Expr, span: Expr) -> Formula:
    """Reaction of simple spans, in wheel loads."""
    reach = wheel_spacing / span
    under = cases(
        when(wheel_spacing < span, 2 - reach), otherwise(1, "the other wheel is beyond the span")
    )
    beside = cases(when(wheel_spacing < span, reach), otherwise(greatest(2 - reach, 0)))
    return lookup(support, {"under": under, "next": beside})


@topic.rule("R_max", "kN", item="", evidence=Evidence.CORROBORATED, sign=_SOME)
def static_max(wheels_carried: Expr, wheel_max: Expr) -> Formula:
    """Reaction on the trolley's side."""
    return wheels_carried * wheel_max


@topic.rule("R_min", "kN", item="", evidence=Evidence.CORROBORATED, sign=_SOME)
def static_min(wheels_carried: Expr, wheel_min: Expr) -> Formula:
    """Reaction on the other side."""
    return wheels_carried * wheel_min


@topic.rule("R_max,φ", "kN", item="B.4", evidence=Evidence.CORROBORATED, sign=_SOME)
def impact_max(impact: Expr, static_max: Expr) -> Formula:
    """Reaction on the trolley's side, with impact."""
    return (1 + impact) * static_max


@topic.rule("R_min,φ", "kN", item="B.4", evidence=Evidence.CORROBORATED, sign=_SOME)
def impact_min(impact: Expr, static_min: Expr) -> Formula:
    """Reaction on the other side, with impact."""
    return (1 + impact) * static_min


@topic.rule("R_H", "kN", item="", evidence=Evidence.CORROBORATED, sign=_SOME)
def sideways(wheels_carried: Expr, wheel_sideways: Expr) -> Formula:
    """Sideways reaction, on each side."""
    return wheels_carried * wheel_sideways
