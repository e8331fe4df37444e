"""The solver beside OpenSeesPy and Pynite, from model arrays to end forces in 60 combinations.

Run `python benchmarks/solver.py`, with `--pynite` to add Pynite, which takes minutes. It exits
with 1 if a target is missed or the results disagree.
"""

import os

# Every program gets one thread, unless the caller asks for more. BLAS reads this as it loads.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import argparse
import sys
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from time import process_time

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))

from benchmarks.solver_frames import Building, building, problem, subdivided
from benchmarks.solver_peers import with_opensees, with_pynite
from calculista.solvers import Floats, buckling, solve_combinations

# OpenSees is timed with each of these, and its best counts.
ALGORITHMS = [("ModifiedNewton", "-FactorOnce"), ("ModifiedNewton",), ("KrylovNewton",)]
SYSTEMS = [("BandSPD", "Plain"), ("BandSPD", "RCM"), ("ProfileSPD", "RCM")]
ROWS = [0, 21, 33, 59]  # The combinations that are checked with P-δ.


def with_calculista(model: Building, second_order: bool) -> Floats:
    return solve_combinations(*problem(model), second_order=second_order).end_forces


def timed(run: Callable[[], Floats]) -> tuple[float, Floats]:
    start = process_time()
    result = run()
    return process_time() - start, result


def difference(ours: Floats, theirs: Floats) -> float:
    """The largest error in a force over the largest force, or the same for moments."""
    errors, sizes = (np.abs(a).reshape(-1, 2, 3).max(axis=(0, 2)) for a in (ours - theirs, ours))
    return float((errors / sizes).max())


def with_bowing(model: Building) -> Floats:
    """OpenSees with members in 4 and 8 parts, extrapolated, since its error falls as 1 / parts²."""
    ends = []
    for parts in (4, 8):
        forces = with_opensees(
            subdivided(model, parts), True, system=("UmfPack", "RCM"), algorithm=("Newton",)
        )
        ends.append(np.stack([forces[:, ::parts, 0], forces[:, parts - 1 :: parts, 1]], axis=2))
    return (4 * ends[1] - ends[0]) / 3


def compare(model: Building, second_order: bool, runs: int, pynite: bool) -> Iterator[bool]:
    print(f"{model.name}, {'second' if second_order else 'first'} order")
    setups = [
        partial(with_opensees, model, second_order, algorithm, system)
        for algorithm in ALGORITHMS[: None if second_order else 1]
        for system in SYSTEMS
    ]
    peer = min(setups, key=lambda setup: min(timed(setup)[0] for _ in range(2)))
    own = partial(with_calculista, model, second_order)
    ours, theirs = np.min([[timed(own)[0], timed(peer)[0]] for _ in range(runs)], axis=0)
    forces = own()
    error = difference(forces, peer())
    setup = " ".join([*(peer.args[2] if second_order else ["Linear"]), *peer.args[3]])
    print(f"  calculista  {ours:9.4f} s")
    print(f"  OpenSeesPy  {theirs:9.4f} s  {theirs / ours:7.2f} ×  differs by {error:.0e}  {setup}")
    yield ours <= theirs * (1 if second_order else 2)
    # With whole members, OpenSees has no P-δ.
    yield error <= (2e-2 if second_order else 1e-9)
    if pynite:
        theirs, found = timed(partial(with_pynite, model, second_order))
        error = difference(forces, found)
        print(f"  Pynite      {theirs:9.4f} s  {theirs / ours:7.0f} ×  differs by {error:.0e}")
        yield 100 * ours <= theirs or not second_order
        # Pynite does not iterate on the axial forces.
        yield error <= (2e-2 if second_order else 1e-9)
    if second_order:
        error = difference(forces[ROWS], with_bowing(replace(model, factors=model.factors[ROWS])))
        print(f"  OpenSeesPy with P-δ, not timed, differs by {error:.0e}")
        yield error <= 1e-5
        trials = [timed(lambda: buckling(*problem(model)).factors) for _ in range(3)]
        seconds, factors = min(trials, key=lambda trial: trial[0])
        print(f"  critical factors, {factors.min():.2f} to {factors.max():.2f}: {seconds:.3f} s")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pynite", action="store_true", help="also run Pynite, once")
    parser.add_argument("--runs", type=int, default=15, help="interleaved runs; the best counts")
    options = parser.parse_args()
    checks = [
        check
        for model in (building(20, 6), building(10, 5, 5))
        for second_order in (False, True)
        for check in compare(model, second_order, options.runs, options.pynite)
    ]
    print("every target is met" if all(checks) else "a target is missed")
    return 0 if all(checks) else 1


if __name__ == "__main__":
    sys.exit(main())
