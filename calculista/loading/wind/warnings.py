"""What the engineer must be told about the wind that was generated."""

from collections.abc import Iterator, Sequence

from calculista.findings import Finding, abridged
from calculista.language import Message
from calculista.loading.wind.carriers import EDGE_TOLERANCE, Carrier
from calculista.loading.wind.context import WindContext, is_coefficient
from calculista.loading.wind.internal import lacks_internal_pressure
from calculista.loading.wind.speeds import WindProfile
from calculista.project import Member

# A band is too tall if the pressure at its middle is over this multiple of that at its top.
_BAND_TOLERANCE = 1.05


def site_findings(context: WindContext, speeds: WindProfile) -> Iterator[Finding]:
    """Yield findings on the basic speed, the building's period and bands that are too tall."""
    if (least := context.value("least_speed")) > context.wind.V0:
        message = Message(
            "V0 is under {least} m/s, the least on the map, and the pressures go with its square. "
            "Check its value and its unit.",
            least=round(least),
        )
        yield Finding("wind_speed_below_map", ("wind.V0",), message)
    if (period := context.value("period")) > (limit := context.value("static_period")):
        message = Message(
            "The building's period, given or estimated from its height, is {period} s. Above "
            "{limit} s the wind needs the dynamic method, which was not applied and may give "
            "more. State the true period, or find the dynamic response elsewhere.",
            period=period,
            limit=limit,
        )
        yield Finding("dynamic_wind", ("wind.period",), message)
    if tops := tuple(
        band.top
        for band in (speeds.bands if context.wind.ground_rise else ())
        if context.value("q", z=(band.bottom + band.top) / 2, size_class=speeds.size_class)
        > _BAND_TOLERANCE * band.q
    ):
        message = Message(
            "On this ground the wind is stronger within some bands than at their tops, where it "
            "is taken: give more bands, or S1. Their tops, in m: {tops}.",
            tops=tops,
        )
        yield Finding("tall_wind_band", ("wind.bands",), message)


def pressure_warnings(context: WindContext) -> Iterator[Message]:
    """Yield what the pressure coefficients assume."""
    wind = context.wind
    if lacks_internal_pressure(wind) and not context.outline.open:
        yield Message(
            "No openings are described, so each wind is taken with cpi = +0.2 and with −0.3. A "
            "dominant opening, such as an open door, would be worse."
        )
    if wind.openings and not (wind.permeable or wind.cpi):
        yield Message(
            "The openings are taken as always open. If they can be shut, add that case with "
            "permeable or cpi."
        )
    if context.outline.open:
        yield _canopy_reading(context)
    if len(wind.open) == 1:
        yield Message(
            "The open wall is taken as one opening of its whole area. The tables of coefficients "
            "are for closed buildings."
        )
    if wind.overhang:
        yield Message(
            "The underside of each overhang takes the coefficient of the wall beneath it, and no "
            "internal pressure. That rule is unconfirmed."
        )
    if wind.rise:
        yield Message(
            "The vault's coefficients rest on weak evidence: one transcription of the tables for "
            "smooth flow, interpolated. The extent of their zones is unconfirmed, and the walls "
            "are read as under any other roof. Turbulent flow, as in a town, gives other values, "
            "and local peaks down to −2.4. Confirm them in the standard."
        )
    if wind.roof_only:
        yield Message(
            "Only the roof's wind reaches this frame. The walls, gables included, must stand "
            "without it."
        )
    for text in dict.fromkeys(text for trace in context.traces for text in trace.assumptions):
        yield Message("Assumed: {text}.", text=text)


def _canopy_reading(context: WindContext) -> Message:
    if context.isolated and context.wind.rise:
        return Message(
            "No table is known for an open vault. This program takes it both as an isolated "
            "canopy of two slopes, from the eaves to the crown, and as the roof of a closed "
            "building, obstructed at either edge."
        )
    if not context.isolated:
        return Message(
            "The canopy stands clear by less than half its depth, so its roof is taken as that of "
            "a closed building, obstructed at either edge."
        )
    if context.enclosed:
        return Message(
            "The canopy is taken both as isolated and as the roof of a closed building, "
            "obstructed at either edge."
        )
    if context.wind.fascia:
        return Message("The canopy is taken as isolated: nothing stands under or beside it.")
    return Message(
        "The canopy is taken as isolated: nothing stands under or beside it, and it has no fascias."
    )


def bare_member_warnings(context: WindContext, members: Sequence[Member]) -> Iterator[Message]:
    """Yield a warning that names the members which stand in the open, and says what they take."""
    names = abridged([member.name for member in members])
    if members and context.wind.bare_members:
        yield Message(
            "These members stand in the open, and take a drag of {Ca} q on their overall width, "
            "with no shelter: {names}. Ties take none.",
            Ca=context.value("Ca_bar"),
            names=names,
        )
    elif members:
        yield Message(
            "The wind on the bare faces of these members is not applied; give bare_members = true "
            "in [wind] if it matters: {names}.",
            names=names,
        )


def unused_coefficients(context: WindContext) -> Iterator[Finding]:
    """Find the pressure coefficients that the project gives, and that no calculation read."""
    used = {name for trace in context.traces for name in trace.steps if is_coefficient(name)}
    if unused := tuple(name for name in context.wind.coefficients if name not in used):
        message = Message(
            "These wind coefficients were given and not used: {names}. Remove them, or use the "
            "names that belong to this roof and these walls.",
            names=unused,
        )
        yield Finding("unused_key", tuple(f"wind.coefficients.{name}" for name in unused), message)


def member_findings(context: WindContext, carriers: Sequence[Carrier]) -> Iterator[Finding]:
    """Yield findings on members that overhang their surface, or that miss the local suction."""
    if names := _names([carrier for carrier in carriers if _overhangs(context, carrier)]):
        message = Message(
            "These members reach beyond the roof or wall that [wind] describes, and take no wind "
            "there: {names}. Correct the dimensions in [wind], or load the overhangs by hand.",
            names=abridged(names),
        )
        yield Finding("member_beyond_surface", names, message)
    wind, secondary = context.wind, any(carrier.is_secondary for carrier in carriers)
    if secondary and not (wind.local_suction or context.outline.open):
        message = Message(
            "Purlins and girts were NOT checked for the local suction along edges and ridges, "
            "which can be over twice the wind that they carry here. Remove local_suction = false "
            "from [wind]."
        )
        yield Finding("no_local_suction", ("wind.local_suction",), message)
    elif wind.local_suction and "local_suction" in wind.model_fields_set and not secondary:
        message = Message(
            "local_suction has no effect: no member with the role of purlin or girt carries wind "
            "along its length. Give them that role, or remove the key."
        )
        yield Finding("unused_key", ("wind.local_suction",), message)


def _names(carriers: Sequence[Carrier]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(carrier.member.name for carrier in carriers))


def _overhangs(context: WindContext, carrier: Carrier) -> bool:
    """Return whether either end of a carrier lies beyond its wall or roof."""
    outline, ends = context.outline, (carrier.line.start, carrier.line.end)
    if carrier.surface == "roof":
        near = -outline.length_to(outline.wind.overhang)
        far = near + outline.area("roof") / outline.wind.length, outline.wind.length
        return any(
            not (
                near - EDGE_TOLERANCE <= end.real <= far[0] + EDGE_TOLERANCE
                and -EDGE_TOLERANCE <= end.imag <= far[1] + EDGE_TOLERANCE
            )
            for end in ends
        )
    x, y = outline.wall(carrier.surface)
    gable = y[0] == y[1]
    return any(
        not -EDGE_TOLERANCE <= end.real <= (x if gable else y)[1] + EDGE_TOLERANCE
        or end.imag > outline.height_at(end.real if gable else x[0]) + EDGE_TOLERANCE
        for end in ends
    )
