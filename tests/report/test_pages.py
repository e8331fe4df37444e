"""The printed pages. The sheds take minutes, so they run only with CALCULISTA_LARGE=1."""

import gc
import re
from functools import cache

import pytest

import calculista
from calculista.report.memorial import render_html
from calculista.report.pdf.weasyprint import lay_out
from tests.building import EXAMPLES, alone, beam, changed, verified
from tests.report.pages import every_example, overflows, printed, words_on


@pytest.fixture(autouse=True)
def without_collecting():
    """As the product does while it lays a memorial out."""
    gc.disable()
    yield
    gc.enable()


@cache
def office():
    return printed(calculista.check(calculista.load(EXAMPLES / "office.toml")))


@pytest.mark.parametrize("name", list(every_example()))
def test_nothing_crosses_a_margin_in_any_example(name):
    if name == "office.toml":
        document = office()
    else:
        document = printed(calculista.check(calculista.load(EXAMPLES / name)))
    assert list(overflows(document)) == []
    assert_summary_is_one_page(document)


def assert_summary_is_one_page(document):
    (page,) = [each for each in document.pages if "summary" in each.anchors] or [None]
    assert not page or re.search("O resultado só vale.*O que não foi verificado", words_on(page))


def test_nor_does_text_that_is_too_long_or_units_that_are_small():
    long, words = "W" * 70, "palavra " * 60
    tables = beam({"qz": -900, "members": [long]}, deflection_limit=350)
    tables["members"] = {long: tables["members"]["V"] | {"group": long}}
    about = dict.fromkeys(("client", "document", "engineer", "crea", "firm"), long * 2)
    about |= {"title": words, "purpose": long * 4, "revisions": [{"revision": long, "by": long}]}
    tables |= {"project": about, "combinations": {long: {"G": 1}}, "groups": {long: {}}}
    assert list(overflows(printed(verified(tables), units="N-mm"))) == []


def test_an_overflow_would_be_noticed():
    page = '<p style="margin-left: 90%; white-space: nowrap">muito além da margem</p>'
    assert list(overflows(lay_out(page))) == ["page 1: muito além da margem"]


def test_the_office_stays_within_thirty_pages_each_with_its_header_and_number():
    pages = office().pages
    assert len(pages) <= 30
    for number, page in enumerate(pages[1:], 2):
        wanted = ("pórtico interno", "MC-EST-001 · rev. 0", f"página {number} de {len(pages)}")
        assert all(each in words_on(page) for each in wanted)


def test_the_contents_and_the_bookmarks_give_each_part_its_page():
    pages, contents = office().pages, re.sub(r"[.\s]+", "", words_on(office().pages[1]))
    marks = [(label, n) for n, page in enumerate(pages, 1) for _, label, *_ in page.bookmarks]
    numbered = [(label, n) for label, n in marks if label[0].isdigit()]
    assert len(numbered) > 30
    assert all(re.sub(r"[.\s]+", "", f"{label}{n}") in contents for label, n in numbered)


def test_the_summary_has_twenty_groups_on_a_page_and_long_tables_repeat_their_headers():
    usual = alone({})["members"]["V"]
    members = {f"M{n}": usual | {"forces": {"N": 10 + n}, "group": f"g{n % 20}"} for n in range(20)}
    members["M7"]["forces"] = {"N": 5000}
    revisions = [{"revision": n} for n in range(90)]
    changes = {"members": members, "groups": {f"g{n}": {} for n in range(20)}}
    tables = changed(alone({}), changes | {"project.revisions": revisions})
    document = lay_out(render_html(verified(tables), "pt", "brief", medium="print"))
    assert_summary_is_one_page(document)
    (summary,) = (words_on(page) for page in document.pages if "summary" in page.anchors)
    assert all(each in summary for each in (f"g{n} " for n in range(20)))
    assert all("Elaborado por" in words_on(page) for page in document.pages[1:3])
