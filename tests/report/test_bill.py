"""The bill of steel, with its joints and flange braces, as a spreadsheet."""

import csv
import io
import tomllib

import pytest
from click.testing import CliRunner
from openpyxl import load_workbook
from pytest import approx

import calculista
from calculista.checks.quantities import bill_of_materials
from calculista.cli.commands import commands
from tests.building import EXAMPLES, beam, changed, toml, verified
from tests.project.shed.sheds import shed

LEITE = tomllib.loads((EXAMPLES / "leite_shed.toml").read_text(encoding="utf-8"))


def test_a_sheds_joints_and_braces_are_counted_on_every_frame():
    listed = {"C": {"G": 1.4}, "S": {"G": 1.0, "kind": "rare"}}
    joints = {name: LEITE["shed"]["joints"][name] for name in ("knees", "ridges", "bases")}
    project = shed(
        combinations=listed, shed__joints=joints, shed__sag_rods=0, shed__flange_braces=1
    )
    result = calculista.check(project)
    bill, frames = bill_of_materials(result), project.shed.bays + 1
    items = {(owner, item.name.text("en")): item for owner, _, item in bill.parts}
    per_frame = {
        ("knees", "End plate"): 2,
        ("knees", "Bolts"): 8,
        ("ridges", "End plate"): 2,
        ("ridges", "Bolts"): 4,
        ("bases", "Base plate"): 2,
        ("bases", "Anchors"): 8,
    }
    assert {key: items[key].pieces / frames for key in per_frame} == per_frame
    # A W310x38.7 is 310 × 165 mm, and anchors of 1" stand 50 mm from its flanges and the edges.
    assert items["bases", "Base plate"].unit_mass == approx(7850 * 0.0315 * 0.2 * 0.51)
    braced = [m for m in project.frame_members if m.group == "rafters"]
    inner = sum(0 < at < m.length for m in braced for at in m.braces["bottom"])
    assert items["rafters", "Flange braces"].pieces == inner * (2 * frames - 2) / frames > 0
    record = calculista.to_dict(result)
    parts = sum(part["mass"] for part in record["bill"]["parts"])
    assert record["steel"]["mass"] == approx(record["bill"]["mass"] + parts)


def test_every_joint_of_the_example_but_the_weld_group_has_parts():
    result = calculista.check(calculista.load(EXAMPLES / "connections.toml"))
    parts = bill_of_materials(result).parts
    assert {part.owner for part in parts} == result.joints.keys() - {"suporte"}
    tab = next(part.item for part in parts if part.owner == "V1")
    assert (tab.size, tab.mass) == ("9.5 × 95 × 210", approx(7850 * 0.0095 * 0.095 * 0.21))


@pytest.fixture(scope="module")
def named_like_a_formula():
    joint = {"kind": "ridge", "member": "V", "at": 3, "sizes": "open"}
    changes = {"members.V.group": "=1+1", "groups": {"=1+1": {}}, "joints": {"R": joint}}
    return changed(beam({"qz": -5}), changes)


def test_text_is_never_a_formula_and_numbers_are_numbers(named_like_a_formula):
    result = verified(named_like_a_formula)
    page = load_workbook(io.BytesIO(calculista.render_bill(result, "xlsx", "en"))).active
    assert (page["A2"].value, page["A2"].data_type) == ("=1+1", "s")
    assert (page["A3"].value, page["G3"].value) == ("Total", approx(6 * 21))
    text = calculista.render_bill(result, "csv", "pt").decode("utf-8-sig")
    assert list(csv.reader(io.StringIO(text), delimiter=";"))[1][0] == "'=1+1"
    assert "Ligações sem dimensões a contar: R." in text


def test_the_command_writes_a_spreadsheet_and_nothing_else(tmp_path):
    project = tmp_path / "beam.toml"
    project.write_text(toml(beam({"qz": -5})), encoding="utf-8")

    def run(name):
        arguments = ["bill", str(project), "-o", str(tmp_path / name)]
        return CliRunner().invoke(commands("en"), arguments, standalone_mode=False)

    assert run("bill.xlsx").return_value == 1  # The beam fails, and is billed all the same.
    assert load_workbook(tmp_path / "bill.xlsx").active["C2"].value == "W310x21"
    assert isinstance(run("beam.toml").exception, calculista.InputError)
