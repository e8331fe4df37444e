"""A shed's members receive their dead load, live load, wind and cranes here."""

import math
from collections import defaultdict

from calculista.project.shed.arches import ArchGrid
from calculista.project.shed.draft import Draft, Tables


def generate_cases(draft: Draft) -> Tables:
    """Return the [cases] table, with the dead load G and the roof's live load Q."""
    shed = draft.shed
    weights: defaultdict[tuple[float, ...], list[str]] = defaultdict(list)
    live = []
    for strip, names in draft.strips.items():
        pressure = shed.roofing if strip.on == "roof" else shed.siding
        weights[tuple(pressure * width for width in strip.widths)] += names
        if strip.on == "roof":
            live.append(_live(draft, names, strip.widths[0] * math.cos(shed.slope)))
    for on, names in draft.fascias.items():
        in_plan = math.cos(shed.slope) if on in ("front", "back") else 1
        weights[(shed.siding * shed.fascia * in_plan,)] += names
    dead = [{"members": names, "qz": _downwards(draft, *q)} for q, names in weights.items()]
    return {
        # As one case, at the sheeting's higher factor: two would double the combinations.
        "G": {"action": "industrialised_with_additions", "self_weight": True, "loads": dead},
        **(_on_an_arch(draft) or {"Q": {"action": "roof", "loads": live}}),
    }


def _on_an_arch(draft: Draft) -> Tables:
    """Return an arch's live loads: on the whole roof, or else on either half, which bends it."""
    if not isinstance(layout := draft.layout, ArchGrid):
        return {}
    crown = layout.lines[-1] // 2

    def on(first: int, last: int) -> Tables:
        loads = [
            _live(
                draft,
                [f"T{bay}-{line}" for bay in layout.bays],
                layout.plan_width(layout.x(line)) / (2 if line == crown in (first, last) else 1),
            )
            for line in range(first, last + 1)
        ]
        return {"action": "roof", "exclusive": "Q", "loads": loads}

    return {"Q": on(0, 2 * crown), "Q_left": on(0, crown), "Q_right": on(crown, 2 * crown)}


def _live(draft: Draft, names: list[str], plan_width: float) -> Tables:
    if draft.shed.live:
        return {"members": names, "qz": _downwards(draft, draft.shed.live * plan_width)}
    return {"members": names, "roof_live": draft.amount(plan_width), "slope": draft.layout.degrees}


def _downwards(draft: Draft, *ends: float) -> object:
    values = [draft.amount(-q / 1e3, "kN/m") for q in ends]
    return values if len(set(values)) > 1 else values[0]


def generate_wind(draft: Draft) -> Tables:
    """Return the keys of [wind] that follow from the shed: its shape, and who carries each part."""
    loads: list[Tables] = [
        {"members": names, "on": strip.on, "width": [draft.amount(r) for r in strip.reach]}
        for strip, names in draft.strips.items()
    ]
    for on, names in draft.fascias.items():
        fascia = {"members": names, "on": on, "width": draft.amount(draft.shed.fascia)}
        loads.append(fascia | ({"to_nodes": True} if on in ("front", "back") else {}))
    bare = {"bare_members": True} if draft.shed.open else {}
    return _envelope(draft) | bare | {"loads": loads}


def _envelope(draft: Draft) -> Tables:
    """Return the shed's shape as [wind] describes it. A canopy is measured to its edges."""
    shed, layout = draft.shed, draft.layout
    left, *_, right = layout.lines if shed.is_canopy else layout.column_lines
    several = shed.roof == "duopitch" and shed.spans > 1
    keys: Tables = {"roof": "multispan", "spans": shed.spans} if several else {"roof": shed.roof}
    keys |= {
        "width": draft.amount(layout.x(right)),
        "length": draft.amount(shed.length),
        "eaves": draft.amount(layout.top(left)),
        "slope": layout.degrees,
    }
    if shed.rise:
        del keys["slope"]
        keys |= {"roof": "vault", "rise": draft.amount(shed.rise)}
    if shed.roof_only and not shed.is_canopy:
        keys["roof_only"] = True
    if shed.is_canopy:
        keys["roof"] += "_canopy"
        return keys | ({"fascia": draft.amount(shed.fascia)} if shed.fascia else {})
    if shed.lean_to or (several and len(set(shed.span_widths)) > 1):
        folds = (max(pitch.lines) for pitch in list(layout.of_kind("span").values())[:-1])
        keys["folds"] = [draft.amount(layout.x(line)) for line in folds]
    if shed.overhang:
        keys["overhang"] = draft.amount(shed.overhang)
    return keys | ({"open": list(shed.open)} if shed.open else {})


def generate_cranes(draft: Draft) -> Tables:
    """Return the keys of [cranes] that follow from the shed: where each runway is carried."""
    layout, runways = draft.layout, draft.shed.runways
    if not runways:
        return {}

    def seats(line: int, inwards: int) -> list[Tables]:
        offset = (inwards * runways.rail_offset, 0, runways.rail_top - runways.step)
        return [
            {
                "node": draft.on_upright(line, frame, runways.step),
                "offset": [draft.amount(each) for each in offset],
            }
            for frame in layout.frames
        ]

    rows = layout.span_lines
    return {
        name: {
            "left": seats(rows[span], 1),
            "right": seats(rows[span + 1], -1),
            "runway": {"group": "runways"},
        }
        for span, name in enumerate(runways.cranes)
        if name
    }
