"""Each joint that [shed.joints] details is placed on every frame of the shed."""

from calculista.language import InputError, Message
from calculista.project.generated import follows_from
from calculista.project.shed.draft import Draft, Tables

_PLACING = ("member", "end", "at", "support", "forces", "section", "steel")
# These are like those, unless they have a table of their own.
LIKE_OUTER = {
    **dict.fromkeys(("inner_knees", "high_knees", "inner_high_knees", "lean_to_knees"), "knees"),
    "inner_bases": "bases",
}


def generate_joints(draft: Draft) -> Tables:
    """Return the [joints] table: each detail, with its kind and the places where it stands."""
    details, places = draft.shed.joints.stated() if draft.shed.joints else {}, _places(draft)
    for name, detail in details.items():
        # A table that fixes no size may stay when the shed changes, as from portals to trusses.
        used = name in places or any(LIKE_OUTER.get(other) == name for other in places)
        if not used and detail.keys() - {"block"} != {"sizes"}:
            raise InputError(Message("this shed has no such joints"), f"shed.joints.{name}")
        for key in (key for key in _PLACING if key in detail):
            raise follows_from("shed", f"shed.joints.{name}.{key}")
    chosen = {name: details.get(name, details.get(LIKE_OUTER.get(name, name))) for name in places}
    return {name: places[name] | detail for name, detail in chosen.items() if detail is not None}


def _places(draft: Draft) -> Tables:
    """Return the kind and the places of each set of joints that this shed has."""
    layout, pitches = draft.layout, draft.layout.of_kind("span", "lean_to")

    def rafters(kind: str, end: str, slopes: list[int]) -> Tables:
        names = [f"V{frame}-{number}" for frame in layout.frames for number in slopes]
        return {"kind": kind, "member": [n for n in names if n in draft.members], "end": end}

    def bases(kind: str, lines: list[int], frames: list[int]) -> Tables:
        labels = [draft.label(line, frame) for frame in frames for line in lines]
        return {"kind": f"{kind}_base", "support": labels}

    left, *inner, right = layout.column_lines
    outer = [n for n, pitch in pitches.items() if pitch.lines[0] in (left, right)]
    propped = [n for n, pitch in pitches.items() if pitch.lines[-1] in layout.column_lines]

    # One joint serves rafters of one group on columns of one group, whose sections are alike.
    lean_tos = list(layout.of_kind("lean_to"))
    between = [n for n in propped if n not in lean_tos and pitches[n].lines[-1] in inner]
    every = {
        "knees": rafters("knee", "start", [n for n in outer if n not in lean_tos]),
        "lean_to_knees": rafters("knee", "start", lean_tos),
        "inner_knees": rafters("knee", "start", [n for n in pitches if n not in outer]),
        "high_knees": rafters("knee", "end", [n for n in propped if n not in between]),
        "inner_high_knees": rafters("knee", "end", between),
        "ridges": rafters("ridge", "end", [n for n in pitches if n not in propped]),
        "bases": bases(draft.shed.bases, [left, right], [*layout.frames]),
        "inner_bases": bases(draft.shed.bases, inner, [*layout.frames]),
        "post_bases": bases("pinned", layout.post_lines, [*layout.gable_walls]),
    }
    return {name: each for name, each in every.items() if each.get("member") or each.get("support")}
