"""Normal ultimate combinations: those listed, or all that the cases' actions call for."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice, product

from calculista.design.actions import Action
from calculista.language import InputError, Message
from calculista.project import Project

MOST = 5000


@dataclass(frozen=True)
class Combination:
    name: str
    factors: Mapping[str, float]
    leading: tuple[str, ...] = ()  # the cases of the leading action, where it was generated


def combinations_of(project: Project, actions: Sequence[Action]) -> tuple[Combination, ...]:
    if project.combinations:
        return tuple(Combination(name, factors) for name, factors in project.combinations.items())
    generated = list(islice(_generated(actions), MOST + 1))
    if len(generated) > MOST:
        raise _too_many()
    return tuple(
        Combination(f"C{number}", {k: factors[k] for k in project.cases if k in factors}, leading)
        for number, (factors, leading) in enumerate(generated, 1)
    )


def _generated(actions: Sequence[Action]) -> Iterator[tuple[dict[str, float], tuple[str, ...]]]:
    """What is favourable differs from member to member, so every choice is tried."""
    permanent = [action for action in actions if action.permanent]
    seen = set()
    for acting in _sets_that_can_act([action for action in actions if not action.permanent]):
        # Cases of one action, such as the live load on two floors, lead together.
        for kind in dict.fromkeys(action.case.action for action in acting) or [""]:
            leading = tuple(action.case.name for action in acting if action.case.action == kind)
            variable = {
                a.case.name: a.factors["gamma_q" if a.case.name in leading else "companion_factor"]
                for a in acting
            }
            for rules in product(("gamma_g", "gamma_g_favourable"), repeat=len(permanent)):
                factors = variable | {
                    action.case.name: action.factors[rule]
                    for action, rule in zip(permanent, rules, strict=True)
                }
                if factors and (key := frozenset(factors.items())) not in seen:
                    seen.add(key)
                    yield factors, leading


def _sets_that_can_act(variable: Sequence[Action]) -> list[list[Action]]:
    """Every set of variable cases with no two alternatives in it, the smallest sets first."""
    alternatives: defaultdict[object, list[Action | None]] = defaultdict(lambda: [None])
    for action in variable:
        # The wind blows one way at a time.
        label = None if action.case.action == "wind" else action.case.exclusive or action
        alternatives[label].append(action)
    if math.prod(map(len, alternatives.values())) > MOST:
        raise _too_many()
    sets = ([a for a in variable if a in picked] for picked in product(*alternatives.values()))
    allowed = [acting for acting in sets if not _share_a_label(acting)]
    return sorted(allowed, key=lambda acting: (len(acting), [variable.index(a) for a in acting]))


def _share_a_label(acting: Sequence[Action]) -> bool:
    labels = [action.case.exclusive for action in acting if action.case.exclusive]
    return len(set(labels)) < len(labels)


def _too_many() -> InputError:
    cause = Message(
        "the cases give more than {most} combinations; merge cases, mark alternatives with "
        "exclusive, or list the combinations",
        most=MOST,
    )
    return InputError(cause, "cases")
