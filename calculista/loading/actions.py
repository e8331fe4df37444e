"""The action of each load case: whether it is permanent or variable, and its factors."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from calculista.clauses.nbr8681.factors import PERMANENT_ACTIONS
from calculista.engine import Choice, Evaluation, Rule, RuleSet
from calculista.language import InputError, Message, unknown
from calculista.project import Case, Project
from calculista.project.standards import pinned_or_newest

# These map each key under which a case can state a factor to the rule that it replaces.
# No key replaces `companion_factor`, which follows from the others.
_PERMANENT = {"gamma": "gamma_g", "gamma_favourable": "gamma_g_favourable"}
_VARIABLE = {"gamma": "gamma_q", "psi_0": "psi_0", "": "companion_factor"}
_VARIABLE |= {"psi_1": "psi_1", "psi_2": "psi_2"}


@dataclass(frozen=True, eq=False)
class Action:
    """A load case as the standard for combinations sees it.

    Attributes:
        case: The load case, which may state factors of its own.
        title: The kind of action, such as "wind", in words for the reader.
        permanent: Whether it acts in every combination.
        rule_set: The rules of the standard that give its factors.
        choices: The options that select a row in that standard's tables.
    """

    case: Case
    title: Message
    permanent: bool
    rule_set: RuleSet
    choices: Mapping[str, str]
    _cache: dict[tuple[str, str, bool], float] = field(default_factory=dict, init=False)

    @property
    def rules(self) -> list[Rule]:
        """The rules that give the factors of this kind of action."""
        return [self.rule_set.rules[name] for name in self._keys.values()]

    def factor(self, rule: str, kind: str = "normal", brief: bool = False) -> float:
        """Return the value of the factor named `rule`: the case's own, or else the standard's.

        `kind` is the kind of ultimate combination, and `brief` says whether its leading action is
        very brief.
        """
        if (rule, kind, brief) not in self._cache:
            own = {self._keys[key]: value for key, value in self.case.factors.items()}
            setting = {"combination": kind, "duration": "brief" if brief else "usual"}
            row = Evaluation(self.rule_set, {**self.choices, **setting, **own})
            self._cache[rule, kind, brief] = round(float(row[rule]), 10)
        return self._cache[rule, kind, brief]

    def factors(self, kind: str = "normal", brief: bool = False) -> Mapping[str, float]:
        """Return all its factors in a kind of ultimate combination, by the names of their rules."""
        return {rule: self.factor(rule, kind, brief) for rule in self._keys.values()}

    def reduced_factor_keys(self) -> Iterator[str]:
        """Yield the keys under which the case states a factor lower than the standard's."""
        row = Evaluation(self.rule_set, {**self.choices, "combination": self.case.kind})
        for key, value in self.case.factors.items():
            if key != "gamma_favourable" and value < row[self._keys[key]]:
                yield key

    @property
    def _keys(self) -> Mapping[str, str]:
        return _PERMANENT if self.permanent else _VARIABLE


def classify_actions(project: Project) -> tuple[Action, ...]:
    """Return the action of each load case, and refuse keys that do not suit that action."""
    # Listed combinations take no factor from the standard, so any edition can name the actions.
    rule_set = pinned_or_newest(project, "actions").rule_set
    actions = []
    for case in project.cases.values():
        with InputError.at(f"cases.{case.name}"):
            actions.append(_classify(case, rule_set, project))
            _validate_case(actions[-1], project)
    return tuple(actions)


def _classify(case: Case, rule_set: RuleSet, project: Project) -> Action:
    kinds = rule_set["action"]
    assert isinstance(kinds, Choice)
    if case.action not in kinds.options:
        raise unknown(Message("unknown action"), case.action, kinds.options, "action")
    choices = {"action": case.action, **dict(project.actions)}
    permanent = case.action in PERMANENT_ACTIONS
    return Action(case, Message(kinds.options[case.action]), permanent, rule_set, choices)


def _validate_case(action: Action, project: Project) -> None:
    """Refuse keys that do not apply to the case's action, and links to unknown cases."""
    case = action.case
    links = {"excludes": case.excludes, "requires": case.requires}
    of_variable = links | {"exclusive": case.exclusive, "kind": case.kind != "normal"}
    of_variable["alternate"] = bool(case.alternate)
    for key, stated in of_variable.items():
        if stated and action.permanent:
            raise InputError(Message("a permanent action always acts, in every combination"), key)
    for key in case.factors.keys() - action._keys.keys():
        raise InputError(Message("does not apply to {kind}", kind=action.title), key)
    if case.brief and case.kind == "normal":
        raise InputError(Message("only a special, construction or exceptional case is"), "brief")
    for key, names in links.items():
        for name in names:
            if name not in project.cases or name == case.name:
                others = (other for other in project.cases if other != case.name)
                raise unknown(Message("unknown load case"), name, others, key)
