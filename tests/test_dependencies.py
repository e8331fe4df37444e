"""Whatever the product imports is declared, and whatever is declared has a lower bound."""

import re
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
DECLARED = [*PROJECT["dependencies"], *PROJECT["optional-dependencies"]["token"]]


def name_of(requirement):
    return re.match(r"[\w.-]+", requirement)[0].lower().replace("_", "-")


def test_the_declared_libraries_are_exactly_those_that_are_imported():
    statement = re.compile(
        r"^ *(?:from (\w+)[\w.]* import |import (\w+)[\w.]*(?:$| as |  #))", re.M
    )
    sources = (path.read_text("utf-8") for path in (ROOT / "calculista").rglob("*.py"))
    modules = {"".join(found) for source in sources for found in statement.findall(source)}
    owners = packages_distributions()
    imported = {
        name_of(owners[module][0]) for module in modules - sys.stdlib_module_names - {"calculista"}
    }
    assert imported == set(map(name_of, DECLARED))


def test_each_has_a_lower_bound_for_ci_to_try():
    assert [each for each in DECLARED if ">=" not in each] == []
