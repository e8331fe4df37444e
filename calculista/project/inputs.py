"""What a section, a steel and a key of the file give to the rules, with each value's origin."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from calculista.clauses.nbr14762.effective_moduli import MODULI, effective_modulus
from calculista.engine import Choice, Inputs, Origin, RuleSet
from calculista.engine.solved import SOLVERS
from calculista.sections import Section, Steel
from calculista.sections.buckling import LOADINGS, critical_stress

# The rules for cold-formed steel ask for these only if they need them.
SOLVERS.update(
    (f"sigma_{name}_{loading}", partial(critical_stress, mode, loading))
    for name, mode in (("local", "local"), ("dist", "distortional"))
    for loading in LOADINGS
)
SOLVERS.update((name, partial(effective_modulus, *case)) for name, case in MODULI.items())


def section_inputs(section: Section) -> Inputs:
    """Return a section's shape and properties. A rule set reads only those that it needs."""
    entries: dict[str, tuple[float | str, Origin]] = {"shape": (section.shape, Origin.CATALOGUE)}
    for name, value in section.properties.items():
        origin = Origin.CATALOGUE if name in section.published else Origin.GEOMETRY
        entries[name] = value, Origin.FILE if name in section.stated else origin
    return Inputs(entries, optional=entries)


def steel_inputs(steel: Steel) -> Inputs:
    """Return a steel's yield and tensile strengths."""
    origin = Origin.CATALOGUE if steel.catalogued else Origin.FILE
    return Inputs.of(origin, fy=steel.fy, fu=steel.fu)


def file_input(rule_set: RuleSet, name: str, value: float | str) -> Inputs:
    """Return a value that the file states, and refuse one that its declaration does not allow."""
    declaration = rule_set[name]
    if isinstance(declaration, Choice):
        value = declaration.option(str(value))
    else:
        declaration.admit(float(value))
    return Inputs({name: (value, Origin.FILE)})


def stacked_section_inputs(sections: Sequence[Section]) -> Inputs:
    """Return the inputs of sections of one shape, with a row for each section."""
    first = section_inputs(sections[0])
    entries = dict(first.only("shape"))
    for name in {name for section in sections for name in section.properties}:
        column = np.array([[section.properties.get(name, np.nan)] for section in sections])
        entries[name] = column, first[name][1] if name in first else Origin.GEOMETRY
    return Inputs(entries, optional=entries)
