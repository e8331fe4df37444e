"""The printed pages, by each engine. What takes minutes runs only with CALCULISTA_LARGE=1."""

import gc
import re
from functools import cache

import pytest

import calculista
from calculista.report.memorial import render_html
from calculista.report.pdf.weasyprint import lay_out
from calculista.report.pdf.writing import render_pdf
from calculista.signing.reading import open_pdf
from calculista.signing.text import read_pages
from calculista.signing.wording import first_difference
from tests.building import EXAMPLES, alone, beam, changed, verified
from tests.report.pages import LARGE, every_example, overflows
from tests.report.pdf_pages import ENGINES, Printed, printed

BOTH = pytest.mark.parametrize("engine", ENGINES)


@pytest.fixture(autouse=True)
def without_collecting():
    """As the product does while it lays a memorial out."""
    gc.disable()
    yield
    gc.enable()


@cache
def source(name):
    verification = calculista.check(calculista.load(EXAMPLES / name))
    return render_html(verification, "pt", medium="print"), verification


def drawn_whole(name, engine):
    """Draw an example, and assert that all its words are printed, in order, within the margins."""
    page, verification = source(name)
    document = Printed(render_pdf(page, verification, "pt", engine=engine))
    assert document.overflows() == []
    assert first_difference(read_pages(open_pdf(document.data)), page) == ()
    assert 'id="summary"' not in page or summary_of(document)
    return document


def summary_of(document):
    """The summary's text, if it is all on one page."""
    whole = "1 Resumo .*O resultado só vale.*O que não foi verificado"
    return next((text for text in document.texts if re.search(whole, text)), None)


@pytest.mark.parametrize("engine", ["typst", pytest.param("weasyprint", marks=LARGE)])
@pytest.mark.parametrize("name", list(every_example()))
def test_nothing_is_lost_or_crosses_a_margin_in_any_example(name, engine):
    drawn_whole(name, engine)


def test_nor_does_text_that_is_too_long_or_units_that_are_small():
    long, words = "W" * 70, "palavra " * 60
    tables = beam({"qz": -900, "members": [long]}, deflection_limit=350)
    tables["members"] = {long: tables["members"]["V"] | {"group": long}}
    about = dict.fromkeys(("client", "document", "engineer", "crea", "firm"), long * 2)
    about |= {"title": words, "purpose": long * 4, "revisions": [{"revision": long, "by": long}]}
    tables |= {"project": about, "combinations": {long: {"G": 1}}, "groups": {long: {}}}
    verification = verified(tables)
    assert printed(verification, "typst", units="N-mm").overflows() == []
    # WeasyPrint's boxes also show whether a text stays inside its cell.
    page = render_html(verification, "pt", units="N-mm", medium="print")
    assert list(overflows(lay_out(page))) == []


def test_an_overflow_would_be_noticed():
    page = '<p style="margin-left: 90%; white-space: nowrap">muito além da margem</p>'
    assert list(overflows(lay_out(page))) == ["page 1: muito além da margem"]


@BOTH
def test_the_office_has_thirty_pages_at_most_with_running_heads_contents_and_bookmarks(engine):
    document = drawn_whole("office.toml", engine)
    pages = document.texts
    assert len(pages) <= 30
    for number, text in enumerate(pages[1:], 2):
        wanted = ("pórtico interno", "MC-EST-001 · rev. 0", f"página {number} de {len(pages)}")
        assert all(each in text for each in wanted)
    contents = re.sub(r"[.\s]+", "", pages[1])
    numbered = [(label, n) for label, n in document.bookmarks() if label[0].isdigit()]
    assert len(numbered) > 30
    assert all(re.sub(r"[.\s]+", "", f"{label}{n}") in contents for label, n in numbered)


@BOTH
def test_the_summary_has_twenty_groups_on_a_page_and_long_tables_repeat_their_headers(engine):
    usual = alone({})["members"]["V"]
    members = {f"M{n}": usual | {"forces": {"N": 10 + n}, "group": f"g{n % 20}"} for n in range(20)}
    members["M7"]["forces"] = {"N": 5000}
    revisions = [{"revision": n} for n in range(90)]
    changes = {"members": members, "groups": {f"g{n}": {} for n in range(20)}}
    tables = changed(alone({}), changes | {"project.revisions": revisions})
    document = printed(verified(tables), engine, detail="brief")
    assert all(f"g{n} " in summary_of(document) for n in range(20))
    assert all("Elaborado por" in text for text in document.texts[1:3])
