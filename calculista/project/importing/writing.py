"""A foreign model is written as a project file, with a question for each stand-in."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise
from typing import Any

from calculista.language import Language, Message
from calculista.project.editing import dotted
from calculista.project.importing.foreign import (
    HINGE,
    IN_PLANE,
    Bar,
    BarLoad,
    ForeignCase,
    ForeignLoad,
    ForeignModel,
    Heating,
    LineLoad,
    Material,
    NodeLoad,
    Question,
    free_name,
)
from calculista.project.schema.document import FORMAT
from calculista.project.schema.supports import DIRECTIONS, NAMED
from calculista.project.shed.writing import write_tables
from calculista.project.standards import newest
from calculista.project.text.writing import toml_lines

Tables = dict[str, Any]
_SAME_POSITION = 1e-5  # This share of a member's length is lost in a source's rounding.


class ProjectWriter:
    """Builds a project's tables from a foreign model, and gathers the questions that they raise."""

    def __init__(self, model: ForeignModel, title: str, factored: bool) -> None:
        self._model, self.questions = model, list(model.questions)
        loads = (load for case in model.cases.values() for load in case.loads)
        self._bent = {load.bar for load in loads if isinstance(load, BarLoad | LineLoad)}
        self._pins = _pins(model)
        kept = (0, 2) if model.plane else (0, 1, 2)
        self.tables: Tables = {
            "format": FORMAT,
            "project": {"title": title},
            "standards": {key: newest()[key] for key in ("steel", "actions")},
            "units": {"length": "m", "force": "kN", "decimal": "."},
            "analysis": model.analysis,
            "nodes": {k: [round(at[i], 9) + 0.0 for i in kept] for k, at in model.nodes.items()},
            "supports": {name: self._support(given) for name, given in model.supports.items()},
            "diaphragms": model.diaphragms,
            "cases": {name: self._case(name, factored) for name in model.cases},
            "combinations": dict(model.combinations),
        }
        self._add_members()
        for name in model.cases if factored else ():
            self.tables["combinations"][free_name(name, self.tables["combinations"])] = {name: 1}

    def text(self, language: Language) -> str:
        """Return the project file, with its questions in that language."""
        head, _, body = write_tables({k: v for k, v in self.tables.items() if v}).partition("\n")
        origin = Message("Imported from {program}.", program=self._model.program)
        lines = [f"# {origin.text(language)}\n{head}\n"]
        if self.questions:
            advice = Message(
                "Each line here blocks a pass. Put the true value at its key, and delete the line."
            )
            asked = {each.key: each.text.text(language) for each in self.questions}
            lines.append(f"\n[unsettled]  # {advice.text(language)}\n{toml_lines(asked)}")
        return "".join([*lines, body])

    def _support(self, given: Mapping[str, bool | float]) -> object:
        if any(value is not True for value in given.values()):
            return {key: value is True or _tidy(value) for key, value in given.items()}
        possible = set(IN_PLANE if self._model.plane else DIRECTIONS)
        named = (name for name, held in NAMED.items() if possible & {*held} == given.keys())
        return next(named, list(given))

    def _add_members(self) -> None:
        bars = self._model.bars
        steels: dict[Material, str] = {}
        for steel in dict.fromkeys(bar.steel for bar in bars.values()):
            steels[steel] = free_name(steel.name, steels.values())
        for steel, name in steels.items():
            path = ("steels", name) if len(steels) > 1 else ("defaults", "steel")
            self.tables.setdefault(path[0], {})[path[1]] = self._value(steel, *path)
        alike: defaultdict[str, defaultdict[tuple[Material, Material], list[str]]]
        alike = defaultdict(lambda: defaultdict(list))
        for name, bar in bars.items():
            alike[bar.group][bar.section, bar.steel].append(name)
        groups: Tables = {}
        members = {name: self._member(name, bar) for name, bar in bars.items()}
        for label, kinds in alike.items():
            for (section, steel), names in kinds.items():
                whole = label and len(kinds) == 1
                group = free_name(label if whole else f"{label} {section.name}", groups)
                groups[group] = {"section": self._value(section, "groups", group, "section")}
                groups[group] |= {"steel": steels[steel]} if len(steels) > 1 else {}
                for name in names:
                    members[name]["group"] = group
                if any("type" not in members[name] for name in names):
                    self._ask(_BRACING, "groups", group, "Lb")
        self.tables |= {"groups": groups, "members": members}

    def _member(self, name: str, bar: Bar) -> Tables:
        entry: Tables = {"nodes": list(bar.nodes), "group": ""}
        if roll := round(bar.roll % 360, 9) % 360:
            entry["roll"] = roll
        released = {
            end: moments
            for end, moments in zip(("start", "end"), bar.releases, strict=True)
            if moments
        }
        if bar.tie or self._is_truss(name):
            entry["type"] = "tie" if bar.tie else "truss"
        elif any(moments != HINGE for moments in released.values()):
            entry["hinges"] = {end: sorted(moments) for end, moments in released.items()}
        elif released:
            entry["hinges"] = list(released)
        return entry

    def _is_truss(self, name: str) -> bool:
        """Return whether a bar takes axial force alone, being hinged with no load in its span."""
        bar = self._model.bars[name]
        start, end = bar.releases
        pinned = start & end >= HINGE and "T" in start | end
        if self._model.plane:
            ends = zip(bar.nodes, bar.releases, strict=False)
            pinned = all(released or node in self._pins for node, released in ends)
        return pinned and len(bar.nodes) == 2 and name not in self._bent

    def _case(self, name: str, factored: bool) -> Tables:
        case = self._model.cases[name]
        if not factored:
            question = Message(
                "Which action is it, such as permanent, roof, office or wind? {action} stands in.",
                action=case.action,
            )
            self._ask(question, "cases", name, "action")
        table: Tables = {"action": case.action} | (
            {"self_weight": True} if case.self_weight >= 1 else {}
        )
        loads = _gathered(map(self._load, _run_together([*case.loads, *self._extra_weight(case)])))
        return table | ({"loads": loads} if loads else {})

    def _extra_weight(self, case: ForeignCase) -> Iterator[ForeignLoad]:
        """Yield, as loads, the part of a case's self-weight that the key of that name leaves."""
        factor = case.self_weight - (case.self_weight >= 1)
        for name, bar in self._model.bars.items() if factor else ():
            q = (0.0, 0.0, -factor * bar.weight)
            if not (bar.tie or self._is_truss(name)):
                yield LineLoad(name, (0.0, self._model.length(bar)), (q, q))
                continue
            for pair in pairwise(bar.nodes):
                half = math.dist(*(self._model.nodes[node] for node in pair)) / 2
                yield from (NodeLoad(node, {"Fz": q[2] * half}) for node in pair)

    def _load(self, load: ForeignLoad) -> tuple[str, str, Tables]:
        """Return a load's key for what it acts on, the name of that, and its other keys."""
        match load:
            case NodeLoad(node, values):
                return "nodes", node, _significant(values)
            case BarLoad(bar, at, values):
                return "members", bar, (own := _significant(values)) and own | {"at": _tidy(at)}
            case Heating(bar, change):
                return "members", bar, _significant({"dT": change})
        length, (start, end) = self._model.length(self._model.bars[load.bar]), load.reach
        first, last = (
            _significant(dict(zip(("qx", "qy", "qz"), q, strict=True))) for q in load.ends
        )
        ends = {key: [first.get(key, 0), last.get(key, 0)] for key in sorted(first | last)}
        keys: Tables = {key: q if q[0] != q[1] else q[0] for key, q in ends.items()}
        if keys and start > _SAME_POSITION * length:
            keys["from"] = _tidy(start)
        if keys and end < (1 - _SAME_POSITION) * length:
            keys["to"] = _tidy(end)
        return "members", load.bar, keys

    def _value(self, material: Material, *key: str) -> object:
        if material.doubt:
            self._ask(material.doubt, *key, required=material.required)
        return material.value

    def _ask(self, text: Message, *key: str, required: bool = False) -> None:
        self.questions.append(Question(dotted(*key), text, required))


_BRACING = Message(
    "Where are these members braced? Give Lb or braces, and Ly. Until then each is taken as "
    "unbraced between its ends."
)


def _pins(model: ForeignModel) -> set[str]:
    """Return the nodes of a plane frame at which one end alone is rigid, and so takes no moment.

    To hinge every bar at a node but one is the usual way to model a pin.
    """
    rigid, hinged = Counter[str](), set[str]()
    for bar in model.bars.values():
        rigid.update(bar.nodes[1:-1] * 2)
        for node, released in zip((bar.nodes[0], bar.nodes[-1]), bar.releases, strict=True):
            rigid[node] += not released
            hinged |= {node} if released else set()
    rigid.update(2 * [node for node, support in model.supports.items() if "ry" in support])
    for load in (load for case in model.cases.values() for load in case.loads):
        if isinstance(load, NodeLoad) and load.values.get("My"):
            rigid[load.node] += 2
    return {node for node in hinged if rigid[node] == 1}


def _run_together(loads: Iterable[ForeignLoad]) -> list[ForeignLoad]:
    """Return the loads, with equal uniform ones that adjoin on a member made one."""
    others: list[ForeignLoad] = []
    reaches: defaultdict[tuple[str, Any], list[tuple[float, float]]] = defaultdict(list)
    for load in loads:
        if isinstance(load, LineLoad) and load.ends[0] == load.ends[1]:
            reaches[load.bar, load.ends].append(load.reach)
        else:
            others.append(load)
    for (bar, ends), pieces in reaches.items():
        runs: list[tuple[float, float]] = []
        for start, end in sorted(pieces):
            adjoins = runs and math.isclose(runs[-1][1], start, rel_tol=_SAME_POSITION)
            runs.append((runs.pop()[0] if adjoins else start, end))
        others += (LineLoad(bar, reach, ends) for reach in runs)
    return others


def _gathered(loads: Iterable[tuple[str, str, Tables]]) -> list[Tables]:
    """Return the entries of a case, each listing all the nodes or members that take one load."""
    entries: dict[tuple[str, str, int], Tables] = {}
    repeats: defaultdict[tuple[str, str, str], int] = defaultdict(int)
    for kind, name, keys in (load for load in loads if load[2]):
        repeats[kind, (written := repr(keys)), name] += 1  # An entry cannot list a name twice.
        entry = entries.setdefault(
            (kind, written, repeats[kind, written, name]), {kind: [], **keys}
        )
        entry[kind].append(name)
    return list(entries.values())


def _significant(values: Mapping[str, float]) -> Tables:
    """Return the values that are more than the round-off of turning a load into global axes."""
    least = 1e-12 * max(map(abs, values.values()), default=0)
    return {key: _tidy(value) for key, value in values.items() if abs(value) > least}


def _tidy(value: float) -> float:
    return float(f"{value:.9g}")
