"""The JSON Schema of a project file, with what a form needs besides: units and defaults."""

from typing import Any

from calculista.project.json_schema import Schema, SchemaBuilder
from calculista.project.schema.fields import QuantityValidator, Table


class FormSchemaBuilder(SchemaBuilder):
    """Adds each quantity's usual `unit`, each plain `default` and the `required` keys."""

    def table(self, table: type[Table], key: str) -> Schema:
        """Return the schema of a table. A default that is a quantity is left out, being in SI."""
        schema, fields = super().table(table, key), table.model_fields
        for name, field in fields.items():
            if isinstance(field.default, str | int) and field.default != "":
                found = schema["properties"][field.alias or name]
                schema["properties"][field.alias or name] = found | {"default": field.default}
        return schema | {"required": [f.alias or k for k, f in fields.items() if f.is_required()]}

    def value(self, key: str, kind: Any, *notes: object) -> Schema:
        """Return the schema of one key's value."""
        units = [note.unit for note in notes if isinstance(note, QuantityValidator)]
        return super().value(key, kind, *notes) | ({"unit": units[0]} if units else {})
