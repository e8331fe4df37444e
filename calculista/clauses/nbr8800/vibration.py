"""Floor vibration by the simplified routes: Annex L of 2008, and Annex I of 2024.

A beam is checked by itself, and again with each girder that carries it. The 2024 rule for the mode
in which girders flex is not known here, so that mode is estimated, and only bounds the scope.
"""

from functools import cache

import sympy

from calculista.clauses.nbr8800.composite import composite_rules
from calculista.clauses.nbr8800.composite.service import uniform_sag
from calculista.clauses.nbr8800.composite.slab import NO_ITEM
from calculista.clauses.nbr8800.editions import part_of
from calculista.engine import RuleSet
from calculista.engine.notation import *

topic = Topic()

HZ, GRAVITY = quantity(1, "Hz"), quantity(9.81, "m/s²")
_ZERO_OR_MORE = Sign.NOT_NEGATIVE
_FOOTFALL = quantity(0.75, "kN")
FLOOR_USES = {
    "residential": "homes, hotels and hospital wards",
    "office": "offices, schools and shops",
    "open_office": "open-plan offices",
    "mall": "malls and terminals",
    "garage": "garages",
    "indoor_walkway": "indoor walkways and stairs",
    "outdoor_walkway": "outdoor walkways and stairs",
    "sensitive_ward": "wards for sensitive patients",
    "laboratory": "operating rooms and laboratories",
    "precision": "precision surgery and laboratories",
    "rhythmic": "gyms, dance floors and stands",
    "aerobics": "very repetitive exercise, such as aerobics",
}
# Each use has its damping, its largest peak acceleration in m/s², and its largest response factor.
_WALKING = {
    "residential": (0.010, 0.050, 8),
    "office": (0.010, 0.050, 8),
    "open_office": (0.005, 0.050, 8),
    "mall": (0, 0.150, 24),
    "garage": (0.005, 0.150, 24),
    "indoor_walkway": (0.005, 0.150, 24),
    "outdoor_walkway": (0.005, 0.200, 32),
    "sensitive_ward": (0.010, 0.025, 4),
    "laboratory": (0, 0.012, 2),
    "precision": (0, 0.006, 1),
}
_OTHER_USE = unverified("this edition's simplified route for vibration does not cover that use")

topic.choice("floor_use", "Use of the floor", FLOOR_USES)
topic.choice(
    "floor_beam",
    "Kind of floor beam",
    {
        "bare": "steel alone",
        "under_slab": "under a slab, with no connectors",
        "composite": "composite beam",
    },
    default="bare",
)
topic.choice(
    "vibration_mode",
    "Mode of vibration",
    {"beam": "the beam alone", "girder": "the beam with its girder"},
    default="beam",
)
topic.choice(
    "comfort",
    "Measure of comfort",
    {"unstated": "not stated", "peak": "peak acceleration", "response": "response factor"},
    default="unstated",
)
topic.choice(
    "ceiling",
    "Ceiling and services",
    {"no": "with no ceiling", "yes": "with a ceiling"},
    default="no",
)
topic.input("floor_permanent", "g_p", "kN/m", "Permanent load on the floor beam")
topic.input("floor_variable", "q_p", "kN/m", "Live load on the floor beam", sign=_ZERO_OR_MORE)
topic.input(
    "floor_psi_1", "ψ_1", "", "Factor for the frequent value", default=0.7, sign=_ZERO_OR_MORE
)
topic.input("floor_width", "B_p", "m", "Width of the floor, across its beams")
topic.input("slab_inertia_stated", "I_s,0", "cm⁴/m", "Stated inertia of the slab, in steel")
topic.input("girder_sag", "δ_gir", "mm", "Deflection of the girder", sign=_ZERO_OR_MORE)
topic.input("girder_load", "P_gir", "kN", "Load on the girder", default=0, sign=_ZERO_OR_MORE)


def _frequency(deflection: Expr) -> Expr:
    return quantity(18, "Hz") * sqrt(mm(1) / deflection)


def _by_use(floor_use: Expr, column: int, unit: str = "") -> Formula:
    row = {use: values[column] for use, values in _WALKING.items()}
    return lookup(
        floor_use, {k: quantity(v, unit) if unit else v for k, v in row.items()}, _OTHER_USE
    )


@topic.rule("q_fr", "kN/m", items={2008: "L.3.2"}, evidence=CORROBORATED, sign=_ZERO_OR_MORE)
def floor_frequent(floor_psi_1: Expr, floor_variable: Expr) -> Formula:
    """Frequent value of the live load."""
    return floor_psi_1 * floor_variable


@topic.rule("δ_b", "mm", items={2008: "L.3.2"}, evidence=CORROBORATED)
def floor_sag(
    floor_beam: Expr,
    floor_permanent: Expr,
    floor_frequent: Expr,
    w_early: Expr,
    Ix: Expr,
    Ief_short: Expr,
    L: Expr,
    E: Expr,
) -> Formula:
    """Deflection of the beam as a simple span, for vibration.

    Neither creep nor camber counts. An unshored beam takes its early loads on the bare steel.
    """
    staged = w_early / Ix + (floor_permanent - w_early + floor_frequent) / Ief_short
    bare = (floor_permanent + floor_frequent) / Ix
    return lookup(
        floor_beam, {"composite": uniform_sag(staged, L, E)}, elsewhere=uniform_sag(bare, L, E)
    )


@topic.rule("w", "kN/m", items={2024: "I.1.5"}, evidence=SINGLE_SOURCE)
def floor_load(floor_use: Expr, floor_permanent: Expr, floor_variable: Expr) -> Formula:
    """Load that vibrates with the beam."""
    empty = dict.fromkeys(("mall", "garage", "indoor_walkway", "outdoor_walkway"), floor_permanent)
    return lookup(floor_use, empty, elsewhere=floor_permanent + 0.1 * floor_variable)


@topic.rule("b_din", "mm", items={2024: "I.1.7"}, evidence=CORROBORATED)
def b_dynamic(b_slab: Expr, E: Expr) -> Formula:
    """Transformed width of the slab, with the concrete's dynamic modulus."""
    return b_slab * quantity(38_000, "MPa") / E


@topic.rule("I_b", "cm⁴", items={2024: "I.1.7"}, evidence=SINGLE_SOURCE)
def floor_inertia(
    floor_beam: Expr, Ix: Expr, Ag: Expr, b_dynamic: Expr, tc: Expr, slab_depth: Expr, d1: Expr
) -> Formula:
    """Inertia of the beam in vibration, with no cracking and no slip."""
    arm = slab_depth + d1 - tc / 2
    whole = Ix + b_dynamic * tc**3 / 12 + Ag * b_dynamic * tc / (Ag + b_dynamic * tc) * arm**2
    resting = assuming(whole, "the slab bears on the beam throughout, and vibrates with it")
    return lookup(floor_beam, {"bare": Ix, "under_slab": resting, "composite": whole})


@topic.rule("δ_b", "mm", items={2024: "I.2.2"}, evidence=CORROBORATED)
def floor_sag_2024(floor_load: Expr, floor_inertia: Expr, L: Expr, E: Expr) -> Formula:
    """Deflection of the beam as a simple span, for vibration."""
    return uniform_sag(floor_load / floor_inertia, L, E)


@topic.rule("I_s", "cm⁴/m", items={2024: ""}, evidence=UNCONFIRMED)
def deck_inertia(tc: Expr, hF: Expr, bF: Expr, rib_pitch: Expr, modular_ratio: Expr) -> Formula:
    """Inertia of a slab on a deck, estimated from its mean depth and its static modulus."""
    return assuming(
        (tc + hF * bF / rib_pitch) ** 3 / (12 * modular_ratio),
        "the slab on the deck is as stiff as a solid one of its mean depth",
    )


@topic.rule("I_s", "cm⁴/m", items={2024: "I.2.2"}, evidence=CORROBORATED)
def slab_inertia(
    slab_inertia_stated: Expr, slab: Expr, tc: Expr, E: Expr, deck_inertia: Expr
) -> Formula:
    """Inertia of the slab for each unit of width, in steel."""
    solid = tc**3 * quantity(38_000, "MPa") / (12 * E)
    return cases(
        when(given(slab_inertia_stated), slab_inertia_stated),
        otherwise(lookup(slab, {"solid": solid}, elsewhere=deck_inertia)),
    )


@topic.rule("δ_A", "mm", items={2024: "I.2.2"}, evidence=CORROBORATED)
def panel_sag(
    floor_beam: Expr,
    slab: Expr,
    slab_edge: Expr,
    floor_sag: Expr,
    floor_load: Expr,
    tributary_width: Expr,
    slab_inertia: Expr,
    E: Expr,
) -> Formula:
    """Deflection of the beam and the slab, on rigid supports."""
    no_slab = unverified("vibration needs the beam's slab: give vibration.slab and spacing")
    other = unverified("the simplified route for vibration covers inner secondary beams alone")
    return cases(
        exempt(among(floor_beam, "bare"), "", no_slab),
        exempt(among(slab, "along"), "", other),
        exempt(given(slab_edge), "", other),
        otherwise(floor_sag + floor_load * tributary_width**3 / (384 * E * slab_inertia)),
    )


@topic.rule("δ_ap", "mm", items=NO_ITEM, evidence=CORROBORATED, sign=_ZERO_OR_MORE)
def support_sag(girder_sag: Expr) -> Formula:
    """Deflection of what carries the beam."""
    rigid = assuming(0, "the floor beam rests on columns or walls, and on no flexible girder")
    return cases(when(given(girder_sag), girder_sag), otherwise(rigid))


@topic.rule("δ_p", "mm", items={2008: "L.3.2"}, evidence=UNCONFIRMED)
def floor_deflection(floor_sag: Expr, support_sag: Expr) -> Formula:
    """Total deflection of the floor."""
    return floor_sag + support_sag


@topic.rule("δ_p", "mm", items={2024: ""}, evidence=UNCONFIRMED)
def floor_deflection_2024(panel_sag: Expr, support_sag: Expr) -> Formula:
    """Total deflection of the floor."""
    return panel_sag + support_sag


@topic.rule("δ_m", "mm", items={2008: ""}, evidence=CORROBORATED)
def mode_sag(vibration_mode: Expr, floor_sag: Expr, floor_deflection: Expr) -> Formula:
    """Deflection in the mode of vibration."""
    return lookup(vibration_mode, {"beam": floor_sag, "girder": floor_deflection})


@topic.rule("δ_m", "mm", items={2024: ""}, evidence=CORROBORATED)
def mode_sag_2024(vibration_mode: Expr, panel_sag: Expr, floor_deflection: Expr) -> Formula:
    """Deflection in the mode of vibration."""
    return lookup(vibration_mode, {"beam": panel_sag, "girder": floor_deflection})


@topic.rule("f_0", "Hz", items={2008: "", 2024: "I.2.2"}, evidence=CORROBORATED)
def floor_frequency(mode_sag: Expr) -> Formula:
    """Natural frequency of the floor."""
    return _frequency(mode_sag)


@topic.rule("δ_r,lim", "mm", items={2008: "L.3.3"}, evidence=SINGLE_SOURCE)
def rhythmic_limit(floor_use: Expr) -> Formula:
    """Largest deflection of a floor under rhythmic activity."""
    return lookup(floor_use, {"rhythmic": mm(9), "aerobics": mm(5)}, _OTHER_USE)


@topic.rule("δ_p,lim", "mm", items={2008: "L.3.2"}, evidence=CORROBORATED)
def floor_limit(floor_use: Expr, rhythmic_limit: Expr) -> Formula:
    """Largest deflection of a floor, for vibration."""
    walked = ("residential", "office", "open_office", "mall", "garage")
    return lookup(floor_use, dict.fromkeys(walked, mm(20)), elsewhere=rhythmic_limit)


@topic.rule("B", "m", items={2024: "I.2.3"}, evidence=CORROBORATED)
def mode_width(
    L: Expr, slab_inertia: Expr, tributary_width: Expr, floor_inertia: Expr, floor_width: Expr
) -> Formula:
    """Width of floor that vibrates with the beam."""
    unknown = unverified("vibration needs the floor's width: give vibration.floor_width")
    spread = 2.0 * L * (slab_inertia * tributary_width / floor_inertia) ** 0.25
    return cases(when(given(floor_width), least(spread, 2 * floor_width / 3)), otherwise(unknown))


@topic.rule("P_A", "kN", items={2024: "I.2.3"}, evidence=CORROBORATED)
def panel_weight(floor_load: Expr, tributary_width: Expr, L: Expr, mode_width: Expr) -> Formula:
    """Weight of the modal mass, on rigid supports."""
    return 0.5 * floor_load / tributary_width * L * mode_width


@topic.rule("P_B", "kN", items={2024: ""}, evidence=UNCONFIRMED)
def weight_on_girder(
    panel_weight: Expr, panel_sag: Expr, girder_load: Expr, support_sag: Expr
) -> Formula:
    """Weight of the modal mass, with the girder flexing.

    This is an estimate of this program. The girder moves only the load that it carries, and each
    mass counts by its share of the deflection. The girder may lower the mass, but never raise it.
    """
    mean = (panel_sag * panel_weight + support_sag * 0.5 * girder_load) / (panel_sag + support_sag)
    return assuming(
        least(panel_weight, mean),
        "the floor's vibration with its girders flexing is estimated by this program, and not by "
        "the standard's rule",
    )


@topic.rule("P_m", "kN", items={2024: ""}, evidence=CORROBORATED)
def modal_weight(vibration_mode: Expr, panel_weight: Expr, weight_on_girder: Expr) -> Formula:
    """Weight of the modal mass."""
    return lookup(vibration_mode, {"beam": panel_weight, "girder": weight_on_girder})


@topic.rule("β_o", items={2024: "Table I.3"}, evidence=SINGLE_SOURCE, sign=_ZERO_OR_MORE)
def occupancy_damping(floor_use: Expr) -> Formula:
    """Damping from the floor's use."""
    return _by_use(floor_use, 0)


@topic.rule("β", items={2024: "Table I.2"}, evidence=CORROBORATED, at_most=0.08)
def damping(ceiling: Expr, occupancy_damping: Expr) -> Formula:
    """Damping ratio of the floor, with no partitions."""
    bare = 0.010 + occupancy_damping
    return lookup(ceiling, {"no": bare, "yes": bare + 0.010})


@topic.rule("a_p", "m/s²", items={2024: "I.2.4"}, evidence=CORROBORATED)
def peak_acceleration(floor_frequency: Expr, damping: Expr, modal_weight: Expr) -> Formula:
    """Peak acceleration under walking."""
    harmonic = 0.55 * _FOOTFALL * sympy.E ** -(0.35 * floor_frequency / HZ)
    return harmonic * GRAVITY / (2 * damping * modal_weight)


@topic.rule("ζ", items={2024: "I.2.4"}, evidence=SINGLE_SOURCE)
def walking_harmonic(floor_frequency: Expr) -> Formula:
    """Share of the walker's weight that excites the floor."""
    return cases(when(floor_frequency / HZ <= 5, 0.15), otherwise(0.10))


@topic.rule("W", items={2024: "I.2.4"}, evidence=SINGLE_SOURCE)
def perception(floor_frequency: Expr) -> Formula:
    """Weighting for how a frequency is felt."""
    return cases(
        when(floor_frequency / HZ < 4, 0.5 * sqrt(floor_frequency / HZ)),
        when(floor_frequency / HZ <= 8, 1),
        otherwise(8 * HZ / floor_frequency),
    )


@topic.rule("R", items={2024: "I.2.4"}, evidence=CORROBORATED)
def response_factor(
    perception: Expr, walking_harmonic: Expr, damping: Expr, modal_weight: Expr
) -> Formula:
    """Response factor under walking."""
    force = perception * walking_harmonic * _FOOTFALL
    return force * GRAVITY / (2 * sqrt(2) * damping * modal_weight * quantity(0.005, "m/s²"))


@topic.rule("a_p,lim", "m/s²", items={2024: "Table I.3"}, evidence=SINGLE_SOURCE)
def peak_limit(floor_use: Expr) -> Formula:
    """Largest peak acceleration allowed."""
    return _by_use(floor_use, 1, "m/s²")


@topic.rule("R_lim", items={2024: "Table I.3"}, evidence=SINGLE_SOURCE)
def response_limit(floor_use: Expr) -> Formula:
    """Largest response factor allowed."""
    return _by_use(floor_use, 2)


@topic.rule("η_m", items={2024: "I.2.4"}, evidence=CORROBORATED)
def discomfort(
    comfort: Expr,
    peak_acceleration: Expr,
    peak_limit: Expr,
    response_factor: Expr,
    response_limit: Expr,
) -> Formula:
    """Response of the floor over its limit.

    The engineer chooses between the two measures, which can disagree.
    """
    peak = peak_acceleration / peak_limit
    usual = assuming(peak, "vibration is judged by peak acceleration, and not by response factor")
    response = response_factor / response_limit
    return lookup(comfort, {"unstated": usual, "peak": peak, "response": response})


@topic.rule("η_vib", items={2008: "L.3"}, evidence=CORROBORATED, role=Role.SERVICE)
def vibration(
    vibration_mode: Expr, support_sag: Expr, floor_sag: Expr, floor_limit: Expr
) -> Formula:
    """Floor vibration."""
    return cases(
        exempt(among(vibration_mode, "girder"), ""),
        when(support_sag <= 0, floor_sag / floor_limit, "on rigid supports"),
        otherwise(floor_sag / floor_limit, "the beam alone"),
    )


@topic.rule("η_vib", items={2024: "I.2"}, evidence=CORROBORATED, role=Role.SERVICE)
def vibration_2024(
    vibration_mode: Expr, floor_frequency: Expr, floor_deflection: Expr, discomfort: Expr
) -> Formula:
    """Floor vibration."""
    low = unverified("the floor's frequency is under 3 Hz, where vibration needs a finer analysis")
    high = unverified("the floor's frequency is over 9 Hz, beyond the simplified route")
    return cases(
        exempt(among(vibration_mode, "girder"), ""),
        exempt(floor_frequency / HZ < 3, "", low),
        exempt(_frequency(floor_deflection) / HZ > 9, "", high),
        otherwise(discomfort),
    )


@topic.rule("η_vib,g", items={2008: "L.3"}, evidence=UNCONFIRMED, role=Role.SERVICE)
def vibration_with_girder(
    vibration_mode: Expr, floor_deflection: Expr, floor_limit: Expr
) -> Formula:
    """Floor vibration, with the girder."""
    return lookup(vibration_mode, {"beam": 0, "girder": floor_deflection / floor_limit})


@topic.rule("η_vib,g", items={2024: ""}, evidence=UNCONFIRMED, role=Role.SCOPE)
def vibration_with_girder_2024(
    vibration_mode: Expr, discomfort: Expr, floor_frequency: Expr
) -> Formula:
    """Girder stiff enough for the simplified check of vibration.

    Where the estimate with the girder flexing exceeds the limit, or falls under 3 Hz, the floor
    needs a stiffer girder or a finer analysis.
    """
    estimate = greatest(discomfort, 3 * HZ / floor_frequency)
    return lookup(vibration_mode, {"beam": 0, "girder": estimate})


@cache
def vibration_rules(steel: RuleSet) -> RuleSet:
    """Return the rule set that checks a floor beam for vibration."""
    return part_of(composite_rules(steel), [topic])
