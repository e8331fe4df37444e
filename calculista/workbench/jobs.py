"""Long work runs here, away from the requests, and stops when it is no longer wanted."""

import secrets
import traceback
from collections import defaultdict
from collections.abc import Callable
from contextvars import copy_context
from threading import Event, Lock, Thread

from calculista.api.interactive import Record
from calculista.language import InputError, Message
from calculista.language.progress import Stage, watched

_KEPT = 50


class _Cancelled(BaseException):
    """Unwinds the work. It is no Exception, so that nothing on the way takes it for a fault."""


def _never() -> bool:
    return False


class Job:
    """One piece of work. It can be stopped wherever it reports its progress."""

    def __init__(self, work: Callable[[], Record], outdated: Callable[[], bool] = _never) -> None:
        self.id, self.over = secrets.token_hex(8), Event()
        self.result: Record | None = None
        self.error: InputError | None = None
        self.stages: list[Stage] = []  # Those that are under way, the outermost first.
        self._work, self._outdated, self._cancelled = work, outdated, False

    def cancel(self) -> None:
        """Ask the work to stop."""
        self._cancelled = True

    def run(self, turn: Lock) -> None:
        """Do the work once it has its turn. If it is cancelled, it leaves no result or error."""
        try:
            with turn, watched(self._watch):
                self._stop_if_unwanted()
                self.result = self._work()
        except _Cancelled:
            pass
        except InputError as error:
            self.error = error
        except Exception as error:
            traceback.print_exc()
            cause = Message("The program failed here ({name}).", name=type(error).__name__)
            self.error = InputError(cause)
        finally:
            del self._work  # It may hold a passphrase.
            self._outdated = _never  # The revision's results need not be kept either.
            self.over.set()

    def _watch(self, stage: Stage) -> None:
        self.stages = [each for each in dict.fromkeys([*self.stages, stage]) if not each.over]
        if not stage.over:
            self._stop_if_unwanted()

    def _stop_if_unwanted(self) -> None:
        if self._cancelled or self._outdated():
            raise _Cancelled


class Jobs:
    """The jobs of one workbench. Those of one lane take turns, and a new one cancels the last."""

    def __init__(self) -> None:
        self._by_id: dict[str, Job] = {}
        self._latest: dict[object, Job] = {}
        self._turns: defaultdict[object, Lock] = defaultdict(Lock)
        self._lock = Lock()

    def start(self, lane: object, job: Job) -> None:
        """Run a job in a thread of its own."""
        with self._lock:
            if earlier := self.running(lane):
                earlier.cancel()
            over = [name for name, each in self._by_id.items() if each.over.is_set()]
            for name in over[:-_KEPT]:
                del self._by_id[name]
            self._by_id[job.id] = self._latest[lane] = job
            # The copy lets the thread see the offices' editions that the command loaded.
            Thread(
                target=copy_context().run, args=(job.run, self._turns[lane]), daemon=True
            ).start()

    def running(self, lane: object) -> Job | None:
        """Return the lane's job, unless it is over."""
        job = self._latest.get(lane)
        return job if job and not job.over.is_set() else None

    def __getitem__(self, name: str) -> Job:
        return self._by_id[name]
