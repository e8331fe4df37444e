"""The editions of NBR 8800. That of 2024 includes the errata of 2025."""

from collections.abc import Iterable

from calculista.engine import Editions, Rule, RuleSet, Topic

EDITIONS = Editions("NBR 8800", (1986, 2008, 2024), reference=2008)


def part_of(parent: RuleSet, topics: Iterable[Topic]) -> RuleSet:
    """Return a rule set of some topics, which borrows from an edition's rule set what they read."""
    own = {each.name: each for each in EDITIONS.declarations(EDITIONS.year(parent), topics)}
    waiting, needed = list(own), set[str]()
    while waiting:
        if (name := waiting.pop()) not in needed:
            needed.add(name)
            if isinstance(each := own.get(name) or parent[name], Rule):
                waiting += each.dependencies
    borrowed = (each for name, each in parent.items() if name in needed and name not in own)
    return RuleSet(parent.title, [*borrowed, *own.values()], parent.own)
