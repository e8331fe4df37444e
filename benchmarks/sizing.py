"""Sizing a project, beside one check of it: the starter shed, and any files that are named."""

import sys
import time
from collections.abc import Callable

import calculista

ROUNDS = 2


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def compare(name: str, text: str) -> None:
    """Both start from the text. Imports and editions, which would flatter sizing, are left out."""

    def sized() -> calculista.Sizing:
        return calculista.size(calculista.loads(text))

    sizing = sized()
    works = (lambda: calculista.check(calculista.loads(text)), sized)
    rounds = [[seconds(work) for work in works] for _ in range(ROUNDS)]
    checking, choosing = (min(times) for times in zip(*rounds, strict=True))
    print(
        f"{name:28} check {checking:.2f} s  size {choosing:.2f} s  × {choosing / checking:.1f}  "
        f"({len(sizing.groups)} groups, {sizing.checks} checks, {sizing.status})"
    )


def main() -> None:
    compare("the starter shed", calculista.starter("shed"))
    for path in sys.argv[1:]:
        compare(path, calculista.load(path).text)


if __name__ == "__main__":
    main()
