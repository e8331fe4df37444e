"""Processor time for each page of a PDF, from 20 pages to 200, and for the office."""

import io
import os
import sys
import tempfile
import time
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from pypdf import PdfReader

import calculista

OFFICE = Path(__file__).resolve().parents[1] / "examples" / "office.toml"
COLUMNS = (7, 20, 41, 83)  # each is a group of its own, and takes some two and a half pages
ROUNDS = int(sys.argv[1]) if sys.argv[1:] else 3


def columns(count: int) -> calculista.Project:
    """No two are alike, so that no working can be quoted from another."""
    head = 'format = 1\nstandards.steel = "NBR 8800:2024"\nunits = { length = "m", force = "kN" }\n'
    members = (
        f'[members.P{n}]\nsection = "W 310x97"\nsteel = "A572-50"\nlength = {4 + n / 50}\n'
        f'group = "g{n}"\nforces = {{ N = {-900 - n}, Mx = 150, Vy = 60 }}\n[groups.g{n}]\n'
        for n in range(count)
    )
    return calculista.loads(head + "".join(members))


def timed(project: calculista.Project, path: Path) -> tuple[float, int]:
    """From a finished check to the file: templates, figures, layout, fonts and attachments."""
    verification = calculista.check(project)
    start = time.process_time()
    calculista.write_memorial(verification, path)
    return time.process_time() - start, len(PdfReader(io.BytesIO(path.read_bytes())).pages)


def main() -> None:
    projects = {f"{count} columns": columns(count) for count in COLUMNS}
    projects["office"] = calculista.load(OFFICE)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "memorial.pdf"
        timed(columns(1), path)  # imports, fonts and templates are loaded once
        rounds = [[timed(each, path) for each in projects.values()] for _ in range(ROUNDS)]
    best = [min(runs) for runs in zip(*rounds, strict=True)]
    for name, (seconds, pages) in zip(projects, best, strict=True):
        ratio = seconds / pages / (best[0][0] / best[0][1])
        print(f"{name:12} {pages:4} pages  {seconds / pages:.3f} s a page  × {ratio:.2f}")


if __name__ == "__main__":
    main()
