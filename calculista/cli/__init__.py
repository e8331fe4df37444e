"""Thin commands over the public API."""

import gc
import io
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

import click

from calculista.cli.commands import commands
from calculista.cli.terminal import complain
from calculista.cli.usage import language_in, misuse
from calculista.language import InputError

BAD_INPUT = 2
INTERRUPTED = 130


def main() -> NoReturn:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a legacy console has no λ
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # threads only slow matrices this small
    # Collecting while sympy and scipy load, and again at exit, is a sixth of a short run.
    gc.set_threshold(200_000)
    status = run(sys.argv[1:])
    gc.freeze()
    sys.exit(status)


def run(arguments: Sequence[str]) -> int:
    """Run one command line, and return its exit status."""
    language = language_in(arguments)
    try:
        try:
            return int(commands(language).main(arguments, "calculista", standalone_mode=False))
        except click.UsageError as error:
            raise misuse(error) from None
    except InputError as error:
        complain(error, language)
        return BAD_INPUT
    except click.Abort:
        return INTERRUPTED
