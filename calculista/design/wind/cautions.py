"""What the engineer must be told about the wind that was generated."""

from collections.abc import Iterator, Sequence

from calculista.clauses.nbr6123 import STATIC_PERIOD
from calculista.design.wind.carriers import NEAR, Carrier
from calculista.design.wind.internal import is_unknown
from calculista.design.wind.speeds import Speeds
from calculista.design.wind.study import Study, is_coefficient
from calculista.language import Message

_NOTABLE = 1.05  # of a band's q: what its bottom may take before the band is called too tall


def site_cautions(study: Study, speeds: Speeds) -> Iterator[Message]:
    if (period := study.value("period")) > STATIC_PERIOD:
        yield Message(
            "The building's period, given or estimated from its height, is {period} s. Above "
            "{limit} s the wind needs the dynamic method, which was not applied.",
            period=period,
            limit=STATIC_PERIOD,
        )
    for band in speeds.bands if study.wind.ground_rise else ():
        middle = study.value("q", z=(band.bottom + band.top) / 2, size_class=speeds.size_class)
        if middle > _NOTABLE * band.q:
            yield Message(
                "On this ground the wind is stronger within the band that ends at {top} m than "
                "at its top: give more bands, or S1.",
                top=band.top,
            )


def pressure_cautions(study: Study) -> Iterator[Message]:
    wind = study.wind
    if is_unknown(wind) and not study.outline.open:
        yield Message(
            "No openings are described, so each wind is taken with cpi = +0.2 and with −0.3. A "
            "dominant opening, such as an open door, would be worse."
        )
    if study.outline.open:
        yield Message(
            "The canopy is taken as isolated: nothing stands under or beside it, and it has no "
            "fascias."
        )
    used = {name for traced in study.traces for name in traced.steps if is_coefficient(name)}
    if idle := tuple(name for name in wind.coefficients if name not in used):
        yield Message("These wind coefficients were given and not used: {names}.", names=idle)
    for text in dict.fromkeys(each for traced in study.traces for each in traced.assumptions):
        yield Message("Assumed: {text}.", text=text)


def member_cautions(study: Study, carriers: Sequence[Carrier]) -> Iterator[Message]:
    if names := _names([each for each in carriers if _overhangs(study, each)]):
        yield Message(
            "These members reach beyond the roof or wall that [wind] describes, and take no wind "
            "there: {names}.",
            names=names,
        )
    if any(each.member.parameters.get("role") in ("purlin", "girt") for each in carriers):
        yield Message(
            "Purlins and girts carry the structure's wind. Those in the strips along edges and "
            "ridges must also resist the local suction, for which they were not checked."
        )


def _names(carriers: Sequence[Carrier]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(each.member.name for each in carriers))


def _overhangs(study: Study, carrier: Carrier) -> bool:
    outline, ends = study.outline, (carrier.line.start, carrier.line.end)
    if carrier.surface == "roof":
        far = outline.area("roof") / outline.wind.length, outline.wind.length
        return any(
            not (-NEAR <= end.real <= far[0] + NEAR and -NEAR <= end.imag <= far[1] + NEAR)
            for end in ends
        )
    x, y = outline.wall(carrier.surface)
    gable = y[0] == y[1]
    return any(
        not -NEAR <= end.real <= (x if gable else y)[1] + NEAR
        or end.imag > outline.height_at(end.real if gable else x[0]) + NEAR
        for end in ends
    )
