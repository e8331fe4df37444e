"""A bolt in tension and shear."""

from sympy import Expr, sqrt

from calculista.clauses.derivations.editions import STEEL
from calculista.engine.derivations import Argument, derivation
from calculista.language import Message as _


@derivation(
    _("The bolt's ellipse"),
    _(
        "Tension and shear do not simply add: they load the steel in different directions. "
        "A bolt can carry 70 % of each at once."
    ),
    rules="bolt_interaction Ft_Rd Fv_Rd",
    editions=STEEL,
)
def bolt_ellipse(
    d: Argument,
    bolt_interaction: Expr,
    Ft_Sd: Expr,
    Fv_Sd: Expr,
    Ft_Rd: Expr,
    Fv_Rd: Expr,
    Fv_Rd_bolt: Expr,
    fub: Expr,
) -> None:
    A = d.symbol("A", "cm²", _("Area of the section that breaks"))
    stress = d.symbol("σ_eq", "MPa", _("Equivalent stress"))
    Ft = d.symbol("F_t", "kN", _("Strength in tension alone"))
    Fv = d.symbol("F_v", "kN", _("Strength in shear alone"))
    mises = d.model(
        _(
            "Spread both forces evenly over the section, and combine the stresses by von Mises. "
            "The bolt is ductile, and breaks when that stress reaches its strength."
        ),
        {stress: sqrt((Ft_Sd / A) ** 2 + 3 * (Fv_Sd / A) ** 2)},
    )
    alone = d.define(
        _("Let each force act alone."),
        {Ft / A: fub, sqrt(3 * (Fv / A) ** 2): fub},
    )
    axes = d.solve(
        _("These will be the two half-axes."), {Ft: A * fub, Fv: A * fub / sqrt(3)}, alone
    )
    d.algebra(
        _(
            "Measured against them, the area and the 3 disappear. Failure is where this equals "
            "1: an ellipse."
        ),
        {(stress / fub) ** 2: (Ft_Sd / Ft) ** 2 + (Fv_Sd / Fv) ** 2},
        mises,
        axes,
    )
    d.number(_("Theory gives this ratio between the half-axes."), {Fv / Ft: 0.577}, axes)
    tested = d.calibrate(
        _(
            "Tests bear the shape out, but each half-axis is taken from tests of its own, with "
            "an allowance for the threads. With threads in the shear plane:"
        ),
        {Ft_Rd: d.formula("Ft_Rd", "-rod"), Fv_Rd: d.formula("Fv_Rd", "included")},
    )
    d.number(
        _("So the standard's ratio is near the theory's, but is not it."),
        {Fv_Rd / Ft_Rd: 0.533 if d.year == 2008 else 0.6},
        tested,
    )
    design = d.calibrate(
        _("The standard keeps the ellipse, and draws it through the design resistances."),
        {bolt_interaction: (Ft_Sd / Ft) ** 2 + (Fv_Sd / Fv) ** 2, Ft: Ft_Rd, Fv: Fv_Rd_bolt},
    )
    d.number(
        _("With 70 % of each resistance in use, it still passes."),
        {bolt_interaction: 0.98},
        design,
        {Ft_Sd: 0.7 * Ft_Rd, Fv_Sd: 0.7 * Fv_Rd_bolt},
    )
    d.conclude(
        _(
            "The value grows with the square of the load: 0.81 means that the bolt is at 90 % "
            "of its limit."
        ),
        ("bolt_interaction", "Ft_Rd"),
        design,
    )
