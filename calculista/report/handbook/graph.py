"""A rule is laid out among its neighbours here: what it reads, and the rules that read it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calculista.engine import Declaration, Rule
from calculista.language import Language, Message
from calculista.report.typeset import text_width
from calculista.teaching.explanation import Explanation

WIDTH, BOX_HEIGHT = 800, 36
_PITCH, _SIDE, _MIDDLE = 42, 262, 176
_TITLE_SIZE = 12


@dataclass(frozen=True)
class GraphBox:
    """One rule or input, at its place in the graph."""

    declaration: Declaration
    x: float
    y: float
    width: float
    title: str  # as much of it as fits

    @property
    def is_rule(self) -> bool:
        """Whether the box holds a rule, rather than an input."""
        return isinstance(self.declaration, Rule)


@dataclass(frozen=True)
class Graph:
    """A rule's box in the centre, the boxes of its neighbours, and the arrows between them."""

    height: float
    centre: GraphBox
    needs: list[GraphBox]
    users: list[GraphBox]
    edges: str  # an SVG path


def dependency_graph(explanation: Explanation, language: Language) -> Graph:
    """Lay out a rule with what it reads on the left, and what reads it on the right."""
    needs, users = explanation.depends_on, explanation.used_by
    height = _PITCH * max(len(needs), len(users), 1)

    def column(listed: Sequence[Declaration], x: float, width: float) -> Iterator[GraphBox]:
        top = (height - _PITCH * len(listed) + _PITCH - BOX_HEIGHT) / 2
        for index, each in enumerate(listed):
            title = _fitted(Message(each.title).text(language), width - 16)
            yield GraphBox(each, x, top + _PITCH * index, width, title)

    (centre,) = column([explanation.rule], (WIDTH - _MIDDLE) / 2, _MIDDLE)
    left, right = list(column(needs, 1, _SIDE)), list(column(users, WIDTH - _SIDE - 1, _SIDE))
    edges = [*(_edge(each, centre) for each in left), *(_edge(centre, each) for each in right)]
    return Graph(height, centre, left, right, "".join(edges))


def _edge(start: GraphBox, end: GraphBox) -> str:
    x0, y0, x1, y1 = start.x + start.width, start.y + BOX_HEIGHT / 2, end.x, end.y + BOX_HEIGHT / 2
    middle = (x0 + x1) / 2 - 3
    return f"M{x0:g} {y0:g}C{middle:g} {y0:g} {middle:g} {y1:g} {x1 - 6:g} {y1:g}h6m-5 -3l5 3l-5 3"


def _fitted(text: str, room: float) -> str:
    words = text.split()
    cuts = (" ".join(words[:n]) + "…" for n in range(len(words) - 1, 0, -1))
    return next((each for each in (text, *cuts) if _TITLE_SIZE * text_width(each) <= room), "…")
