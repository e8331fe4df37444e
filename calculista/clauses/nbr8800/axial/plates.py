"""The slenderness up to which each plate of a section works in full under compression."""

from sympy import Expr, Rational, sqrt

from calculista.clauses.nbr8800.section import NO_SUCH_PLATE
from calculista.clauses.nbr8800.shapes import ANGLES, TEES
from calculista.engine import (
    Carried,
    Evidence,
    Formula,
    Topic,
    among,
    carried,
    cases,
    least,
    otherwise,
    unverified,
    when,
)

topic = Topic()

NO_LOCAL_BUCKLING = "no local buckling"

ROLLED = ("rolled_i", "rolled_mono_i", "channel", "rolled_tee")
WELDED = ("welded_i", "welded_mono_i", "welded_tee")

_TUBE_WALLS = "group 1: walls of rectangular tubes"
_WEBS = "group 2: webs, and walls of boxes"


@topic.rule("λ_f,lim", item="Table F.1", evidence=Evidence.CORROBORATED)
def lambda_f_limit(shape: Expr, E: Expr, fy: Expr, kc: Expr) -> Formula:
    """Slenderness up to which the flange or leg is fully effective."""
    return cases(
        when(among(shape, *ROLLED), 0.56 * sqrt(E / fy), "group 4: flanges of rolled sections"),
        when(
            among(shape, *WELDED), 0.64 * sqrt(E * kc / fy), "group 5: flanges of welded sections"
        ),
        when(among(shape, *ANGLES), 0.45 * sqrt(E / fy), "group 3: legs of angles"),
        when(among(shape, "rectangular_tube"), 1.40 * sqrt(E / fy), _TUBE_WALLS),
        when(among(shape, "box"), 1.49 * sqrt(E / fy), _WEBS),
        otherwise(NO_SUCH_PLATE),
    )


@topic.rule("λ_w,lim", item="Table F.1", evidence=Evidence.CORROBORATED)
def lambda_w_limit(shape: Expr, E: Expr, fy: Expr) -> Formula:
    """Slenderness up to which the web is fully effective."""
    return cases(
        when(among(shape, *TEES), 0.75 * sqrt(E / fy), "group 6: stems of tees"),
        when(among(shape, "rectangular_tube"), 1.40 * sqrt(E / fy), _TUBE_WALLS),
        otherwise(1.49 * sqrt(E / fy), _WEBS),
    )


@topic.rule("Q_D", item="F.4", evidence=Evidence.SINGLE_SOURCE, at_most=1)
def Q_tube(lambda_D: Expr, E: Expr, fy: Expr) -> Formula:
    """Reduction for local buckling of a round tube."""
    # The curve starts at 1.012, by the rounding of its constants.
    curve = least(0.038 * E / (fy * lambda_D) + Rational(2, 3), 1)
    return cases(
        when(lambda_D <= 0.11 * E / fy, 1, NO_LOCAL_BUCKLING),
        when(lambda_D <= 0.45 * E / fy, curve, "slender wall"),
        otherwise(unverified("the tube's wall is too slender: D/t is over 0.45 E/fy")),
    )


CARRIED_TO_2024: Carried = {
    **carried("Table 4", Evidence.CORROBORATED, lambda_f_limit, lambda_w_limit),
    **carried("5.3.4.3", Evidence.SINGLE_SOURCE, Q_tube),
}
