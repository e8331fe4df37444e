"""The schema takes every file that we ship, and catches a mistyped key or option."""

import json
import tomllib

import pytest
from jsonschema import Draft7Validator

import calculista
from calculista.api.editors import schema_text
from calculista.report.starters import KINDS
from tests.building import EXAMPLES, SAMPLES, changed
from tests.project.test_mutations import ALONE, FRAME

SHIPPED = EXAMPLES.parent / "docs" / "project.schema.json"
SCHEMA = json.loads(SHIPPED.read_text(encoding="utf-8"))
PATHS = [*sorted(EXAMPLES.rglob("*.toml")), *sorted(SAMPLES.glob("*.toml"))]
TEXTS = {f"{path.parent.name}/{path.name}": path.read_text(encoding="utf-8") for path in PATHS}
TEXTS |= {kind: calculista.starter(kind) for kind in KINDS}
FILES = {name: tomllib.loads(text) for name, text in TEXTS.items()} | {
    "alone": ALONE,
    "frame": FRAME,
}


def complaints(tables):
    as_json = json.loads(json.dumps(tables, default=str))
    return [error.message for error in Draft7Validator(SCHEMA).iter_errors(as_json)]


def test_the_shipped_schema_is_sound_and_current():
    Draft7Validator.check_schema(SCHEMA)
    mend = f"run `calculista schema --force -o docs/{SHIPPED.name}`"
    assert json.loads(schema_text("pt")) == SCHEMA, mend


@pytest.mark.parametrize("name", FILES)
def test_sound_files_are_taken(name):
    assert complaints(FILES[name]) == []


@pytest.mark.parametrize(
    "changes",
    [
        {"format": 2},
        {"member": {}},
        {"members.beam.Lbb": 1},
        {"members.beam.type": "viga"},
        {"members.beam.section": {"shape": "welded_i", "depth": 1}},
        {"members.left.laced.bars.sectio": "x"},
        {"supports.A": "engaste"},
        {"analysis.braced": "sim"},
        {"cases.G.loads": [{"fz": 1}]},
        {"shed.spam": 20},
        {"joints.J": {"kind": "bolt_group", "bolts": {"diameter": 1}}},
    ],
    ids=str,
)
def test_slips_are_caught(changes):
    assert complaints(changed(FRAME, changes))
