"""Input that breaks the contract raises, and never becomes a number."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from calculista.solvers import Loads, PointLoad, SpreadLoad, solve
from tests.solvers.frames import FIXED, chain, down, frame, loads

BEAM = frame([0, 5], chain(1), {0: FIXED})


@pytest.mark.parametrize(
    ("nodes", "members", "given", "message"),
    [
        ([0, 5], [(0, 1)], {"EA": 0}, "EA must be positive"),
        ([0, 5], [(0, 1)], {"EIx": np.inf}, "EIx must be finite"),
        ([0, 5], [(0, 1)], {"GAy": np.nan}, "GAy must be positive"),
        ([0, 5], [(0, 1)], {"GJ": -1}, "GJ must not be negative"),
        ([0, np.nan], [(0, 1)], {}, "nodes must be finite"),
        ([0, 0], [(0, 1)], {}, "no length"),
        ([0, 5], [(0, -1)], {}, "no such node"),
        ([0, 5], [(0,)], {}, "two nodes"),
        ([0, 5], [], {}, "needs a member"),
        ([0, 5, 3], [(0, 1, 2)], {}, "in order"),
        ([(0, 0), (5, 0.011), (10, 0)], [(0, 1, 2)], {}, "off its member"),
        ([(0, 0, 0), (5, 1, 0)], [(0, 1)], {}, "single y"),
    ],
)
def test_bad_frames(nodes, members, given, message):
    with pytest.raises(ValueError, match=message):
        model = frame(nodes, members, {0: FIXED}, **given)
        solve(model, loads(model))


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (Loads(np.zeros((2, 6))), "shape"),
        (loads(BEAM, {(1, "uz"): np.nan}), "finite"),
        (loads(BEAM, points=[PointLoad(0, 0, 1, down(np.inf))]), "finite"),
        (loads(BEAM, points=[PointLoad(-1, 0, 1, down(1))]), "no such load case"),
        (loads(BEAM, points=[PointLoad(0, 1, 1, down(1))]), "no such member"),
        (loads(BEAM, points=[PointLoad(0, 0, 5.001, down(1))]), "outside"),
        (loads(BEAM, points=[PointLoad(0, 0, np.nan, down(1))]), "outside"),
        (loads(BEAM, spreads=[SpreadLoad(0, 0, 3, 2, down(1), down(1))]), "ends before"),
    ],
)
def test_bad_loads(given, message):
    with pytest.raises(ValueError, match=message):
        solve(BEAM, given)


def test_bad_questions():
    result = solve(BEAM, loads(BEAM, points=[PointLoad(0, 0, 2, down(1))]))
    with pytest.raises(ValueError, match="shape"):
        result.combined([1])
    with pytest.raises(IndexError):
        result.diagram(-1)
    with pytest.raises(ValueError, match="outside"):
        result.diagram(0).displacements([5.1])
    with pytest.raises(ValueError, match="outside"):
        result.diagram(0).forces([3], piece=[0])


@pytest.mark.parametrize(("cases", "rows"), [(0, 0), (0, 2), (1, 0), (1, 2)])
def test_no_loads_and_no_rows(cases, rows):
    diagram = solve(BEAM, loads(BEAM, cases=cases)).combined(np.ones((rows, cases))).diagram(0)
    assert np.array_equal(diagram.force_range(), np.zeros((2, rows, 6)))
    assert np.array_equal(diagram.largest_deflection()[0], np.zeros(rows))


def test_importing_does_not_load_the_graph_routines():
    code = "import sys, calculista.solvers; print('scipy.sparse.csgraph' in sys.modules)"
    root = Path(__file__).parents[2]
    assert subprocess.check_output([sys.executable, "-c", code], cwd=root).strip() == b"False"
