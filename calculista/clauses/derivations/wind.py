"""From the wind's speed to its pressure."""

from sympy import Expr

from calculista.clauses.derivations.editions import WIND
from calculista.engine import Sign, greatest, quantity
from calculista.engine.derivations import Argument, Slope, derivation
from calculista.language import Message as _


@derivation(
    _("The dynamic pressure"),
    _(
        "Where the wind is brought to rest against a wall, its kinetic energy becomes "
        "pressure. Every coefficient of the standard is a multiple of that pressure."
    ),
    rules="q Vk",
    editions=WIND,
)
def dynamic_pressure(d: Argument, q: Expr, Vk: Expr) -> None:
    p = d.symbol("Δp", "N/m²", _("Pressure above that of the free stream"), Sign.ANY)
    V = d.symbol("V", "m/s", _("Speed along a streamline"))
    rho = d.symbol("ρ", "kg/m³", _("Density of air"))
    newton = d.model(
        _(
            "Follow a parcel of air, in steady flow with no friction. By Newton's law, it slows "
            "only by running into higher pressure."
        ),
        {Slope(p, V): -(rho * V)},
    )
    bernoulli = d.solve(
        _(
            "Air this slow is not compressed, so ρ is constant. Integrating from the free "
            "stream gives Bernoulli's equation."
        ),
        {p: rho / 2 * (Vk**2 - V**2)},
        newton,
    )
    stopped = d.define(_("q is the pressure where the air stops."), {q: p, V: 0})
    pressure = d.algebra(
        _("So 10 % more speed is 21 % more load."), {q: rho / 2 * Vk**2}, stopped, bernoulli
    )
    air = d.model(
        _(
            "Take air at 15 °C and at sea level. Warmer or higher air is lighter, and the "
            "standard takes no credit for it."
        ),
        {rho: quantity(1.225, "kg/m³")},
    )
    half = d.rounding(
        _("The constant is half a density, and so has a unit."),
        {rho / 2: (quantity(0.6125, "kg/m³"), quantity(0.613, "kg/m³"))},
        air,
    )
    d.conclude(_("With the speed in m/s, the pressure is in N/m²."), "q", pressure, half)


@derivation(
    _("The factor S2"),
    _(
        "The basic speed is a gust of 3 s, at 10 m over open ground. S_2 carries it to "
        "another ground, height and size of building, by way of the one wind that all "
        "terrains share: the one far above them."
    ),
    rules="S2 b_m p Fr z_g Vk",
    editions=WIND,
)
def speed_profile(
    d: Argument, S2: Expr, V0: Expr, b_m: Expr, p: Expr, Fr: Expr, z: Expr, z_g: Expr
) -> None:
    V = d.symbol("V", "m/s", _("Speed at the height z"))
    Vg = d.symbol("V_g", "m/s", _("Speed at the gradient height"))
    p2 = d.symbol("p_II", "", _("Exponent over open ground"))
    zg2 = d.symbol("z_g,II", "m", _("Gradient height over open ground"))
    ten = quantity(10, "m")
    profile = d.calibrate(
        _(
            "The ground slows the wind up to the gradient height. Measured profiles fit a power "
            "law, whose height and exponent grow with the roughness."
        ),
        {V: Vg * (z / z_g) ** p},
    )
    reference = d.calibrate(
        _(
            "A gust must last longer to wrap a larger building, and a longer gust is slower. "
            "F_r is that measured loss, at 10 m over open ground, where the same law holds."
        ),
        {Fr * V0: Vg * (ten / zg2) ** p2},
    )
    aloft = d.solve(
        _("Climb over open ground to the speed aloft."),
        {Vg: Fr * V0 * (zg2 / ten) ** p2},
        reference,
    )
    named = d.define(
        _("Come down over the site's own ground, and gather what does not depend on z."),
        {S2: V / V0, b_m: (zg2 / ten) ** p2 * (ten / z_g) ** p},
    )
    law = d.algebra(
        _("The basic speed cancels."), {S2: b_m * Fr * (z / ten) ** p}, named, profile, aloft
    )
    open_ground = d.define(
        _(
            "So the table's b_m should follow from its other columns. Try class A, where open "
            "ground has:"
        ),
        {zg2: d.formula("z_g", "II"), p2: d.formula("p", "II", "A")},
    )
    third, fourth = (
        {z_g: d.formula("z_g", each), p: d.formula("p", each, "A")} for each in ("III", "IV")
    )
    d.rounding(
        _("In category III, it rounds to the table's value."),
        {b_m: (0.936, d.formula("b_m", "III", "A"))},
        named,
        open_ground,
        third,
    )
    d.number(
        _("In category IV, the table's 0.86 is 1 % above the theory."),
        {b_m: 0.853},
        named,
        open_ground,
        fourth,
    )
    floor = d.calibrate(
        _(
            "The law would give no wind at the ground, but among the obstacles it does not "
            "hold. The speed is kept constant below 5 m, or 10 m in category V."
        ),
        {S2: law.equations[S2].xreplace({z: greatest(z, quantity(5, "m"))})},
    )
    d.conclude(_("It holds up to the gradient height."), ("S2", "-V"), floor)
