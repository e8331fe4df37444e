"""The loads that a file states or names are found here, in newtons for each square metre."""

from collections.abc import Iterator
from dataclasses import dataclass

from calculista.clauses.nbr6120.floors import FINISHES, USES, Row
from calculista.clauses.nbr8681.factors import LIVE_ACTIONS, WEIGHT_ACTIONS
from calculista.engine import Inputs, Origin, RuleSet, Trace
from calculista.language import InputError, Message, unknown
from calculista.loading.roofs import live_load_rule_set
from calculista.project import Case, Project
from calculista.project.schema.loads import LoadEntry
from calculista.project.schema.panels import Wall
from calculista.project.standards import pinned_or_newest

# A case of one of these actions has factors no lower than those of any before it.
_BY_SEVERITY = ("residential", "office", "roof", "storage")


@dataclass(frozen=True, eq=False)
class Pressure:
    """One load on a square metre, with its calculation and its rules unless it was typed.

    It is on a square metre of the plan if it is `projected`, and otherwise on one of the surface.
    """

    title: Message
    value: float
    projected: bool = False
    trace: Trace | None = None
    rule_set: RuleSet | None = None
    by_default: bool = False


def panel_pressures(load: LoadEntry, case: Case, project: Project) -> Iterator[Pressure]:
    """Yield each of the pressures that one entry of a case puts on its panels."""
    for key in load.model_fields_set & {"slab", "finish"}:
        _require_action(case, WEIGHT_ACTIONS, key)
    if load.slab:
        yield from _slab(load.slab, project)
    for finish in load.finish:
        if isinstance(finish, str):
            yield _named(FINISHES[finish], project, finish=finish)
        else:
            yield Pressure(Message("finishes, as stated"), finish)
    if load.use:
        row = USES[load.use]
        _require_action(case, _BY_SEVERITY[_BY_SEVERITY.index(row.action) :], "use")
        yield _named(row, project, floor_use=load.use)
    if load.partitions:
        _require_action(case, LIVE_ACTIONS, "partitions")
        title = Message("partitions of {weight} kN/m", weight=load.partitions / 1e3)
        rules, inputs = live_load_rule_set(project), {"partition_weight": load.partitions}
        with InputError.at("partitions"):
            yield _traced(title, rules, "partition_load", Inputs.of(Origin.FILE, **inputs), True)
    if load.pressure:
        yield Pressure(Message("pressure, as stated"), load.pressure, load.projected)


def wall_pressure(wall: Wall, case: Case, project: Project) -> Pressure:
    """Return the weight of a square metre of a wall's face."""
    _require_action(case, WEIGHT_ACTIONS, "wall")
    title = Message("wall {height} m high", height=wall.height)
    if wall.weight:
        return Pressure(title, wall.weight)
    inputs = Inputs.of(
        Origin.FILE, masonry=wall.material, wall_thickness=wall.thickness, plaster=wall.plaster
    )
    return _traced(title, live_load_rule_set(project), "wall_weight", inputs)


def _named(row: Row, project: Project, **choice: str) -> Pressure:
    inputs = Inputs.of(Origin.FILE, **choice)
    return _traced(
        Message(row.label), live_load_rule_set(project), row.rule, inputs, bool(row.action)
    )


def _slab(name: str, project: Project) -> Iterator[Pressure]:
    """Yield the weight of a slab's concrete, and that of its deck."""
    if name not in project.slabs:
        raise unknown(Message("unknown slab"), name, project.slabs, "slab")
    slab = project.slabs[name]
    rules = pinned_or_newest(project, "steel").or_fallback.part("composite")
    if not rules:
        raise InputError(
            Message("this edition has no slabs: give its weight as a pressure"), "slab"
        )
    inputs = Inputs.of(Origin.FILE, slab="across" if slab.ribs else "solid", slab_depth=slab.depth)
    if deck := slab.ribs:
        inputs |= Inputs.of(
            slab.ribs_origin, hF=deck.height, bF=deck.rib_width, rib_pitch=deck.pitch
        )
    yield _traced(Message("concrete of slab {name}", name=name), rules, "slab_weight", inputs)
    if slab.ribs:
        title, stated = Message("steel deck of slab {name}", name=name), slab.model_fields_set
        yield Pressure(title, slab.deck_weight, by_default="deck_weight" not in stated)


def _traced(
    title: Message, rules: RuleSet, name: str, inputs: Inputs, projected: bool = False
) -> Pressure:
    trace = inputs.trace(rules, name)
    if trace.reasons:
        raise InputError(trace.reasons[0])
    return Pressure(title, trace.result.value, projected, trace, rules)


def _require_action(case: Case, actions: tuple[str, ...], key: str) -> None:
    if case.action not in actions:
        cause = Message("belongs in a case whose action is one of: {actions}", actions=actions)
        raise InputError(cause, key)
