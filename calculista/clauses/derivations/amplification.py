"""Second-order effects by amplification: B1, Cm and B2."""

from sympy import Expr, cos, pi, sin, sqrt

from calculista.clauses.derivations.editions import STEEL
from calculista.engine import Sign, greatest
from calculista.engine.derivations import Argument, Slope, derivation
from calculista.language import Message as _


@derivation(
    _("The factor B1"),
    _(
        "A bent bar gives its compression a lever arm. The added moment bends it more, "
        "which adds more moment. The sum of it all has a simple form."
    ),
    rules="B1 Ne_plane",
    editions=STEEL,
)
def member_amplification(
    d: Argument, B1: Expr, Cm: Expr, N1: Expr, Ne_plane: Expr, L_plane: Expr
) -> None:
    x = d.symbol("x", "m", _("Distance along the member"))
    v = d.symbol("v", "m", _("Sideways displacement"))
    A = d.symbol("δ", "m", _("Largest deflection"), Sign.ANY)
    EI = d.symbol("EI", "kN·m²", _("Stiffness in bending"))
    M = d.symbol("M_0", "kN·m", _("Largest first-order moment"))
    alpha = d.symbol("α", "", _("Compression over the buckling load"))
    wave, secant = sin(pi * x / L_plane), 1 / cos(pi / 2 * sqrt(alpha))
    balance = d.model(
        _(
            "Hold the ends of a bar, and let its first-order moment be half a sine wave. The "
            "curvature must carry that moment, and the axial force times the deflection."
        ),
        {EI * Slope(v, x, x) + N1 * v + M * wave: 0},
    )
    shape = d.define(
        _("The deflection is a sine too, and Euler's load stands for the stiffness."),
        {v: A * wave, EI: Ne_plane * L_plane**2 / pi**2},
    )
    sag = d.solve(
        _("Compression eats into the stiffness, and at Euler's load none is left."),
        {A: M / (Ne_plane - N1)},
        balance,
        shape,
    )
    d.algebra(
        _("The whole moment, over the first-order one:"),
        {(M + N1 * A) / M: 1 / (1 - N1 / Ne_plane)},
        sag,
    )
    exact = d.model(
        _(
            "That is exact for the sine alone. A uniform moment, whose exact factor is a "
            "secant, is worse."
        ),
        {B1: secant, alpha: N1 / Ne_plane},
    )
    d.number(
        _(
            "At half Euler's load the standard gives 2, and falls 11 % short. At the usual "
            "loads the gap is small."
        ),
        {B1: 2.25},
        exact,
        {alpha: 0.5},
    )
    d.plot(
        (alpha, 0, 0.8),
        (B1, 5),
        {_("the standard"): 1 / (1 - alpha), _("exact, under uniform moment"): secant},
    )
    fitted = d.calibrate(
        _(
            "The standard keeps the simple form, and corrects for the diagram with C_m. The "
            "moment at the end is still there, so the factor is never under 1."
        ),
        {B1: greatest(Cm * ((M + N1 * A) / M), 1)},
    )
    d.conclude(
        _("It amplifies the moments found with the nodes held against sway."),
        ("B1", "Cm"),
        fitted,
        sag,
    )


@derivation(
    _("The factor Cm"),
    _(
        "With unequal end moments, the largest first-order moment is at an end, where the "
        "deflection adds nothing. C_m finds the uniform moment that would do the same harm."
    ),
    rules="Cm B1",
    editions=STEEL,
)
def equivalent_moment(d: Argument, Cm: Expr, M1: Expr, M2: Expr, L_plane: Expr) -> None:
    x = d.symbol("x", "m", _("Distance along the member"))
    M = d.symbol("M", "kN·m", _("Moment at a section"), Sign.ANY)
    a = d.symbol("a", "kN·m", _("Amplitude of the sine"), Sign.ANY)
    r = d.symbol("r", "", _("Ratio of the end moments"), Sign.ANY)
    k = d.symbol("θ", "", _("Short for π·√(N/N_e)"))
    spread = 1 + 2 * r * cos(k) + r**2
    balance = d.model(
        _(
            "With no load along the bar, the moment's diagram curves only by the axial force "
            "times the bar's curvature."
        ),
        {Slope(M, x, x) + (k / L_plane) ** 2 * M: 0},
    )
    wave = d.solve(
        _("So it is a piece of a wave. This one starts from the smaller end moment, −r·M_2,"),
        {M: a * sin(k * x / L_plane) - r * M2 * cos(k * x / L_plane)},
        balance,
    )
    ends = d.define(_("and must end at the larger."), {M: M2})
    fixed = d.solve(
        _("That fixes the amplitude."),
        {a: M2 * (1 + r * cos(k)) / sin(k)},
        ends,
        wave,
        {x: L_plane},
    )
    d.algebra(
        _("The square of the wave's crest is the sum of the squares of its two amplitudes."),
        {a**2 + (r * M2) ** 2: M2**2 * spread / sin(k) ** 2},
        fixed,
    )
    exact = d.define(
        _(
            "C_m is that crest over the one of a uniform moment, r = −1. It matters only while "
            "the crest lies within the bar."
        ),
        {Cm: sqrt(spread / (2 - 2 * cos(k)))},
    )
    d.algebra(
        _("Near Euler's load it becomes a straight line in r."),
        {Cm**2: (0.5 - 0.5 * r) ** 2},
        exact,
        {k: pi},
    )
    d.number(
        _("At half that load, with one end hinged:"), {Cm: 0.558}, exact, {k: pi / sqrt(2), r: 0}
    )
    line = d.calibrate(
        _(
            "Austin's line drops the load from the formula, and stays close to the exact curves "
            "where they matter."
        ),
        {Cm: 0.6 - 0.4 * r, r: M1 / M2},
    )
    half, whole = (exact.equations[Cm].xreplace({k: each}) for each in (pi / sqrt(2), pi))
    d.plot(
        (r, -1, 1),
        (Cm, 1),
        {
            _("the standard"): line.equations[Cm],
            _("exact, at half Euler's load"): half,
            _("exact, at Euler's load"): whole,
        },
    )
    d.conclude(_("The ratio is positive in reverse curvature."), ("Cm", "M1"), line)
