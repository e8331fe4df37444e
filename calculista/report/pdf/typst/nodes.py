"""These nodes stand for Typst's elements. `document.typ` builds one element from each."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

Options = dict[str, Any]  # A float is a length in points.


@dataclass(slots=True)
class Node:
    """One call of a function of `document.typ`, with its named options and what it holds."""

    kind: str
    options: Options = field(default_factory=dict)
    children: list["Node | str"] = field(default_factory=list)


Content = list[Node | str]


class Space(NamedTuple):
    """Where content is set: the width that it has, and the font that is already in force."""

    width: float
    font: Options


def in_font(content: Content, font: Options, outer: Options) -> Content:
    """Return the content set in a font, stating only what differs from the `outer` one."""
    changes = font is not outer and {k: value for k, value in font.items() if outer.get(k) != value}
    return [Node("text", changes, content)] if changes and content else content


class Packer:
    """Writes nodes as lists for JSON. Options repeat often, so each set is listed only once."""

    def __init__(self) -> None:
        self.options: list[Options] = []
        self._numbers: dict[str, int] = {}

    def pack(self, node: Node | str) -> object:
        """Return a text as it is, and a node as its kind, its options' number and its children."""
        if isinstance(node, str):
            return node
        number = self._numbers.setdefault(repr(node.options), len(self.options))
        if number == len(self.options):
            self.options.append(node.options)
        return [node.kind, number, *map(self.pack, node.children)]
