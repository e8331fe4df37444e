"""What is left of a plate beyond its limit: Q, and the effective width."""

from sympy import Expr, S, sqrt

from calculista.clauses.derivations.editions import ONLY_2008, ONLY_2024
from calculista.clauses.derivations.plates import coefficient, plate_constant
from calculista.engine import least
from calculista.engine.derivations import Argument, Slope, derivation
from calculista.language import Message as _


@derivation(
    _("The factor Q of a slender flange"),
    _(
        "A plate with a free edge has little to give after it buckles. So the whole section "
        "is held to that plate's buckling stress, Q_s·f_y."
    ),
    rules="Qs Q lambda_f_elastic",
    editions=ONLY_2008,
)
def slender_flange(d: Argument, Qs: Expr, E: Expr, fy: Expr, lambda_f: Expr) -> None:
    C, steel = plate_constant(d)
    k = coefficient(d)
    c = d.symbol("c", "", _("Coefficient of the buckling stress"))
    p = d.symbol("p", "", _("Intercept of the line"))
    m = d.symbol("m", "", _("Slope of the line"))
    elastic = d.define(
        _("Q_s is the buckling stress as a share of the yield strength."),
        {Qs: c * E / (lambda_f**2 * fy), c: C * k},
    )
    restraint = d.calibrate(
        _(
            "The web of a rolled section is stout, and restrains the flange well. In a welded "
            "one, k is the k_c of the standard, which never exceeds this value."
        ),
        {k: 0.76},
    )
    rounded = d.rounding(
        _("The standard's constant follows."), {c: (0.687, 0.69)}, elastic, steel, restraint
    )
    d.conclude(
        _("The elastic branch is pure theory."),
        ("Qs", "elastic buckling", "rolled_i"),
        elastic,
        rounded,
    )
    ends = d.calibrate(
        _(
            "Residual stresses start yielding at about 0.65·f_y, which is reached at λ·√(f_y/E) "
            "= 1.03. From there to the limit of 0.56, where Q_s = 1, a straight line p − "
            "m·λ·√(f_y/E) is drawn."
        ),
        {p - m * 0.56: 1, p - m * 1.03: c / S(1.03) ** 2},
    )
    line = d.solve(
        _("Two points fix the line."),
        {m: (1 - c / S(1.03) ** 2) / (S(1.03) - 0.56), p: 1 + 0.56 * m},
        ends,
    )
    d.number(_("In figures:"), {m: 0.744, p: 1.417}, line, rounded)
    adopted = d.calibrate(
        _(
            "The standard's figures differ in the third decimal, and start a hair above 1. The "
            "program cuts that off."
        ),
        {Qs: least(p - m * lambda_f * sqrt(fy / E), 1), p: 1.415, m: 0.74},
    )
    d.conclude(_("The inelastic branch."), ("Qs", "inelastic buckling", "rolled_i"), adopted)


_WIDTH = _("The effective width")
_AFTER_BUCKLING = _(
    "A plate held along both edges does not fail when it buckles. Its middle gives way, "
    "and the strips by the edges go on taking load."
)
_KARMAN = _(
    "Von Kármán's idea: join the two strips into one narrower plate, just wide enough "
    "to buckle under the stress at the edges."
)


@derivation(_WIDTH, _AFTER_BUCKLING, rules="bef bef_f Qa Aef Q ca sigma", editions=ONLY_2008)
def effective_width(
    d: Argument, bef: Expr, h: Expr, tw: Expr, E: Expr, sigma: Expr, ca: Expr, lambda_w: Expr
) -> None:
    C, steel = plate_constant(d)
    k = coefficient(d)
    c = d.symbol("c", "", _("Coefficient of the width"))
    r = d.symbol("r", "", _("Short for √(E/σ)"))
    strips = d.model(_KARMAN, {C * k * E / (bef / tw) ** 2: sigma})
    d.solve(
        _("The true width has gone: making a thin plate wider adds nothing to it."),
        {bef: sqrt(C * k) * tw * sqrt(E / sigma)},
        strips,
    )
    d.number(_("Theory, for hinged edges:"), {sqrt(C * k): 1.901}, steel, {k: 4})
    winter = d.calibrate(
        _(
            "Winter's tests showed that this is too hopeful near the limit, where imperfections "
            "weigh most. His correction fades as the plate gets thinner. The standard's c is 1 "
            "% above the theory."
        ),
        {bef: c * tw * r * (1 - ca / lambda_w * r), c: 1.92},
    )
    d.number(
        _(
            "A check: at the web's limit, under the yield stress, the whole plate should work. "
            "It nearly does."
        ),
        {bef / (lambda_w * tw): 0.9945},
        winter,
        {lambda_w: 1.49 * r, ca: 0.34},
    )
    top = d.define(
        _(
            "A lower stress should never narrow the plate. But the fit is a parabola in r, and "
            "has a peak."
        ),
        {Slope(bef, r): 0},
    )
    d.solve(
        _("Beyond this r the fit means nothing, and the program takes the whole width."),
        {r: lambda_w / (2 * ca)},
        top,
        winter,
    )
    capped = d.define(
        _("No more than the real width can work."),
        {bef: least(winter.equations[bef], h), r: sqrt(E / sigma)},
    )
    d.conclude(
        _("The area lost over the gross area is what Q_a takes away."),
        ("bef", "ca"),
        winter,
        capped,
    )


@derivation(
    _WIDTH,
    _AFTER_BUCKLING,
    rules="bef bef_f Aef sigma_el_w sigma_el_f c1_w c2_w c1_f c2_f",
    editions=ONLY_2024,
)
def effective_widths(
    d: Argument,
    bef: Expr,
    h: Expr,
    chi: Expr,
    fy: Expr,
    sigma_el_w: Expr,
    c1_w: Expr,
    c2_w: Expr,
    lambda_w: Expr,
    lambda_w_limit: Expr,
) -> None:
    r = d.symbol("r", "", _("Effective share of a perfect plate"))
    strips = d.model(_KARMAN, {sigma_el_w * (h / bef) ** 2: chi * fy})
    share = d.define(
        _("The edges carry the stress at which the column fails, χ·f_y."),
        {r: sqrt(sigma_el_w / (chi * fy))},
    )
    d.solve(
        _("Since a buckling stress falls with the square of the width:"),
        {bef: h * r},
        strips,
        share,
    )
    winter = d.calibrate(
        _(
            "Winter's tests ask for a correction, largest near the limit, where imperfections "
            "weigh most."
        ),
        {bef: least(h * (1 - c1_w * r) * r, h), c1_w: d.formula("c1_w", "both edges supported")},
    )
    whole = d.define(
        _("Call c_2 the value of r at which the whole plate just works."),
        {(1 - c1_w * c2_w) * c2_w: 1},
    )
    root = d.solve(
        _("So the table's second factor is not free. It is the lesser root of this quadratic."),
        {c2_w: (1 - sqrt(1 - 4 * c1_w)) / (2 * c1_w)},
        whole,
    )
    d.rounding(
        _("For a web:"), {c2_w: (1.308, d.formula("c2_w", "both edges supported"))}, root, winter
    )
    anchored = d.calibrate(
        _(
            "The standard takes no k from theory. It makes r equal c_2 at the table's limit "
            "under the yield stress, and lets r fall as 1/λ."
        ),
        {sqrt(sigma_el_w / fy): c2_w * lambda_w_limit / lambda_w},
    )
    stress = d.solve(
        _("Square both sides."),
        {sigma_el_w: c2_w**2 * lambda_w_limit**2 / lambda_w**2 * fy},
        anchored,
    )
    d.conclude(_("This is the buckling stress that the limit implies."), "sigma_el_w", stress)
    d.conclude(
        _("A longer column fails at a lower stress, and so loses less of its web."),
        ("bef", "h", "local buckling"),
        winter,
        share,
    )
