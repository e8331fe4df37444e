"""This module combines a table's forces, and matches them to the project's members."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from calculista.analysis.imported.combining import Combiner
from calculista.analysis.imported.members import (
    ImportedMember,
    imported_members,
    self_weight_bounds,
)
from calculista.analysis.imported.second_order import SecondOrder
from calculista.engine import Rule, Standard
from calculista.loading.actions import Action, classify_actions
from calculista.loading.combinations import Combination, factor_rules, ultimate_combinations
from calculista.project import Project
from calculista.project.spreadsheets.model import Floats, TableForces


@dataclass(frozen=True, eq=False)
class ImportedForces:
    """The design forces that another program found, for each member that takes them."""

    table: TableForces
    actions: Sequence[Action]
    combinations: Sequence[Combination]  # These combine the table's unfactored cases.
    members: Mapping[str, ImportedMember]
    second_order: SecondOrder

    @property
    def factor_rules(self) -> list[Rule]:
        """The rules whose factors went into generated combinations."""
        return factor_rules(self.actions, self.combinations)

    @property
    def envelopes(self) -> tuple[str, ...]:
        """The names of the combinations whose forces are ranges, and not concurrent values."""
        loadings = (
            diagram.loading for imported in self.members.values() for diagram in imported.diagrams
        )
        return tuple(
            dict.fromkeys(n for loading in loadings if loading.enveloped for n in loading.names)
        )

    @property
    def lacks_B1(self) -> bool:
        """Whether some of the moments leave out the effect of the member's own deflection."""
        loadings = (
            diagram.loading for imported in self.members.values() for diagram in imported.diagrams
        )
        return any(map(self.second_order.lacks_B1, loadings))

    def ranges(self, members: Collection[str]) -> dict[str, Floats]:
        """Return the least and greatest of each force, (6, 2), for the members that have any."""
        found = {}
        for imported in (
            s for s in self.members.values() if s.diagrams and s.member.name in members
        ):
            ranges, *more = (diagram.ranges for diagram in imported.diagrams)
            for other in more:
                ranges = np.where(
                    [True, False], np.minimum(ranges, other), np.maximum(ranges, other)
                )
            found[imported.member.name] = ranges
        return found


def import_forces(project: Project, table: TableForces, steel: Standard) -> ImportedForces:
    """Combine a table's load cases, and give each member that states no forces its own."""
    actions = classify_actions(project)
    taken = {case.name for case in table.cases if case.use == "factored"}
    combinations = [  # A prime marks any whose name the table has for something else.
        replace(combination, name=f"{combination.name}′")
        if combination.name in taken
        else combination
        for combination in (ultimate_combinations(project, actions) if actions else ())
    ]
    combiner = Combiner(table, combinations)
    members = [member for member in project.members.values() if not member.forces]
    weights = self_weight_bounds(steel.or_fallback.rule_set, members)
    imported = imported_members(members, table, combiner, weights)
    return ImportedForces(table, actions, combinations, imported, SecondOrder(table, steel))
