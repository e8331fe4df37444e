import re
import runpy
from pathlib import Path
from string import ascii_uppercase

import pytest

from calculista.clauses import find_standard

SCRIPT = Path(__file__).parents[2] / "docs" / "coverage.py"


def test_the_coverage_page_is_current():
    script = runpy.run_path(str(SCRIPT))
    written = script["PAGE"].read_text(encoding="utf-8")
    assert written == script["page"](), "run `python docs/coverage.py`"


@pytest.mark.parametrize(("year", "last_annex"), [("2008", "S"), ("2024", "O")])
def test_every_section_and_annex_is_listed_and_agrees_with_the_rules(year, last_annex):
    rows = runpy.run_path(str(SCRIPT))["contents"]()
    assert {row["status"] for row in rows} == {"Covered", "Partly covered", "Not covered"}
    place = r"\b(?:\d+(?:\.\d+)?|[A-Z]\b)"
    listed = {key: row["status"] for row in rows for key in re.findall(place, row[year])}
    annexes = ascii_uppercase[: ascii_uppercase.index(last_annex) + 1]
    assert {key.split(".")[0] for key in listed} == {*map(str, range(1, 13)), *annexes}
    rule_sets = find_standard(f"NBR 8800:{year}").rule_sets
    items = {rule.item for each in rule_sets for rule in each.rules.values()}
    for item in (item for item in items if item and not re.match(r"Table \d", item)):
        key = re.search(place, item).group()
        assert (listed.get(key) or listed[key.split(".")[0]]) != "Not covered", item
