"""Local buckling in bending: the flange (FLM) and the web (FLA)."""

from sympy import Expr, sqrt

from calculista.clauses.derivations.editions import STEEL
from calculista.clauses.derivations.plates import coefficient, plate_constant
from calculista.engine.derivations import Argument, derivation
from calculista.language import Message as _

_LINE = _(
    "Between the two limits, tests are joined by a straight line, from the plastic "
    "moment down to first yield."
)
_WEIGHTS = _("Share of the way from one limit to the other")


@derivation(
    _("Local buckling of the flange (FLM)"),
    _(
        "Half the compressed flange is a plate with a free edge. The three ranges ask how "
        "far it can be squeezed: not to yield, just to yield, or far beyond."
    ),
    rules="Mx_Rd_FLM My_Rd_FLM sigma_cr_FLM lambda_r_FLM lambda_p_FLM",
    editions=STEEL,
)
def flange_in_bending(
    d: Argument,
    sigma_cr_FLM: Expr,
    lambda_f: Expr,
    lambda_r_FLM: Expr,
    lambda_p_FLM: Expr,
    E: Expr,
    fy: Expr,
    sigma_r: Expr,
    Mx_Rd_FLM: Expr,
    Mpl_x: Expr,
    Mr_x: Expr,
    gamma_a1: Expr,
) -> None:
    C, steel = plate_constant(d)
    k = coefficient(d)
    c = d.symbol("c", "", _("Coefficient of the buckling stress"))
    cr = d.symbol("c_r", "", _("Coefficient of the limit"))
    s = d.symbol("s", "", _WEIGHTS)
    plate = d.calibrate(
        _(
            "A rolled web restrains the flange part way between hinged (0.425) and fixed "
            "(1.277). In a welded section k is k_c, and C itself shows as 0.90."
        ),
        {sigma_cr_FLM: c * E / lambda_f**2, c: C * k, k: 0.76},
    )
    rounded = d.rounding(_("The standard's constant follows."), {c: (0.687, 0.69)}, plate, steel)
    stress = d.algebra(
        _("The stress at which a rolled flange buckles:"),
        {sigma_cr_FLM: d.formula("sigma_cr_FLM", "lambda_f", "-kc")},
        plate,
        rounded,
    )
    yields = d.model(
        _(
            "That holds while the flange is elastic, which ends when this stress and the "
            "residual one add up to yield."
        ),
        {c * E / lambda_r_FLM**2: fy - sigma_r},
    )
    named = d.define(_("Name the root of the constant."), {cr: sqrt(c)})
    limit = d.solve(
        _("Solve for the slenderness."),
        {lambda_r_FLM: cr * sqrt(E / (fy - sigma_r))},
        yields,
        named,
    )
    root = d.rounding(
        _("In the same way, the 0.95 of welded sections is the root of 0.90."),
        {cr: (0.8307, 0.83)},
        named,
        rounded,
    )
    d.conclude(_("The end of the elastic range."), ("lambda_r_FLM", "-kc"), limit, root)
    plastic = d.calibrate(
        _(
            "To form a plastic hinge the flange must be strained several times past yield "
            "without buckling. Elastic theory cannot say when: this limit comes from tests."
        ),
        {lambda_p_FLM: d.formula("lambda_p_FLM")},
    )
    d.number(
        _("There, the elastic buckling stress is almost five times the yield strength."),
        {sigma_cr_FLM / fy: 4.78},
        stress,
        plastic,
        {lambda_f: lambda_p_FLM},
    )
    line = d.calibrate(
        _LINE,
        {
            Mx_Rd_FLM: ((1 - s) * Mpl_x + s * Mr_x) / gamma_a1,
            s: (lambda_f - lambda_p_FLM) / (lambda_r_FLM - lambda_p_FLM),
        },
    )
    d.conclude(_("The inelastic branch."), ("Mx_Rd_FLM", "inelastic buckling"), line)


@derivation(
    _("Local buckling of the web (FLA)"),
    _(
        "In bending only half the web is compressed, and the half in tension holds it "
        "straight. It may be almost four times as slender as in a column."
    ),
    rules="Mx_Rd_FLA lambda_r_FLA lambda_p_FLA",
    editions=STEEL,
)
def web_in_bending(
    d: Argument,
    lambda_w: Expr,
    lambda_r_FLA: Expr,
    lambda_p_FLA: Expr,
    E: Expr,
    fy: Expr,
    Mx_Rd_FLA: Expr,
    Mpl_x: Expr,
    Wx: Expr,
    gamma_a1: Expr,
) -> None:
    C, steel = plate_constant(d)
    k = coefficient(d)
    c = d.symbol("c", "", _("Coefficient of the limit"))
    s = d.symbol("s", "", _WEIGHTS)
    yields = d.model(
        _(
            "The elastic range ends when the web buckles just as its edge yields. No residual "
            "stress is deducted: next to the flange it is a tension, and does no harm."
        ),
        {C * k * E / lambda_r_FLA**2: fy},
    )
    named = d.define(_("Name the root of the constant."), {c: sqrt(C * k)})
    limit = d.solve(
        _("Solve for the slenderness."), {lambda_r_FLA: c * sqrt(E / fy)}, yields, named
    )
    d.number(
        _("In pure bending, theory gives k = 23.9 for hinged edges,"),
        {c: 4.65},
        named,
        steel,
        {k: 23.9},
    )
    d.number(_("and 39.6 for fixed ones."), {c: 5.98}, named, steel, {k: 39.6})
    restraint = d.calibrate(
        _(
            "Flanges are stout beside so thin a web, and are taken to give about 80 % of full "
            "restraint."
        ),
        {k: 36},
    )
    rounded = d.rounding(
        _("The standard's constant follows."), {c: (5.704, 5.70)}, named, steel, restraint
    )
    d.conclude(
        _("Beyond it the web sheds its load to the flanges, and the beam is a slender-web girder."),
        "lambda_r_FLA",
        limit,
        rounded,
    )
    plastic = d.calibrate(
        _(
            "The limit for a plastic hinge, with half the web yielded in compression, comes "
            "from tests."
        ),
        {lambda_p_FLA: d.formula("lambda_p_FLA")},
    )
    d.number(
        _("There, the elastic buckling stress is this many times the yield strength."),
        {C * k * E / (lambda_p_FLA**2 * fy): 2.301},
        plastic,
        steel,
        restraint,
    )
    line = d.calibrate(
        _LINE,
        {
            Mx_Rd_FLA: ((1 - s) * Mpl_x + s * fy * Wx) / gamma_a1,
            s: (lambda_w - lambda_p_FLA) / (lambda_r_FLA - lambda_p_FLA),
        },
    )
    d.conclude(_("The inelastic branch."), ("Mx_Rd_FLA", "inelastic buckling"), line)
