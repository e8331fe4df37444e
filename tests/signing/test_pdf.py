"""The unsigned PDF: its fingerprint, date, attachments and bytes."""

import builtins
import datetime
import os
import subprocess
import sys
from dataclasses import replace
from importlib.metadata import version
from io import BytesIO

import pypdf
import pytest

import calculista
from calculista.project import Sources, read_project
from calculista.report.pdf.fingerprint import compute_fingerprint, memorial_date
from tests.building import verified_with
from tests.signing.memorials import PROJECT, bare

UNDATED = PROJECT.replace("date = 2025-03-31\n", "")


def checked(text=PROJECT, files=()):
    return calculista.check(read_project(text, Sources(files=dict(files))))


def test_another_run_elsewhere_gives_the_same_bytes(memorial, tmp_path):
    (tmp_path / "other name.toml").write_text(PROJECT, encoding="utf-8")
    elsewhere = {"PYTHONHASHSEED": "7", "TZ": "Asia/Tokyo", "SOURCE_DATE_EPOCH": "5", "LC_ALL": "C"}
    arguments = [sys.executable, "-m", "calculista", "report", tmp_path / "other name.toml"]
    subprocess.run(arguments, env=os.environ | elsewhere, check=True, capture_output=True)
    assert (tmp_path / "other name.pdf").read_bytes() == memorial


def test_the_pages_print_the_version_and_the_fingerprint(memorial, saved):
    shown = subprocess.check_output(["pdftotext", saved(memorial), "-"], text=True)
    fingerprint = compute_fingerprint(checked())
    assert fingerprint.inputs in shown and fingerprint.rules in shown
    assert f"calculista {version('calculista')}" in shown


def test_the_date_is_the_projects_then_the_environments_then_today(monkeypatch):
    undated, today = checked(UNDATED), datetime.date.today()
    assert (memorial_date(undated) - today).days in (0, 1)
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1000000000")
    assert memorial_date(undated) == datetime.date(2001, 9, 9)
    assert memorial_date(checked()) == datetime.date(2025, 3, 31)
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "yesterday")
    with pytest.raises(calculista.InputError, match="SOURCE_DATE_EPOCH"):
        memorial_date(undated)


def test_the_inputs_half_follows_text_and_files_but_not_line_ends():
    plain = compute_fingerprint(checked())
    assert compute_fingerprint(checked("\ufeff" + PROJECT.replace("\n", "\r\n"))) == plain
    others = [
        checked(PROJECT.replace("400", "401")),
        checked(files={"a.csv": b"1"}),
        checked(files={"a.csv": b"2"}),
    ]
    prints = [plain, *map(compute_fingerprint, others)]
    assert len({each.inputs for each in prints}) == 4
    assert len({each.rules for each in prints}) == 1


@pytest.mark.parametrize(
    ("name", "change", "matters"),
    [
        ("gamma_a1", {"function": lambda: 1.1000001}, True),
        ("chi", {"item": "0.0"}, True),
        ("Kx", {"default": 0.9}, True),
        ("chi", {"title": "Other words", "note": "Other words"}, False),
    ],
)
def test_the_rules_half_follows_formulas_and_items_but_not_words(name, change, matters):
    verification = checked()
    other = verified_with(verification.project, [replace(verification.steel[name], **change)])
    assert (compute_fingerprint(other).rules != compute_fingerprint(verification).rules) == matters


def test_every_file_is_attached_under_a_harmless_name_and_read_back(verify):
    files = {"../a/forças.csv": b"1", "C:\\b\\forças.csv": b"2", "Project.toml": b"3"}
    data = bare(checked(files=files))
    attached = {
        name: content for name, (content,) in pypdf.PdfReader(BytesIO(data)).attachments.items()
    }
    assert attached["project.toml"] == PROJECT.encode()
    assert [attached[name] for name in ("forças.csv", "2-forças.csv", "2-Project.toml")] == [
        *files.values()
    ]
    assert verify(data).results.verification.project.sources.files == files


def test_without_pango_typst_draws_the_pdf(command, saved, sign, verify, monkeypatch):
    real = builtins.__import__

    def importing(name, *rest, **more):
        if name == "weasyprint":
            print("WeasyPrint's own advice")
            raise OSError("cannot load library 'libpango-1.0-0'")
        return real(name, *rest, **more)

    monkeypatch.setattr(builtins, "__import__", importing)
    monkeypatch.delitem(sys.modules, "weasyprint", raising=False)  # as after a failed import
    project = saved(PROJECT.replace('engine = "typst"', ""), ".toml")
    status, out, err = command("report", project, "--engine", "weasyprint")
    assert (status, out) == (2, "") and not project.with_suffix(".pdf").exists()
    assert all(each in err for each in ("pacman -S", "brew install", "apt install"))
    status, out, _ = command("report", project)
    assert status == 0 and "advice" not in out
    review = verify(sign(project.with_suffix(".pdf").read_bytes()), pages="require")
    assert (review.status, review.manifest.engine) == ("pass", "typst")
