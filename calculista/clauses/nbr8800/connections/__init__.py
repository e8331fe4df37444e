"""Section 6: connections. Its rules are an edition of their own, so a plain check never loads them.

Every module here is found by itself, with its `topic`, `topic_2024` and `CARRIED_TO_2024`.
"""

from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from calculista.engine import Edition, Topic

_BORROWED = (
    *("N", "Vx", "Vy", "Mx", "My", "T", "combination", "fy", "fu", "E", "gamma_a1", "gamma_a2"),
    *("steel_strength", "steel_ductility", "hole_making", "hole_width"),
)


@cache
def beside(steel: Edition) -> Edition | None:
    """The rules that go with an edition for members. The first edition has none here."""
    if steel.title not in ("NBR 8800:2008", "NBR 8800:2024"):
        return None
    borrowed = Topic()
    borrowed.declarations += (steel[name] for name in _BORROWED)
    rules = Edition(steel.title, [borrowed, *_of_each_module("topic")])
    if steel.title == "NBR 8800:2008":
        return rules
    carried = {k: v for each in _of_each_module("CARRIED_TO_2024") for k, v in each.items()}
    return rules.revised(steel.title, [borrowed, *_of_each_module("topic_2024")], carried)


def _of_each_module(name: str) -> list[Any]:
    modules = (import_module(f"{__name__}.{found.name}") for found in iter_modules(__path__))
    return [getattr(module, name) for module in modules if hasattr(module, name)]
