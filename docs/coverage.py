"""Writes coverage.md from the rules. Run `python docs/coverage.py`."""

import csv
import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from calculista import sections
from calculista.clauses import crane_rules, editions_of
from calculista.engine import Choice, Evidence, Role, Rule, RuleSet
from calculista.engine.status import Status, status_of
from calculista.project.inputs import section_inputs
from calculista.sections.cold_formed import FORMS
from calculista.solvers import FORCES

PAGE = Path(__file__).with_suffix(".md")
CONTENTS = Path(__file__).with_name("nbr8800.csv")

_INTRODUCTION = """\
# Coverage

`python docs/coverage.py` writes this page from the rules, and from the list in `nbr8800.csv`.

Each matrix by shape loads an ordinary section of every shape, 2 m long, with one force at a
time. ✓ means that the checks give a verdict, and – that the member is reported as unverified. A
covered shape is still unverified outside a rule's range, as when a wall is too slender. Tension
is taken with `Ct` given. Torsion is taken large enough not to be neglected. A cold-formed Z has
no sheeting, and a cold-formed angle no stated connection.

The tables by item count the rules at each level of evidence, which is model-labelled and explained
in [rules.md](rules.md)."""

_BY_SECTION = """\
The standard's text was not seen. This list comes from secondary sources, by which both editions
have twelve sections, 2008 has Annexes A to S, and 2024 has A to O. The subjects are our
descriptions, and not the standard's titles. **A ? marks a number or letter that is
unconfirmed**: it was recalled or inferred, with no source. A † marks one that has a single
source. Sections 4 to 6 are split as far as their items are known, and may have others. The
contents of the 1986 edition are not known; [1986.md](1986.md) says what is checked to it."""

_PLATES = {"d": 0.3, "bf": 0.15, "tw": 0.008, "tf": 0.0125}
_FLANGES = {"bf_top": 0.2, "tf_top": 0.0125, "bf_bottom": 0.15, "tf_bottom": 0.0125}
_SECTIONS = (
    sections.rolled_i(**_PLATES),
    sections.welded_i(**_PLATES),
    sections.rolled_mono_i(d=0.3, tw=0.008, **_FLANGES),
    sections.welded_mono_i(d=0.3, tw=0.008, **_FLANGES),
    sections.channel(d=0.2, bf=0.06, tw=0.006, tf=0.01),
    sections.rolled_tee(**_PLATES | {"d": 0.12}),
    sections.welded_tee(**_PLATES | {"d": 0.12}),
    sections.single_angle(b=0.076, t=0.008),
    sections.double_angle(sections.angle(0.076, 0.008), 0.008),
    sections.round_tube(D=0.114, t=0.005),
    sections.rectangular_tube(d=0.15, bf=0.1, t=0.005),
    sections.box(**_PLATES),
    sections.round_bar(D=0.05),
    sections.flat_bar(d=0.1, t=0.04),
    *(sections.SECTION_FAMILIES[shape].series[0].sections[15] for shape in FORMS),
)
_MEMBER = {"fy": 250e6, "fu": 400e6, "L": 2.0, "Ct": 0.8, **dict.fromkeys(FORCES, 0.0)}
_LOADS = {
    "Tension": {"N": 1e3},
    "Compression": {"N": -1e3},
    "Mx": {"Mx": 1e2},
    "My": {"My": 1e2},
    "Vx": {"Vx": 1e3},
    "Vy": {"Vy": 1e3},
    "N with M": {"N": -1e3, "Mx": 1e2, "My": 1e2},
    "Torsion": {"T": 2e4},
    "Force on a flange": {"F": 1e3, "bearing": 0.1, "end_distance": 1.0},
}


_PARTS = {
    "connections": "Connections",
    "composite": "Composite beams",
    "vibration": "Floor vibration",
    "runway_fatigue": "Fatigue",
}


def contents() -> list[dict[str, str]]:
    """The sections and annexes of NBR 8800, each with how far it is covered."""
    with CONTENTS.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter=";"))


def page() -> str:
    editions = [standard.rule_set for standard in reversed(editions_of("steel"))]
    editions += [standard.rule_set for standard in editions_of("cold_formed")]
    header = ["2008", "2024", "Subject", "Status", "What is checked, and what is not"]
    parts = [_INTRODUCTION, "## NBR 8800, section by section", _BY_SECTION]
    parts += _table(header, (list(row.values()) for row in contents())), "## By shape"
    for edition in editions:
        parts += f"### {edition.title}", _table(["Shape", *_LOADS], _by_shape(edition))
    parts.append("## By item")
    actions = [
        s.rule_set for key in ("wind", "actions", "loads") for s in reversed(editions_of(key))
    ]
    titled = {edition.title: edition for edition in editions}
    for part, subject in _PARTS.items():
        having = filter(None, (each.part(part) for each in reversed(editions_of("steel"))))
        titled |= {f"{subject}, in {edition.title}": edition for edition in having}
    titled |= {edition.title: edition for edition in actions}
    titled[f"Cranes, from {crane_rules().title}"] = crane_rules()
    header = ["Item", "Leads to", *(level.capitalize() for level in Evidence)]
    for title, edition in titled.items():
        parts += f"### {title}", _table(header, _by_item(edition))
    return "\n\n".join(parts) + "\n"


def _by_shape(edition: RuleSet) -> Iterator[list[str]]:
    """Shapes that are covered alike share a row."""
    alike: defaultdict[tuple[bool, ...], list[str]] = defaultdict(list)
    section_of: dict[str, sections.Section] = {each.shape: each for each in _SECTIONS}
    shapes = edition["shape"]
    assert isinstance(shapes, Choice)
    for shape, title in shapes.options.items():
        row = tuple(_covered(edition, section_of[shape], load) for load in _LOADS.values())
        alike[row].append(title)
    for row, titles in alike.items():
        yield [", ".join(titles), *("✓" if covered else "–" for covered in row)]


def _covered(edition: RuleSet, section: sections.Section, load: dict[str, float]) -> bool:
    member = section_inputs(section).evaluate(edition, **_MEMBER | load)
    ratios = {rule: float(member[rule.name]) for rule in edition.checks}
    doubted = any(status_of(rule.role, x) is Status.UNVERIFIED for rule, x in ratios.items())
    return not doubted and any(rule.role is Role.RESISTANCE and x > 0 for rule, x in ratios.items())


def _by_item(edition: RuleSet) -> Iterator[list[str]]:
    """Where an edition has no item numbers, its rules are gathered by their file."""
    numbered = any(rule.item for rule in edition.rules.values())
    groups: defaultdict[str, list[Rule]] = defaultdict(list)
    for rule in edition.rules.values():
        file = rule.function.__module__.rpartition(".")[2]
        groups[_clause(rule.item) if numbered else file].append(rule)
    for key in sorted(groups, key=_in_order) if numbered else groups:
        levels = Counter(rule.evidence for rule in groups[key])
        item = key if numbered and key else "–"
        yield [item, _subject(groups[key]), *(str(levels[level] or "") for level in Evidence)]


def _clause(item: str) -> str:
    """An item cut to three levels, and to two in an annex."""
    found = re.match(r"\d+(\.\d+){0,2}|[A-Z]\.\d+", item)
    return found.group() if found else item


def _subject(rules: Sequence[Rule]) -> str:
    """The first titles among the rules that the others lead to, checks before the rest."""
    needed = {name for rule in rules for name in rule.dependencies}
    ends = sorted((rule for rule in rules if rule.name not in needed), key=lambda r: not r.role)
    return "; ".join([rule.title for rule in ends[:2]] + ["…"] * (len(ends) > 2))


def _in_order(item: str) -> tuple[bool, list[tuple[float, str]]]:
    parts = re.split(r"[. ]", item)
    return not item, [(int(part), "") if part.isdigit() else (math.inf, part) for part in parts]


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = (header, ["---"] * len(header), *rows)
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
