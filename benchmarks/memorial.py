"""The two PDF engines side by side, and the memory that Typst takes for 500 pages.

python benchmarks/memorial.py [ROUNDS]    processor time, as the best of interleaved runs
python benchmarks/memorial.py long        the peak memory of the whole process; not on Windows
"""

import gc
import io
import os
import sys
import time
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from pypdf import PdfReader

import calculista
from calculista.report.memorial import render_html
from calculista.report.pdf.writing import render_pdf

OFFICE = Path(__file__).resolve().parents[1] / "examples" / "office.toml"
ENGINES = ("weasyprint", "typst")
LONG = 180  # columns; each is a group of its own, and takes nearly three pages in full detail


def columns(count: int) -> calculista.Project:
    """No two are alike, so that no working can be quoted from another."""
    head = 'format = 1\nstandards.steel = "NBR 8800:2024"\nunits = { length = "m", force = "kN" }\n'
    members = (
        f'[members.P{n}]\nsection = "W 310x97"\nsteel = "A572-50"\nlength = {4 + n / 200}\n'
        f'group = "g{n}"\nforces = {{ N = {-900 - n}, Mx = 150, Vy = 60 }}\n[groups.g{n}]\n'
        for n in range(count)
    )
    return calculista.loads(head + "".join(members))


def pages(data: bytes) -> int:
    return len(PdfReader(io.BytesIO(data)).pages)


def timed(project: calculista.Project) -> dict[str, tuple[float, int]]:
    """The seconds and pages of the HTML that both engines are given, and of each one's PDF."""
    verification = calculista.check(project)
    start = time.process_time()
    page = render_html(verification, "pt", medium="print")
    found = {"html": (time.process_time() - start, 0)}
    for engine in ENGINES:
        forget_layouts()
        gc.collect()  # Neither engine pays for the other's garbage.
        start = time.process_time()
        data = render_pdf(page, verification, "pt", engine=engine)
        found[engine] = time.process_time() - start, pages(data)
    return found


def forget_layouts() -> None:
    """Typst remembers its work for ten compilations, which would flatter every round but one."""
    import typst

    for _ in range(11):
        typst.compile(b"", font_paths=typst.Fonts(False, False))


def compare(rounds: int) -> None:
    projects = {"office": calculista.load(OFFICE), "10 columns": columns(10)}
    timed(columns(1))  # Imports, fonts and templates are loaded once.
    for name, project in projects.items():
        runs = [timed(project) for _ in range(rounds)]
        (html, _), (slow, slow_pages), (fast, fast_pages) = (
            min(run[key] for run in runs) for key in ("html", *ENGINES)
        )
        print(
            f"{name}: HTML {html:.2f} s; WeasyPrint {slow:.2f} s, {slow_pages} pages; "
            f"Typst {fast:.2f} s, {fast_pages} pages; {slow / fast:.1f} times faster, "
            f"or {(html + slow) / (html + fast):.1f} with the HTML"
        )


def long_memorial() -> None:
    import resource

    verification = calculista.check(columns(LONG))
    data = calculista.render_memorial(verification, "pdf", detail="full", engine="typst")
    unit = 1 if sys.platform == "darwin" else 1024
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit
    print(f"{pages(data)} pages: {time.process_time():.0f} s, {peak / 1e6:.0f} MB at the peak")


if __name__ == "__main__":
    argument = sys.argv[1] if sys.argv[1:] else "3"
    long_memorial() if argument == "long" else compare(int(argument))
