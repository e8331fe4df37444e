"""Each group of a shed gets a first section, its connections, and its unbraced lengths."""

import math
from collections.abc import Callable, Iterable
from itertools import pairwise

from calculista.project.shed.draft import Draft, Tables
from calculista.project.shed.frames import roof_member
from calculista.project.shed.layout import Pitch
from calculista.project.shed.purlins import RailKinds, generate_rails

_HIGH, _MILD = "A572-50", "A36"
_HINGED = {"hinges": ["start", "end"]}
_BY_A_LEG = {"steel": _MILD, "lc": "100 mm"}
_PAIR = {"shape": "double_angle", "gap": "6,3 mm"}
_TIE = {"steel": _MILD, "type": "tie", "threaded": True, "pretensioned": True}
_TUBE = {"section": "TC 88,9x3,6", "steel": _MILD, "type": "truss", "connected": "all"}
_WEB = {"section": _PAIR | {"angle": "L 38,1x3,17"}, "type": "truss", **_BY_A_LEG}


def generate_groups(draft: Draft, rails: RailKinds) -> Tables:
    """Return the [groups] table, with only those groups that some member is in."""
    every = _columns(draft) | {"posts": _posts(draft)} | _roof_frames(draft)
    every |= generate_rails(draft, rails) | _sag_rods(draft)
    every |= {
        "roof_ties": {"section": "Ø12,5", **_TIE},
        "arch_ties": {"section": "Ø16", **_TIE},
        "wall_ties": {"section": "Ø16", **_TIE},
        "chord_struts": _TUBE,
        "runway_struts": _TUBE,
    }
    used = {member["group"] for member in draft.members.values()}
    return {name: group for name, group in every.items() if name in used}


def _columns(draft: Draft) -> Tables:
    """Return the columns' groups. A girt braces one only where a flange brace stops the twist."""
    shed, layout = draft.shed, draft.layout
    step = shed.runways.step if shed.runways else 0.0

    def braced(line: int, foot: float, head: float) -> Tables:
        girts = layout.girts(layout.top(line)) if line in layout.side_walls else []
        places = [z - foot for z in layout.with_flange_braces(girts) if foot < z < head]
        return _braces(draft, places, places, head - foot) if places else {}

    def outer_rows(prefix: str, foot: float, head: float | None = None) -> Tables:
        rows = (layout.column_lines[0], layout.column_lines[-1])
        keys = {
            f"{prefix}-{draft.label(line, frame)}": braced(line, foot, head or layout.top(line))
            for line in rows
            for frame in layout.frames
        }
        return _shared(draft, keys)

    # Nothing holds the step in the frame's plane.
    in_plane = {"Lx": draft.amount(shed.eaves)} if step else {}
    column: Tables = {"section": "W 310x38,7", "steel": _HIGH, **in_plane}
    lower = outer = column | {"section": "W 530x72"}
    if shed.runways and shed.runways.columns == "laced":
        laced = {"spacing": "600 mm", "bars": {"section": "L 50,8x6,35", **_BY_A_LEG}}
        lower = outer = column | {"section": "W 200x35,9", "laced": laced}
    elif step:
        outer = lower | outer_rows("PI", 0.0, step)
    return {
        "columns": column | outer_rows("P", step),
        "inner_columns": column,
        "lower_columns": outer,
        "inner_lower_columns": lower,
    }


def _posts(draft: Draft) -> Tables:
    """Return the gable posts' group. The girts tie them to the columns, which are stiff
    that way.
    """
    layout = draft.layout
    girts, tallest = layout.girts(layout.lowest), layout.highest
    flanges = layout.with_flange_braces(girts)
    return {
        "section": "W 200x26,6",
        "steel": _HIGH,
        "role": "girt",
        "roll": 90,
        "hinges": ["end"],
        "Ly": draft.amount(_longest(girts, tallest)),
        **_braces(draft, flanges, flanges, tallest),
    }


def _roof_frames(draft: Draft) -> Tables:
    """Return the roof's groups. A purlin braces them only at a joint of the roof's bracing."""
    layout, run = draft.layout, math.cos(draft.shed.slope)

    def held(pitch: Pitch) -> list[float]:
        return [place * pitch.spacing for place in pitch.held[1:-1]]

    def of_rafter(pitch: Pitch) -> Tables:
        flanges = layout.with_flange_braces([n * pitch.spacing for n in range(1, pitch.panels)])
        braces = _braces(draft, {*held(pitch), *flanges}, flanges, pitch.length)
        return {"Ly": draft.amount(_longest(held(pitch), pitch.length))} | braces

    def of_chord(pitch: Pitch, scale: float = 1) -> Tables:
        unheld = draft.amount(_longest(held(pitch), pitch.length) * scale)
        between = dict.fromkeys(("Ly", "Lz", "Lb"), unheld)
        return {"Lx": draft.amount(pitch.spacing * scale), **between}

    def lengths(group: str, kind: str, of: Callable[[Pitch], Tables]) -> Tables:
        keys = {
            name: of(pitch)
            for number, pitch in layout.of_kind(kind).items()
            for frame in layout.frames
            if draft.members[name := roof_member(draft, frame, number)]["group"] == group
        }
        return _shared(draft, keys)

    # A span has two pitches alike, or one if the roof is monopitch.
    spans = list(layout.of_kind("span").values())[:: 1 if draft.shed.roof == "monopitch" else 2]
    bottom = {
        name: of_chord(pitch, run)
        for number, pitch in enumerate(spans, 1)
        for frame in layout.frames
        if (name := f"BI{frame}-{number}") in draft.members
    }
    rafter = {"section": "W 310x28,3", "steel": _HIGH, "role": "roof_beam"}
    chord = {"section": _PAIR | {"angle": "L 63,5x4,76"}, **_BY_A_LEG, "role": "roof_beam"}
    top_hinges = _HINGED if draft.shed.roof == "monopitch" else {"hinges": ["start"]}
    # Nothing stops an overhang's tip from twisting or from moving up and down.
    cantilever = dict.fromkeys(
        ("Lx", "Ly", "Lz", "Lb"), draft.amount(2 * draft.shed.overhang / run)
    )
    return {
        "rafters": rafter | lengths("rafters", "span", of_rafter),
        "lean_to_rafters": rafter | lengths("lean_to_rafters", "lean_to", of_rafter),
        "overhangs": rafter | cantilever | {"Cb": 1},
        "knee_braces": _WEB | {"section": _PAIR | {"angle": "L 63,5x6,35"}},
        "top_chords": chord | lengths("top_chords", "span", of_chord) | top_hinges,
        "bottom_chords": chord | _shared(draft, bottom) | _HINGED,
        "diagonals": _WEB,
        "verticals": _WEB,
    }


def _sag_rods(draft: Draft) -> Tables:
    """Return the groups of the sag rods, and of the ties that they hang from."""
    shed, layout = draft.shed, draft.layout
    between = draft.amount(max(layout.purlin_spacing, *_gaps(layout.girts(shed.eaves * 2))))
    sag_rod = {"section": "L 50,8x3,17", "type": "truss", **_BY_A_LEG, "connected": "leg"}
    return {
        "sag_rods": sag_rod | dict.fromkeys(("Lx", "Ly", "Lz"), between),
        "hangers": {"section": "Ø10", **_TIE},
    }


def _shared(draft: Draft, keys: dict[str, Tables]) -> Tables:
    """Return the keys of a group's members if all are alike, or else give each member its own."""
    first = next(iter(keys.values()), {})
    if all(own == first for own in keys.values()):
        return first
    for name, own in keys.items():
        draft.members[name] |= own
    return {}


def _braces(draft: Draft, top: Iterable[float], bottom: list[float], length: float) -> Tables:
    """Return the braces and the length for twist, which is stopped only where both
    flanges are held.
    """
    places = {"top": sorted(top), "bottom": bottom}
    return {
        "Lz": draft.amount(_longest(bottom, length)),
        "braces": {flange: [draft.amount(at) for at in each] for flange, each in places.items()},
        **({"flange_braces": True} if bottom else {}),
    }


def _longest(places: list[float], length: float) -> float:
    return max(_gaps([0.0, *places, length]))


def _gaps(places: list[float]) -> list[float]:
    return [second - first for first, second in pairwise(places)]
