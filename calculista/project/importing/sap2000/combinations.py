"""SAP2000's load cases and combinations become factors on the load patterns."""

import re
from collections import defaultdict
from collections.abc import Mapping
from itertools import product
from math import prod

from calculista.findings import abridged
from calculista.language import Message
from calculista.project.editing import dotted
from calculista.project.importing.foreign import ForeignModel, Question, free_name
from calculista.project.importing.sap2000.tables import Row, SapFile
from calculista.project.limits import ENTRIES, NESTING, require_count

Factors = dict[str, float]
_STATIC, _WITHOUT_LOADS = ("linstatic", "nonstatic"), ("linmodal", "linbuckling")


def add_combinations(file: SapFile, model: ForeignModel, patterns: Mapping[str, str]) -> None:
    """Add each combination, and each load case that combines patterns and is in no combination.

    `patterns` gives the name of our case for each load pattern.
    """
    cases = file.by("LOAD CASE DEFINITIONS", "Case")
    static = _static_cases(file, model, cases, patterns)
    terms: defaultdict[str, list[Row]] = defaultdict(list)
    for row in file.rows("COMBINATION DEFINITIONS"):
        terms[row.text("ComboName")].append(row)
    expander = _Expander(static, terms, cases)
    expanded = {name: expander.alternatives(name) for name in terms}
    nonlinear = {name for name, row in cases.items() if row.word("Type") == "nonstatic"}
    for name, factors in static.items():
        combines = list(factors.values()) != [1] or name in nonlinear
        if combines and factors and name not in expander.used:
            _add(model, name, [factors], "none")
    # An envelope comes last, so that it adds only what no other combination gives.
    for name in sorted(terms, key=lambda name: len(expanded[name]) > 1):
        _add(model, name, expanded[name], terms[name][0].word("SteelDesign", "none"))
    ties = [name for name, bar in model.bars.items() if bar.tie]
    if ties and not nonlinear:
        question = Message(
            "Do {members} work in tension only? They are ties here, but SAP2000 heeds that only "
            "in nonlinear cases, and the file has none.",
            members=abridged(ties),
        )
        model.questions.append(Question(dotted("members", ties[0], "type"), question))


def _static_cases(
    file: SapFile, model: ForeignModel, cases: Mapping[str, Row], patterns: Mapping[str, str]
) -> dict[str, Factors]:
    static: dict[str, Factors] = {}
    for name, row in cases.items():
        if row.option("Type", _STATIC + _WITHOUT_LOADS) in _STATIC:
            row.option("InitialCond", ("zero",), "zero")
            static[name] = {}
    if others := [name for name in cases if name not in static]:
        note = Message(
            "These modal or buckling cases were left out: {cases}.", cases=abridged(others)
        )
        model.notes.append(note)
    for row in file.rows("CASE - STATIC 2 - NONLINEAR LOAD APPLICATION"):
        row.option("LoadApp", ("full load",))
    for row in file.rows("CASE - STATIC 1 - LOAD ASSIGNMENTS"):
        row.option("LoadType", ("load pattern", "load case"))  # The second is its older name.
        factors, case = static[row.cited("Case", static)], patterns[row.cited("LoadName", patterns)]
        factors[case] = factors.get(case, 0) + row.number("LoadSF")
    # A file that lacks these tables has the case that SAP2000 makes for each pattern.
    return static if cases else {pattern: {case: 1.0} for pattern, case in patterns.items()}


class _Expander:
    """Works each combination out into its alternatives. Only an envelope has more than one."""

    def __init__(
        self,
        static: Mapping[str, Factors],
        terms: Mapping[str, list[Row]],
        cases: Mapping[str, Row],
    ) -> None:
        self._static, self._terms, self._names = static, terms, {*cases, *static, *terms}
        self._found: dict[str, list[Factors]] = {}
        self.used: set[str] = set()  # The load cases that some combination takes.

    def alternatives(self, name: str, depth: int = 0) -> list[Factors]:
        """Return the factors on our cases of each alternative of a combination."""
        if name not in self._found:
            first = self._terms[name][0]
            if depth > NESTING:
                raise first.fault(
                    Message("combination {name} takes itself, or is nested too deeply", name=name)
                )
            adds = first.option("ComboType", ("linear add", "envelope")) == "linear add"
            terms = [self._term(row, depth) for row in self._terms[name]]
            require_count((prod if adds else sum)(map(len, terms)), ENTRIES["combinations"])
            chosen = product(*terms) if adds else ((each,) for term in terms for each in term)
            self._found[name] = [
                {case: sum(each.get(case, 0) for each in parts) for part in parts for case in part}
                for parts in chosen
            ]
        return self._found[name]

    def _term(self, row: Row, depth: int) -> list[Factors]:
        name, factor = row.cited("CaseName", self._names), row.number("ScaleFactor")
        if name in self._terms and (
            name not in self._static or "combo" in row.word("CaseType", "")
        ):
            found = self.alternatives(name, depth + 1)
        elif name in self._static:
            found = [self._static[name]]
            self.used.add(name)
        else:
            raise row.unsupported("CaseName")
        return [{case: factor * value for case, value in each.items()} for each in found]


def _add(model: ForeignModel, label: str, alternatives: list[Factors], purpose: str) -> None:
    """Add a combination's alternatives, and ask their kind unless it is designed for strength."""
    in_service = purpose == "deflection" or (
        purpose != "strength" and re.search("ELS|SERV|SLS", label.upper())
    )
    kind: dict[str, float | str] = {"kind": "rare"} if in_service else {}
    rounded = [{k: float(f"{v:.12g}") for k, v in each.items() if v} for each in alternatives]
    entries = [{**each, **kind} for each in rounded if each]
    if alternatives[1:]:
        known = {frozenset(each.items()) for each in model.combinations.values()}
        entries = [each for each in entries if frozenset(each.items()) not in known]
        note = Message(
            "Envelope {name} has {count} alternatives. Those that no other combination gives were "
            "added: {added}.",
            name=label,
            count=len(alternatives),
            added=len(entries),
        )
        model.notes.append(note)
    require_count(len(model.combinations) + len(entries), ENTRIES["combinations"])
    for number, entry in enumerate(entries, 1):
        name = free_name(f"{label}_{number}" if alternatives[1:] else label, model.combinations)
        model.combinations[name] = entry
        if purpose != "strength":
            question = Message(
                "Is it ultimate (normal), or in service (rare, frequent or quasi_permanent)? "
                "{kind} stands in.",
                kind=kind.get("kind", "normal"),
            )
            model.questions.append(Question(dotted("combinations", name, "kind"), question))
