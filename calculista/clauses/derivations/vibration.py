"""The natural frequency of a floor beam, from its deflection."""

from sympy import Expr, pi, sin, sqrt

from calculista.clauses.derivations.editions import STEEL
from calculista.engine.declarations import Sign
from calculista.engine.derivations import Argument, Slope, derivation
from calculista.engine.functions import quantity
from calculista.language import Message as _


@derivation(
    _("The frequency of a floor: 18/√δ"),
    _(
        "A beam's frequency depends on its stiffness over its mass, and its deflection under that "
        "mass depends on the inverse. So the deflection alone gives the frequency."
    ),
    rules="floor_frequency",
    editions=STEEL,
)
def floor_frequency_from_deflection(
    d: Argument, floor_frequency: Expr, mode_sag: Expr, L: Expr
) -> None:
    x = d.symbol("x", "m", _("Distance from the support"))
    v0 = d.symbol("v_0", "mm", _("Amplitude at midspan"))
    v = d.symbol("v", "mm", _("Amplitude of the vibration"), Sign.ANY)
    EI = d.symbol("EI", "kN·m²", _("Stiffness in bending"))
    m = d.symbol("m", "kg/m", _("Mass for each unit of length"))
    omega = d.symbol("ω", "Hz", _("Circular frequency"))
    g = d.symbol("g", "m/s²", _("Acceleration of gravity"))
    k = d.symbol("k", "", _("Coefficient of the frequency"))
    millimetre, hertz = quantity(1, "mm"), quantity(1, "Hz")

    motion = d.model(
        _("In free vibration, the only load on the beam is the inertia of its own mass."),
        {EI * Slope(v, x, x, x, x): m * omega**2 * v},
    )
    shape = d.model(
        _("On simple supports, the lowest mode is half a sine wave."), {v: v0 * sin(pi * x / L)}
    )
    circular = d.solve(
        _("The amplitude cancels, and leaves the circular frequency."),
        {omega: pi**2 / L**2 * sqrt(EI / m)},
        motion,
        shape,
    )
    sag = d.model(
        _("The weight of that same mass deflects the beam at midspan."),
        {mode_sag: 5 * m * g * L**4 / (384 * EI)},
    )
    cycles = d.define(_("The frequency counts whole cycles."), {floor_frequency: omega / (2 * pi)})
    exact = pi / 2 * sqrt(5 * g / (384 * mode_sag))
    d.algebra(
        _("The span, the stiffness and the mass all drop out."),
        {floor_frequency: exact},
        cycles,
        circular,
        sag,
    )
    coefficient = d.define(
        _("Gather the constants, for a deflection in millimetres and a frequency in hertz."),
        {k: pi / 2 * sqrt(5 * g / (384 * millimetre)) / hertz},
    )
    d.algebra(
        _("Only the root of the deflection is left."),
        {floor_frequency: k * hertz * sqrt(millimetre / mode_sag)},
        {floor_frequency: exact},
        coefficient,
    )
    rounded = d.rounding(
        _("The standard rounds the coefficient."),
        {k: (17.8, 18)},
        coefficient,
        {g: quantity(9.81, "m/s²")},
    )
    d.conclude(
        _("So 20 mm means 4 Hz, and 9 mm means 6 Hz. A girder's deflection adds to the beam's."),
        "floor_frequency",
        rounded,
        {floor_frequency: k * hertz * sqrt(millimetre / mode_sag)},
    )
