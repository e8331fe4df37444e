"""`calculista check` on the office, beside the imports that no such program can avoid."""

import compileall
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
OFFICES = {
    "as published": "tests/projects/format_1/office.toml",
    "the example": "examples/office.toml",
}
COMMANDS = {
    "import sympy, pint, scipy.linalg": ["-c", "import sympy, pint, scipy.linalg"],
    **{f"check, {name}": ["-m", "calculista", "check", path] for name, path in OFFICES.items()},
}
ROUNDS = 9


def seconds(arguments: list[str]) -> float:
    start = time.perf_counter()
    finished = subprocess.run(
        [sys.executable, *arguments], capture_output=True, check=False, cwd=ROOT
    )
    if finished.stderr:
        sys.exit(finished.stderr.decode())
    return time.perf_counter() - start


def main() -> None:
    # The libraries were compiled when they were installed; a working tree may not have been.
    compileall.compile_dir(ROOT / "calculista", quiet=1)
    rounds = [[seconds(arguments) for arguments in COMMANDS.values()] for _ in range(ROUNDS)]
    best = [min(times) for times in zip(*rounds, strict=True)]
    for name, taken in zip(COMMANDS, best, strict=True):
        print(f"{name:35} {taken:.2f} s  × {taken / best[0]:.2f}")


if __name__ == "__main__":
    main()
