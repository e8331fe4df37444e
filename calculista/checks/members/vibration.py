"""This module makes the demands that check a floor beam for vibration."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from calculista.checks.members.composite import concrete_inputs, service_inputs
from calculista.checks.members.demands import Demand
from calculista.engine import Inputs, Origin, Role, Standard
from calculista.language import Message
from calculista.project import Member
from calculista.project.inputs import section_inputs

BEAM_CHECK, GIRDER_CHECK = "vibration", "vibration_with_girder"
_NO_EDGE = 1e-3  # The rules need an edge to be some metres from its beam.


class Girder(NamedTuple):
    """The girder under one end of a floor beam, as the rules for vibration see it."""

    inputs: Inputs  # Its deflection, and its load if that is known.
    part: Message | None = None
    station: float | None = None


def vibration_demands(
    standard: Standard, member: Member, loads: Inputs, girders: Sequence[Girder]
) -> Iterator[Demand]:
    """Yield the demand on a floor beam by itself, and then with each girder that carries it."""
    assert member.vibration
    if not (rules := standard.part("vibration")):
        return
    entry = member.vibration.entry
    inputs = beam_inputs(member) | _resting_slab(member) | loads
    inputs |= Inputs.of(Origin.FILE, floor_use=entry.use, floor_width=entry.floor_width)
    inputs |= _optional(Inputs.of(Origin.FILE, comfort=entry.comfort, damping=entry.damping))
    inputs |= Inputs.of(Origin.FILE, ceiling="yes" if entry.ceiling else None)
    softest = max((g.inputs for g in girders), key=lambda g: g["girder_sag"][0], default=Inputs())
    yield Demand(member, standard, rules, inputs | softest, {}, in_service=True)
    in_service = rules.rules[GIRDER_CHECK].role is Role.SERVICE
    for own, part, station in girders:
        own = inputs | own | Inputs.of(Origin.GEOMETRY, vibration_mode="girder")
        x = None if station is None else np.full((1, 1), station)
        yield Demand(member, standard, rules, own, {}, (), x, part, in_service)


def stated_demands(standard: Standard, member: Member) -> Iterator[Demand]:
    """Return the demands on a floor beam outside the frame, under the loads that it states."""
    assert member.vibration
    entry, loads = member.vibration.entry, {}
    if entry.loads:
        loads = {"floor_permanent": entry.loads.permanent, "floor_variable": entry.loads.variable}
    elif staged := member.composite and member.composite.entry.loads:
        permanent = staged.steel + staged.concrete + staged.permanent
        loads = {"floor_permanent": permanent, "floor_variable": staged.variable}
    support = Inputs.of(Origin.FILE, girder_sag=entry.girder_deflection)
    inputs = Inputs.of(Origin.FILE, floor_psi_1=entry.psi_1, **loads) | support
    girders = [Girder(support)] if entry.girder_deflection else []
    return vibration_demands(standard, member, inputs, girders)


def beam_inputs(member: Member) -> Inputs:
    """Return what sets a beam's stiffness: its span, its section and any composite action."""
    if not member.composite:
        origin = Origin.GEOMETRY if member.nodes else Origin.FILE
        return section_inputs(member.section) | Inputs.of(origin, L=member.length)
    stated = {"floor_beam": "composite", "slab_inertia_stated": member.composite.slab.inertia}
    return _optional(service_inputs(member)) | Inputs.of(Origin.FILE, **stated)


def slab_on_girder(beam: Member) -> Inputs:
    """Return a beam's slab as it lies on a girder with no connectors, counting one side alone."""
    assert beam.vibration
    if not (slab := beam.composite.slab if beam.composite else beam.vibration.slab):
        return Inputs()
    inputs = concrete_inputs(slab) | Inputs.of(
        Origin.GEOMETRY,
        slab="along" if slab.deck else "solid",
        beam_spacing=beam.length,
        slab_edge=_NO_EDGE,
    )
    return _optional(inputs) | Inputs.of(Origin.GEOMETRY, floor_beam="under_slab")


def _resting_slab(member: Member) -> Inputs:
    """Return the slab that lies on a beam with no connectors, if the beam names one."""
    if not (member.vibration and (slab := member.vibration.slab)):
        return Inputs()
    kind, spacing = "across" if slab.deck else "solid", member.vibration.entry.spacing
    inputs = concrete_inputs(slab) | Inputs.of(Origin.FILE, slab=kind, beam_spacing=spacing)
    stated = Inputs.of(Origin.FILE, floor_beam="under_slab", slab_inertia_stated=slab.inertia)
    return _optional(inputs) | stated


def _optional(inputs: Inputs) -> Inputs:
    """Mark inputs that only some editions' rules for vibration read."""
    return Inputs(inputs, optional=inputs)
