"""The one switch for every short cut: work that is skipped because it cannot change a result.

Code asks `take` just before it skips something. With the switch off, by `turned_off` or by setting
CALCULISTA_SHORTCUTS=off, the answer is no and everything is worked in full.
"""

import os
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_off: ContextVar[bool] = ContextVar("short cuts off", default=False)
_counts: ContextVar[Counter[str] | None] = ContextVar("short cuts taken", default=None)


def allowed() -> bool:
    """Return whether short cuts may be taken."""
    return not _off.get() and os.environ.get("CALCULISTA_SHORTCUTS") != "off"


def take(name: str) -> bool:
    """Return whether a short cut may be taken, and count it under its name if so."""
    if not allowed():
        return False
    if (counts := _counts.get()) is not None:
        counts[name] += 1
    return True


@contextmanager
def turned_off() -> Iterator[None]:
    """Take no short cut in this thread or task until the block ends."""
    token = _off.set(True)
    try:
        yield
    finally:
        _off.reset(token)


@contextmanager
def counted() -> Iterator[Counter[str]]:
    """Yield a counter of the short cuts that are taken in the block, by name."""
    token = _counts.set(counts := Counter[str]())
    try:
        yield counts
    finally:
        _counts.reset(token)
