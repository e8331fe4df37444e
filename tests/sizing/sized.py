"""Sizing a project written as tables, and the same search by brute force."""

import calculista
from calculista.sections import catalogue
from tests.building import alone, changed, frame, toml, verified


def sized(project):
    return calculista.size(calculista.loads(project if isinstance(project, str) else toml(project)))


def listed(*families, depth=(0, 9)):
    """The lightest first."""
    within = (s for s in catalogue(*families) if depth[0] <= s.properties.get("d", 0) <= depth[1])
    return sorted(within, key=lambda section: section.mass)


def passes(tables, changes):
    return verified(changed(tables, changes)).status == "pass"


def lightest(tables, key, sections, written=lambda section: section.name):
    """The first that passes a full check."""
    return next(each for each in sections if passes(tables, {key: written(each)}))


def portal(q=-12, H=15, feet="pinned", span=8, **more):
    """Columns of 4 m and a beam, in second order, with their own weight."""
    held = {"Ly": 2, "Lz": 2, "Lb": 2}
    tables = frame(
        {"A": [0, 0], "B": [0, 4], "C": [span, 4], "D": [span, 0]},
        {"A": feet, "D": feet},
        {
            "P1": {"nodes": ["A", "B"], "group": "columns"},
            "P2": {"nodes": ["D", "C"], "group": "columns"},
            "V": {"nodes": ["B", "C"], "group": "beam"},
        },
        [{"members": ["V"], "qz": q}, {"nodes": ["B"], "Fx": H}],
        groups={"columns": held, "beam": held},
        cases__G__self_weight=True,
        combinations={"C": {"G": 1.4}},
    )
    return changed(tables, {key.replace("__", "."): value for key, value in more.items()})


def brace(N=5, length=7, **keys):
    member = {"section": "L63.5x6.35", "steel": "A36", "Ct": 0.8, "length": length}
    return alone({"N": N}, "2024", **member | keys)


def on_gusset(tables, gauge="35 mm"):
    joint = {
        "kind": "gusset",
        "member": "V",
        "bolts": {"size": '5/8"', "grade": "A325", "count": 3, "pitch": "60 mm"}
        | {"gauge": gauge, "end": "35 mm"},
        "plate": {"thickness": "8 mm", "steel": "A36", "width": "150 mm", "end": "35 mm"},
    }
    return changed(tables, {"joints.J": joint})
