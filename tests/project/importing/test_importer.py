"""What every format shares: questions, the command, variants, limits and damaged files."""

import json
import random
import re
import sys
from contextlib import suppress

import pytest

import calculista
from calculista.cli import run
from tests.project.importing.sources import imported, refusal
from tests.project.importing.test_dxf import drawing
from tests.project.importing.test_ftool import beam
from tests.project.importing.test_sap2000 import COMBINATIONS, cantilever, term


def lines(space):
    space.add_polyline3d([(0, 0, 0), (0, 0, 3), (4, 1, 3)], dxfattribs={"layer": "Terças"})
    space.add_line((4, 1, 3), (4, 1, 0))


FILES = {
    "a.ftl": (beam(), {}),
    "a.s2k": (cantilever({COMBINATIONS: [term("C", "G", 1.4, ComboType="Linear Add")]}), {}),
    "a.dxf": (drawing(lines, 0, "R12"), {"unit": "m"}),
}
LIGHT = beam().replace("-12", "-3")


def test_each_question_blocks_a_pass_until_it_is_answered():
    answers = {"cases.a.action": "permanent", "groups.*.Lb": "ok", "defaults.steel": "VMB 350"}
    for left in (*answers, None):
        result = imported("a.ftl", LIGHT, answers={k: answers[k] for k in answers if k != left})
        checked = calculista.check(calculista.loads(result.text))
        assert checked.status_of_checks == "pass"
        assert (checked.status, len(result.questions)) == (
            ("unverified", 1) if left else ("pass", 0)
        )


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"answers": {"groups.tubos.section": "W310x21"}}, "unknown group"),
        ({"answers": {"cases.a.action": "peso"}}, "unknown action"),
        ({"answers": {"joints.*": "1"}}, "unknown question"),
        ({"steel": "A37"}, "unknown steel"),
        ({"unit": "mm"}, "only to a DXF"),
    ],
)
def test_a_wrong_answer_is_refused(options, cause):
    assert cause in refusal("a.ftl", LIGHT, **options)


def test_the_command_takes_answers_from_options_and_loses_no_file(tmp_path, capsys):
    (source := tmp_path / "G.ftl").write_text(LIGHT, encoding="latin-1")
    command = ["import", str(source), "-o", str(output := tmp_path / "viga.toml")]
    options = ["--steel", "A36", "--action", "G=permanent", "--section", "tubo=W310x21"]
    assert run([*command, *options, "--set", "groups.*.Lb=2 m", "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert (report["totals"]["G"]["Fz"], report["questions"]) == (-15, [])
    assert run(["check", str(output)]) == 0
    assert run(command) == 2
    assert run([*command[:3], str(source), "--force"]) == 2
    assert run(["export", str(output), "-o", str(tmp_path / "viga.dxf"), "--bases"]) == 0
    assert run(["export", str(output), "-o", str(tmp_path / "viga.dxf")]) == 2


def test_a_terminal_is_asked_again_after_a_wrong_answer(tmp_path, capsys, monkeypatch):
    (source := tmp_path / "G.ftl").write_text(LIGHT, encoding="utf-8")
    typed = iter(["peso", "roof", "", "ok"])
    monkeypatch.setattr(sys.stdin, "isatty", lambda: True)
    monkeypatch.setattr("click.prompt", lambda *_, **__: next(typed))
    assert run(["import", str(source), "--lang", "en"]) == 0
    text, report = capsys.readouterr()
    project = calculista.loads(text)
    assert project.cases["G"].action == "roof"
    assert project.findings[0].subjects == ("defaults.steel",)
    assert "unknown action" in report


@pytest.mark.parametrize("name", FILES)
def test_encodings_line_ends_and_letter_case_read_alike(name):
    text, options = FILES[name]
    expected = imported(name, text, **options).text
    for encoding, end in (
        ("cp1252", " \r\n"),
        ("utf-8-sig", "\n"),
        ("utf-16", "\r\n"),
        ("utf-8", "\r"),
    ):
        variant = (text.replace("\n", end) + end).encode(encoding)
        assert (
            imported(name.replace(name[1:], name[1:].upper()), variant, **options).text == expected
        )
    for change in (str.upper, str.lower) if name != "a.dxf" else ():
        assert imported(name, change(text), **options).text.lower() == expected.lower()


def test_a_file_that_is_too_large_or_of_another_kind_is_refused():
    assert "limit of 4 MB" in refusal("a.ftl", bytes(4 * 2**20 + 1))
    assert "export the model" in refusal("a.sdb", b"")
    envelope = [term("E", "G", k, ComboType="Envelope") for k in range(101)]
    square = [term("C", "E", 1, ComboType="Linear Add")] * 2
    assert "the limit is 10000" in refusal("a.s2k", cantilever({COMBINATIONS: envelope + square}))


WORDS = ["", "0", "1", "-1", "2", "7", "1e19", "1e-300", "1e999", "nan", "0,5", "x", '"', "'", "\n"]


def damaged(text, rng):
    parts = re.split(r"([\s=]+)", text)
    first = parts.index("ENTITIES") if "ENTITIES" in parts and rng.random() < 0.8 else 0
    for _ in range(rng.choice([1, 1, 2, 3])):
        parts[rng.randrange(first, len(parts), 2)] = rng.choice([*WORDS, rng.choice(parts)])
    return "".join(parts)


@pytest.mark.parametrize("name", FILES)
def test_a_damaged_file_gives_a_valid_project_or_a_refusal(name):
    (text, options), rng, read = FILES[name], random.Random(1), 0
    for _ in range(120):
        result = None
        with suppress(calculista.InputError):
            result = imported(name, damaged(text, rng), **options)
        if result:
            read += bool(calculista.loads(result.text).members)
            json.dumps(calculista.to_dict(result), allow_nan=False)
    assert 0 < read < 120
