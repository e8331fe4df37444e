"""Combinations: those listed, or all that the cases' actions call for."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count, islice, product

from calculista.design.actions import Action
from calculista.language import InputError, Message
from calculista.project import SERVICE, ULTIMATE, Case, Member, Project

MOST = 5000

# For each kind, the rules whose factors go on a permanent action, on the leading variable one and
# on the others. None is the characteristic value.
RECIPES: Mapping[str, tuple[tuple[str | None, ...], str | None, str]] = {
    **dict.fromkeys(ULTIMATE, (("gamma_g", "gamma_g_favourable"), "gamma_q", "companion_factor")),
    "quasi_permanent": ((None,), "psi_2", "psi_2"),
    "frequent": ((None,), "psi_1", "psi_2"),
    "rare": ((None,), None, "psi_1"),
}


@dataclass(frozen=True)
class Combination:
    name: str
    kind: str  # as in the file; or "permanent" or "wind", for those loads alone in service
    factors: Mapping[str, float]
    leading: tuple[str, ...] | None = None  # the leading action's cases; None if it is listed
    notional: str = ""  # the way that notional loads act, as in "+x"


def ultimate_combinations(project: Project, actions: Sequence[Action]) -> list[Combination]:
    listed = [each for each in _listed(project) if each.kind not in SERVICE]
    if listed:
        return listed
    kinds = (kind for kind in ULTIMATE if kind in ("normal", *(a.case.kind for a in actions)))
    generated = [each for kind in kinds for each in _generated(project, actions, kind)]
    for action in actions:
        if not any(action.case.name in each.factors for each in generated):
            cause = Message("can never act: look at what it requires and what excludes it")
            raise InputError(cause, f"cases.{action.case.name}")
    return _named("C", project, generated)


def service_combinations(project: Project, actions: Sequence[Action]) -> list[Combination]:
    """Those listed and, where something is limited, those that the limits are checked under."""
    listed = [each for each in _listed(project) if each.kind in SERVICE]
    if not project.serviceability and not any(map(is_limited, project.frame_members)):
        return listed
    kind = project.serviceability.combination if project.serviceability else "rare"
    more = [] if listed else _generated(project, actions, kind)
    permanent = {action.case.name: 1.0 for action in actions if action.permanent}
    if permanent and not any(each.factors == permanent for each in listed + more):
        more.append(Combination("", "permanent", permanent, ()))
    if any(role_of(member) in ("purlin", "girt") for member in project.frame_members):
        winds = (case.name for case in project.cases.values() if case.action == "wind")
        more += (Combination("", "wind", {name: 1.0}, (name,)) for name in winds)
    return listed + _named("S", project, more)


def is_limited(member: Member) -> bool:
    """Whether its deflection is."""
    return bool(member.parameters.keys() & {"role", "deflection_limit"})


def role_of(member: Member) -> str:
    return str(member.parameters.get("role", "")).strip().casefold()


def _listed(project: Project) -> Iterator[Combination]:
    for name, listed in project.combinations.items():
        yield Combination(name, listed.kind, dict(listed.factors))


def _named(letter: str, project: Project, unnamed: Iterable[Combination]) -> list[Combination]:
    free = (name for n in count(1) if (name := f"{letter}{n}") not in project.combinations)
    return [Combination(next(free), each.kind, each.factors, each.leading) for each in unnamed]


def _generated(project: Project, actions: Sequence[Action], kind: str) -> list[Combination]:
    if not project.standards.actions:
        cause = Message("is required to generate combinations; or list them under [combinations]")
        raise InputError(cause, "standards.actions")
    every = list(islice(_every_choice(actions, kind), MOST + 1))
    if len(every) > MOST:
        raise _too_many()
    distinct = {tuple(each.factors.items()): each for each in reversed(every) if each.factors}
    return [each for each in every if distinct.get(tuple(each.factors.items())) is each]


def _every_choice(actions: Sequence[Action], kind: str) -> Iterator[Combination]:
    """What is favourable differs from member to member, so every choice is tried."""
    on_permanent, on_leading, on_others = RECIPES[kind]
    # Grouped permanent actions are all unfavourable, or all favourable. Settlements stay apart.
    blocks: defaultdict[Action | None, list[Action]] = defaultdict(list)
    for action in (each for each in actions if each.permanent):
        grouped = action.choices["factors"] == "grouped" and action.case.action != "settlement"
        blocks[None if grouped else action].append(action)
    for acting, leading in _variable_sets(actions, kind):
        setting = kind if kind in ULTIMATE else "normal", any(a.case.brief for a in leading)
        for picked in product(on_permanent, repeat=len(blocks)):
            rules = {a: on_leading if a in leading else on_others for a in acting}
            for block, rule in zip(blocks.values(), picked, strict=True):
                rules |= dict.fromkeys(block, rule)
            factors = {
                a.case.name: 1.0 if (rule := rules[a]) is None else a.factors(*setting)[rule]
                for a in actions
                if a in rules
            }
            factors = {name: factor for name, factor in factors.items() if factor}
            yield Combination("", kind, factors, tuple(a.case.name for a in leading))


def _variable_sets(
    actions: Sequence[Action], kind: str
) -> Iterator[tuple[list[Action], list[Action]]]:
    """The variable cases that act together, and those among them that lead."""
    always = {action.case.name for action in actions if action.permanent}
    variable = [a for a in actions if not a.permanent and a.case.kind in ("normal", kind)]
    for acting in _sets_that_can_act(variable, always):
        if kind in ULTIMATE[1:]:  # One such action at a time, with any that it cannot do without.
            special = [action for action in acting if action.case.kind == kind]
            needed = {name for action in special for name in action.case.requires}
            if special and sum(action.case.name not in needed for action in special) <= 1:
                yield acting, special
            continue
        # Cases of one action, such as the live load on two floors, lead together.
        for leader in dict.fromkeys(action.case.action for action in acting) or [""]:
            yield acting, [action for action in acting if action.case.action == leader]


def _sets_that_can_act(variable: Sequence[Action], always: set[str]) -> list[list[Action]]:
    """Every set of variable cases with no two alternatives in it, the smallest sets first."""
    alternatives: defaultdict[object, list[Action | None]] = defaultdict(lambda: [None])
    for action in variable:
        # The wind blows one way at a time.
        label = None if action.case.action == "wind" else action.case.exclusive or action
        alternatives[label].append(action)
    if math.prod(map(len, alternatives.values())) > MOST:
        raise _too_many()
    sets = ([a for a in variable if a in picked] for picked in product(*alternatives.values()))
    allowed = [acting for acting in sets if _agree([action.case for action in acting], always)]
    return sorted(allowed, key=lambda acting: (len(acting), [variable.index(a) for a in acting]))


def _agree(cases: Sequence[Case], always: set[str]) -> bool:
    names = always | {case.name for case in cases}
    labels = [case.exclusive for case in cases if case.exclusive]
    linked = (names.issuperset(c.requires) and names.isdisjoint(c.excludes) for c in cases)
    return len(set(labels)) == len(labels) and all(linked)


def _too_many() -> InputError:
    cause = Message(
        "the cases give more than {most} combinations; merge cases, mark alternatives with "
        "exclusive, or list the combinations",
        most=MOST,
    )
    return InputError(cause, "cases")
