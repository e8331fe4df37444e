"""This module holds what a member's stability does to its forces, wherever they come from.

B1 amplifies its moments for its own deflection, and a tie goes slack in compression.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from calculista.engine import Evaluation, RuleSet
from calculista.engine.arithmetic import Values
from calculista.project import Member
from calculista.sections.generic import inertias
from calculista.solvers import Floats


def B1_evaluation(
    rule_set: RuleSet,
    members: Sequence[Member],
    compression: Floats,
    end_moments: tuple[Floats, Floats],
    bent: Values,
    unloaded: Values,
    **stiffness: ArrayLike,
) -> Evaluation:
    """Return the rules for B1, of shape (combinations, members, 2), about x and about y.

    Args:
        procedure: The rules of the analysis.
        members: The members, whose lengths and inertias are read.
        compression: The greatest in each member, of shape (combinations, members).
        end_moments: The moments at the start and at the end.
        bent: Whether the member bends about that axis at all.
        unloaded: Whether it is known to have no load between its ends, so that Cm may be below 1.
        stiffness: The `stiffness_factor` of the analysis, or the `sway_ratio` that sets it.
    """
    start, end = end_moments
    lengths = np.array([[member.length] for member in members])
    # A member held between its ends buckles between those points, whose moments are not known.
    planes = np.minimum([[m.number(k, m.length) for k in ("Lx", "Ly")] for m in members], lengths)
    by_ends = unloaded & bent & (planes >= lengths * 0.999)
    given = {
        "N1": compression[..., None],
        "M1": -np.sign(start * end) * np.minimum(np.abs(start), np.abs(end)),
        "M2": np.where(by_ends, np.maximum(np.abs(start), np.abs(end)), np.nan),
        "span_load": np.where(by_ends, "none", "transverse"),
        "I_plane": np.array([inertias(member.section) for member in members]),
        "L_plane": planes * bent,
    }
    return Evaluation(rule_set, {**given, **stiffness})


def B1_or_large(rules: Evaluation) -> Floats:
    """Return B1. Where it has no value the member buckles, which any large factor shows as well."""
    return np.nan_to_num(rules.whole("B1"), nan=1e6)


def axial_force(member: Member, analysed: Floats) -> Floats:
    """Return the axial force that a member carries. A tie goes slack, and takes no compression."""
    return np.maximum(analysed, 0) if member.type == "tie" else analysed
