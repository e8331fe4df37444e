"""Local buckling in compression: the factor Q."""

from sympy import Expr, sqrt

from calculista.engine import (
    Evidence,
    Formula,
    Topic,
    among,
    cases,
    exempt,
    least,
    lookup,
    otherwise,
    unverified,
    when,
)

topic = Topic()

_NO_LOCAL_BUCKLING = "no local buckling"
_OTHER = unverified("the section has no such element")
_GROUPS = {
    "rolled_i": "group 4: flanges of rolled sections",
    "welded_i": "group 5: flanges of welded sections",
    "double_angle": "group 3: legs of angles with spacers",
}


@topic.rule("λ_f,lim", item="Table F.1", evidence=Evidence.CORROBORATED)
def lambda_f_limit(shape: Expr, E: Expr, fy: Expr, kc: Expr) -> Formula:
    """Slenderness up to which the flange or leg is fully effective."""
    rows = {
        "rolled_i": 0.56 * sqrt(E / fy),
        "welded_i": 0.64 * sqrt(E * kc / fy),
        "double_angle": 0.45 * sqrt(E / fy),
    }
    return cases(
        *(when(among(shape, key), rows[key], group) for key, group in _GROUPS.items()),
        otherwise(_OTHER),
    )


@topic.rule("λ_f,sup", item="Annex F", evidence=Evidence.CORROBORATED)
def lambda_f_elastic(shape: Expr, E: Expr, fy: Expr, kc: Expr) -> Formula:
    """Slenderness above which the flange or leg buckles elastically."""
    rows = {
        "rolled_i": 1.03 * sqrt(E / fy),
        "welded_i": 1.17 * sqrt(E * kc / fy),
        "double_angle": 0.91 * sqrt(E / fy),
    }
    return lookup(shape, rows, _OTHER)


@topic.rule("Q_s", item="Annex F", evidence=Evidence.CORROBORATED, at_most=1)
def Qs(
    shape: Expr,
    lambda_f: Expr,
    lambda_f_limit: Expr,
    lambda_f_elastic: Expr,
    E: Expr,
    fy: Expr,
    kc: Expr,
) -> Formula:
    """Reduction for elements with one free edge."""
    inelastic = {
        # This line starts at 1.0006, by the rounding of its constants.
        "rolled_i": least(1.415 - 0.74 * lambda_f * sqrt(fy / E), 1),
        "welded_i": 1.415 - 0.65 * lambda_f * sqrt(fy / (kc * E)),
        "double_angle": 1.340 - 0.76 * lambda_f * sqrt(fy / E),
    }
    elastic = {
        "rolled_i": 0.69 * E / (fy * lambda_f**2),
        "welded_i": 0.90 * E * kc / (fy * lambda_f**2),
        "double_angle": 0.53 * E / (fy * lambda_f**2),
    }
    return cases(
        when(lambda_f <= lambda_f_limit, 1, _NO_LOCAL_BUCKLING),
        when(lambda_f <= lambda_f_elastic, lookup(shape, inelastic, _OTHER), "inelastic buckling"),
        otherwise(lookup(shape, elastic, _OTHER), "elastic buckling"),
    )


@topic.rule("λ_w,lim", item="Table F.1", evidence=Evidence.CORROBORATED)
def lambda_w_limit(E: Expr, fy: Expr) -> Formula:
    """Slenderness up to which the web is fully effective."""
    return 1.49 * sqrt(E / fy)


@topic.rule("σ", "MPa", item="F.3", evidence=Evidence.CORROBORATED)
def sigma(lambda_f: Expr, lambda_f_elastic: Expr, chi_gross: Expr, fy: Expr) -> Formula:
    """Stress for the effective width."""
    return cases(
        # With such flanges χ·fy would make a long column stronger than a stub of its section.
        exempt(lambda_f > lambda_f_elastic, "very slender flanges: the safe choice is taken", fy),
        otherwise(chi_gross * fy),
    )


@topic.rule("b_ef", "mm", item="F.3", evidence=Evidence.CORROBORATED)
def bef(h: Expr, tw: Expr, lambda_w: Expr, E: Expr, sigma: Expr) -> Formula:
    """Effective width of the web."""
    width = 1.92 * tw * sqrt(E / sigma) * (1 - 0.34 / lambda_w * sqrt(E / sigma))
    return cases(
        # The expression peaks here, above h, and then falls below zero as the stress drops.
        exempt(
            lambda_w <= 2 * (0.34 * sqrt(E / sigma)),
            "low stress: the whole web works (a guard of this program, not of the standard)",
            h,
        ),
        otherwise(least(width, h)),
    )


@topic.rule("A_ef", "cm²", item="F.3", evidence=Evidence.CORROBORATED)
def Aef(Ag: Expr, h: Expr, bef: Expr, tw: Expr) -> Formula:
    """Effective area."""
    return Ag - (h - bef) * tw


@topic.rule("Q_a", item="F.3", evidence=Evidence.CORROBORATED, at_most=1)
def Qa(lambda_w: Expr, lambda_w_limit: Expr, Aef: Expr, Ag: Expr) -> Formula:
    """Reduction for elements supported on both edges."""
    return cases(
        when(lambda_w <= lambda_w_limit, 1, _NO_LOCAL_BUCKLING),
        otherwise(Aef / Ag, "slender web"),
    )


@topic.rule("Q", item="Annex F", evidence=Evidence.REPRODUCED, at_most=1)
def Q(shape: Expr, Qs: Expr, Qa: Expr) -> Formula:
    """Reduction for local buckling."""
    return lookup(shape, {"double_angle": Qs}, elsewhere=Qs * Qa)
