"""Several projects checked at once, each just as it would be alone, on all the cores."""

import gc
import io
import json
import multiprocessing
import os
import signal
import sys
import traceback
from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor, wait
from contextlib import redirect_stderr, redirect_stdout
from typing import Any, NamedTuple

import click

from calculista.cli import BAD_INPUT, INTERRUPTED, run
from calculista.cli.terminal import print_json, printable
from calculista.language import Language, Message
from calculista.language.progress import progress

_STATUSES = ("pass", "unverified", "fail", "error")  # the worst last
_VERDICTS = {
    0: Message("passes"),
    1: Message("fails, or cannot be verified"),
    BAD_INPUT: Message("was not checked, because of an error"),
}
_MOST_JOBS = 61  # that Windows can wait for


class Outcome(NamedTuple):
    status: int
    output: str
    errors: str


def check_each(
    files: Sequence[str],
    options: Sequence[str],
    jobs: int | None,
    language: Language,
    as_json: bool,
) -> int:
    """Print the results in the order of the files, and return the highest exit status."""
    lines = [["check", "--lang", language, *options, "--", file] for file in files]
    count = min(jobs or _cores(), len(files), _MOST_JOBS)
    outcomes, statuses = _outcomes(lines, count, not as_json and sys.stdout.isatty(), language), {}
    records = {}
    for file, outcome in zip(files, outcomes, strict=True):
        if outcome.status == INTERRUPTED:
            raise click.Abort
        statuses[file] = outcome.status
        if as_json:
            records[file] = _record(outcome)
        else:
            click.echo(f"==> {printable(file)} <==\n{outcome.output}", nl=bool(outcome.output))
        click.echo(outcome.errors, err=True, nl=False)
    if as_json:
        worst = max((each["status"] for each in records.values()), key=_STATUSES.index)
        print_json({"status": worst, "projects": records})
    else:
        for file, status in statuses.items():
            click.echo(f"{printable(file)}: {_VERDICTS[status].text(language)}")
    return max(statuses.values())


def _record(outcome: Outcome) -> Any:
    if outcome.status == BAD_INPUT:
        return {"status": "error", "errors": outcome.errors.splitlines()}
    return json.loads(outcome.output)


def _outcomes(
    lines: Sequence[Sequence[str]], jobs: int, terminal: bool, language: Language
) -> Iterator[Outcome]:
    pool = _pool(jobs)
    try:
        futures = [pool.submit(_outcome, line, terminal) for line in lines]
        for done, (line, future) in enumerate(zip(lines, futures, strict=True)):
            if isinstance(_awaited(future, done, len(lines)).exception(), BrokenExecutor):
                # Some process died, perhaps for want of memory. Alone, each answers for itself.
                with _pool(1) as alone:
                    future = _awaited(alone.submit(_outcome, line, terminal), done, len(lines))
            if future.exception():
                cause = Message(
                    "{file}: its process ended with no result", file=printable(line[-1])
                )
                yield Outcome(BAD_INPUT, "", f"{cause.text(language)}\n")
            else:
                yield future.result()
    finally:
        pool.shutdown(cancel_futures=True)


def _awaited(future: "Future[Outcome]", done: int, total: int) -> "Future[Outcome]":
    with progress(Message("Checking projects"), total) as advance:
        advance(done)
        while not wait([future], timeout=0.5).done:
            advance(0)
    return future


def _pool(jobs: int) -> ProcessPoolExecutor:
    """Its processes start afresh, as they must on Windows."""
    return ProcessPoolExecutor(
        jobs, multiprocessing.get_context("spawn"), _start, gc.get_threshold()
    )


def _start(*collecting: int) -> None:
    gc.set_threshold(*collecting)
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # so that Ctrl-C ends it quietly


def _outcome(line: Sequence[str], terminal: bool) -> Outcome:
    output, errors = _Output(terminal), io.StringIO()
    with redirect_stdout(output), redirect_stderr(errors):
        try:
            status = run(line)
        except Exception:  # A fault of ours in one project must not cost the others' results.
            return Outcome(BAD_INPUT, "", traceback.format_exc())
    return Outcome(status, output.getvalue(), errors.getvalue())


class _Output(io.StringIO):
    """Kept to be printed later, and laid out for where that will be."""

    def __init__(self, terminal: bool) -> None:
        super().__init__()
        self._terminal = terminal

    @property
    def encoding(self) -> str:  # type: ignore[override]
        return sys.__stdout__.encoding if sys.__stdout__ else "utf-8"

    def isatty(self) -> bool:
        return self._terminal


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
