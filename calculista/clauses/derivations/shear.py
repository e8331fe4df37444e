"""The web in shear."""

from sympy import Expr, S, sqrt

from calculista.clauses.derivations.editions import STEEL
from calculista.clauses.derivations.plates import plate_constant
from calculista.engine.derivations import Argument, derivation
from calculista.language import Message as _


@derivation(
    _("Shear buckling, and kv"),
    _(
        "Pure shear is tension along one diagonal and compression along the other. A stocky "
        "web yields; a thin one wrinkles first, under that compression."
    ),
    rules="Vy_Rd Vpl_y kv lambda_p_Vy lambda_r_Vy",
    editions=STEEL,
)
def shear_buckling(
    d: Argument,
    Vy_Rd: Expr,
    Vpl_y: Expr,
    kv: Expr,
    lambda_w: Expr,
    lambda_p_Vy: Expr,
    lambda_r_Vy: Expr,
    stiffener_spacing: Expr,
    h: Expr,
    E: Expr,
    fy: Expr,
    gamma_a1: Expr,
) -> None:
    C, steel = plate_constant(d)
    ty = d.symbol("τ_y", "MPa", _("Shear stress at yield"))
    te = d.symbol("τ_e", "MPa", _("Elastic buckling stress in shear"))
    cp = d.symbol("c_p", "", _("Coefficient of the plastic limit"))
    cr = d.symbol("c_r", "", _("Coefficient of the elastic limit"))
    ce = d.symbol("c_e", "", _("Coefficient of the elastic branch"))
    panel, root = stiffener_spacing / h, sqrt(kv * E / fy)
    mises = d.model(_("By von Mises, steel yields in shear at:"), {ty: fy / sqrt(3)})
    d.number(_("In figures:"), {ty / fy: 0.577}, mises)
    adopted = d.calibrate(
        _("The standard takes 4 % more, over the whole depth of the web. That is V_pl."),
        {ty: 0.60 * fy},
    )
    plate = d.model(
        _(
            "Shear buckling has no closed solution. For hinged edges, and panels no shorter "
            "than they are deep, the series solutions lie close to this k_v."
        ),
        {te: C * kv * E / lambda_w**2, kv: 5.34 + 4 / panel**2},
    )
    d.number(_("In a square panel:"), {kv: 9.34}, plate, {stiffener_spacing: h})
    d.calibrate(
        _(
            "The standard has one simpler expression for short and long panels. It gives 10 in "
            "a square one, 7 % more, which the flanges' restraint covers. Without stiffeners, "
            "2008 takes 5, and 2024 the theory's 5.34."
        ),
        {kv: d.formula("kv", "stiffener_spacing")},
    )
    limits = d.calibrate(
        _(
            "From Basler's tests: the web is elastic up to 0.8·τ_y. Above that, it buckles at "
            "the geometric mean of that stress and the elastic one. Each limit is where a range "
            "ends."
        ),
        {C * kv * E / lambda_r_Vy**2: 0.8 * ty, sqrt(0.8 * ty * (C * kv * E / lambda_p_Vy**2)): ty},
    )
    named = d.define(
        _("Gather the constants."), {cr: sqrt(C / (S(0.8) * 0.6)), cp: sqrt(0.8 * C / 0.6)}
    )
    solved = d.solve(
        _("Solve for the slenderness."),
        {lambda_r_Vy: cr * root, lambda_p_Vy: cp * root},
        limits,
        named,
        adopted,
    )
    rounded = d.rounding(
        _("Both of the standard's constants follow."),
        {cr: (1.372, 1.37), cp: (1.098, 1.10)},
        named,
        steel,
    )
    d.conclude(_("Up to here the web yields."), "lambda_p_Vy", solved, rounded)
    d.conclude(_("From here on it buckles elastically."), "lambda_r_Vy", solved, rounded)
    between = d.define(
        _("Between them, the resistance is the plastic one in the ratio of the stresses."),
        {Vy_Rd: sqrt(0.8 * ty * te) / ty * (Vpl_y / gamma_a1)},
    )
    d.conclude(
        _("The root turns the square into a plain ratio."),
        ("Vy_Rd", "inelastic buckling"),
        between,
        plate,
        adopted,
        solved,
        named,
    )
    beyond = d.define(
        _("For the elastic range, gather the constants once more."), {ce: C / (0.6 * cp**2)}
    )
    share = d.algebra(
        _("Then the ratio of the stresses is:"),
        {te / ty: ce * (lambda_p_Vy / lambda_w) ** 2},
        plate,
        adopted,
        solved,
        beyond,
    )
    last = d.rounding(
        _("It would be 1/0.8 = 1.25, had 1.10 not been rounded."),
        {ce: (1.2449, 1.24)},
        beyond,
        steel,
        rounded,
    )
    d.conclude(
        _(
            "The reserve that a stiffened web has after it buckles, its tension field, is not "
            "counted."
        ),
        ("Vy_Rd", "elastic buckling"),
        share,
        last,
        {Vy_Rd: te / ty * (Vpl_y / gamma_a1)},
    )
