"""The factor Cb."""

from sympy import Expr, pi, sin, sqrt

from calculista.clauses.derivations.editions import STEEL
from calculista.engine import Sign, least
from calculista.engine.derivations import Argument, Mean, derivation
from calculista.language import Message as _


@derivation(
    _("The factor Cb"),
    _(
        "A beam that has its largest moment at only one section is harder to buckle than "
        "one that has it throughout. Theory shows which moments count; the standard's "
        "formula is a fit that can be worked by hand."
    ),
    rules="Cb",
    editions=STEEL,
)
def moment_gradient(
    d: Argument, Cb: Expr, M_max: Expr, M_A: Expr, M_B: Expr, M_C: Expr, Lb: Expr
) -> None:
    x = d.symbol("x", "m", _("Distance along the member"))
    M = d.symbol("M", "kN·m", _("Moment at a section"), Sign.ANY)
    Me = d.symbol("M_eq", "kN·m", _("Uniform moment that is just as harmful"))
    factor = d.define(
        _(
            "C_b compares the largest moment with the uniform one that would buckle the beam "
            "just as soon."
        ),
        {Cb: M_max / Me},
    )
    energy = d.model(
        _(
            "In buckling, each section does work in proportion to the square of its moment "
            "times its twist. Take the twist as half a sine wave, and ask for the same work "
            "from a uniform moment. This energy estimate errs on the high side for C_b."
        ),
        {Me: sqrt(2 * Mean((M * sin(pi * x / Lb)) ** 2, x, Lb))},
    )
    d.algebra(_("A uniform moment gives 1, as it must."), {Cb: 1}, factor, energy, {M: M_max})
    d.number(
        _(
            "The parabola of a uniform load gains little, for its peak is where the twist is "
            "largest."
        ),
        {Cb: 1.132},
        factor,
        energy,
        {M: 4 * M_max * x * (Lb - x) / Lb**2},
    )
    d.number(
        _("Reverse curvature gains much, for its peaks are at the braces."),
        {Cb: 2.77},
        factor,
        energy,
        {M: M_max * (1 - 2 * x / Lb)},
    )
    quarters = (M_A * sin(pi / 4)) ** 2 + (M_B * sin(pi / 2)) ** 2 + (M_C * sin(3 * pi / 4)) ** 2
    sampled = d.model(
        _(
            "To do without an integral, sample the mean at the quarter points. The ends do not "
            "twist, and add nothing."
        ),
        {Me: sqrt(2 * quarters / 4)},
    )
    d.algebra(
        _("Here are the standard's three sections, with the middle one weighing most."),
        {Me: sqrt((M_A**2 + 2 * M_B**2 + M_C**2) / 4)},
        sampled,
    )
    fitted = d.calibrate(
        _(
            "The standard, after Kirby and Nethercot, uses a plain weighted mean, fitted to "
            "exact solutions. The largest moment enters too, in case it falls between the "
            "samples. The weights add up to the divisor."
        ),
        {Me: (2.5 * M_max + 3 * M_A + 4 * M_B + 3 * M_C) / 12.5},
    )
    d.number(
        _("For the parabola, the fit agrees with the theory."),
        {Cb: 1.136},
        factor,
        fitted,
        {M_A: 0.75 * M_max, M_B: M_max, M_C: 0.75 * M_max},
    )
    d.number(
        _("In reverse curvature it is well on the safe side."),
        {Cb: 2.27},
        factor,
        fitted,
        {M_A: M_max / 2, M_B: 0, M_C: M_max / 2},
    )
    capped = d.calibrate(
        _(
            "A diagram that is nil at all three sections would give 5. The gain is capped by "
            "judgement."
        ),
        {Cb: least(M_max / Me, 3)},
    )
    d.conclude(_("The moments go in without their signs."), ("Cb", "M_A", "-Rm"), capped, fitted)
