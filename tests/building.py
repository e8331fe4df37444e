"""Projects for tests: stored samples, and small ones written as Python tables."""

import json
import tomllib
from copy import deepcopy
from dataclasses import replace
from pathlib import Path

import calculista
from calculista.checks.verification import verify
from calculista.project.standards import SteelStandards, steel_standards
from calculista.project.text.writing import toml_lines

SAMPLES = Path(__file__).parent / "projects" / "format_1"
EXAMPLES = Path(__file__).parents[1] / "examples"

# The twin shed's own thousands of combinations are for benchmarks/cranes.py.
_FEW_COMBINATIONS = """
[combinations]
C1 = { G = 1.4, runways = 1.5, Q = 1.2, A_4_RR_B_L = 1.5, "W90(+0.2)" = 1.4 }
C2 = { G = 1.0, runways = 1.0, "W0(-0.3)" = 1.4 }
S1 = { G = 1.0, runways = 1.0, "W270(+0.2)" = 1.0, B_4_RL = 0.8, kind = "rare" }
"""
_COURT_COMBINATIONS = """
[combinations]
C1 = { G = 1.4, Q = 1.5 }
C2 = { G = 1.0, "W0c(+0.8)" = 1.4 }
S1 = { G = 1.0, "W90c(-0.3)" = 1.0, kind = "rare" }
"""


def quick_example(path):
    """An example's text, in a form that is checked in seconds."""
    text = path.read_text(encoding="utf-8")
    if path.stem == "sports_court":
        return text + _COURT_COMBINATIONS
    return (
        text.split("[combinations]")[0] + _FEW_COMBINATIONS if "gomes_shed" in path.name else text
    )


def sample(name):
    return tomllib.loads((SAMPLES / f"{name}.toml").read_text(encoding="utf-8"))


def toml(tables):
    return toml_lines(tables)


def changed(tables, changes):
    """The tables with each dotted key set to its value, or removed where that is None."""
    tables = json.loads(json.dumps(tables))
    for path, value in changes.items():
        *parents, key = path.split(".")
        table = tables
        for parent in parents:
            table = table.setdefault(parent, {})
        if value is None:
            del table[key]
        else:
            table[key] = deepcopy(value)
    return tables


def verified(tables, **options):
    return calculista.check(calculista.loads(toml(tables)), **options)


def verified_with(project, declarations):
    """The project checked to its steel standard, with the topic's rules in place of that one's."""
    steel = steel_standards(project).steel
    amended = replace(steel, assemble=lambda: steel.rule_set.overlaid(declarations))
    return verify(project, SteelStandards(amended))


def checked(tables, **options):
    return calculista.to_dict(verified(tables, **options), "en")


def analysed(tables, **options):
    return calculista.to_dict(calculista.analyse(calculista.loads(toml(tables)), **options), "en")


def beam(*loads, span=6, supports=("pinned", "roller"), **member):
    """One member, V from A to B, in kN and m, under one combination C of factor 1."""
    return {
        "format": 1,
        "standards": {"steel": "NBR 8800:2008", "actions": "NBR 8681:2003"},
        "units": {"length": "m", "force": "kN"},
        "analysis": {"method": "first_order", "notional_loads": False},
        "nodes": {"A": [0, 0], "B": [span, 0]},
        "supports": dict(zip("AB", supports, strict=False)),
        "members": {"V": {"nodes": ["A", "B"], "section": "W310x21", "steel": "A572-50"} | member},
        "cases": {
            "G": {
                "action": "permanent",
                "loads": [{"members": ["V"]} | x if "nodes" not in x else x for x in loads],
            }
        },
        "combinations": {"C": {"G": 1.0}},
    }


def frame(nodes, supports, members, loads, **more):
    """A frame in kN and m, of W310x21 unless told, under one combination C of one case G."""
    entries = {
        name: entry if isinstance(entry, dict) else {"nodes": list(entry)}
        for name, entry in members.items()
    }
    tables = beam() | {"nodes": nodes, "supports": supports, "members": entries, "analysis": {}}
    tables["defaults"] = {"section": "W310x21", "steel": "A572-50"}
    return changed(
        tables, {"cases.G.loads": loads} | {k.replace("__", "."): v for k, v in more.items()}
    )


def ratios(member):
    return {check["check"]: check["ratio"] for check in member["checks"] + member["limits"]}


def alone(forces, edition="2008", **member):
    """One member, V, with no frame."""
    usual = {"section": "W310x21", "steel": "A572-50", "length": 3, "forces": forces}
    return {
        "format": 1,
        "standards": {"steel": f"NBR 8800:{edition}"},
        "units": {"length": "m", "force": "kN"},
        "members": {"V": usual | member},
    }


EI = 2e8 * 3776e-8  # of the W310x21, about x
EA = 2e8 * 27.2e-4
PAIR = {"shape": "double_angle", "angle": "L63,5x6,35", "gap": "6,3 mm"}
