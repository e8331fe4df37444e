"""The factors of normal ultimate and of service combinations, each action taken separately."""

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
    "settlement": "settlement of supports",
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


@topic.rule("γ_g", item="Table 1, Table 3", evidence=Evidence.SINGLE_SOURCE)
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
        "settlement": 1.20,
    }
    return lookup(action, rows, elsewhere=_NOT_PERMANENT)


@topic.rule(
    "γ_g,fav", item="Table 1, Table 3", evidence=Evidence.SINGLE_SOURCE, sign=Sign.NOT_NEGATIVE
)
def gamma_g_favourable(action: Expr) -> Formula:
    """Factor on a favourable permanent action."""
    return cases(
        when(among(action, "settlement"), 0),
        when(among(action, *_PERMANENT), 1),
        otherwise(_NOT_PERMANENT),
    )


@topic.rule("γ_q", item="Table 4", evidence=Evidence.CORROBORATED)
def gamma_q(action: Expr) -> Formula:
    """Factor on a variable action."""
    rows = dict.fromkeys(_VARIABLE, 1.5) | {"wind": 1.4, "temperature": 1.2}
    return lookup(action, rows, elsewhere=_NOT_VARIABLE)


def _psi(action: Expr, column: int) -> Formula:
    rows = {
        "residential": (0.5, 0.4, 0.3),
        "office": (0.7, 0.6, 0.4),
        "storage": (0.8, 0.7, 0.6),
        "roof": (0.8, 0.7, 0.6),
        "wind": (0.6, 0.3, 0),
        "temperature": (0.6, 0.5, 0.3),
        "footbridge": (0.6, 0.4, 0.3),
        "road_bridge": (0.7, 0.5, 0.3),
        "crane": (1.0, 0.8, 0.5),
    }
    return lookup(action, {name: row[column] for name, row in rows.items()}, _NOT_VARIABLE)


@topic.rule("ψ_0", item="Table 6", evidence=Evidence.CORROBORATED, sign=Sign.NOT_NEGATIVE)
def psi_0(action: Expr) -> Formula:
    """Combination factor.

    This edition names no row for roofs: they take the one that NBR 8800 gives them.
    """
    return _psi(action, 0)


@topic.rule("ψ_1", item="Table 6", evidence=Evidence.CORROBORATED, sign=Sign.NOT_NEGATIVE)
def psi_1(action: Expr) -> Formula:
    """Factor for the frequent value."""
    return _psi(action, 1)


@topic.rule("ψ_2", item="Table 6", evidence=Evidence.CORROBORATED, sign=Sign.NOT_NEGATIVE)
def psi_2(action: Expr) -> Formula:
    """Factor for the quasi-permanent value."""
    return _psi(action, 2)


@topic.rule("γ_q,sec", item="5.1.3.1", evidence=Evidence.CORROBORATED)
def companion_factor(gamma_q: Expr, psi_0: Expr) -> Formula:
    """Factor on a variable action that accompanies the leading one.

    Each action keeps its own factor, as is usual practice.
    """
    return gamma_q * psi_0
