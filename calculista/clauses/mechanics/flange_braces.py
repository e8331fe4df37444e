"""A flange brace: an angle at 45° from a frame's inner flange to a purlin or a girt."""

from calculista.engine.notation import *

topic = Topic()

topic.input("braced_height", "d_c", "mm", "Depth of the braced member")
topic.input("purlin_depth", "d_t", "mm", "Depth of the purlin or girt")
topic.input("force_held", "F_br", "kN", "Force that one flange brace holds", sign=Sign.NOT_NEGATIVE)
topic.input("angle_area", "A_mf", "cm²", "Area of the flange brace")

_OURS = {2008: "", 2024: ""}


@topic.rule("a_mf", "mm", items=_OURS, evidence=UNCONFIRMED)
def flange_brace_reach(braced_height: Expr, purlin_depth: Expr) -> Formula:
    """Distance from the frame to where a flange brace meets the purlin or girt."""
    return braced_height + purlin_depth / 2


@topic.rule("L_mf", "mm", items=_OURS, evidence=UNCONFIRMED)
def flange_brace_length(flange_brace_reach: Expr) -> Formula:
    """Length of a flange brace."""
    return sqrt(2) * flange_brace_reach


@topic.rule("N_mf", "kN", items=_OURS, evidence=UNCONFIRMED, sign=Sign.NOT_NEGATIVE)
def flange_brace_axial(force_held: Expr) -> Formula:
    """Axial force in a flange brace."""
    return sqrt(2) * force_held


@topic.rule("M_mf", "kN·m", items=_OURS, evidence=UNCONFIRMED, sign=Sign.NOT_NEGATIVE)
def flange_brace_moment(force_held: Expr, flange_brace_reach: Expr) -> Formula:
    """Moment that a flange brace causes in the purlin or girt."""
    return force_held * flange_brace_reach


@topic.rule("S_mf", "kN/m", items=_OURS, evidence=UNCONFIRMED)
def series_stiffness(
    E: Expr,
    Ix: Expr,
    L: Expr,
    flange_brace_reach: Expr,
    flange_brace_length: Expr,
    angle_area: Expr,
) -> Formula:
    """Stiffness of a flange brace, in series with the bending of its purlin or girt.

    That is taken as a simple span, which braces at both of its ends bend the same way.
    """
    bending = flange_brace_reach**2 * (3 * L - 4 * flange_brace_reach) / (6 * Ix)
    return E / (bending + 2 * flange_brace_length / angle_area)
