"""Drawings are read into frames, and frames drawn."""

import io
import math

import ezdxf
import numpy as np
import pytest

import calculista
from calculista.project.shed.writing import write_tables
from tests.project.importing.sources import assert_same_forces, imported, refusal, solved


def drawing(draw, units=4, version="R2010", binary=False):
    document = ezdxf.new(version, units=units)
    draw(document.modelspace())
    document.write(stream := io.BytesIO() if binary else io.StringIO(), "bin" if binary else "asc")
    return stream.getvalue()


def portal(space):
    space.add_lwpolyline([(0, 4000), (3000, 5000), (6000, 4000)], dxfattribs={"layer": "Vigas"})
    for start, end in (((0, 0), (0, 2000)), ((0, 2000), (2, 3998)), ((6000, 0), (6000, 4000))):
        space.add_line(start, end, dxfattribs={"layer": "Pilares"})
    for _ in range(2):
        space.add_line((6000, 3000), (7000, 3000), dxfattribs={"layer": "Consolo"})
    space.add_text("Pórtico")


@pytest.mark.parametrize("binary", [False, True])
def test_near_ends_are_joined_and_layers_become_groups(binary):
    result = imported("a.dxf", drawing(portal, binary=binary))
    project = calculista.loads(result.text)
    assert project.plane
    found = sorted((m.group, len(m.nodes), round(m.length, 2)) for m in project.members.values())
    assert found == [("Consolo", 2, 1), *[("Pilares", 3, 4)] * 2, *[("Vigas", 2, 3.16)] * 2]
    notes = " ".join(note.text("en") for note in result.notes)
    assert "within 5 mm were joined. Points moved: 1, by 2.828 mm" in notes
    assert "1 TEXT" in notes
    assert calculista.check(project).findings[0].code == "unsettled"


def test_a_smaller_tolerance_leaves_the_gap():
    assert imported("a.dxf", drawing(portal), tolerance="2 mm").counts["nodes"] == 9


def test_curves_and_blocks_are_refused_unless_their_layer_is_left_out():
    def draw(space):
        portal(space)
        space.add_arc((0, 0), 100, 0, 90, dxfattribs={"layer": "Arcos"})
        space.add_lwpolyline([(0, 0, 0, 0, 1), (900, 0)], dxfattribs={"layer": "Arcos"})
        space.add_blockref("Treliça", (0, 0))

    causes = refusal("a.dxf", text := drawing(draw))
    assert all(kind in causes for kind in ("ARC", "LWPOLYLINE", "INSERT"))
    assert imported("a.dxf", text, layers=["vigas", "PILARES"]).counts["members"] == 4
    assert "unknown layer" in refusal("a.dxf", text, layers=["Viga"])


def test_the_unit_is_never_guessed():
    assert "--unit" in refusal("a.dxf", text := drawing(portal, units=0))
    assert "7000 m across" in refusal("a.dxf", text, unit="m")
    assert "= [7, 3]" in imported("a.dxf", text, unit="mm").text
    assert "damaged" in refusal("a.dxf", text[: len(text) // 2])


def frame(seed):
    rng = np.random.default_rng(seed)
    plan = (np.array([(0, 0), (5, 0), (5, 4), (0, 4)]) + rng.uniform(-1, 1, (4, 2))).tolist()
    nodes = [[x, y, 0] for x, y in plan] + [[x, y, rng.uniform(3, 4)] for x, y in plan]
    members = {f"P{k}": {"nodes": [k, k + 4], "group": "pilares"} for k in range(4)}
    members |= {f"V{k}": {"nodes": [4 + k, 4 + (k + 1) % 4], "group": "terças"} for k in range(4)}
    return {
        "format": 1,
        "standards": {"steel": "NBR 8800:2024"},
        "units": {"length": "m", "force": "kN"},
        "defaults": {"steel": "A36"},
        "groups": {"pilares": {"section": "W200x46.1"}, "terças": {"section": "W310x21"}},
        "nodes": dict(enumerate(nodes)),
        "supports": dict.fromkeys(range(4), "pinned"),
        "members": members,
        "cases": {"G": {"action": "permanent", "self_weight": True}},
        "combinations": {"C": {"G": 1}},
    }


@pytest.mark.parametrize("seed", range(3))
def test_a_random_frame_drawn_and_imported_gives_the_same_forces(seed):
    text = write_tables(tables := frame(seed))
    answers = {f"groups.{name}.section": own["section"] for name, own in tables["groups"].items()}
    drawn = calculista.render_dxf(calculista.loads(text))
    result = imported("a.dxf", drawn, answers=answers, factored=True)
    assert_same_forces(solved(result.text), solved(text))


def test_the_plan_locates_each_base_and_dimensions_the_grid():
    tables = frame(0)
    plan = [(0, 0), (6, 0), (6, 4.5), (0, 4.5)]
    tables["nodes"] = dict(enumerate([x, y, z] for z in (0, 3) for x, y in plan))
    drawn = calculista.render_dxf(calculista.loads(write_tables(tables)), bases=True)
    document = ezdxf.read(io.StringIO(drawn.decode()))
    space = document.modelspace()
    assert not document.audit().has_errors
    assert [point.dxf.location.xyz[:2] for point in space.query("POINT")] == plan
    assert [each.get_measurement() for each in space.query("DIMENSION")] == pytest.approx([6, 4.5])
    depth = np.ptp([x for x, _ in space.query("LWPOLYLINE")[0].vertices()])
    assert math.isclose(depth, 0.203)  # An upright column's web lies along x.
    assert {"A", "2", "4,500", "W200x46,1"} <= {text.dxf.text for text in space.query("TEXT")}
