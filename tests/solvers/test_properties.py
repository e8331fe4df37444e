"""What must hold for any frame, on seeded random ones."""

from dataclasses import replace

import numpy as np
import pytest

from calculista.solvers import Loads, PointLoad, SpreadLoad, assembly, solve
from tests.solvers.frames import FIXED, PIN, assert_close, chain, frame, loads

CASES = 3


@pytest.fixture(params=range(5))
def rng(request):
    return np.random.default_rng(request.param)


@pytest.fixture(params=["space", "plane"])
def problem(request, rng):
    """A rigid spine with hinged and truss members across it, and nodes off two of the chords."""
    plane = request.param == "plane"
    mask = np.array([1, not plane, 1])
    nodes = rng.uniform(-5, 5, (7, 3)) * mask
    chords = nodes[[3, 5]] - nodes[[2, 0]]
    stray = rng.uniform(-5e-4, 5e-4, (2, 3)) * np.linalg.norm(chords, axis=1)[:, None] * mask
    nodes = np.vstack([nodes, nodes[[2, 0]] + 0.4 * chords + stray])
    members = [*chain(6), (0, 8, 5), (8, 1), (8, 6), (7, 6), (1, 4)]
    members[2] = (2, 7, 3)
    m = len(members)
    truss = np.isin(range(m), (6, 7, 8))
    hinges = (rng.random((m, 2)) < 0.5) & (np.arange(m) > 5)[:, None]
    typical = {"EA": 1e5, "EIx": 5e3, "EIy": 2e3, "GJ": 1e3, "GAx": 2e4, "GAy": 3e4}
    stiff = {name: value * rng.uniform(1, 5, m) for name, value in typical.items()}
    model = frame(
        nodes,
        members,
        {0: FIXED, 4: PIN, 6: PIN},
        plane=plane,
        hinges=hinges,
        truss=truss,
        roll=rng.uniform(-3, 3, m),
        **stiff,
    )

    nodal = rng.normal(size=(CASES, len(nodes), 6))
    nodal[:, 8, 3:] = 0
    points, spreads = [], []
    for member in rng.permutation(2 * m) % m:
        at, *ends = rng.random(3) * model.lengths[member]
        points.append(PointLoad(rng.integers(CASES), member, at, rng.normal(size=3)))
        q = rng.normal(size=(2, 3))
        spreads.append(SpreadLoad(rng.integers(CASES), member, *sorted(ends), *q))
    return model, Loads(nodal, points, spreads)


def along(model, result, fractions=(0, 0.13, 0.55, 0.87, 1)):
    """Forces and displacements at the same fractions of every member."""
    pairs = [(result.diagram(i), np.multiply(fractions, L)) for i, L in enumerate(model.lengths)]
    forces = np.array([diagram.forces(x) for diagram, x in pairs])
    return forces, np.array([diagram.displacements(x) for diagram, x in pairs])


def test_reactions_balance_the_loads(problem):
    result = solve(*problem)
    assert_close(result.resisted, -result.applied)


def test_node_numbering(problem, rng):
    model, given = problem
    old = rng.permutation(len(model.nodes))
    members = [np.argsort(old)[list(path)] for path in model.members]
    other = replace(model, nodes=model.nodes[old], held=model.held[old], members=members)
    one, two = solve(model, given), solve(other, replace(given, nodal=given.nodal[:, old]))
    assert_close(two.displacements, one.displacements[:, old])
    assert_close(two.reactions, one.reactions[:, old])
    assert_close(along(other, two)[0], along(model, one)[0])


def test_member_direction(problem):
    model, given = problem
    members, L = [path[::-1] for path in model.members], model.lengths
    other = replace(model, members=members, hinges=model.hinges[:, ::-1], roll=-model.roll)
    points = [replace(p, at=L[p.member] - p.at) for p in given.points]
    spreads = [
        SpreadLoad(s.case, s.member, L[s.member] - s.end, L[s.member] - s.start, s.q_end, s.q_start)
        for s in given.spreads
    ]
    forces, moves = along(model, solve(model, given))
    back = along(other, solve(other, Loads(given.nodal, points, spreads)), (1, 0.87, 0.45, 0.13, 0))
    assert_close(back[0] * [1, 1, -1, 1, -1, 1], forces)  # Section x and z turn round; y does not.
    assert_close(back[1], moves)


@pytest.mark.parametrize(("L", "F"), [(1e3, 1e3), (1e-5, 1e8), (1e6, 1e-7)])
def test_scale_of_units(problem, L, F):
    model, given = problem
    stiff = {name: getattr(model, name) * F for name in ("EA", "GAx", "GAy")}
    stiff |= {name: getattr(model, name) * F * L**2 for name in ("EIx", "EIy", "GJ")}
    other = replace(model, nodes=model.nodes * L, **stiff)
    force = np.repeat([F, F * L], 3)
    points = [replace(p, at=p.at * L, force=p.force * F) for p in given.points]
    spreads = [
        SpreadLoad(s.case, s.member, s.start * L, s.end * L, s.q_start * F / L, s.q_end * F / L)
        for s in given.spreads
    ]
    one, two = solve(model, given), solve(other, Loads(given.nodal * force, points, spreads))
    assert_close(two.displacements / np.repeat([L, 1], 3), one.displacements)
    assert_close(along(other, two)[0] / force, along(model, one)[0])
    assert_close(two.diagram(2).largest_deflection()[0] / L, one.diagram(2).largest_deflection()[0])


def test_a_combination_is_the_frame_under_the_combined_loads(problem, rng):
    model, given = problem
    first, second = rng.normal(size=(2, CASES)), rng.normal(size=(1, 2))
    (k,) = second @ first
    points = [replace(p, case=0, force=k[p.case] * p.force) for p in given.points]
    spreads = [
        replace(s, case=0, q_start=k[s.case] * s.q_start, q_end=k[s.case] * s.q_end)
        for s in given.spreads
    ]
    direct = solve(model, Loads(np.tensordot([k], given.nodal, 1), points, spreads))
    combined = solve(model, given).combined(first).combined(second)
    for name in ("displacements", "reactions", "applied", "resisted"):
        assert_close(getattr(combined, name), getattr(direct, name))
    assert_close(along(model, combined)[0], along(model, direct)[0])


def test_no_sample_exceeds_the_exact_extremes(problem):
    model, given = problem
    result = solve(model, given)
    for member, length in enumerate(model.lengths):
        diagram, x = result.diagram(member), np.linspace(0, length, 501)
        (least, greatest), forces = diagram.force_range(), diagram.forces(x)
        slack = 1e-12 * np.abs(forces).max()
        assert (least[:, None] - slack <= forces).all()
        assert (forces <= greatest[:, None] + slack).all()

        value, at = diagram.largest_deflection()
        x = np.hstack([at[:, None], np.tile(x, (CASES, 1))])
        moves, t = diagram.displacements(x), x[..., None] / length
        away = moves - (1 - t) * moves[:, 1:2] - t * moves[:, -1:]
        distance = np.linalg.norm(np.cross(away, model.axes[member, 2]), axis=2)
        assert_close([distance[:, 0], distance.max(axis=1)], [value, value])


def test_a_large_frame_numbered_at_random_gets_a_narrow_band():
    count, rng = 400, np.random.default_rng(0)
    number = rng.permutation(count + 1)
    nodes, members = np.argsort(number) / 40, number[np.array(chain(count))]
    beam = frame(nodes, members, {number[0]: FIXED}, plane=False, EIx=5000)
    result = solve(beam, loads(beam, {(number[-1], "uz"): -10}))
    assert_close(result.displacements[0, number[-1], 2], -2 / 3)  # PL³/3EI

    dofs = (6 * members[:, :, None] + np.arange(6)).reshape(count, 12)
    order = assembly.equations(~beam.held.ravel(), dofs, beam.nodes, members)
    assert np.abs(np.diff(np.argsort(number)[order[::6] // 6])).max() == 1
