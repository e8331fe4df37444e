"""A composite beam in service: the stress in its steel, and its deflection."""

from calculista.clauses.nbr8800.composite.slab import NO_ITEM
from calculista.engine.notation import *

topic = Topic()

_STRESS = {2008: "", 2024: "L.2.3.2"}
_STRESS_EVIDENCE = {2008: SINGLE_SOURCE, 2024: CORROBORATED}
_DEFLECTION = {2008: "O.1.2", 2024: "L.1.2"}
_ZERO_OR_MORE = Sign.NOT_NEGATIVE

topic.choice("service_state", "Limit in service", {"stress": "stress", "deflection": "deflection"})
topic.input("shrinkage", "ε_cs", "", "Shrinkage strain of the concrete")


@topic.rule("σ_a,ser", "MPa", items=_STRESS, evidence=_STRESS_EVIDENCE, sign=_ZERO_OR_MORE)
def stress_in_service(
    M_early: Expr, M_late: Expr, M_variable: Expr, Wa: Expr, Wef_long: Expr, Wef_short: Expr
) -> Formula:
    """Stress at the bottom of the steel in the rare combination."""
    return M_early / Wa + M_late / Wef_long + M_variable / Wef_short


@topic.rule("η_σ", items=_STRESS, evidence=_STRESS_EVIDENCE, role=Role.SERVICE)
def service_stress(service_state: Expr, stress_in_service: Expr, fy: Expr) -> Formula:
    """Stress in service."""
    return lookup(service_state, {"stress": stress_in_service / fy, "deflection": 0})


def uniform_sag(load_over_inertia: Expr, L: Expr, E: Expr) -> Expr:
    """Return the deflection of a simple span under a uniform load."""
    return 5 * L**4 / (384 * E) * load_over_inertia


@topic.rule("δ_1", "mm", items=_DEFLECTION, evidence=CORROBORATED, sign=_ZERO_OR_MORE)
def sag_at_first(
    w_early: Expr, w_late: Expr, Ix: Expr, Ief_short: Expr, L: Expr, E: Expr
) -> Formula:
    """Deflection under permanent load, before creep."""
    return uniform_sag(w_early / Ix + w_late / Ief_short, L, E)


@topic.rule("δ_2", "mm", items=_DEFLECTION, evidence=CORROBORATED, sign=Sign.ANY)
def sag_of_creep(w_late: Expr, Ief_long: Expr, Ief_short: Expr, L: Expr, E: Expr) -> Formula:
    """Creep under permanent load."""
    return uniform_sag(w_late / Ief_long - w_late / Ief_short, L, E)


@topic.rule("δ_3", "mm", items=_DEFLECTION, evidence=CORROBORATED, sign=_ZERO_OR_MORE)
def sag_variable(
    w_sustained: Expr, w_brief: Expr, Ief_long: Expr, Ief_short: Expr, L: Expr, E: Expr
) -> Formula:
    """Deflection under variable load, with creep of its lasting part."""
    return uniform_sag(w_sustained / Ief_long + w_brief / Ief_short, L, E)


@topic.rule("δ_cs", "mm", items=NO_ITEM, evidence=SINGLE_SOURCE, sign=Sign.ANY)
def sag_of_shrinkage(
    shrinkage: Expr, b_long_term: Expr, tc: Expr, axis_long: Expr, Ief_long: Expr, L: Expr
) -> Formula:
    """Deflection from shrinkage.

    The standard has no formula for it. This is the model of the AISC's commentary.
    """
    sag = shrinkage * b_long_term * tc * greatest(axis_long - tc / 2, 0) * L**2 / (8 * Ief_long)
    ignored = assuming(0, "the concrete's shrinkage adds no deflection")
    return cases(when(given(shrinkage), sag), otherwise(ignored))


@topic.rule("δ", "mm", items=_DEFLECTION, evidence=CORROBORATED, sign=_ZERO_OR_MORE)
def delta(
    sag_at_first: Expr, camber: Expr, sag_of_creep: Expr, sag_variable: Expr, sag_of_shrinkage: Expr
) -> Formula:
    """Deflection less the camber, which counts up to the permanent deflection."""
    return (
        sag_at_first - least(camber, sag_at_first) + sag_of_creep + sag_variable + sag_of_shrinkage
    )


@topic.rule(
    "η_δ", items={2008: "Table C.1", 2024: "Table B.1"}, evidence=CORROBORATED, role=Role.SERVICE
)
def deflection(service_state: Expr, delta: Expr, delta_limit: Expr) -> Formula:
    """Deflection."""
    return lookup(service_state, {"stress": 0, "deflection": delta / delta_limit})
