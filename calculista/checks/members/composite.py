"""This module makes the demands on a composite beam, from its forces and its loads by stage."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from calculista.checks.members.demands import Demand, member_inputs
from calculista.engine import Inputs, Origin, Standard
from calculista.engine.arithmetic import Values
from calculista.language import Message
from calculista.loading.combinations import has_deflection_limit
from calculista.project import Member
from calculista.project.inputs import section_inputs, steel_inputs
from calculista.project.schema.slabs import Slab

# A step in the shear is a point load if it is above this share of the beam's largest shear.
_POINT_LOAD = 0.02
# A source of forces may add these to a beam's inputs, in place of the loads that a file states.
STAGED = (
    *("w_early", "w_late", "M_early", "M_late", "M_variable"),
    *("M_early_Sd", "M_wet_Sd", "V_wet_Sd"),
)


def strength_demands(whole: Demand) -> Iterator[Demand]:
    """Yield the demands on the beam with its slab, on its steel, and on that before concreting.

    The steel alone takes every force but the sagging moment.
    """
    member, standard = whole.member, whole.standard
    staged = whole.inputs.only(*STAGED)
    steel = replace(whole, inputs=whole.inputs.without(*STAGED))
    if not (rules := standard.part("composite")):
        yield steel
        return
    assert member.composite
    inputs = _beam_inputs(member) | whole.inputs.only("combination") | staged
    critical = _critical_sections(whole) if whole.stations is not None else _at_midspan(whole)
    yield replace(critical, rule_set=rules, inputs=inputs | critical.inputs)
    yield replace(steel, values={**whole.values, "Mx": np.zeros((1, 1))})
    if not member.composite.entry.shored:
        yield _bare_steel(standard, member, staged)


def service_demands(
    standard: Standard,
    member: Member,
    staged: Inputs,
    variable: Mapping[str, Values] = {},
    combinations: tuple[str, ...] = (),
) -> Iterator[Demand]:
    """Yield the demands for the stress in service and for the deflection, where each is called for.

    A frame gives the `variable` loads of its `combinations` in service.
    """
    assert member.composite
    entry, limited = member.composite.entry, has_deflection_limit(member)
    if not (rules := standard.part("composite")):
        return
    inputs = service_inputs(member) | staged
    if limited or staged or entry.loads or not entry.shored:
        stress = inputs | Inputs.of(Origin.DEFAULT, service_state="stress")
        yield Demand(member, standard, rules, stress, {}, in_service=True)
    if limited:
        inputs |= member_inputs(standard, member).only("role", "deflection_limit", "camber")
        inputs |= Inputs.of(Origin.GEOMETRY, span=member.length, service_state="deflection")
        yield Demand(member, standard, rules, inputs, variable, combinations, in_service=True)


def service_inputs(member: Member) -> Inputs:
    """Return all that sets a composite beam's stiffness, and any loads that it states."""
    return _beam_inputs(member) | _midspan_connectors(member)


def concrete_inputs(slab: Slab) -> Inputs:
    """Return a slab's concrete and its sizes."""
    inputs = Inputs.of(Origin.FILE, slab_depth=slab.depth, fck=slab.fck, aggregate=slab.aggregate)
    if deck := slab.ribs:
        inputs |= Inputs.of(
            slab.ribs_origin, hF=deck.height, bF=deck.rib_width, rib_pitch=deck.pitch
        )
    return inputs


def slab_inputs(member: Member) -> Inputs:
    """Return a beam's span, its slab, its place in the floor, and any loads that it states."""
    assert member.composite
    entry, slab = member.composite.entry, member.composite.slab
    inputs = Inputs.of(Origin.GEOMETRY if member.nodes else Origin.FILE, L=member.length)
    inputs |= Inputs.of(
        Origin.FILE,
        slab=member.composite.slab_kind,
        shoring="shored" if entry.shored else "unshored",
        construction_load=slab.construction_load,
    )
    inputs |= Inputs.of(member.origin("composite.spacing"), beam_spacing=entry.spacing)
    inputs |= Inputs.of(member.origin("composite.other_spacing"), other_spacing=entry.other_spacing)
    inputs |= Inputs.of(member.origin("composite.edge"), slab_edge=entry.edge)
    inputs |= concrete_inputs(slab)
    if loads := entry.loads:
        inputs |= Inputs.of(
            Origin.FILE,
            g_steel=loads.steel,
            g_concrete=loads.concrete,
            g_added=loads.permanent,
            q_variable=loads.variable,
            psi_service=loads.psi,
            psi_sustained=loads.psi_2,
        )
    return inputs


def _beam_inputs(member: Member) -> Inputs:
    """Return all that the rules of composite action know of a beam, but for its forces."""
    composite = member.composite
    assert composite
    slab, studs, channels = composite.slab, composite.entry.studs, composite.entry.channels
    steel = steel_inputs(member.steel)
    inputs = section_inputs(member.section) | Inputs(steel, optional=steel) | slab_inputs(member)
    inputs |= Inputs.of(Origin.GEOMETRY, row_spacing=composite.row_spacing)
    stated = {"As_stated": slab.reinforcement, "fys": slab.fys, "shrinkage": slab.shrinkage}
    if studs:
        stated |= {"dcs": studs.diameter, "hcs_stated": studs.height, "fucs": studs.fu}
        stated |= {"emh_stated": studs.emh, "per_row": composite.per_row}
    if channels:
        stated |= {"tfcs": channels.tf, "twcs": channels.tw, "Lcs": channels.length}
        stated |= {"hcs_stated": channels.height}
    return inputs | Inputs.of(Origin.FILE, connector="stud" if studs else "channel", **stated)


def _midspan_connectors(member: Member) -> Inputs:
    assert member.composite
    count = float(member.composite.connectors_within(member.length / 2))
    return Inputs.of(Origin.GEOMETRY, connector_count=count)


def _moments_and_axial(demand: Demand) -> dict[str, Values]:
    return {k: v for k, v in demand.values.items() if k in ("N", "Mx", "My", "combination")}


def _at_midspan(whole: Demand) -> Demand:
    """Return the forces of a beam that has no diagram, taking its largest moment at midspan."""
    hogging = {"M_restraint": np.maximum(-whole.values["Mx"], 0)}
    values = _moments_and_axial(whole) | hogging
    return replace(whole, inputs=_midspan_connectors(whole.member), values=values)


def _critical_sections(whole: Demand) -> Demand:
    """Return the forces at the largest moment and under each point load.

    Each combination's largest axial force and sideways moment are taken to act there too.
    """
    assert whole.member.composite and whole.stations is not None
    length, within = whole.member.length, whole.member.composite.connectors_within
    x, M, V = (
        np.broadcast_to(each, whole.shape)
        for each in (whole.stations, whole.values["Mx"], whole.values["Vy"])
    )
    reach, largest = np.minimum(x, length - x), M.max(axis=1, keepdims=True)
    at_end = reach <= 1e-6 * length
    # Where the largest moment holds over a length, the end of it nearest a support counts.
    on_peak = (largest - M <= 1e-6 * np.abs(largest)) & ~at_end
    peak = np.where(on_peak, reach, np.inf).argmin(axis=1, keepdims=True)
    peak = np.where(on_peak.any(axis=1, keepdims=True), peak, reach.argmax(axis=1, keepdims=True))

    order = x.argsort(axis=1, kind="stable")
    gaps, steps = (np.diff(np.take_along_axis(each, order, 1), axis=1) for each in (x, V))
    large = np.abs(steps) > _POINT_LOAD * np.abs(V).max(axis=1, keepdims=True)
    loaded = large & (gaps <= 1e-4 * length) & ~np.take_along_axis(at_end, order, 1)[:, 1:]
    first = (~loaded).argsort(axis=1, kind="stable")[:, : loaded.sum(axis=1).max()]
    is_load = np.take_along_axis(loaded, first, 1)
    points = np.where(is_load, np.take_along_axis(order, first, 1), peak)

    critical = replace(whole, values=_moments_and_axial(whole) | {"Mx": M})
    critical = critical.at(np.hstack([peak, points]))
    x_peak, x_points = (np.take_along_axis(reach, each, 1) for each in (peak, points))
    values = {
        **critical.values,
        **{
            name: np.abs(np.broadcast_to(whole.values[name], whole.shape)).max(1, keepdims=True)
            for name in ("N", "My")
        },
        "M_restraint": np.maximum(np.where(at_end, np.abs(M), -M), 0).max(axis=1, keepdims=True),
        "x_peak": x_peak,
        "connector_count": within(x_peak),
        "point_connectors": np.hstack(
            [x_peak * np.nan, np.where(is_load, within(x_points), np.nan)]
        ),
    }
    return replace(critical, inputs=Inputs(), values=values)


def _bare_steel(standard: Standard, member: Member, staged: Inputs) -> Demand:
    """Return the demand on an unshored beam while its concrete is fresh."""
    rules = standard.part("bare_steel")
    assert rules
    inputs = member_inputs(standard, member).without("Lb") | slab_inputs(member) | staged
    inputs |= Inputs.of(Origin.DEFAULT, N=0.0, Vx=0.0, My=0.0, T=0.0, combination="construction")
    if member.braces:
        inputs |= Inputs.of(Origin.GEOMETRY, Lb_stated=member.longest_unbraced("top"))
    else:
        inputs |= Inputs.of(Origin.FILE, Lb_stated=member.parameters.get("Lb"))
    return Demand(member, standard, rules, inputs, {}, part=Message("before the concrete sets"))
