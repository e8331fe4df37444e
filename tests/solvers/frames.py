"""Small models for the solver's tests."""

import numpy as np

from calculista.solvers import DOFS, Frame, Loads, PointLoad, SpreadLoad

FIXED, PIN, ROLLER = "ux uy uz rx ry rz", "ux uy uz", "uy uz"
N, VX, VY, MX, MY, T = range(6)
EA, EIX, EIY, GJ = 1e5, 5000.0, 800.0, 300.0


def frame(nodes, members, supports, *, plane=True, hinges=False, truss=False, **given):
    """Nodes are x alone, (x, z) or (x, y, z); a single value serves every member."""
    nodes = np.array(nodes, dtype=float).reshape(len(nodes), -1)
    points = np.zeros((len(nodes), 3))
    points[:, {1: [0], 2: [0, 2], 3: [0, 1, 2]}[nodes.shape[1]]] = nodes
    values = {"EA": EA, "EIx": EIX, "EIy": EIY, "GJ": GJ, "GAx": np.inf, "GAy": np.inf, "roll": 0}
    m = len(members)
    springs = by_node(len(nodes), given.pop("springs", {}))
    ties, diaphragms = np.broadcast_to(given.pop("ties", False), m), given.pop("diaphragms", ())
    return Frame(
        nodes=points,
        members=members,
        hinges=np.broadcast_to(hinges, (m, 2)),
        truss=np.broadcast_to(truss, m) | ties,
        ties=ties,
        springs=springs,
        diaphragms=diaphragms,
        held=[[dof in supports.get(node, "") for dof in DOFS] for node in range(len(nodes))],
        plane=plane,
        **{name: np.broadcast_to(value, m) for name, value in (values | given).items()},
    )


def chain(count):
    return [(i, i + 1) for i in range(count)]


def by_node(count, values):
    """(n, 6), from a map of (node, dof)."""
    array = np.zeros((count, 6))
    for (node, dof), value in values.items():
        array[node, DOFS.index(dof)] = value
    return array


def loads(model, nodal=None, points=(), spreads=(), cases=1, **imposed):
    """`nodal` maps (node, dof) to a load of the first case."""
    array = np.zeros((cases, len(model.nodes), 6))
    array[:1] = by_node(len(model.nodes), nodal or {})
    return Loads(array, points, spreads, **imposed)


def cases(model, *nodal):
    """A case for each map of (node, dof)."""
    return Loads(np.array([by_node(len(model.nodes), each) for each in nodal]))


def down(value):
    return (0, 0, -value)


def uniform(member, length, q, case=0):
    return SpreadLoad(case, member, 0, length, q, q)


def rotation(rng):
    matrix = np.linalg.qr(rng.normal(size=(3, 3))).Q
    return matrix * np.sign(np.linalg.det(matrix))


def assert_close(actual, expected, scale=None, digits=9):
    """To so many digits of the largest value expected, or of `scale` where that is zero."""
    scale = np.abs(expected).max() if scale is None else scale
    np.testing.assert_allclose(
        actual, expected, rtol=0, atol=10.0**-digits * scale, equal_nan=False
    )


def random_problem(seed, plane, ties=True):
    """Two irregular storeys. Odd seeds have shear deformation, and even ones hinges."""
    rng = np.random.default_rng(seed)
    mask = np.array([1, not plane, 1])
    plan = [(0, 0), (5, 0), (11, 0)] if plane else [(0, 0), (6, 0), (2, 5)]
    nodes = np.array([(x, y, z) for z in (0, 4, 7.5) for x, y in plan], dtype=float)
    nodes += rng.uniform(-0.5, 0.5, nodes.shape) * mask
    floor = not plane and seed % 3 == 0
    if floor:
        nodes[3:6, 2] = 4
    columns = [(i, i + 3) for i in range(6)]
    beams = [(z + i, z + (i + 1) % 3) for z in (3, 6) for i in range(2 if plane else 3)]
    members = [*columns, *beams, (4, 8), (0, 4), (1, 3)]
    m = len(members)
    truss = np.arange(m) >= m - 3
    typical = {"EA": 5e5, "EIx": 8e3, "EIy": 4e3, "GJ": 1e3}
    typical |= {"GAx": 2e4, "GAy": 3e4} if seed % 2 else {}
    stiff = {name: value * rng.uniform(1, 3, m) for name, value in typical.items()}
    stiff["EA"][-3:] /= 300
    model = frame(
        nodes,
        members,
        {0: FIXED, 1: FIXED, 2: "ux uy uz rz"},
        plane=plane,
        hinges=(rng.random((m, 2)) < 0.4) & (np.arange(m) > 5)[:, None] & (seed % 2 == 0),
        truss=truss,
        ties=(np.arange(m) >= m - 2) & ties,
        roll=np.pi / 2 * rng.integers(2, size=m) if plane else rng.uniform(-3, 3, m),
        springs={(2, "ry"): 3e3, (2, "rx"): 2e3, (8, "ux"): 40},
        diaphragms=[(3, 4, 5)] * floor,
        **stiff,
    )

    turning = np.array([not plane, 1, not plane])
    nodal = rng.normal(size=(2, 9, 6)) * np.append(8 * mask, 5 * turning)
    nodal[0, 3:, 2] -= rng.uniform(100, 300, 6)
    nodal[1, 3:, 0] += 20
    settlements = np.zeros(nodal.shape)
    settlements[1, 1] = rng.normal(size=6) * 1e-3 * np.append(mask, turning)
    points, spreads = [], []
    for member, length in enumerate(model.lengths[:-3]):
        force, *q = rng.normal(size=(3, 3)) * mask * [4, 4, 12]
        at, moment = rng.choice([0.25, 0.75]) * length, rng.normal(size=3) * 5 * turning
        points.append(PointLoad(rng.integers(2), member, at, 3 * force, moment))
        ends = np.sort(rng.choice(5, 2, replace=False)) * length / 4
        spreads.append(SpreadLoad(rng.integers(2), member, *ends, *q))
    return model, Loads(nodal, points, spreads, settlements)
