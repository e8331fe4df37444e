"""The actions of overhead cranes."""

from functools import cache

from calculista.engine import Edition


@cache
def crane_rules() -> Edition:
    return Edition("NBR 8800:2008", [])
