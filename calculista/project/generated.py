"""The generators of sheds and buildings write ordinary tables, under those of the user."""

import re
from collections.abc import Collection
from typing import Any

from calculista.language import InputError, Message, unknown
from calculista.project.quantities import Notation
from calculista.project.schema.members import excluded_by

Tables = dict[str, Any]

GENERATORS = ("shed", "building")
_WHOLE = ("section", "steel")  # A table here describes one thing, and replaces the other's.
_GEOMETRY = (
    *("roof", "spans", "width", "length", "eaves", "slope"),
    *("folds", "overhang", "open", "fascia", "rise", "roof_only"),
)


def amount(value: float, notation: Notation, unit: str = "m") -> float | str:
    """Return a value in m and kN, written so that the file's [units] cannot change it."""
    if (notation.length, notation.force) == ("m", "kN"):
        return round(value, 6) + 0.0
    digits = f"{value:.6f}".rstrip("0").rstrip(".")
    return re.sub(r"(\.\d{3})$", r"\g<1>0", digits) + f" {unit}"  # 1.250 would be ambiguous


def follows_from(generator: str, key: str) -> InputError:
    """Return the error for a key that the user wrote, and that only the generator may give."""
    return InputError(
        Message("follows from [{table}], and cannot be given here", table=generator), key
    )


def overlay(generated: Tables, own: Tables, generator: str) -> Tables:
    """Return the generated tables with the user's own laid over them."""
    for key in table_at(own, "wind").keys() & _GEOMETRY:
        raise follows_from(generator, f"wind.{key}")
    if "steel" in table_at(own, "defaults"):
        groups = generated["groups"].items()
        generated = generated | {"groups": {name: without(g, ["steel"]) for name, g in groups}}
    tables = merged(generated, own)
    if isinstance(stated := table_at(own, "held").get("nodes"), list) and "held" in generated:
        tables["held"]["nodes"] = stated + generated["held"]["nodes"]
    _require_groups_used(tables, generated, generator)
    return tables


def merged(generated: Tables, own: Tables) -> Tables:
    """Merge key by key. Loads are added to those generated, so that none is lost by accident."""
    generated = without(generated, excluded_by(own))
    tables = own | generated
    for key, value in own.items():
        under = generated.get(key)
        if isinstance(value, dict) and isinstance(under, dict) and key not in _WHOLE:
            value = merged(under, value)
        elif isinstance(value, list) and isinstance(under, list) and key == "loads":
            value = value + under  # The user's come first, and keep their numbers in messages.
        tables[key] = value
    return tables


def _require_groups_used(tables: Tables, generated: Tables, generator: str) -> None:
    """Refuse an unused group, since a misspelt one would leave sections that nobody chose."""
    cranes = table_at(tables, "cranes")
    users = [*table_at(tables, "members").values()]
    users += (table_at(table_at(cranes, name), "runway") for name in cranes)
    used = {str(each.get("group")) for each in users if isinstance(each, dict)}
    causes = {
        "shed": Message("this shed has no such group"),
        "building": Message("this building has no such group"),
    }
    for name in table_at(tables, "groups"):
        if name not in used and name not in generated["groups"]:
            raise unknown(causes[generator], name, generated["groups"], f"groups.{name}")


def table_at(tables: Tables, key: str) -> Tables:
    """Return a table, or an empty one if it is no table, which validation will report."""
    return found if isinstance(found := tables.get(key), dict) else {}


def without(table: Tables, keys: Collection[str]) -> Tables:
    """Return a table less some of its keys."""
    return {key: value for key, value in table.items() if key not in keys}
