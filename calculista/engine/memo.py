"""The latest result of a long stage is kept, so that an edit redoes only what depends on it."""

from collections.abc import Callable
from typing import Generic, NamedTuple, TypeVar

from calculista import shortcuts
from calculista.engine.log import RuleLog, record_all

T = TypeVar("T")


class _Kept(NamedTuple, Generic[T]):
    whole: object
    key: object
    result: T
    log: RuleLog


class Memo(Generic[T]):
    """The latest result of one stage, with the rules that it relied on. Only one is ever kept."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._kept: _Kept[T] | None = None
        _MEMOS.append(self.forget)

    def recall(self, whole: object, key: object, work: Callable[[], T]) -> T:
        """Return the kept result if its `key` is equal, or else do the work and keep that.

        The key is all that the stage reads of the `whole`. The same whole asked for twice is worked
        twice, since whoever asks again, as to verify a signature, wants it done again.
        """
        kept = self._kept
        if not (kept and kept.key == key and kept.whole != whole and shortcuts.take(self._name)):
            kept = self._kept = None  # Its memory is freed first.
            log = RuleLog()
            with log.recording():
                kept = _Kept(whole, key, work(), log)
        self._kept = kept._replace(whole=whole) if shortcuts.allowed() else None
        record_all(kept.log)
        return kept.result

    def forget(self) -> None:
        """Drop the result that is kept."""
        self._kept = None


_MEMOS: list[Callable[[], None]] = []


def forget_all() -> None:
    """Drop every result that is kept."""
    for forget in _MEMOS:
        forget()
