"""What holds a shed lengthwise: crossed ties in the braced bays, and the struts between frames."""

from collections.abc import Sequence
from itertools import pairwise

from calculista.project.shed.draft import Draft


def draw_bracing(draft: Draft) -> None:
    for bay in draft.layout.bays:
        _roof(draft, bay)
        _column_rows(draft, bay)
        if draft.shed.frame == "truss":
            _bottom_chords(draft, bay)


def _roof(draft: Draft, bay: int) -> None:
    """The purlins at its joints are its struts."""
    for number, lines in enumerate(pairwise(draft.layout.held_lines), 1):
        sides = [[draft.on_roof(line, frame) for frame in (bay, bay + 1)] for line in lines]
        _cross(draft, bay, f"X{bay}-{number}", "roof_ties", sides)


def _column_rows(draft: Draft, bay: int) -> None:
    """Every row, inner ones too. With runways there are two tiers, and a strut between them."""
    shed = draft.shed
    levels = [0.0, *([shed.runways.step] if shed.runways else []), shed.eaves]
    for line in draft.layout.column_lines:
        label = draft.label(line, bay)
        rungs = [[draft.on_upright(line, frame, z) for frame in (bay, bay + 1)] for z in levels]
        for tier, sides in enumerate(pairwise(rungs), 1):
            _cross(draft, bay, f"X{label}-{tier}", "wall_ties", sides)
        for rung in rungs[1:-1]:
            draft.add(f"E{label}", "runway_struts", rung)


def _bottom_chords(draft: Draft, bay: int) -> None:
    """Uplift compresses them, so struts and upright crosses tie them to the roof's bracing."""
    for line in draft.layout.post_lines:
        bottom = [draft.on_bottom_chord(line, frame) for frame in (bay, bay + 1)]
        top = [draft.on_roof(line, frame) for frame in (bay, bay + 1)]
        draft.add(f"E{bay}-{line}", "chord_struts", bottom)
        _cross(draft, bay, f"XV{bay}-{line}", "roof_ties", [bottom, top])


def _cross(draft: Draft, bay: int, name: str, group: str, sides: Sequence[Sequence[str]]) -> None:
    if bay in draft.layout.braced_bays:
        (a, b), (c, d) = sides
        draft.add(f"{name}a", group, [a, d])
        draft.add(f"{name}b", group, [b, c])
