"""Second-order effects of a storey's sway: B2."""

from sympy import Expr, pi

from calculista.clauses.derivations.editions import STEEL
from calculista.engine import Sign
from calculista.engine.derivations import Argument, derivation
from calculista.language import Message as _


@derivation(
    _("The factor B2"),
    _(
        "When a storey sways, the weight above it leans on it, and pushes it further. A "
        "first-order analysis already holds all that is needed to say how much."
    ),
    rules="B2 Rs",
    editions=STEEL,
)
def storey_amplification(
    d: Argument,
    B2: Expr,
    Rs: Expr,
    lt_drift: Expr,
    storey_height: Expr,
    storey_load: Expr,
    storey_shear: Expr,
) -> None:
    drift = d.symbol("Δ_2", "mm", _("Second-order drift"), Sign.ANY)
    K = d.symbol("K", "kN/m", _("Sway stiffness of the storey"))
    Ne = d.symbol("N_e,s", "kN", _("Load at which the storey buckles sideways"))
    EI = d.symbol("EI", "kN·m²", _("Stiffness in bending"))
    spring = d.define(
        _("The storey is a spring, which the first-order analysis has measured."),
        {K: storey_shear / lt_drift},
    )
    leaning = d.model(
        _(
            "Treat the columns as straight bars that lean. The vertical load then acts as one "
            "more horizontal force."
        ),
        {K * drift: storey_shear + storey_load * drift / storey_height},
    )
    d.solve(
        _(
            "The drift is amplified just as a bar's deflection is, with K·h in place of Euler's "
            "load."
        ),
        {drift: lt_drift / (1 - storey_load / (K * storey_height))},
        leaning,
        spring,
    )
    named = d.define(
        _(
            "But the columns of a rigid frame bend, and the load acts on that curvature too. "
            "Call R_s the share of K·h that is left."
        ),
        {Rs: Ne / (K * storey_height)},
    )
    rigid = d.model(
        _(
            "The worst case is a column between rigid beams, whose stiffness and buckling load "
            "are both known."
        ),
        {K: 12 * EI / storey_height**3, Ne: pi**2 * EI / storey_height**2},
    )
    d.number(
        _("Theory gives π²/12 there, and 1 where the columns stay straight."),
        {Rs: 0.822},
        named,
        rigid,
    )
    d.calibrate(
        _(
            "No beam is rigid, so the standard takes a little more for frames, and 1 for braced "
            "storeys."
        ),
        {Rs: d.formula("Rs", "frames")},
    )
    factor = d.define(
        _("Amplify with the corrected buckling load."),
        {B2: 1 / (1 - storey_load / (Rs * K * storey_height))},
    )
    d.conclude(
        _("The sum takes every column of the storey, also those that only lean on the frame."),
        ("B2", "Rs"),
        factor,
        spring,
    )
