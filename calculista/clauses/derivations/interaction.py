"""Axial force with bending."""

from sympy import Expr, Rational

from calculista.clauses.derivations.editions import STEEL
from calculista.engine import least
from calculista.engine.derivations import Argument, derivation
from calculista.language import Message as _


@derivation(
    _("The interaction curve"),
    _(
        "What a section spends on axial force it cannot spend on bending. But the first "
        "share comes cheap, since it is carried by the steel near the axis, which did "
        "little for the moment."
    ),
    rules="interaction axial",
    editions=STEEL,
)
def interaction_curve(
    d: Argument, interaction: Expr, axial: Expr, bending_x: Expr, bending_y: Expr, fy: Expr
) -> None:
    b = d.symbol("b", "mm", _("Width of the rectangle"))
    h = d.symbol("h", "mm", _("Depth of the rectangle"))
    y = d.symbol("y", "mm", _("Depth of the core that carries the axial force"))
    m = d.symbol("η_M", "", _("Share of the bending resistance in use"))
    a = d.symbol("α", "", _("Weight of the moment, above the knee"))
    beta = d.symbol("β", "", _("Weight of the axial force, below the knee"))
    blocks = d.model(
        _(
            "Yield a rectangle throughout. A core of depth y carries the axial force, and what "
            "is left outside it carries the moment."
        ),
        {
            axial: fy * b * y / (fy * b * h),
            m: 0.25 * fy * b * (h**2 - y**2) / (0.25 * fy * b * h**2),
        },
    )
    d.algebra(_("The core drops out, and leaves a parabola."), {m: 1 - axial**2}, blocks)
    d.model(
        _(
            "At the other extreme, two flanges with no web have no cheap steel, and give a "
            "straight line. An I section bent about x lies between the two, and nearer the "
            "line."
        ),
        {m: 1 - axial},
    )
    knee = d.calibrate(
        _(
            "The standard draws two straight lines, fitted to inelastic analyses of "
            "beam-columns with residual stresses. They meet at a knee: 20 % of the axial "
            "resistance costs 10 % of the moment. Both must pass through it."
        ),
        {0.2 + a * 0.9: 1, beta * 0.2 + 0.9: 1},
    )
    weights = d.solve(
        _("That is all there is to 8/9 and 1/2."), {a: Rational(8, 9), beta: Rational(1, 2)}, knee
    )
    d.plot(
        (axial, 0, 1),
        (m, 1),
        {
            _("the standard"): least(
                (1 - axial) / weights.equations[a], 1 - weights.equations[beta] * axial
            ),
            _("a rectangle"): 1 - axial**2,
            _("two flanges"): 1 - axial,
        },
    )
    both = d.calibrate(
        _(
            "Moments about the two axes are simply added, which is on the safe side. Buckling "
            "is already in the resistances, and second-order effects in the moments."
        ),
        {m: bending_x + bending_y},
    )
    d.conclude(
        _("Above the knee."),
        ("interaction", "large axial force"),
        both,
        weights,
        {interaction: axial + a * m},
    )
    d.conclude(
        _(
            "Below the knee. The two agree only on the curve itself: inside it, the value jumps "
            "at the knee, so it is no exact measure of the load to spare."
        ),
        ("interaction", "small axial force"),
        both,
        weights,
        {interaction: beta * axial + m},
    )
