"""Small models for the solver's tests."""

import numpy as np

from calculista.solvers import DOFS, Frame, Loads, SpreadLoad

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
