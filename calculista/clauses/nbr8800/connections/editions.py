"""Words that the clauses on connections share."""

from sympy import Expr

from calculista.engine import Carried, Rule, quantity


def kept(*rules: Rule) -> Carried:
    """Rules that have the same item and evidence in both editions."""
    return {rule.name: (rule.item, rule.evidence) for rule in rules}


def mm(size: float) -> Expr:
    return quantity(size, "mm")
