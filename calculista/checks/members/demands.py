"""This module defines the demand: what acts on a member, in the form that the rules take."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from calculista.checks.members.holes import hole_inputs
from calculista.engine import Feature, Inputs, Origin, RuleSet, Standard
from calculista.engine.arithmetic import Values
from calculista.language import InputError, Message
from calculista.project import Member, Piece
from calculista.project.inputs import file_input, section_inputs, steel_inputs
from calculista.solvers import Floats

# The analysis finds these for every member, and a standard is free not to read them.
_OFFERED = frozenset(
    (
        *("L", "Lb", "combination", "stretch", "curvature", "M_start", "M_end"),
        *("M_max", "M_A", "M_B", "M_C", "M_0", "M_1", "M_2"),
    )
)


@dataclass(frozen=True, eq=False)
class Demand:
    """What acts on one member, or on one part of it, ready for the rules.

    It is a table with a row for each combination and a column for each station. Every source of
    forces ends in demands, and from there on all members are checked alike.

    Attributes:
        member: The member that it acts on.
        standard: The standard that checks that member.
        rule_set: The rules to run: the standard's own, or those for a part such as a chord.
        inputs: What is the same throughout the table. It overrides `values`.
        values: What varies, such as the forces. Each array broadcasts to (rows, columns).
        combinations: The name of each row. There are none under stated forces.
        stations: The distance of each cell from the member's first node.
        part: The title of the part, in a member that has several.
        in_service: Whether the checks to run are those in service, and not those of strength.
        owners: The name and the first row of each member, if several that are like `member` have
            their rows end to end.
    """

    member: Member
    standard: Standard
    rule_set: RuleSet
    inputs: Inputs
    values: Mapping[str, Values]
    combinations: Sequence[str] = ()
    stations: Floats | None = None
    part: Message | None = None
    in_service: bool = False
    owners: Sequence[tuple[str, int]] = ()
    shape: tuple[int, ...] = field(init=False)

    def __post_init__(self) -> None:
        shapes = {value.shape for value in self.values.values()}
        object.__setattr__(self, "shape", np.broadcast_shapes((1, 1), *shapes))

    @property
    def origins(self) -> dict[str, Origin]:
        """Where each of its values came from, by name."""
        of_values = Origin.ANALYSIS if self.combinations or self.member.nodes else Origin.FILE
        return dict.fromkeys(self.values, of_values) | self.inputs.origins

    def given(self) -> dict[str, Any]:
        """Return all that the rules are given. A name that they do not declare raises."""
        unread = _OFFERED - self.rule_set.names
        values = {name: value for name, value in self.values.items() if name not in unread}
        self.rule_set.require(values)
        inputs = self.inputs.without(*unread) if unread else self.inputs
        return values | inputs.values_for(self.rule_set)

    def place(self, row: int, column: int) -> tuple[str | None, float | None]:
        """Return a cell's combination and its distance from the first node, where it has them."""
        combination = self.combinations[row] if len(self.combinations) else None
        if self.stations is None:
            return combination, None
        x = np.atleast_2d(self.stations)  # It may be one for all rows, or for all columns.
        return combination, round(x.item(row % x.shape[0], column % x.shape[1]), 6) + 0.0

    def rows(self, which: Values) -> "Demand":
        """Return the demand in some of its combinations."""

        def taken(values: Values) -> Values:
            return values[which] if values.ndim == 2 and len(values) > 1 else values

        return replace(
            self,
            values={name: taken(values) for name, values in self.values.items()},
            combinations=[self.combinations[k] for k in which],
            stations=None if self.stations is None else taken(self.stations),
        )

    def at(self, columns: Values) -> "Demand":
        """Return the demand at some of its stations, given as a row of indices a combination."""

        def taken(values: Values) -> Values:
            return np.take_along_axis(np.broadcast_to(values, self.shape), columns, axis=1)

        stations = None if self.stations is None else taken(self.stations)
        return replace(
            self, values={k: taken(v) for k, v in self.values.items()}, stations=stations
        )


def member_inputs(standard: Standard, piece: Piece) -> Inputs:
    """Return a piece's section, steel and holes, and the stated values that its standard reads."""
    steel, rule_set = steel_inputs(piece.steel), standard.rule_set
    inputs = section_inputs(piece.section).stated_by(piece.origin("section"))
    inputs |= Inputs(steel, optional=steel)
    if not piece.is_checkable:  # Only its limits in service can be checked.
        inputs = Inputs()
    if piece.holes and Feature.HOLES in standard.features:
        inputs |= hole_inputs(standard, piece.holes).stated_by(piece.origin("holes"))
    for name, value in piece.parameters.items():
        if name in rule_set:  # A warning names the others.
            with InputError.at(piece.key(name)):
                inputs |= file_input(rule_set, name, value).stated_by(piece.origin(name))
    return inputs
