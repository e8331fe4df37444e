"""These nodes stand for Typst's elements. `document.typ` builds one element from each."""

import marshal
from dataclasses import dataclass, field
from typing import Any, NamedTuple

Options = dict[str, Any]  # A float is a length in points.


@dataclass(slots=True, eq=False)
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
    """Lists nodes for JSON, each after its children. A memorial repeats itself a great deal, so
    equal nodes are listed only once, and so are equal options.
    """

    def __init__(self) -> None:
        self.options: list[Options] = []
        self.nodes: dict[tuple[str | int, ...], int] = {}  # kind, options and children: number
        self._option_numbers: dict[bytes, int] = {}
        self._packed: dict[Node, int] = {}

    def pack(self, node: Node) -> int:
        """Add a node with all that it holds, and return its number."""
        if node not in self._packed:
            key = marshal.dumps(node.options, 2)  # Many times faster than repr.
            options = self._option_numbers.setdefault(key, len(self.options))
            if options == len(self.options):
                self.options.append(node.options)
            children = [
                each if isinstance(each, str) else self.pack(each) for each in node.children
            ]
            row = (node.kind, options, *children)
            self._packed[node] = self.nodes.setdefault(row, len(self.nodes))
        return self._packed[node]
