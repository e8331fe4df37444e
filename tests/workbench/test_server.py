"""What the workbench refuses, what it never loses, and what it answers."""

import json
import tomllib
from threading import Event

import pytest

import calculista
from calculista.api.drafts import edit_draft
from calculista.cli import run
from calculista.language import Message
from calculista.language.progress import progress
from calculista.workbench import server, tasks
from tests.building import sample, toml

BEAM = """format = 1  # a comment
standards = { steel = "NBR 8800:2024", actions = "NBR 8681:2025" }
units = { length = "m", force = "kN" }
nodes = { A = [0, 0], B = [6, 0] }
supports = { A = "pinned", B = "roller" }
members.V = { nodes = ["A", "B"], section = "W 310x21", steel = "A572-50", Lb = 0 }
cases.G = { action = "permanent", loads = [{ members = ["V"], qz = -4 }] }
combinations.C = { G = 1.5 }
analysis = { method = "first_order", stiffness = 1, notional_loads = false }
"""


@pytest.fixture
def served(serve):
    (served := serve()).folder.joinpath("a.toml").write_text(BEAM)
    return served


def on_disk(served):
    return (served.folder / "a.toml").read_text()


def test_open_prints_a_loopback_address_with_a_new_key(served, monkeypatch, capsys):
    monkeypatch.setattr(server.Server, "run", lambda self: self._socket.close())
    assert run(["open", str(served.folder / "a.toml"), "--no-browser"]) == 0
    address = capsys.readouterr().out.strip()
    assert address.startswith("http://127.0.0.1:") and address.endswith("/?project=a.toml")
    assert len(address.split("/")[3]) >= 32 and served.root not in address
    assert served.server._socket.getsockname()[0] == "127.0.0.1"
    taken = served.host.split(":")[1]
    assert run(["open", str(served.folder), "--port", taken, "--no-browser"]) == 2
    assert run(["open", str(served.folder / "none"), "--no-browser"]) == 2


def test_every_request_needs_the_key_our_host_and_our_origin(served):
    edit = json.dumps({"project": "a.toml", "text": "", "base": served.state()["digest"]})
    socket = {"Connection": "Upgrade", "Upgrade": "websocket"}
    for method, name in (("GET", ""), ("GET", "static/main.js"), ("POST", "api/edit")):
        path = served.root + name
        for wrong in ("/", "/%C3%A9/", served.root[:-2] + "/", served.root[:-1] + "x/"):
            assert served.request(method, wrong + name, edit) == (403, b"")
        for headers in (
            {"Host": "other.test"},
            {"Host": served.host + "0"},
            {"Origin": "http://other.test"},
            {"Origin": "null"},
            socket,
        ):
            assert served.request(method, path, edit, **headers) == (403, b"")
    assert on_disk(served) == BEAM
    assert served.request("GET", served.root, Origin=f"http://{served.host}")[0] == 200
    assert served.request("POST", served.root + "api/edit", "{")[0] == 400
    assert served.request("POST", served.root, **{"Content-Length": "999999999"})[0] == 413


def test_no_file_outside_the_folder_is_read_or_written(served):
    outside = served.folder.parent
    for name in ("b.toml", "b.pdf"):
        (outside / name).write_text(BEAM)
        (served.folder / f"link-{name}").symlink_to(outside / name)
    for name in ("../b", "..\\b", f"{outside}/b", "link-b", "C:/b"):
        (fault,) = served.ask("edit", project=f"{name}.toml", text="", base="")["faults"]
        assert fault["text"] == "is outside the folder that is open"
        assert served.request("GET", f"{served.root}download?name={name}.pdf")[0] == 403
    assert served.request("GET", served.root + "static/../server.py")[0] == 404
    assert served.ask("start")["projects"] == ["a.toml"]
    assert served.ask("create", example="../pyproject.toml")["status"] == "error"
    assert served.ask("create", files={"../c.toml": ""}) == {"project": "c.toml"}

    (served.folder / "a-bill.xlsx").symlink_to(outside / "bill.xlsx")
    assert "outside" in served.finish(served.begin("bill"))["faults"][0]["text"]
    (outside / "list.csv").write_text("name;section\n")
    named = served.edit(changes=[{"key": "member_list.file", "value": "../list.csv"}])
    assert "outside the folder that is open" in named["faults"][0]["text"]
    assert {path.name for path in outside.iterdir()} == {"b.toml", "b.pdf", "list.csv", "work"}
    assert (outside / "b.toml").read_text() == BEAM


def test_a_faulty_edit_is_saved_and_undo_outlives_the_server(served, serve):
    faulty = served.edit(changes=[{"key": "members.V.section", "value": "W 1"}])
    assert [fault["key"] for fault in faulty["faults"]] == ["members.V.section"]
    assert list(faulty["model"]["members"]) == ["V"]
    assert on_disk(served) == BEAM.replace("W 310x21", "W 1")
    again = serve()
    assert again.edit(step=-1)["text"] == on_disk(served) == BEAM
    assert "W 1" in again.edit(step=1)["text"]


def test_an_edit_made_outside_stands_and_the_typed_text_is_one_undo_away(served):
    base, theirs, ours = served.state()["digest"], BEAM + "# theirs", BEAM + "# ours"
    (served.folder / "a.toml").write_text(theirs)
    assert served.edit(changes=[{"key": "members.V.Lb", "value": 1}], base=base)["faults"]
    assert served.edit(text=ours, base=base)["faults"] and on_disk(served) == theirs
    assert [served.edit(step=-1)["text"] for _ in range(3)] == [ours, theirs, BEAM]


@pytest.mark.parametrize("stop", ["edit", "cancel"])
def test_long_work_tells_its_progress_and_stops_for_an_edit_or_on_request(
    served, monkeypatch, stop
):
    def endless(order):
        with progress(Message("Sizing"), 9) as advance:
            while not Event().wait(0.01):
                advance(0)

    monkeypatch.setitem(tasks.TASKS, "size", endless)
    begun, before = served.begin("size"), served.state()
    assert begun["stages"] == [["Sizing", 0, 9]] and before["sizing"] == begun["job"]
    if stop == "edit":
        assert served.edit(text=BEAM.replace("[6, 0]", "[7, 0]"))["model"]["nodes"]["B"][0] == 7
        late = served.ask("work", project="a.toml", task="check", revision=before["revision"])
        assert late == {"over": True}
    else:
        served.ask("job", job=begun["job"], cancel=True)
    assert served.finish(begun) == {"over": True, "result": None, "faults": None}


def test_the_verdict_names_the_nodes_that_a_pass_needs_held(served):
    (served.folder / "a.toml").write_text(toml(sample("truss")))
    assert any("must be held" in note for note in served.work("check")["notes"])


def test_the_drawings_of_a_simple_beam_have_the_closed_forms(served):
    (load,) = served.work("loads", case="G")["loads"]
    assert load == {"at": [[0, 0, 0], [6, 0, 0]], "arrows": [[0, 0, -4]] * 2, "text": "4 kN/m"}
    moment, shear = (
        served.work("diagram", combination="C", shown=force)["forces"]["V"] for force in "MV"
    )
    assert max(moment["values"]) == pytest.approx(6 * 6**2 / 8) and moment["way"][2] == -1
    assert max(shear["values"]) == -min(shear["values"]) == pytest.approx(6 * 6 / 2)
    moves = served.work("diagram", combination="C", shown="deformed")["moves"]["V"]
    assert [moves[n][2] for n in (0, 3, 6)] == pytest.approx([0, -0.7125, -1], abs=1e-4)
    ours = calculista.check(calculista.loads(BEAM)).members["V"].utilization
    assert served.work("check")["elements"][0]["utilization"] == ours


@pytest.mark.parametrize(
    "before",
    [
        "[a]\n",
        "a.b = []\n",
        "a = { b = [{ c = 1 }] }\n",
        "[a]\nb = [\n  { c = 1 },  # one\n]\n",
        "[a]\r\nb = [\r\n  { c = 1 }  # one\r\n]\r\n",
        "[[a.b]]  # one\nc = 1\n[d]",
    ],
)
def test_an_item_is_added_to_a_list_in_any_layout_and_its_comments_stay(before):
    after = edit_draft(before, {"key": "a.b", "append": {"c": 2}}, None)
    assert tomllib.loads(after)["a"]["b"] == [*tomllib.loads(before)["a"].get("b", []), {"c": 2}]
    assert after.count("#") == before.count("#")
