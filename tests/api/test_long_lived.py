"""What a server needs of the API: errors as data, documents as bytes, and safety under threads."""

import io
import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import openpyxl
import pytest

import calculista
from tests.building import alone, toml

PROJECTS = Path(__file__).parents[1] / "projects" / "format_1"
BEAM = toml(alone({"Mx": 5}))
HEAD = 'format = 1\nstandards.steel = "NBR 8800:2024"\nunits = { length = "m", force = "kN" }\n'


def test_an_error_is_data_with_a_place_for_each_fault(tmp_path):
    path = tmp_path / "bad.toml"
    path.write_text(HEAD + "[members.P1]\nlength = -1\n[members.P2]\nlength = -2\n")
    with pytest.raises(calculista.InputError) as raised:
        calculista.load(path)
    record = json.loads(json.dumps(calculista.to_dict(raised.value, "en")))
    assert record["status"] == "error"
    text = "must be greater than zero"
    for line, key in ((5, "members.P1.length"), (7, "members.P2.length")):
        assert {"file": str(path), "line": line, "key": key, "text": text} in record["faults"]
    assert text not in str(calculista.to_dict(raised.value, "pt"))


def test_what_is_no_result_has_no_record():
    with pytest.raises(TypeError, match="Project is not a result"):
        calculista.to_dict(calculista.loads(BEAM))


def test_a_text_takes_its_files_from_the_caller_and_never_from_the_disk(tmp_path, monkeypatch):
    text = HEAD + 'defaults.steel = "A572-50"\nmember_list.file = "members.csv"\n'
    table = b"member;section;length;N\nP7;W 310x97;3;-100\n"
    assert list(calculista.check(calculista.loads(text, files={"members.csv": table})).members) == [
        "P7"
    ]
    monkeypatch.chdir(tmp_path)
    (tmp_path / "members.csv").write_bytes(table)
    with pytest.raises(calculista.InputError) as raised:
        calculista.loads(text)
    assert "did not come with it" in raised.value.text("en")


def test_documents_as_bytes_are_those_that_are_written(tmp_path):
    project = calculista.loads(BEAM)
    result, audit = calculista.check(project), calculista.audit(project)
    explanation = calculista.explain("nbr8800:2024", "chi")
    calculista.write_memorial(result, tmp_path / "m.html", "en", detail="brief")
    calculista.write_audit(audit, tmp_path / "a.csv", "en", table="clauses")
    calculista.write_explanation(explanation, tmp_path / "e.html", "en")
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {
        "m.html": calculista.render_memorial(result, "html", "en", detail="brief"),
        "a.csv": calculista.render_audit(audit, "csv", "en", table="clauses"),
        "e.html": calculista.render_explanation(explanation, "en"),
    }
    assert (
        len(openpyxl.load_workbook(io.BytesIO(calculista.render_audit(audit, "xlsx"))).sheetnames)
        == 6
    )
    assert calculista.render_memorial(result, "pdf", detail="brief", engine="typst").startswith(
        b"%PDF-"
    )
    for render, subject in ((calculista.render_memorial, result), (calculista.render_audit, audit)):
        with pytest.raises(calculista.InputError, match="docx"):
            render(subject, "docx")


def test_threads_give_what_each_job_gives_alone(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    frame = calculista.load(PROJECTS / "cantilever.toml")  # Two threads share this one.
    jobs = [
        (frame, "2008", "pt", "mixed"),
        (frame, "2024", "en", "N-mm"),
        (calculista.loads(BEAM), "1986", "en", "tf"),
        (calculista.loads(calculista.starter("connection")), "2024", "pt", "kN-m"),
    ]

    def work(job):
        project, edition, language, units = job
        result = calculista.check(project, edition=edition)
        memorial = calculista.render_memorial(result, "html", language, units=units)
        return calculista.to_dict(result, language), memorial, result._repr_html_()

    # The threads go first, so that they also race to fill the caches.
    with ThreadPoolExecutor(len(jobs)) as pool:
        together = list(pool.map(work, jobs))
    assert together == [work(job) for job in jobs]
