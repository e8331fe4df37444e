"""The buckling of a perfect column."""

from sympy import Expr, pi, sin, sqrt

from calculista.clauses.derivations.editions import STEEL
from calculista.engine import quantity
from calculista.engine.derivations import Argument, Slope, derivation
from calculista.language import Message as _


@derivation(
    _("Euler's load"),
    _(
        "A straight bar in compression can always stay straight. Euler asked a better "
        "question: under what load can it also stand in equilibrium slightly bent?"
    ),
    rules="Ney Nex Ne Ne_plane lambda_0",
    editions=STEEL,
)
def euler(d: Argument, Ney: Expr, E: Expr, Iy: Expr, Ky: Expr, Ly: Expr) -> None:
    x = d.symbol("x", "m", _("Distance along the member"))
    v = d.symbol("v", "m", _("Sideways displacement"))
    A = d.symbol("δ", "m", _("Largest deflection"))
    n = d.symbol("n", "", _("Number of half waves"))
    span = d.symbol("ℓ", "m", _("Length between hinges"))
    balance = d.model(
        _(
            "Bend a bar that is hinged at both ends. The load now has a lever arm v, and its "
            "moment must equal the one that the curvature calls up. The steel is elastic, and "
            "the slopes are small."
        ),
        {E * Iy * Slope(v, x, x) + Ney * v: 0},
    )
    shape = d.define(
        _(
            "We need a shape that is nil at both hinges and proportional to its own curvature: "
            "a sine, with a whole number of half waves."
        ),
        {v: A * sin(n * pi * x / span)},
    )
    d.algebra(
        _("Differentiating twice gives the same sine back."),
        {Slope(v, x, x): -((n * pi / span) ** 2 * v)},
        shape,
    )
    load = d.solve(
        _(
            "So v cancels, and δ with it: the theory tells at what load the bar bends, but not "
            "how far. The steel's strength is nowhere in it."
        ),
        {Ney: n**2 * pi**2 * E * Iy / span**2},
        balance,
        shape,
    )
    marks: tuple[str, ...]
    if d.year == 2008:
        text = _(
            "The bar buckles at the lowest of these loads, in one half wave. With other "
            "supports, that half wave lies between two points of contraflexure, K_y times the "
            "length apart."
        )
        first, marks = d.model(text, {n: 1, span: Ky * Ly}), ("Ky",)
    else:
        text = _(
            "The bar buckles at the lowest of these loads, in one half wave between braces. "
            "This edition leaves sway to a second-order analysis, and so has no K."
        )
        first, marks = d.model(text, {n: 1, span: Ly}), ("Ly", "-Ky")
    d.conclude(
        _("Halve the length, and the load is four times as large. The same holds about x."),
        ("Ney", *marks),
        load,
        first,
    )


@derivation(
    _("The reduced slenderness"),
    _(
        "A column can be crushed or can buckle. One number says which is nearer, for any "
        "steel and any section."
    ),
    rules="lambda_0 lambda_0_gross",
    editions=STEEL,
)
def slenderness(
    d: Argument, lambda_0: Expr, Ne: Expr, E: Expr, Iy: Expr, Ag: Expr, ry: Expr, fy: Expr, Q: Expr
) -> None:
    span = d.symbol("ℓ", "m", _("Length between hinges"))
    ratio = d.symbol("λ", "", _("Slenderness ratio"))
    even = d.symbol("λ_e", "", _("Slenderness at which the two failures meet"))
    crushing = Q * fy if d.year == 2008 else fy
    euler = d.model(_("Start from Euler's load."), {Ne: pi**2 * E * Iy / span**2})
    named = d.define(
        _(
            "The radius of gyration says how far from the axis the area lies. The slenderness "
            "is the length in such radii."
        ),
        {ry: d.formula("ry"), ratio: span / ry},
    )
    d.algebra(
        _("As a stress, Euler's load depends on the slenderness alone."),
        {Ne / Ag: pi**2 * E / ratio**2},
        euler,
        named,
    )
    meet = d.define(
        _(
            "At some slenderness this stress equals the one that crushes a stub of the same "
            "section."
        ),
        {pi**2 * E / even**2: crushing},
    )
    border = d.solve(
        _("A perfect bar that is stockier than this is crushed, and one more slender buckles."),
        {even: pi * sqrt(E / crushing)},
        meet,
    )
    d.number(
        _("For a common steel, with no local buckling:"),
        {even: 75.6},
        border,
        {E: d.formula("E"), fy: quantity(345, "MPa")} | ({Q: 1} if d.year == 2008 else {}),
    )
    reduced = d.define(_("Measure the slenderness in that unit."), {lambda_0: ratio / even})
    d.conclude(
        _(
            "Written with loads, it serves for any mode of buckling, torsional too: only N_e "
            "changes."
        ),
        "lambda_0",
        reduced,
        border,
        named,
        euler,
    )
