"""Whole jobs, each beside its bare solution and, if its checkout is named, an earlier release.

    python benchmarks/jobs.py [--release FOLDER] [--rounds N] [JOB…]

Each run has a process of its own, with one BLAS thread, and the runs take turns. Times are the
processor's, with the imports apart, and the quickest run counts. With a release, the shed files are
that release's own, so that both read the same text. Needs Linux or macOS.
"""

import argparse
import gc
import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

HERE = Path(__file__).parent
JOBS = ("check", "cranes", "edit", "table", "tower", "size")
EDITS = ("W 310x44,5", "W 360x39", "W 310x52")  # Each takes the place of the starter's columns.


def seconds(work: Callable[[], Any]) -> tuple[float, Any]:
    start = time.process_time()
    result = work()
    return time.process_time() - start, result


def bare_solution(verification: Any) -> float:
    """The solver's time for the same frame and combinations, from arrays to arrays."""
    from calculista.solvers import solve_combinations

    analysis, total = verification.analysis, 0.0
    for forces, stiffness in ((analysis.ultimate, analysis.stiffness), (analysis.service, 1)):
        if forces:
            model = analysis.model
            problem = model.with_reduced_stiffness(stiffness), model.loads
            weights = model.weights(forces.combinations)
            total += seconds(lambda p=problem, w=weights: solve_combinations(*p, w))[0]
    return total


def measure(job: str, path: str, bare: bool) -> dict[str, Any]:
    """Run one job with whichever calculista is on the path."""
    gc.set_threshold(200_000)  # as the command does
    import calculista

    def checked(project: Any) -> Any:
        verification = calculista.check(project)
        _ = verification.status, verification.warnings
        return verification

    _ = calculista.check
    if job == "table":
        import pandas as pd
    imports = time.process_time()
    if job == "size":
        spent, sizing = seconds(lambda: calculista.size(calculista.load(path)))
        verification = sizing.verification
    elif job == "edit":
        text = Path(path).read_text(encoding="utf-8")
        checked(calculista.loads(text))
        texts = [text.replace("W 310x38,7", section) for section in EDITS]
        runs = (seconds(lambda t=t: checked(calculista.loads(t))) for t in texts)
        spent, verification = min(runs, key=lambda run: run[0])
    else:
        if job == "table":  # pandas is timed with its readers loaded too.
            checked(calculista.load(next(Path("examples", "sap2000").glob("*.toml"))))
        spent, verification = seconds(lambda: checked(calculista.load(path)))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    found = {"s": spent, "imports": imports, "status": str(verification.status)}
    found["GB"] = peak / (1e9 if sys.platform == "darwin" else 1e9 / 1024)
    found["kg"] = sum(
        r.member.length * r.member.section.mass for r in verification.members.values()
    )
    if job == "table":
        table = Path(path).with_name("forces.csv")
        found["bare"] = seconds(lambda: pd.read_csv(table, sep=";", decimal=",", skiprows=[0, 2]))[
            0
        ]
    elif bare:
        found["bare"] = bare_solution(verification)
    return found


def project_file(job: str, folder: Path, source: Path) -> Path:
    """Write a job's project, or find it among the examples of the `source` checkout."""
    import size
    import tables

    if job == "cranes":
        return source / "examples" / "gomes_shed.toml"
    if job == "table":
        tables.write(folder, 5000, 40, 5)
        return folder / "project.toml"
    if job == "tower":
        text = "\n".join(size.lines_of(13, 13, 18))
    elif job == "edit":
        text = run_python(source, "-c", "import calculista; print(calculista.starter('shed'))")
    else:
        text = (HERE / "projects" / "warehouse.toml").read_text(encoding="utf-8")
        text = text.partition("[groups]")[0] if job == "size" else text
    (path := folder / f"{job}.toml").write_text(text, encoding="utf-8")
    return path


def run_python(checkout: Path, *arguments: str) -> str:
    settings = {"PYTHONPATH": str(checkout), "OPENBLAS_NUM_THREADS": "1", "PYTHONUTF8": "1"}
    command = [sys.executable, *arguments]
    return subprocess.check_output(command, cwd=checkout, env=os.environ | settings).decode()


def compare(job: str, checkouts: dict[str, Path], rounds: int) -> None:
    runs: dict[str, list[dict[str, Any]]] = {name: [] for name in checkouts}
    with tempfile.TemporaryDirectory() as folder:
        path = project_file(job, Path(folder), checkouts.get("release", checkouts["today"]))
        for name in list(checkouts) * rounds:
            arguments = __file__, "--measure", job, str(path), name
            runs[name].append(json.loads(run_python(checkouts[name], *arguments)))
    best = {name: min(own, key=lambda run: run["s"]) for name, own in runs.items()}
    for name, run in best.items():
        line = (
            "{:7}{:8}{s:7.2f} s + {imports:.2f} s of imports{GB:6.2f} GB {kg:9.0f} kg  {status:10}"
        )
        line = line.format(job, name, **run)
        if "bare" in run:
            line += f"  {run['s'] / min(each['bare'] for each in runs[name]):.1f} × bare"
        if name == "today" and "release" in best:
            old = best["release"]
            whole = (old["s"] + old["imports"]) / (run["s"] + run["imports"])
            line += f"  {old['s'] / run['s']:.1f} times faster ({whole:.1f} with imports)"
        print(line, flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("jobs", nargs="*", default=JOBS, help=", ".join(JOBS))
    parser.add_argument("--release", type=Path, help="the checkout to compare with")
    parser.add_argument("--rounds", type=int, default=3)
    given = parser.parse_args()
    checkouts = {"release": given.release.resolve()} if given.release else {}
    for job in given.jobs:
        compare(job, checkouts | {"today": HERE.parent.resolve()}, given.rounds)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--measure"]:
        print(json.dumps(measure(sys.argv[2], sys.argv[3], bare=sys.argv[4] == "today")))
    else:
        main()
