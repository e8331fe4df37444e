"""PDF/A-3b, as independent validators judge it."""

import shutil
import subprocess
from io import BytesIO

import pytest
from pikepdf import pdfa
from pypdf import PdfReader

import calculista
from calculista.report.memorial.layout import css_string
from calculista.report.pdf.writing import render_pdf
from tests.report.archive import archive_faults
from tests.signing.authority import serving, stamping
from tests.signing.memorials import PROJECT, signed_outside


def test_pikepdf_approves_the_unsigned_memorial(memorial):
    assert archive_faults(memorial) == []


def test_a_character_that_no_font_has_is_printed_as_a_question_mark():
    verification = calculista.check(calculista.loads(PROJECT))
    text = "Viga \U0010fffd\x07 1"
    header = f"<style>@page {{ @top-left {{ content: {css_string(text, 'en')} }} }}</style>"
    data = render_pdf(f"<title>T</title>{header}<p>{text}", verification, "en", {}, "weasyprint")
    printed = PdfReader(BytesIO(data)).pages[0].extract_text()
    assert printed.split() == ["Viga", "??", "1", "Viga", "?", "1"]
    assert pdfa.validate_written(BytesIO(data), "3b").passed


@pytest.mark.skipif(not shutil.which("verapdf"), reason="veraPDF is not on the PATH")
def test_verapdf_approves_each_engines_memorial_before_and_after_each_signature(
    memorial, sign, second, clock, saved, folder
):
    once = sign(memorial)
    with serving(stamping(clock)) as (url, _):
        twice = sign(once, second.pkcs12(folder / "second.pfx"), timestamp=url)
    # pyHanko's own stamp leaves its font out of the file.
    spoilt = signed_outside(memorial, second, box=(50, 50, 250, 110))
    verification = calculista.check(calculista.loads(PROJECT))
    other = calculista.render_memorial(verification, "pdf", engine="weasyprint")
    paths = map(
        saved, (memorial, once, twice, sign(twice), other, sign(other, pages="skip"), spoilt)
    )
    arguments = ["verapdf", "--flavour", "3b", "--format", "text", *paths]
    said = subprocess.run(arguments, capture_output=True, text=True).stdout
    assert [line.split()[0] for line in said.splitlines()] == ["PASS"] * 6 + ["FAIL"], said
