"""Space frames of 1,000 and 10,000 members under 200 combinations, from file to verdict.

Each runs in a process of its own, so that its peak memory is known, and the quickest of its
interleaved runs counts. Other sizes may be named, as bays × bays × storeys:
`python benchmarks/size.py 4x4x5 8x8x9`. Needs Linux or macOS.
"""

import gc
import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice, product
from pathlib import Path
from typing import Any

SIZES = ("5x6x9", "13x13x18")
COMBINATIONS, WINDS = 200, 8
ROUNDS = 3
BAY, STOREY = 6, 3.2


def lines_of(nx: int, ny: int, nz: int) -> Iterator[str]:
    """A moment frame with its weight, live load in four patterns, and eight oblique winds."""
    plan = list(product(range(nx + 1), range(ny + 1)))
    floors = list(product(plan, range(1, nz + 1)))
    yield 'format = 1\n[standards]\nsteel = "NBR 8800:2024"\n[units]\nlength = "m"\nforce = "kN"'
    yield '[defaults]\nsteel = "A572-50"\n[groups]'
    yield 'columns = { section = "CS 650x395" }\nbeams = { section = "W 460x68", Lb = 2 }\n[nodes]'
    for (i, j), k in product(plan, range(nz + 1)):
        yield f"N{i}_{j}_{k} = [{BAY * i}, {BAY * j}, {STOREY * k:.2f}]"
    yield "[supports]"
    yield from (f'N{i}_{j}_0 = "fixed"' for i, j in plan)
    yield "[members]"
    beams: list[list[str]] = [[], [], [], []]
    for (i, j), k in floors:
        at = f"{i}_{j}_{k}"
        yield f'P{at} = {{ nodes = ["N{i}_{j}_{k - 1}", "N{at}"], group = "columns" }}'
        for name, a, b in ((f"X{at}", i + 1, j), (f"Y{at}", i, j + 1)):
            if a <= nx and b <= ny:
                beams[2 * (k % 2) + (i + j) % 2].append(name)
                yield f'{name} = {{ nodes = ["N{at}", "N{a}_{b}_{k}"], group = "beams" }}'
    every = json.dumps([name for pattern in beams for name in pattern])
    yield '[cases.G]\naction = "permanent"\nself_weight = true'
    yield f"loads = [{{ members = {every}, qz = -10 }}]"
    for n, names in enumerate(beams):
        yield f'[cases.Q{n}]\naction = "office"'
        yield f"loads = [{{ members = {json.dumps(names)}, qz = -6 }}]"
    nodes = json.dumps([f"N{i}_{j}_{k}" for (i, j), k in floors])
    for n, (x, y, (a, b)) in enumerate(product((1, -1), (1, -1), ((3, 2), (2, 3)))):
        yield f'[cases.W{n}]\naction = "wind"'
        yield f"loads = [{{ nodes = {nodes}, Fx = {a * x}, Fy = {b * y} }}]"
    yield "[combinations]"
    choices = product((1.4, 1.0), product((1.5, 0), repeat=4), range(WINDS))
    for n, (dead, live, wind) in enumerate(islice(choices, COMBINATIONS)):
        patterns = "".join(f"Q{q} = {factor}, " for q, factor in enumerate(live) if factor)
        yield f"C{n} = {{ G = {dead}, {patterns}W{wind} = 1.4 }}"


def measure(path: str) -> dict[str, Any]:
    """CPU seconds of each part. A first, small check leaves out imports and editions."""
    gc.set_threshold(200_000)  # as the command does
    import calculista
    from calculista.solvers import factor, structure

    calculista.to_dict(calculista.check(calculista.loads("\n".join(lines_of(1, 1, 2)))))
    spent: Counter[str] = Counter()

    def timed(name: str, work: Callable[..., Any]) -> Callable[..., Any]:
        def run(*arguments: Any, **options: Any) -> Any:
            start = time.process_time()
            result = work(*arguments, **options)
            spent[name] += time.process_time() - start
            return result

        return run

    structure.cholesky = timed("factorising", structure.cholesky)
    factor.Factor.solve = timed("substituting", factor.Factor.solve)
    project = timed("reading", calculista.load)(path)
    verification = timed("checking", calculista.check)(project)
    record = timed("reporting", calculista.to_dict)(verification)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    solver = spent["factorising"] + spent["substituting"]
    total = spent["reading"] + spent["checking"] + spent["reporting"]
    return {
        "status": record["status"],
        "members": len(record["members"]),
        "ultimate combinations": len(verification.analysis.designed),
        "reading, s": spent["reading"],
        "factorising, s": spent["factorising"],
        "substituting, s": spent["substituting"],
        "other analysis and checks, s": spent["checking"] - solver,
        "verdict as JSON, s": spent["reporting"],
        "all but factorising, s": total - spent["factorising"],
        "all, s": total,
        "peak memory, GB": peak / (1e9 if sys.platform == "darwin" else 1e9 / 1024),
    }


def main(sizes: list[str]) -> None:
    runs: dict[str, list[dict[str, Any]]] = {size: [] for size in sizes}
    with tempfile.TemporaryDirectory() as folder:
        for size in sizes * ROUNDS:
            path = Path(folder, f"{size}.toml")
            path.write_text("\n".join(lines_of(*map(int, size.split("x")))))
            environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
            output = subprocess.check_output([sys.executable, __file__, path], env=environment)
            runs[size].append(json.loads(output))
    results = [min(each, key=lambda run: run["all, s"]) for each in runs.values()]
    print(f"{'':30}", *(f"{size:>10}" for size in sizes), f"{'ratio':>10}")
    for key in results[0]:
        row = [each[key] for each in results]
        cells = (f"{v:10.2f}" if isinstance(v, float) else f"{v:>10}" for v in row)
        print(f"{key:30}", *cells, "" if key == "status" else f"{row[-1] / row[0]:10.1f}")


if __name__ == "__main__":
    if sys.argv[1:] and sys.argv[1].endswith(".toml"):
        print(json.dumps(measure(sys.argv[1])))
    else:
        main(sys.argv[1:] or list(SIZES))
