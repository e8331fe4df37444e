"""Checks several projects at once on all the cores, each just as it would be checked alone."""

import gc
import io
import json
import multiprocessing
import os
import signal
import sys
import traceback
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor, wait
from functools import partial
from typing import Any, NamedTuple

import click

import calculista
from calculista.cli.context import BAD_INPUT, NOT_PASSED, PASSED, exit_status
from calculista.cli.terminal import Terminal, format_error, print_json, printable
from calculista.language import InputError, Language, Message
from calculista.language.progress import progress

_STATUSES = ("pass", "unverified", "fail", "error")  # The worst is last.
_VERDICTS = {
    PASSED: Message("passes"),
    NOT_PASSED: Message("fails, or cannot be verified"),
    BAD_INPUT: Message("was not checked, because of an error"),
}
_MOST_JOBS = 61  # Windows can wait for no more processes than this.


class CheckRequest(NamedTuple):
    """The options of `check`, which hold for every project of a batch."""

    editions: Sequence[str]
    rules: Sequence[str]  # These are the paths of offices' modules.
    language: Language
    as_json: bool
    strict: bool = False
    every_member: bool = False
    settings: Mapping[str, str] = {}

    def check(self, file: str) -> "list[calculista.Verification]":
        """Check one project to each edition asked for, or else to its own."""
        from calculista.api.files import loaded_with

        with loaded_with(file, self.settings) as project:
            return [
                calculista.check(project, edition=name, strict=self.strict)
                for name in self.editions or (None,)
            ]


class Outcome(NamedTuple):
    """What a worker found for one project: its exit status, and what is to be printed.

    It holds only plain data, so that the parent process need not load the numerical libraries.
    """

    status: int
    errors: str = ""
    text: str = ""
    record: dict[str, Any] | None = None
    open_findings: int = 0


def check_batch(files: Sequence[str], request: CheckRequest, jobs: int | None) -> int:
    """Print the results in the order of the files, and return the highest exit status."""
    outcomes = _run_workers(files, request, min(jobs or _cores(), len(files), _MOST_JOBS))
    statuses, records, open_findings = {}, {}, {}
    for file, outcome in zip(files, outcomes, strict=True):
        statuses[file], open_findings[file] = outcome.status, outcome.open_findings
        records[file] = outcome.record or {"status": "error", "errors": outcome.errors.splitlines()}
        if not request.as_json:
            click.echo(f"==> {printable(file)} <==\n{outcome.text}", nl=bool(outcome.text))
        click.echo(outcome.errors, err=True, nl=False)
    if request.as_json:
        worst = max((record["status"] for record in records.values()), key=_STATUSES.index)
        print_json({"status": worst, "projects": records})
    else:
        for file, status in statuses.items():
            verdict = _VERDICTS[status]
            if count := open_findings[file]:
                verdict = Message("{verdict}; open findings: {n}", verdict=verdict, n=count)
            click.echo(f"{printable(file)}: {verdict.text(request.language)}")
    return max(statuses.values())


def _run_workers(files: Sequence[str], request: CheckRequest, jobs: int) -> Iterator[Outcome]:
    """Yield the outcome of each file in order, while other processes check the later ones."""
    pool, work = _pool(jobs), partial(_check_in_worker, request, sys.stdout.isatty())
    try:
        _hold_interrupts(True)  # The workers inherit this, and so meet no Ctrl-C while they load.
        try:
            futures = [pool.submit(work, file) for file in files]
        finally:
            _hold_interrupts(False)
        for done, (file, future) in enumerate(zip(files, futures, strict=True)):
            if isinstance(_wait_for(future, done, len(files)).exception(), BrokenExecutor):
                # A process died, perhaps for want of memory. Run alone, only the culprit fails.
                with _pool(1) as alone:
                    future = _wait_for(alone.submit(work, file), done, len(files))
            if future.exception():
                cause = Message("{file}: its process ended with no result", file=printable(file))
                yield Outcome(BAD_INPUT, f"{cause.text(request.language)}\n")
            else:
                yield future.result()
    finally:
        pool.shutdown(cancel_futures=True)


def _wait_for(future: "Future[Outcome]", done: int, total: int) -> "Future[Outcome]":
    """Wait for one project, and keep the progress line alive meanwhile."""
    with progress(Message("Checking projects"), total) as advance:
        advance(done)
        while not wait([future], timeout=0.5).done:
            advance(0)
    return future


def _pool(jobs: int) -> ProcessPoolExecutor:
    """Return a pool whose processes start afresh, as they must on Windows."""
    return ProcessPoolExecutor(
        jobs, multiprocessing.get_context("spawn"), _start, gc.get_threshold()
    )


def _start(*collecting: int) -> None:
    gc.set_threshold(*collecting)
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C then ends the process quietly.
    _hold_interrupts(False)


def _hold_interrupts(held: bool) -> None:
    """Make a Ctrl-C wait, or let it through, on the systems that can."""
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_BLOCK if held else signal.SIG_UNBLOCK, {signal.SIGINT})


def _check_in_worker(request: CheckRequest, on_terminal: bool, file: str) -> Outcome:
    """Check one project through the API, and lay its result out for the parent to print."""
    from calculista.api import files, records, views

    language = request.language
    try:
        with files.using_rules(request.rules):
            results = request.check(file)
            if request.as_json:
                # The round trip turns our enumerations into plain strings.
                encoded = json.dumps(records.side_by_side(results, language), allow_nan=False)
                return Outcome(exit_status(*results), record=json.loads(encoded))
            output = _Output(on_terminal)
            Terminal(language, output).draw(views.to_view(results, language, request.every_member))
            count = max(len(result.open_findings) for result in results)
            return Outcome(exit_status(*results), text=output.getvalue(), open_findings=count)
    except InputError as error:
        return Outcome(BAD_INPUT, format_error(error, language))
    except Exception:  # A fault of ours in one project must not cost the others' results.
        return Outcome(BAD_INPUT, traceback.format_exc())


class _Output(io.StringIO):
    """Collects a worker's text, and answers for the stream on which the parent will print it."""

    def __init__(self, terminal: bool) -> None:
        super().__init__()
        self._terminal = terminal

    @property
    def encoding(self) -> str:  # type: ignore[override]
        """Return the encoding of the real standard output."""
        return sys.__stdout__.encoding if sys.__stdout__ else "utf-8"

    def isatty(self) -> bool:
        """Return whether the text will be printed on a terminal."""
        return self._terminal


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
