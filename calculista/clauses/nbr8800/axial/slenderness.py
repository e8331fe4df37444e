"""Limits on slenderness, and the spacers of built-up members."""

from sympy import Expr

from calculista.clauses.nbr8800.shapes import I_SHAPES
from calculista.engine import (
    Evidence,
    Formula,
    Role,
    Sign,
    Topic,
    among,
    assuming,
    cases,
    exempt,
    given,
    greatest,
    least,
    otherwise,
    when,
)

topic = Topic()

topic.input("spacer_spacing", "ℓ", "cm", "Distance between spacers")

_ONE_PIECE = "a single section has no spacers"


def _spacing(stated: Expr, largest: Expr) -> Formula:
    return cases(
        when(given(stated), stated),
        otherwise(
            assuming(largest, "spacers stand no further apart than the limit given for them")
        ),
    )


@topic.rule("λ_c", item="5.3.4.1", evidence=Evidence.SINGLE_SOURCE, sign=Sign.NOT_NEGATIVE)
def lambda_c(Kx: Expr, Lx: Expr, rx: Expr, Ky: Expr, Ly: Expr, ry: Expr) -> Formula:
    """Slenderness in compression."""
    return greatest(Kx * Lx / rx, Ky * Ly / ry)


@topic.rule("λ_c,lim", item="5.3.4.1", evidence=Evidence.SINGLE_SOURCE)
def lambda_c_limit() -> Formula:
    """Largest slenderness in compression."""
    return 200


@topic.rule("η_λc", item="5.3.4.1", evidence=Evidence.SINGLE_SOURCE, role=Role.REQUIREMENT)
def compression_slenderness(N: Expr, lambda_c: Expr, lambda_c_limit: Expr) -> Formula:
    """Slenderness limit in compression."""
    return cases(exempt(N >= 0, "no compression"), otherwise(lambda_c / lambda_c_limit))


@topic.rule("ℓ_comp,max", "cm", item="5.3.4.2", evidence=Evidence.SINGLE_SOURCE)
def spacing_c_limit(r_min: Expr, lambda_c: Expr, L: Expr) -> Formula:
    """Largest distance between spacers in compression.

    One angle may have half the member's slenderness, and two spacers at least are needed.
    """
    return least(r_min * lambda_c / 2, L / 3)


@topic.rule("ℓ_comp", "cm", item="5.3.4.2", evidence=Evidence.SINGLE_SOURCE)
def spacing_c(spacer_spacing: Expr, spacing_c_limit: Expr) -> Formula:
    """Distance between spacers taken in compression."""
    return _spacing(spacer_spacing, spacing_c_limit)


@topic.rule("η_ℓc", item="5.3.4.2", evidence=Evidence.SINGLE_SOURCE, role=Role.REQUIREMENT)
def compression_spacers(
    shape: Expr, N: Expr, lambda_c: Expr, spacing_c: Expr, spacing_c_limit: Expr
) -> Formula:
    """Spacers in compression."""
    return cases(
        exempt(among(shape, *I_SHAPES), _ONE_PIECE),
        exempt(N >= 0, "no compression"),
        exempt(lambda_c <= 0, "braced throughout"),
        otherwise(spacing_c / spacing_c_limit),
    )


@topic.rule("λ_t", item="5.2.8.1", evidence=Evidence.CORROBORATED, sign=Sign.NOT_NEGATIVE)
def lambda_t(Lx: Expr, rx: Expr, Ly: Expr, ry: Expr) -> Formula:
    """Slenderness in tension."""
    return greatest(Lx / rx, Ly / ry)


@topic.rule("λ_t,lim", item="5.2.8.1", evidence=Evidence.CORROBORATED)
def lambda_t_limit() -> Formula:
    """Largest slenderness recommended in tension."""
    return 300


@topic.rule("η_λt", item="5.2.8.1", evidence=Evidence.CORROBORATED, role=Role.RECOMMENDATION)
def tension_slenderness(N: Expr, lambda_t: Expr, lambda_t_limit: Expr) -> Formula:
    """Slenderness limit in tension."""
    return cases(exempt(N <= 0, "no tension"), otherwise(lambda_t / lambda_t_limit))


@topic.rule("ℓ_tr,max", "cm", item="5.2.8.2", evidence=Evidence.SINGLE_SOURCE)
def spacing_t_limit(r_min: Expr) -> Formula:
    """Largest distance between spacers recommended in tension."""
    return 300 * r_min


@topic.rule("ℓ_tr", "cm", item="5.2.8.2", evidence=Evidence.SINGLE_SOURCE)
def spacing_t(spacer_spacing: Expr, spacing_t_limit: Expr) -> Formula:
    """Distance between spacers taken in tension."""
    return _spacing(spacer_spacing, spacing_t_limit)


@topic.rule("η_ℓt", item="5.2.8.2", evidence=Evidence.SINGLE_SOURCE, role=Role.RECOMMENDATION)
def tension_spacers(shape: Expr, N: Expr, spacing_t: Expr, spacing_t_limit: Expr) -> Formula:
    """Spacers in tension."""
    return cases(
        exempt(among(shape, *I_SHAPES), _ONE_PIECE),
        exempt(N <= 0, "no tension"),
        otherwise(spacing_t / spacing_t_limit),
    )
