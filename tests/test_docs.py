"""The manual's links lead somewhere, and its generated pages are current."""

import re
from pathlib import Path

import pytest

import calculista
from calculista.findings import FINDING_KINDS
from docs import validation

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_links(page):
    text = re.sub(r"`[^`\n]*`", "", page.read_text(encoding="utf-8"))
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / name if name else page
        assert target.exists()
        assert not anchor or anchor in anchors(target), (name, anchor)


def test_the_validation_page_is_current():
    written = validation.PAGE.read_text(encoding="utf-8")
    assert written == validation.page(), "run `python -m docs.validation`"


def test_every_finding_is_listed_with_whether_it_blocks():
    text = (ROOT / "docs" / "findings.md").read_text(encoding="utf-8")
    listed = dict(re.findall(r"^\| `(\w+)` \| (Yes|No) \|", text, re.MULTILINE))
    expected = {code: "Yes" if blocks else "No" for code, blocks in FINDING_KINDS.items()}
    assert {code: listed.get(code) for code in expected} == expected


def test_the_quick_start_passes_and_fails_where_it_says():
    text = (ROOT / "docs" / "guia" / "primeiros-passos.md").read_text(encoding="utf-8")
    project = calculista.loads(re.search(r"```toml\n(.*?)```", text, re.DOTALL)[1])
    assert calculista.check(project).status == "pass"
    assert calculista.audit(project, settings={"members.P1.length": "6 m"}).status == "fail"
