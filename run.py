"""Runs the example, the workbench or the tests in an environment of their own, made on first use.

python run.py example    writes memorial.pdf for examples/office.toml
python run.py open       opens the workbench; further arguments go to `calculista open`
python run.py test       runs the tests; further arguments go to pytest
python run.py lint       runs ruff, mypy and import-linter
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
SCRIPTS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")

# For each task: the extras that it needs, and its commands.
TASKS = {
    "example": ("", [["calculista", "report", "examples/office.toml", "-o", "memorial.pdf"]]),
    "open": ("", [["calculista", "open"]]),
    "test": ("[test]", [["pytest", "-n", "auto"]]),
    "lint": (
        "[lint]",
        [["ruff", "check"], ["ruff", "format", "--check"], ["mypy"], ["lint-imports"]],
    ),
}


def run(program: str, *arguments: str) -> None:
    if status := subprocess.call([SCRIPTS / program, *arguments], cwd=ROOT):
        sys.exit(status)


def main(task: str = "", *arguments: str) -> None:
    if task not in TASKS:
        sys.exit(__doc__)
    extras, commands = TASKS[task]
    if not any(SCRIPTS.glob("pip*")):
        venv.create(ENVIRONMENT, with_pip=True)
    # Once it is set up for these dependencies, the workbench opens with no network.
    wanted, installed = (ROOT / "pyproject.toml").read_bytes(), ENVIRONMENT / "installed.toml"
    if task != "open" or not installed.exists() or installed.read_bytes() != wanted:
        run(
            "python",
            "-m",
            "pip",
            "install",
            "-q",
            "--disable-pip-version-check",
            "-e",
            f".{extras}",
        )
        installed.write_bytes(wanted)
    for command in commands:
        run(*command, *arguments)


if __name__ == "__main__":
    try:
        main(*sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(130)
