"""How rules and results show themselves in a notebook. The API says who draws them."""

import textwrap
from collections.abc import Callable
from typing import Any

_PAINTERS: list[Callable[[Any], str]] = []


def paint_with(painter: Callable[[Any], str]) -> None:
    _PAINTERS[:] = [painter]


class Displayed:
    def _repr_html_(self) -> str | None:
        return str(_PAINTERS[0](self)) if _PAINTERS else None

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """The text that a notebook stores beside the HTML, which would run to a megabyte."""
        printer.text(textwrap.shorten(repr(self)[:1000], 300, placeholder=" …"))
