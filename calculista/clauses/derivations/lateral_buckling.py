"""Lateral-torsional buckling (FLT)."""

from sympy import Expr, pi, sin, sqrt

from calculista.clauses.derivations.editions import STEEL
from calculista.engine import Sign
from calculista.engine.derivations import Argument, Slope, derivation
from calculista.language import Message as _


@derivation(
    _("The elastic moment of lateral-torsional buckling"),
    _(
        "The compressed flange of a beam is a column that wants to buckle sideways, while "
        "the one in tension wants to stay straight. So the beam both sways and twists."
    ),
    rules="Mcr_FLT Mx_Rd_FLT lambda_r_FLT",
    editions=STEEL,
)
def critical_moment(
    d: Argument, Mcr_FLT: Expr, Cb: Expr, E: Expr, G: Expr, Iy: Expr, J: Expr, Cw: Expr, Lb: Expr
) -> None:
    x = d.symbol("x", "m", _("Distance along the member"))
    u = d.symbol("u", "m", _("Sideways displacement"), Sign.ANY)
    phi = d.symbol("φ", "", _("Angle of twist"))
    A = d.symbol("φ_0", "", _("Largest twist"))
    M = d.symbol("M_0", "kN·m", _("Critical uniform moment"))
    c = d.symbol("c", "", _("Ratio of the moduli, over π²"))
    sideways = d.model(
        _(
            "Take a doubly symmetric beam under uniform moment. Once a section twists, part of "
            "that moment bends it about its weak axis."
        ),
        {Slope(u, x, x): -(M * phi / (E * Iy))},
    )
    twisting = d.model(
        _(
            "Once the axis curves sideways, part of the moment becomes a torque. Two things "
            "resist it: the flanges bending in opposite directions (C_w), and plain torsion "
            "(J)."
        ),
        {E * Cw * Slope(phi, x, x, x, x) - G * J * Slope(phi, x, x) + M * Slope(u, x, x): 0},
    )
    shape = d.define(
        _("At the braces the beam cannot twist, but is free to warp. Half a sine wave does that."),
        {phi: A * sin(pi * x / Lb)},
    )
    critical = d.solve(
        _(
            "The sine cancels. What is left is a geometric mean of the stiffnesses in sideways "
            "bending and in twist: a beam needs both."
        ),
        {M: pi / Lb * sqrt(E * Iy * (G * J + pi**2 * E * Cw / Lb**2))},
        twisting,
        sideways,
        shape,
    )
    named = d.define(_("Gather the properties of the steel."), {c: G / (pi**2 * E)})
    arranged = d.algebra(
        _(
            "Take Euler's load out. The root is then a lever arm: about half the depth in a "
            "short beam, and more in a long one."
        ),
        {M: pi**2 * E * Iy / Lb**2 * sqrt(Cw / Iy * (1 + c * J * Lb**2 / Cw))},
        critical,
        named,
    )
    rounded = d.rounding(
        _("So 0.039 is nothing empirical."),
        {c: (0.03901, 0.039)},
        named,
        {G: d.formula("G"), E: d.formula("E")},
    )
    gradient = d.calibrate(
        _("A uniform moment is the worst case. Any other diagram earns a fitted factor."),
        {Mcr_FLT: Cb * M},
    )
    d.conclude(
        _(
            "It holds for loads at mid-depth. A load on the top flange helps the twist, and "
            "lowers it."
        ),
        "Mcr_FLT",
        gradient,
        arranged,
        rounded,
    )


@derivation(
    _("The slenderness at which FLT stops being elastic"),
    _(
        "The most forbidding formula of the table is only the elastic moment, solved for "
        "the length."
    ),
    rules="lambda_r_FLT beta_1 Mx_Rd_FLT",
    editions=STEEL,
)
def elastic_limit(
    d: Argument,
    lambda_r_FLT: Expr,
    Mr_x: Expr,
    beta_1: Expr,
    Cb: Expr,
    E: Expr,
    Iy: Expr,
    J: Expr,
    Cw: Expr,
    Lb: Expr,
    ry: Expr,
) -> None:
    c = d.symbol("c", "", _("Ratio of the moduli, over π²"))
    c1 = d.symbol("c_1", "", _("First constant of the root"))
    c2 = d.symbol("c_2", "", _("Second constant of the root"))
    named = d.define(
        _(
            "Rolling and welding leave the tips of the flanges in compression, so they yield "
            "early, at M_r. β_1 is that moment in disguise."
        ),
        {Mr_x: d.formula("Mr_x"), beta_1: d.formula("beta_1")},
    )
    moment = d.algebra(_("That is:"), {Mr_x: beta_1 * E * J}, named)
    elastic = pi**2 * E * Iy / Lb**2 * sqrt(Cw / Iy * (1 + c * J * Lb**2 / Cw))
    if d.year == 2008:
        text = _(
            "The elastic range ends where the critical moment reaches M_r. This edition finds "
            "that length under uniform moment, and applies C_b afterwards. Square both sides."
        )
        beta = beta_1
    else:
        text = _(
            "The elastic range ends where the critical moment reaches M_r. This edition keeps "
            "C_b in it, so a kinder diagram stretches the inelastic range. Square both sides."
        )
        beta, elastic = beta_1 / Cb, Cb * elastic
    reaches = d.define(text, {elastic**2: Mr_x**2})
    constants = d.define(
        _(
            "This is a quadratic in the square of the length. Two constants come out of its "
            "solution."
        ),
        {c1: pi**2 * sqrt(c / 2), c2: 4 / (pi**4 * c**2)},
    )
    length = d.solve(
        _("The inner root is the quadratic's, and the outer one undoes the square."),
        {Lb: c1 * sqrt(Iy * J) / (J * beta) * sqrt(1 + sqrt(1 + c2 * Cw * beta**2 / Iy))},
        reaches,
        moment,
        constants,
    )
    rounded = d.rounding(
        _("Both of the standard's figures come from the 0.039 of the elastic moment."),
        {c1: (1.378, 1.38), c2: (26.998, 27)},
        constants,
        {c: 0.039},
    )
    ratio = d.define(_("As a slenderness:"), {lambda_r_FLT: Lb / ry})
    d.conclude(
        _(
            "Below it, a straight line leads up to the plastic moment. That line, and its end "
            "λ_p, are calibration."
        ),
        "lambda_r_FLT",
        ratio,
        length,
        rounded,
    )
