"""The values that are given to a rule set, each with where it came from."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from numpy.typing import ArrayLike

from calculista.engine.evaluation import Evaluation
from calculista.engine.rule_set import RuleSet
from calculista.engine.trace import Origin, Trace, trace

# A value in SI, an option of a choice, or an array of either; and its origin.
Entry = tuple[Any, Origin]


class Inputs(Mapping[str, Entry]):
    """An immutable mapping from the names that rules read to `(value, origin)` pairs.

    Evaluating it is strict: a name that the rule set does not declare raises `UnknownInput`.
    Otherwise a misspelt name would leave its input at a default, which can turn a failure into
    a pass. Only names marked `optional` may go unread. A section marks its properties so, since
    it has more of them than any one rule set needs.

    Inputs are joined with `|`, and the right side wins:

        beam = Inputs.of(Origin.FILE, L=6.0) | section_inputs(section)
        beam.evaluate(rule_set)["Mx_Rd"]
    """

    __slots__ = ("_entries", "_optional")

    def __init__(self, entries: Mapping[str, Entry] = {}, optional: Iterable[str] = ()) -> None:
        self._entries = dict(entries)
        self._optional = frozenset(optional)

    @classmethod
    def of(cls, origin: Origin, /, **values: ArrayLike | None) -> "Inputs":
        """Return values of one origin. Those that are None are left to their defaults."""
        return cls({name: (value, origin) for name, value in values.items() if value is not None})

    def __getitem__(self, name: str) -> Entry:
        return self._entries[name]

    def __contains__(self, name: object) -> bool:
        return name in self._entries

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __or__(self, other: Mapping[str, Entry]) -> "Inputs":
        if isinstance(other, Inputs):
            return Inputs(self._entries | other._entries, self._optional | other._optional)
        return Inputs({**self._entries, **other}, self._optional)

    @property
    def origins(self) -> dict[str, Origin]:
        """The origin of each value."""
        return {name: origin for name, (_, origin) in self._entries.items()}

    def without(self, *names: str) -> "Inputs":
        """Return these inputs less the ones named."""
        return Inputs({k: v for k, v in self._entries.items() if k not in names}, self._optional)

    def only(self, *names: str) -> "Inputs":
        """Return those of these inputs that are named."""
        return Inputs({k: v for k, v in self._entries.items() if k in names}, self._optional)

    def stated_by(self, origin: Origin) -> "Inputs":
        """Return these inputs, with that origin for those that are marked as the file's."""
        if origin is Origin.FILE:
            return self
        stated = {
            k: (value, origin) for k, (value, was) in self._entries.items() if was is Origin.FILE
        }
        return self | stated

    def values_for(self, rule_set: RuleSet) -> dict[str, Any]:
        """Return the bare values, less the optional ones that the rule set does not declare."""
        unread = self._entries.keys() - rule_set.names
        rule_set.require(unread - self._optional)
        return {name: value for name, (value, _) in self._entries.items() if name not in unread}

    def evaluate(self, rule_set: RuleSet, **more: ArrayLike) -> Evaluation:
        """Return the rule set's evaluation under these inputs, and any more that are given."""
        return Evaluation(rule_set, self.values_for(rule_set) | more)

    def trace(self, rule_set: RuleSet, name: str) -> Trace:
        """Return the steps by which one rule's value follows from these inputs."""
        return trace(self.evaluate(rule_set), name, self.origins)
