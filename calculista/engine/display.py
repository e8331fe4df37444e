"""How rules and results show themselves in a notebook. The API says who draws them."""

from collections.abc import Callable
from typing import Any

_PAINTERS: list[Callable[[Any], str]] = []


def paint_with(painter: Callable[[Any], str]) -> None:
    _PAINTERS[:] = [painter]


class Displayed:
    def _repr_html_(self) -> str | None:
        return str(_PAINTERS[0](self)) if _PAINTERS else None
