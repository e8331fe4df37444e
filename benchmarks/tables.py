"""A million rows from SAP2000, from file to verdict, beside what pandas takes to read them."""

import gc
import os
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import numpy as np
import pandas as pd

import calculista

# Members, combinations and stations.
SHAPES = [(100, 1000, 10), (500, 200, 10), (1000, 100, 10), (5000, 40, 5)]
ROUNDS = 5
LENGTHS = np.linspace(4.2, 6, 19).round(1)  # so that not all members are alike
HEAD = (
    "TABLE:  Element Forces - Frames\n"
    "Frame;Station;OutputCase;CaseType;StepType;P;V2;V3;T;M2;M3;FrameElem;ElemStation\n"
    "Text;m;Text;Text;Text;KN;KN;KN;KN-m;KN-m;KN-m;Text;m\n"
)
PROJECT = """format = 1
standards.steel = "NBR 8800:2024"
units = { length = "m", force = "kN" }
defaults.steel = "A572-50"
member_list.file = "members.csv"
forces = { file = "forces.csv", second_order = true }
"""
# Section, Ly and Lb, and the sizes of N, the load along it, and the end moments about x and y.
KINDS = [
    ("W 310x97", "", 900, 0, 90, 25),
    ("W 410x60", 2, 40, 25, 110, 3),
    ("W 360x44,6", "", 20, 6, 30, 1),
    ("W 200x35,9", "", 200, 0, 5, 1),
]


def write(folder: Path, members: int, combinations: int, stations: int) -> None:
    """Columns, beams and braces whose six forces are in equilibrium, at random sizes."""
    random = np.random.default_rng(9)
    L = random.choice(LENGTHS, (members, 1, 1))
    x = L * np.linspace(0, 1, stations)
    kinds = [KINDS[m % len(KINDS)] for m in range(members)]
    N, q, Mx, My = np.array([kind[2:] for kind in kinds], float).T[:, :, None, None]

    def drawn(low: float = -1) -> np.ndarray:
        return random.uniform(low, 1, (members, combinations, 1))

    forces = {"P": -N * drawn(-0.3) + 0 * x, "T": 0.002 * drawn() + 0 * x}
    for moment, shear, size, load in (("M3", "V2", Mx, q * drawn(-0.3)), ("M2", "V3", My, 0)):
        start, slope = size * drawn(), size * drawn() / L
        forces[moment] = start + slope * x + load * x * (L - x) / 2
        forces[shear] = -(slope + load * (L / 2 - x))
    m, c, s = np.indices((members, combinations, stations)).reshape(3, -1)
    table = pd.DataFrame({"Frame": m + 1, "Station": x[m, 0, s]})
    table["OutputCase"] = np.array([f"ELU{n + 1}" for n in range(combinations)])[c]
    table = table.assign(CaseType="Combination", StepType="")
    table = table.assign(**{k: forces[k].ravel() for k in ("P", "V2", "V3", "T", "M2", "M3")})
    table = table.assign(FrameElem=table["Frame"].astype(str) + "-1", ElemStation=x[m, 0, s])
    rows = table.round(4).to_csv(sep=";", decimal=",", header=False, index=False)
    (folder / "forces.csv").write_text(HEAD + rows)
    listed = (
        f"{n + 1};{section};{L.flat[n]};{braced};{braced}\n"
        for n, (section, braced, *_) in enumerate(kinds)
    )
    (folder / "members.csv").write_text("member;section;length;Ly;Lb\n" + "".join(listed))
    (folder / "project.toml").write_text(PROJECT)


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def measure(folder: Path) -> list[float]:
    works = (
        lambda: pd.read_csv(folder / "forces.csv", sep=";", decimal=",", skiprows=[0, 2]),
        lambda: calculista.check(calculista.load(folder / "project.toml")).status,
    )
    rounds = [[seconds(work) for work in works] for _ in range(ROUNDS)]
    return [min(times) for times in zip(*rounds, strict=True)]


def main() -> None:
    """With a number, only that one of the shapes."""
    gc.set_threshold(200_000)  # as the command does
    for shape in [SHAPES[int(n)] for n in sys.argv[1:]] or SHAPES:
        with tempfile.TemporaryDirectory() as folder:
            write(Path(folder), *shape)
            read, checked = measure(Path(folder))
        name = "{} members × {} combinations × {} stations".format(*shape)
        print(f"{name:48} pandas {read:.2f} s  checked {checked:.2f} s  × {checked / read:.1f}")


if __name__ == "__main__":
    main()
