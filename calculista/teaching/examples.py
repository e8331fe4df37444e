"""Data for a worked example of any rule, chosen from `samples.toml`."""

import math
import tomllib
from collections.abc import Iterator, Mapping
from functools import cache
from importlib.resources import files
from typing import Any

from calculista.engine import Evaluation, RuleSet, trace
from calculista.language import InputError
from calculista.teaching.calculator import calculate

Sample = Mapping[str, object]


def example_for(rule_set: RuleSet, name: str) -> Sample | None:
    """Return the sample that shows a rule best, or None if none gives it a value.

    A value other than zero counts most, and then that the sample's checks really use the rule.
    """
    best: tuple[int, Sample | None] = 0, None
    for sample, row in sample_rows(rule_set):
        if math.isfinite(value := float(row[name])):
            score = 1 + (name in _needed(row)) + 2 * (value != 0)
            if score == 4:
                return sample
            best = max(best, (score, sample), key=lambda each: each[0])
    return best[1]


def sample_rows(rule_set: RuleSet) -> Iterator[tuple[Sample, Evaluation]]:
    """Yield each sample that a rule set takes, with its evaluation there."""
    for index, sample in enumerate(_samples()):
        if sample["standard"] in rule_set.standard_title and (found := _row(rule_set, index)):
            yield found


@cache
def _row(rule_set: RuleSet, index: int) -> tuple[Sample, Evaluation] | None:
    """Return a sample and its evaluation, or None if it is for other rules, such as a crane's."""
    sample = {key: value for key, value in _samples()[index].items() if key != "standard"}
    try:
        return sample, calculate(rule_set, next(iter(rule_set.rules)), sample).row
    except InputError:
        return None


@cache
def _needed(row: Evaluation) -> frozenset[str]:
    rules = row.rule_set.rules.values()
    read = {name for rule in rules for name in rule.dependencies}
    ends = (rule.name for rule in rules if rule.role or rule.name not in read)
    known = (name for name in ends if math.isfinite(row[name]))
    return frozenset(step for name in known for step in trace(row, name).steps)


@cache
def _samples() -> list[dict[str, Any]]:
    """Return the samples, each completed from the one that its key `like` names."""
    listed = tomllib.loads((files(__package__) / "samples.toml").read_text(encoding="utf-8"))
    for name, sample in listed.items():
        listed[name] = listed.get(sample.pop("like", ""), {}) | sample
    return list(listed.values())
