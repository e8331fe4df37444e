"""The force and the stiffness that a nodal brace needs, to hold a column or a beam's flange.

Every brace is taken as nodal. A relative brace needs less of both.
"""

from calculista.clauses.shapes import I_SHAPES, MONO_I_SHAPES
from calculista.engine.notation import *

topic = Topic()

topic.choice(
    "braced",
    "What the brace holds",
    {
        "column": "a compressed member",
        "flange": "a compressed flange",
        "inflection": "a compressed flange, next to an inflection point",
    },
    default="column",
)
topic.input("N_braced", "N_Sd", "kN", "Compression in the braced member", sign=Sign.NOT_NEGATIVE)
topic.input("M_braced", "M_Sd", "kN·m", "Moment in the braced member", sign=Sign.NOT_NEGATIVE)
topic.input("brace_spacing", "L_b", "m", "Distance between braces")
topic.input("brace_count", "n", "", "Number of intermediate braces")
topic.input("stiffness_needed", "S_br,Sd", "kN/m", "Stiffness that the braced member needs")
topic.input("brace_length", "L_br", "m", "Length of the brace")
topic.input("brace_cosine", "c_θ", "", "Cosine between the brace and the direction that it holds")

_ITEMS = {2008: "4.11", 2024: "4.12"}


@topic.rule("γ_r", items=_ITEMS, evidence=CORROBORATED)
def gamma_r() -> Formula:
    """Factor on the stiffness of a brace."""
    return 1.35


@topic.rule("h_0", "mm", items=_ITEMS, evidence=CORROBORATED)
def braced_depth(shape: Expr, d: Expr, tf: Expr, tf_top: Expr, tf_bottom: Expr) -> Formula:
    """Distance between the centroids of the braced member's flanges."""
    return cases(
        when(among(shape, *I_SHAPES, "channel"), d - tf),
        when(among(shape, *MONO_I_SHAPES), d - (tf_top + tf_bottom) / 2),
        otherwise(unverified("the section has no such element")),
    )


@topic.rule("C_d", items={2008: "4.11.3.4", 2024: "4.12.3.3"}, evidence=CORROBORATED)
def Cd(braced: Expr) -> Formula:
    """Factor for a brace next to an inflection point."""
    return lookup(braced, {"inflection": 2}, elsewhere=1)


@topic.rule(
    "F_br",
    "kN",
    items={2008: "4.11.2", 2024: "4.12.2.2"},
    evidence={2008: UNCONFIRMED, 2024: SINGLE_SOURCE},
    sign=Sign.NOT_NEGATIVE,
)
def column_brace_force(N_braced: Expr) -> Formula:
    """Force on the brace of a compressed member."""
    return 0.01 * N_braced


@topic.rule(
    "S_br",
    "kN/m",
    items={2008: "4.11.2", 2024: "4.12.2.2"},
    evidence={2008: UNCONFIRMED, 2024: SINGLE_SOURCE},
    sign=Sign.NOT_NEGATIVE,
)
def column_brace_stiffness(
    brace_count: Expr, gamma_r: Expr, N_braced: Expr, brace_spacing: Expr
) -> Formula:
    """Stiffness that the brace of a compressed member needs."""
    return 2 * (4 - 2 / brace_count) * gamma_r * N_braced / brace_spacing


@topic.rule(
    "F_br",
    "kN",
    items={2008: "4.11.3.4", 2024: "4.12.3.3"},
    evidence=CORROBORATED,
    sign=Sign.NOT_NEGATIVE,
)
def flange_brace_force(M_braced: Expr, Cd: Expr, braced_depth: Expr) -> Formula:
    """Force on the brace of a compressed flange."""
    return 0.02 * M_braced * Cd / braced_depth


@topic.rule(
    "S_br",
    "kN/m",
    items={2008: "4.11.3.4", 2024: "4.12.3.3"},
    evidence=CORROBORATED,
    sign=Sign.NOT_NEGATIVE,
)
def flange_brace_stiffness(
    gamma_r: Expr, M_braced: Expr, Cd: Expr, brace_spacing: Expr, braced_depth: Expr
) -> Formula:
    """Stiffness that the brace of a compressed flange needs."""
    return 10 * gamma_r * M_braced * Cd / (brace_spacing * braced_depth)


@topic.rule("S_br,Rd", "kN/m", items=_ITEMS, evidence=CORROBORATED)
def bar_stiffness(E: Expr, Ag: Expr, brace_length: Expr, brace_cosine: Expr) -> Formula:
    """Stiffness of the bar, in the direction that it holds."""
    return E * Ag * brace_cosine**2 / brace_length


@topic.rule("η_S", items=_ITEMS, evidence=CORROBORATED, role=Role.REQUIREMENT)
def brace_stiffness(
    stiffness_needed: Expr, bar_stiffness: Expr, angle_area: Expr, series_stiffness: Expr
) -> Formula:
    """Stiffness as a brace."""
    return cases(
        exempt(given(stiffness_needed).opposite(), "no such limit"),
        when(given(angle_area), stiffness_needed / series_stiffness, "through a flange brace"),
        otherwise(stiffness_needed / bar_stiffness),
    )
