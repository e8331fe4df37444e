"""Gives editors the JSON Schema with which to complete and check a project file."""

import json
from functools import cache
from itertools import product

from calculista.clauses import STANDARDS, editions_of
from calculista.clauses.nbr6120.floors import USES
from calculista.engine import Choice, RuleSet
from calculista.language import Language, Message
from calculista.project.form_schema import FormSchemaBuilder
from calculista.project.json_schema import Schema, SchemaBuilder, json_schema
from calculista.project.schema.heading import UNIT_SYSTEMS

_TABLES = {"wind": ("Wind",), "actions": ("CaseEntry",)}


def schema_text(language: Language) -> str:
    """Return the JSON Schema, with the standards' titles and options for their keys."""
    schema = json_schema(SchemaBuilder(_hints(language, for_forms=False)))
    return json.dumps(schema, ensure_ascii=False) + "\n"


@cache
def form_schema(language: Language) -> Schema:
    """Return that schema with units, defaults, and the meaning of each of a standard's options."""
    hints = _hints(language, for_forms=True)
    hints["Presentation", "units"] = {"enum": list(UNIT_SYSTEMS)}
    uses = {name: Message(row.label).text(language) for name, row in USES.items()}
    hints["Occupancy", "use"] = hints["LoadEntry", "use"] = {"meanings": uses}
    return json_schema(FormSchemaBuilder(hints))


def _hints(language: Language, *, for_forms: bool) -> dict[tuple[str, str], Schema]:
    hints: dict[tuple[str, str], Schema] = {}
    for standard in STANDARDS.values():
        titles = [edition.title for edition in editions_of(standard.subject)]
        hints["Standards", standard.subject] = {"examples": titles}
        tables = ("Parameters", "Bearing") if standard.shapes else _TABLES.get(standard.subject, ())
        for table, name in product(tables, standard.rule_set):
            hints[table, name] = _hint(standard.rule_set, name, language, for_forms)
    return hints


def _hint(edition: RuleSet, name: str, language: Language, for_forms: bool) -> Schema:
    declaration = edition[name]
    hint: Schema = {"description": Message(declaration.title).text(language)}
    if isinstance(declaration, Choice):
        hint["examples"] = list(declaration.options)
        if for_forms:
            hint["meanings"] = {
                k: Message(v).text(language) for k, v in declaration.options.items()
            }
    return hint
