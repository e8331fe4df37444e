"""A runway beam, checked under the moving wheels."""

from dataclasses import replace

import numpy as np

from calculista.clauses import crane_rules, find_edition
from calculista.clauses.nbr8800.shapes import I_SHAPES
from calculista.design.checks.checking import checks_of
from calculista.design.checks.demands import Demand, supply_of
from calculista.design.checks.results import MemberResult
from calculista.design.cranes.crane import CRANE, WEIGHT, PlacedCrane
from calculista.design.origins import Supply, from_section
from calculista.design.standards import actions_edition, newest, steel_edition
from calculista.engine import Edition, Evaluation, Origin
from calculista.language import Message
from calculista.project import Member, Project
from calculista.solvers import Floats

# The names of its two combinations.
ULTIMATE, SERVICE = "Ru", "Rs"
FORCES = ("N", "Vy", "Mx", "Vx", "My", "F", "bearing", "Cb")
DEFLECTIONS = ("sag", "bow")

_ROLES = ("runway", "heavy_runway", "mill_runway")  # each stricter than the one before
_DIVISIONS = 200  # of half the span


def is_covered(beam: Member | None) -> bool:
    return beam is not None and beam.section.shape in I_SHAPES


def with_beam_data(crane: PlacedCrane, project: Project) -> PlacedCrane:
    """The crane with all that its beam's forces need, and a wheel where it bends the beam most."""
    if not (crane.beam and is_covered(crane.beam)):
        return crane
    actions = actions_edition(project) or find_edition(newest()["actions"])
    supply = {k: v for k, v in from_section(crane.beam.section).items() if k in crane_rules()}
    supply |= crane.supply | {"Lb": _unbraced(crane.beam)}
    supply["E"] = float(Evaluation(steel_edition(project), {})["E"]), Origin.DEFAULT
    for factor, action in (("gamma_g", WEIGHT), ("gamma_q", CRANE)):
        supply[factor] = float(Evaluation(actions, {"action": action})[factor]), Origin.DEFAULT
    x = _stations(crane.beam)
    peak = np.nan_to_num(replace(crane, supply=supply).rules(station=x)["Mx"]).argmax()
    return replace(crane, supply=supply | {"station": (float(x[0, peak]), Origin.ANALYSIS)})


def check_runway(crane: PlacedCrane, edition: Edition) -> MemberResult:
    beam = crane.beam
    assert beam
    if not is_covered(beam):
        cause = Message("runway beams are covered for doubly symmetric I sections only")
        return MemberResult(beam, (), (cause,), complete=False)
    x, E = _stations(beam), Evaluation(edition, {})["E"]
    rules = crane.rules(station=x, E=E)
    # NaN means "not given" to the checks, which would put a default in its place.
    if not all(np.isfinite(rules[name]).all() for name in FORCES):
        cause = Message("the longitudinal force is past the runway beam's Euler load")
        return MemberResult(beam, (), (cause,), complete=False)
    supply = supply_of(edition, beam) | {"L": crane.supply["span"], "Lb": crane.supply["Lb"]}
    forces = {name: rules.whole(name) for name in FORCES} | {"end_distance": x, "T": 0 * x}
    demands = [Demand(beam, edition, supply, forces, [ULTIMATE], x)]
    doubts = []
    if "deflection" in edition:
        limited = supply | {"span": supply["L"], "role": _role(crane, supply)}
        moves = {name: np.full((1, 1), rules[name]) for name in DEFLECTIONS}
        middle = np.full((1, 1), beam.length / 2)
        demands.append(Demand(beam, edition, limited, moves, [SERVICE], middle, in_service=True))
    else:
        doubts.append(Message("this edition's limits in service are not covered"))
    return MemberResult(beam, checks_of(demands)[beam.name], tuple(doubts))


def _stations(beam: Member) -> Floats:
    """(1, s): the places of the nearer wheel. The other half of the span mirrors them."""
    return np.linspace(0, beam.length / 2, _DIVISIONS + 1)[None]


def _unbraced(beam: Member) -> tuple[float, Origin]:
    if beam.braces:
        top = beam.braces["top"]
        return 0.0 if top is None else float(np.diff([0, *top, beam.length]).max()), Origin.GEOMETRY
    origin = Origin.FILE if "Lb" in beam.parameters else Origin.GEOMETRY
    return beam.number("Lb", beam.length), origin


def _role(crane: PlacedCrane, supply: Supply) -> tuple[float | str, Origin]:
    """The one that the crane calls for, unless the file gives a stricter one."""
    heavy = crane.value("capacity") >= crane.value("heavy_capacity")
    needed = 2 if crane.rules()["duty"] != "ordinary" else int(heavy)
    if "role" in supply and supply["role"][0] in _ROLES[needed:]:
        return supply["role"]
    return _ROLES[needed], Origin.DEFAULT
