"""The factors of normal ultimate combinations, each action taken separately."""

from sympy import Expr

from calculista.engine import (
    Evidence,
    Formula,
    Sign,
    Topic,
    among,
    cases,
    lookup,
    otherwise,
    unverified,
    when,
)

topic = Topic()

_PERMANENT = {
    "steel_weight": "weight of the steel structure",
    "precast": "weight of a precast structure",
    "cast_in_place": "weight of a cast-in-place structure",
    "industrialised": "industrialised building elements",
    "industrialised_with_additions": "industrialised elements with site additions",
    "permanent": "building elements in general",
    "equipment": "equipment",
}
_VARIABLE = {
    "residential": "live load, without standing equipment or crowds",
    "office": "live load, with standing equipment or crowds",
    "storage": "live load of libraries, archives, stores, workshops and garages",
    "roof": "roof live load",
    "wind": "wind",
    "temperature": "uniform temperature change",
    "footbridge": "moving load on footbridges",
    "road_bridge": "moving load on road bridges",
    "crane": "cranes, on runway beams",
}
_NOT_PERMANENT = unverified("the action is not a permanent one")
_NOT_VARIABLE = unverified("the action is not a variable one")

topic.choice("action", "Kind of action", _PERMANENT | _VARIABLE)


@topic.rule("γ_g", item="Table 1", evidence=Evidence.SINGLE_SOURCE)
def gamma_g(action: Expr) -> Formula:
    """Factor on an unfavourable permanent action."""
    rows = {
        "steel_weight": 1.25,
        "precast": 1.30,
        "cast_in_place": 1.35,
        "industrialised": 1.35,
        "industrialised_with_additions": 1.40,
        "permanent": 1.50,
        "equipment": 1.50,
    }
    return lookup(action, rows, elsewhere=_NOT_PERMANENT)


@topic.rule("γ_g,fav", item="Table 1", evidence=Evidence.SINGLE_SOURCE)
def gamma_g_favourable(action: Expr) -> Formula:
    """Factor on a favourable permanent action."""
    return cases(when(among(action, *_PERMANENT), 1), otherwise(_NOT_PERMANENT))


@topic.rule("γ_q", item="Table 4", evidence=Evidence.CORROBORATED)
def gamma_q(action: Expr) -> Formula:
    """Factor on a variable action."""
    rows = dict.fromkeys(_VARIABLE, 1.5) | {"wind": 1.4, "temperature": 1.2}
    return lookup(action, rows, elsewhere=_NOT_VARIABLE)


@topic.rule("ψ_0", item="Table 6", evidence=Evidence.CORROBORATED, sign=Sign.NOT_NEGATIVE)
def psi_0(action: Expr) -> Formula:
    """Combination factor.

    This edition names no row for roofs: they take the one that NBR 8800 gives them.
    """
    rows = {
        "residential": 0.5,
        "office": 0.7,
        "storage": 0.8,
        "roof": 0.8,
        "wind": 0.6,
        "temperature": 0.6,
        "footbridge": 0.6,
        "road_bridge": 0.7,
        "crane": 1.0,
    }
    return lookup(action, rows, elsewhere=_NOT_VARIABLE)


@topic.rule("γ_q,sec", item="5.1.3.1", evidence=Evidence.CORROBORATED)
def companion_factor(gamma_q: Expr, psi_0: Expr) -> Formula:
    """Factor on a variable action that accompanies the leading one.

    Each action keeps its own factor, as is usual practice.
    """
    return gamma_q * psi_0
