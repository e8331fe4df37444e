"""From Euler's perfect column to a real one."""

from sympy import Expr, log, sqrt

from calculista.clauses.derivations.editions import STEEL
from calculista.engine.derivations import Argument, Slope, derivation
from calculista.language import Message as _


@derivation(
    _("The χ curve, and where 0.877 and 1.5 come from"),
    _(
        "Real columns are slightly crooked, and keep stresses from their cooling. No "
        "formula follows from that, so the curve is a fit. Yet of its three constants only "
        "one is free."
    ),
    rules="chi chi_gross Nc_Rd",
    editions=STEEL,
)
def column_curve(
    d: Argument, chi: Expr, lambda_0: Expr, Ne: Expr, Ag: Expr, fy: Expr, Q: Expr
) -> None:
    perfect = d.symbol("χ_e", "", _("Reduction factor of a perfect elastic bar"))
    a = d.symbol("a", "", _("Base of the fitted curve"))
    k = d.symbol("k", "", _("Share of Euler's load that is reached"))
    turn = d.symbol("λ_t", "", _("Slenderness at which the two branches meet"))
    bow = d.symbol(
        "η", "", _("Initial bow, times the area over the elastic modulus of the section")
    )
    squash = Q * Ag * fy if d.year == 2008 else Ag * fy
    named = d.define(
        _(
            "χ is the load at failure, as a share of the one that crushes the section. Take "
            "first the perfect bar."
        ),
        {perfect: Ne / squash, lambda_0: d.formula("lambda_0")},
    )
    d.algebra(
        _(
            "This is Euler's hyperbola. Tests fall below it, and most near λ_0 = 1, where "
            "yielding and buckling help each other."
        ),
        {perfect: 1 / lambda_0**2},
        named,
    )
    fit = d.calibrate(
        _(
            "For stocky bars the standard takes the American specification's curve, fitted to "
            "tests and to analyses with residual stresses and a bow near L/1500. It starts from "
            "1, and a is its value at λ_0 = 1."
        ),
        {chi: a ** (lambda_0**2), a: 0.658},
    )
    d.conclude(_("This is the first branch."), ("chi", "inelastic buckling"), fit)
    share = d.define(
        _(
            "The fit dies away too fast for long bars, which stay elastic and must follow "
            "Euler. To see where to leave it, watch the share of Euler's load that it reaches."
        ),
        {k: turn**2 * a ** (turn**2)},
    )
    peak = d.define(
        _("That share rises, and then falls. At its peak, the fit is tangent to a hyperbola."),
        {Slope(k, turn): 0},
    )
    tangent = d.solve(_("The peak is at:"), {turn: sqrt(1 / log(1 / a))}, peak, share)
    chosen = d.rounding(
        _("Here is the 1.5: the point of tangency, as a round figure."),
        {turn: (1.546, d.branch("chi", "inelastic buckling").grounds[0].right)},
        tangent,
        fit,
    )
    reached = d.rounding(
        _("And here is the 0.877: the share at that point, so that the curve has no step."),
        {k: (0.8774, 0.877)},
        share,
        chosen,
        fit,
    )
    d.plot(
        (lambda_0, 0, 3),
        (chi, 1.1),
        {
            _("the fit"): d.formula("chi", "inelastic buckling"),
            _("the hyperbola that continues it"): d.formula("chi", "elastic buckling"),
            _("Euler"): 1 / lambda_0**2,
        },
    )
    perry = d.model(
        _(
            "What takes the other 12 % away? A bow is amplified by the load, and the bar is "
            "spent when the axial stress plus that of bending reaches yield (Ayrton and Perry)."
        ),
        {k / turn**2 * (1 + bow / (1 - k)): 1},
    )
    needed = d.solve(_("Solve for the bow."), {bow: (turn**2 / k - 1) * (1 - k)}, perry)
    d.number(
        _(
            "In an I section bent about y, this is a bow of the order of L/1200 to L/1400. So "
            "0.877 stands for crookedness, and is no safety factor."
        ),
        {bow: 0.193},
        needed,
        chosen,
        reached,
    )
    elastic = d.calibrate(
        _(
            "The standard keeps that share for all longer bars, which is on the safe side: "
            "their bow matters less."
        ),
        {chi: k / lambda_0**2},
    )
    d.conclude(_("This is the second branch."), ("chi", "elastic buckling"), elastic, reached)
