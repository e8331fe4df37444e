"""A shed's frames are drawn here: columns and gable posts, under rafters or trusses."""

from itertools import pairwise

from calculista.project.shed.draft import Draft

# Every base is hinged about x, since the bracing holds the shed lengthwise, and cannot twist.
_PINNED = ["ux", "uy", "uz", "rz"]
_FIXED = ["ux", "uy", "uz", "ry", "rz"]


def draw_roof_frames(draft: Draft) -> None:
    """Add each frame's rafters and knee braces, or its truss, with any lean-to and overhangs."""
    for frame in draft.layout.frames:
        (_portal if draft.shed.frame == "portal" else _truss)(draft, frame)
        _extensions(draft, frame)


def roof_member(draft: Draft, frame: int, number: int) -> str:
    """Return the name of the member of a frame that runs under a pitch of the roof."""
    trussed = draft.shed.frame != "portal" and draft.layout.pitches[number].kind == "span"
    return f"{'BS' if trussed else 'V'}{frame}-{number}"


def _portal(draft: Draft, frame: int) -> None:
    layout = draft.layout
    for number, pitch in layout.of_kind("span").items():
        rafter = [draft.on_roof(line, frame) for line in pitch.lines]
        draft.add(roof_member(draft, frame, number), "rafters", rafter)
        if draft.shed.knee_braces:
            foot = draft.on_upright(pitch.lines[0], frame, layout.soffit)
            ends = [foot, rafter[layout.knee_place(pitch)]]
            draft.add(f"MF{frame}-{number}", "knee_braces", ends)


def _truss(draft: Draft, frame: int) -> None:
    """Add a truss with a vertical under every purlin, and diagonals that fall from the eaves."""
    layout = draft.layout
    lines = range(layout.span_lines[0], layout.span_lines[-1] + 1)
    top = {line: draft.on_roof(line, frame) for line in lines}
    bottom = {line: draft.on_bottom_chord(line, frame) for line in lines}
    for number, (left, right) in enumerate(pairwise(layout.span_lines), 1):
        chord = [bottom[line] for line in range(left, right + 1)]
        draft.add(f"BI{frame}-{number}", "bottom_chords", chord)
    for number, pitch in layout.of_kind("span").items():
        chord = [top[line] for line in pitch.lines]
        draft.add(roof_member(draft, frame, number), "top_chords", chord)
        for outer, inner in pairwise(pitch.lines):
            if top[outer] != bottom[outer]:
                name = f"D{frame}-{max(outer, inner)}"
                draft.add(name, "diagonals", [top[outer], bottom[inner]])
    for line in lines:
        if not layout.stands(line, frame):
            draft.add(f"M{frame}-{line}", "verticals", [bottom[line], top[line]])
    if draft.shed.tie and frame not in layout.gable_walls:  # There the posts carry the arch.
        draft.add(f"TI{frame}", "arch_ties", [bottom[lines[0]], bottom[lines[-1]]])


def _extensions(draft: Draft, frame: int) -> None:
    """Add the solid rafters of lean-tos and overhangs, each drawn from the column at its start."""
    layout = draft.layout
    for number, pitch in layout.of_kind("lean_to", "overhang").items():
        lines = pitch.lines[:: 1 if pitch.lines[0] in layout.column_lines else -1]
        group = "overhangs" if pitch.kind == "overhang" else "lean_to_rafters"
        nodes = [draft.on_roof(line, frame) for line in lines]
        draft.add(roof_member(draft, frame, number), group, nodes)


def draw_uprights(draft: Draft) -> None:
    """Add the columns, the gable posts and their supports.

    This comes last, since they must pass through every node that the rest has put on them.
    """
    layout, runways = draft.layout, draft.shed.runways
    for frame in layout.frames:
        for line in layout.column_lines:
            label, foot = draft.label(line, frame), runways.step if runways else 0.0
            inner = "" if line in (layout.column_lines[0], layout.column_lines[-1]) else "inner_"
            if runways:
                lower = draft.upright(line, frame, 0.0, foot)
                draft.add(f"PI-{label}", f"{inner}lower_columns", lower)
            upper = draft.upright(line, frame, foot, layout.top(line))
            draft.add(f"P-{label}", f"{inner}columns", upper)
            draft.supports[label] = _FIXED if draft.shed.bases == "fixed" else _PINNED
    for frame in layout.gable_walls:
        for line in layout.post_lines:
            label = draft.label(line, frame)
            draft.add(f"P-{label}", "posts", draft.upright(line, frame, 0.0, layout.top(line)))
            draft.supports[label] = _PINNED
