"""`calculista check` on the office, beside the imports that no such program can avoid."""

import subprocess
import sys
import time
from pathlib import Path

OFFICE = Path(__file__).resolve().parents[1] / "examples" / "office.toml"
COMMANDS = {
    "import sympy, pint, scipy.linalg": ["-c", "import sympy, pint, scipy.linalg"],
    "calculista check": [
        "-m",
        "calculista",
        "check",
        sys.argv[-1] if sys.argv[1:] else str(OFFICE),
    ],
}
ROUNDS = 9


def seconds(arguments: list[str]) -> float:
    start = time.perf_counter()
    finished = subprocess.run([sys.executable, *arguments], capture_output=True, check=False)
    if finished.stderr:
        sys.exit(finished.stderr.decode())
    return time.perf_counter() - start


def main() -> None:
    rounds = [[seconds(arguments) for arguments in COMMANDS.values()] for _ in range(ROUNDS)]
    best = [min(times) for times in zip(*rounds, strict=True)]
    for name, taken in zip(COMMANDS, best, strict=True):
        print(f"{name:35} {taken:.2f} s")
    print(f"{'ratio':35} {best[1] / best[0]:.2f}")


if __name__ == "__main__":
    main()
