"""The JSON Schema of a project file is derived here from the tables that read it.

It serves editors: it knows every key and option, and leaves values and their agreement to the
reader. Each definition is named after the first key of the file that takes it, as in
"cranes.runway", so moving or renaming a class changes no name.
"""

from collections.abc import Mapping
from types import NoneType, UnionType
from typing import Annotated, Any, Union, get_args, get_origin

from pydantic import BeforeValidator, PlainValidator
from pydantic.fields import FieldInfo

from calculista.project.building import Building
from calculista.project.joints.kinds import JOINT_KINDS
from calculista.project.joints.model import Unread
from calculista.project.joints.open_sizes import OPEN, SIZED_KINDS
from calculista.project.joints.tables import Detail
from calculista.project.schema.document import FORMAT, Document
from calculista.project.schema.fields import OneOf, OpenTable, Table
from calculista.project.schema.loads import SERVICE, ULTIMATE, ListedCombination
from calculista.project.schema.materials import dimension_keys
from calculista.project.schema.members import Releases
from calculista.project.schema.supports import DIRECTIONS, NAMED, Support
from calculista.project.shed import Shed
from calculista.sections import OVERRIDABLE, SECTION_FAMILIES, Section, Steel
from calculista.sections.generic import GENERIC_PROPERTIES

Schema = dict[str, Any]

_AMOUNT = {"type": ["number", "string"]}
_TEXT = {"type": "string"}
_WORD = {"type": ["string", "number", "boolean"]}
_PLAIN: Mapping[object, Schema] = {
    str: _TEXT,
    bool: {"type": "boolean"},
    int: {"type": "integer"},
    float: _AMOUNT,
    Any: {},
}
_READ: Mapping[object, Schema] = {float: {"type": ["number", "string", "array"]}, str: _WORD}
_WITH_CLAIMS = ("MemberEntry", "Wind", "Runway")


def json_schema(builder: "SchemaBuilder") -> Schema:
    """Return the schema of the whole file."""
    root = builder.table(Document, "")
    root["properties"] |= {"format": {"const": FORMAT}, "shed": builder.value("shed", Shed)}
    root["properties"]["building"] = builder.value("building", Building)
    head = {"$schema": "http://json-schema.org/draft-07/schema#", "title": "calculista"}
    return head | root | {"required": ["format", "standards"], "definitions": builder.definitions}


def _closed(properties: Mapping[str, Schema]) -> Schema:
    return {"type": "object", "properties": dict(properties), "additionalProperties": False}


class SchemaBuilder:
    """Derives schemas. `hints` adds to a key's schema, by its table's class name and the key."""

    def __init__(self, hints: Mapping[tuple[str, str], Schema]) -> None:
        self._hints = hints
        self._names: dict[object, str] = {}
        self.definitions: dict[str, Schema] = {}

    def table(self, table: type[Table], key: str) -> Schema:
        """Return the schema of a table that is written under that dotted key."""
        properties = {}
        derived = issubclass(table, OpenTable) and {
            k: FieldInfo.from_annotation(table.derived_type(k)) for k in table.derived_keys()
        }
        for name, field in ((derived or {}) | table.model_fields).items():
            found = self.value(
                f"{key}.{field.alias or name}".lstrip("."), field.annotation, *field.metadata
            )
            for base in table.__mro__:
                found = found | self._hints.get((base.__name__, name), {})
            properties[field.alias or name] = found
        if table.__name__ in _WITH_CLAIMS or issubclass(table, Detail):
            properties["claims"] = {"type": ["object", "array"]}
        if issubclass(table, Detail) and key.removeprefix("joints.") in SIZED_KINDS:
            properties["sizes"] = {"anyOf": [{"enum": [OPEN]}, {"type": "object"}]}
        return _closed(properties)

    def value(self, key: str, kind: Any, *notes: object) -> Schema:
        """Return the schema of one key's value, from its type and the notes that annotate it."""
        origin, inner = get_origin(kind), get_args(kind)
        readers = [note.func for note in notes if isinstance(note, PlainValidator)]
        if kind is Unread:
            return self._joint()
        if origin is Annotated:
            return self.value(key, *inner, *notes)
        if origin in (Union, UnionType):
            first, *others = (each for each in inner if each is not NoneType)
            return self.value(key, first, *notes) if not others or first in (Section, Steel) else {}
        if readers and isinstance(readers[0], OneOf):
            return {"enum": list(readers[0].options)}
        if kind is Releases:
            ends = {"type": "array", "items": {"enum": ["start", "end"]}}
            return {"anyOf": [ends, self.table(kind, key)]}
        if isinstance(kind, type) and issubclass(kind, Table):
            return self._reference(kind, key, self.table(kind, key))
        if special := self._special(kind):
            return self._reference(kind, key, special)
        if readers:
            return _READ.get(kind, {})
        if origin is dict:
            return {"type": "object", "additionalProperties": self.value(key, inner[1])}
        if origin is list:
            listed = {"type": "array", "items": self.value(key, inner[0])}
            one_will_do = any(isinstance(note, BeforeValidator) for note in notes)
            return {"anyOf": [listed["items"], listed]} if one_will_do else listed
        return _PLAIN[kind]

    def _special(self, kind: object) -> Schema | None:
        """Return the schema of a value that a function reads rather than a table, if it is one."""
        if kind is Section:
            keys: Schema = dict.fromkeys(
                (*dimension_keys(), *OVERRIDABLE, *GENERIC_PROPERTIES), _AMOUNT
            )
            keys |= {"angle": {}, "shape": {"enum": list(SECTION_FAMILIES)}, "like": _TEXT}
            return {"anyOf": [_TEXT, _closed(keys)]}
        if kind is Steel:
            return {
                "anyOf": [_TEXT, _closed(dict.fromkeys(("fy", "fu", "E", "G", "weight"), _AMOUNT))]
            }
        if kind is Support:
            held = [*DIRECTIONS, *"xyz"]
            listed = {"type": "array", "items": {"enum": held}}
            return {
                "anyOf": [
                    {"enum": list(NAMED)},
                    listed,
                    _closed(dict.fromkeys([*held, "angle"], _WORD)),
                ]
            }
        if kind is ListedCombination:
            return {"type": "object", "additionalProperties": _AMOUNT} | {
                "properties": {"kind": {"anyOf": [{"enum": [*ULTIMATE, *SERVICE]}, _AMOUNT]}}
            }
        return None

    def _joint(self) -> Schema:
        by_kind = [
            {
                "if": {"properties": {"kind": {"const": name}}, "required": ["kind"]},
                "then": self.value(f"joints.{name}", kind.table),
            }
            for name, kind in JOINT_KINDS.items()
        ]
        return {"properties": {"kind": {"enum": list(JOINT_KINDS)}}, "allOf": by_kind}

    def _reference(self, kind: object, key: str, schema: Schema) -> Schema:
        name = self._names.setdefault(kind, key)
        self.definitions[name] = schema
        return {"$ref": f"#/definitions/{name}"}
