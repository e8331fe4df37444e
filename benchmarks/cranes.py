"""Crane sheds from their text to an HTML memorial, with every generated combination.

Each runs in a process of its own, so that its peak memory is known. Needs Linux or macOS.
"""

import gc
import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

GOMES = (Path(__file__).parents[1] / "examples" / "gomes_shed.toml").read_text(encoding="utf-8")
NARROWED = 'rail_height = "100 mm"\npositions = [2, 4]\nneighbours = "adjoining"'
SHEDS = {
    "one crane": GOMES.replace('["A", "B"]', '["A", ""]').split("[cranes.B]")[0]
    + GOMES[GOMES.index("[groups]") :],
    "two, narrowed": GOMES.replace('rail_height = "100 mm"', NARROWED),
    "two cranes": GOMES,
}


def measure(name: str) -> None:
    gc.set_threshold(200_000)  # as the command does
    import calculista

    verification = calculista.check(calculista.loads(SHEDS[name]))
    checked = time.process_time()
    with tempfile.TemporaryDirectory() as folder:
        calculista.write_memorial(verification, Path(folder, "memorial.html"))
    ultimate, every = map(len, (verification.analysis.designed, verification.analysis.combinations))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    print(
        f"{name:14} {len(verification.members)} members, "
        f"{ultimate} + {every - ultimate} combinations: "
        f"check {checked:.0f} s, memorial {time.process_time() - checked:.0f} s more, "
        f"{peak / (1e9 if sys.platform == 'darwin' else 1e9 / 1024):.1f} GB ({verification.status})"
    )


if __name__ == "__main__":
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    if sys.argv[1:]:
        measure(sys.argv[1])
    else:
        for name in SHEDS:
            subprocess.run([sys.executable, __file__, name], check=True)
