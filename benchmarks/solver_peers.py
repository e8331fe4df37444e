"""The benchmark's buildings in OpenSeesPy and Pynite. Each returns (k, m, 2, 6) end forces."""

import atexit
import ctypes
import os
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType

import numpy as np
from numpy.typing import NDArray

from benchmarks.solver_frames import Building, E, G

IN_PLANE = [0, 2, 4]


@cache
def opensees() -> ModuleType:
    """On the system's LAPACK if there is one, since the wheel's is the slow reference build."""
    with suppress(OSError):
        ctypes.CDLL("liblapack.so.3")
    try:
        ctypes.CDLL("libblas.so.3")
    except OSError:
        # The Linux wheel ships a BLAS, but its LAPACK does not look for it there.
        if wheel := find_spec("openseespylinux"):
            for name in ("libquadmath.so.0", "libgfortran.so.4", "libblas.so.3"):
                ctypes.CDLL(str(Path(wheel.origin or "").parent / "lib" / name))
    import openseespy.opensees

    # It bids farewell on standard error, after the closing line of the tests.
    atexit.register(lambda: os.dup2(os.open(os.devnull, os.O_WRONLY), 2))
    return openseespy.opensees


def with_opensees(
    model: Building,
    second_order: bool,
    algorithm: tuple[str, ...] = ("ModifiedNewton", "-FactorOnce"),
    system: tuple[str, str] = ("BandSPD", "Plain"),
    tolerance: float = 1e-6,
) -> NDArray[np.float64]:
    """First order superposes five cases; second order steps from one combination to the next."""
    ops, plane = opensees(), model.plane
    ops.wipe()
    ops.model("basic", "-ndm", 2 if plane else 3, "-ndf", 3 if plane else 6)
    for tag, (x, y, z) in enumerate(model.nodes.tolist()):
        ops.node(tag, *((x, z) if plane else (x, y, z)))
        if z == 0:
            ops.fix(tag, *[1] * (3 if plane else 6))
    for tag, towards in enumerate([(0.0, 0.0, 1.0), (1.0, 0.0, 0.0)]):
        ops.geomTransf("PDelta" if second_order else "Linear", tag, *(() if plane else towards))
    upright = np.ptp(model.nodes[model.members, 2], axis=1) > 0
    rows = zip(model.members.tolist(), model.sections.tolist(), upright.tolist(), strict=True)
    for tag, (ends, (A, Ix, Iy, J), column) in enumerate(rows):
        section = (A, E, Ix) if plane else (A, E, G, J, Ix, Iy)
        ops.element("elasticBeamColumn", tag, *ends, *section, int(column))

    steps = model.factors if second_order else np.eye(len(model.nodal))
    for case, (nodal, downwards) in enumerate(zip(model.nodal, model.downwards, strict=True)):
        ops.timeSeries("Path", case, "-dt", 1.0, "-values", 0.0, *steps[:, case].tolist(), 0.0)
        ops.pattern("Plain", case, case)
        for node in np.flatnonzero(nodal.any(axis=1)).tolist():
            ops.load(node, *(nodal[node, IN_PLANE] if plane else nodal[node]).tolist())
        for q in set(downwards.tolist()) - {0}:
            across = (-q,) if plane else (0.0, -q)
            loaded = np.flatnonzero(downwards == q).tolist()
            ops.eleLoad("-ele", *loaded, "-type", "-beamUniform", *across)

    ops.constraints("Plain")
    ops.system(system[0])
    ops.numberer(system[1])
    ops.test("RelativeNormUnbalance", tolerance, 100)
    ops.algorithm(*(algorithm if second_order else ("Linear", "-factorOnce")))
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    found = []
    for _ in steps:
        if ops.analyze(1):
            raise ArithmeticError("OpenSees did not converge")
        found.append(np.array(list(map(ops.eleForce, range(len(model.members))))))
    forces = np.reshape(found, (len(steps), len(model.members), 2, -1))
    if plane:
        forces, in_plane = np.zeros((*forces.shape[:3], 6)), forces
        forces[..., IN_PLANE] = in_plane * [1, 1, -1]
    return forces if second_order else np.tensordot(model.factors, forces, 1)


def with_pynite(model: Building, second_order: bool) -> NDArray[np.float64]:
    """Sparse, without its stability check. Its Y is up, so (x, y, z) is given as (x, z, −y)."""
    from Pynite import FEModel3D

    turn = np.array([[1, 0, 0], [0, 0, 1], [0, -1, 0]])
    peer = FEModel3D()
    peer.add_material("steel", E, G, 0.3, 0)
    for tag, place in enumerate((model.nodes @ turn.T).tolist()):
        peer.add_node(str(tag), *place)
        if place[1] == 0:
            peer.def_support(str(tag), *[True] * 6)
        elif model.plane:
            peer.def_support(str(tag), False, False, True, True, True, False)
    sections, kinds = np.unique(model.sections, axis=0, return_inverse=True)
    for tag, (A, Ix, Iy, J) in enumerate(sections.tolist()):
        peer.add_section(str(tag), A, Iy, Ix, J)
    for tag, (start, end) in enumerate(model.members.tolist()):
        peer.add_member(str(tag), str(start), str(end), "steel", str(kinds[tag]))
    forces = model.nodal[..., :3] @ turn.T
    for case, node, axis in np.argwhere(forces).tolist():
        peer.add_node_load(str(node), "F" + "XYZ"[axis], forces[case, node, axis], str(case))
    for case, member in np.argwhere(model.downwards).tolist():
        q = -model.downwards[case, member]
        peer.add_member_dist_load(str(member), "FY", q, q, case=str(case))

    steps = model.factors if second_order else np.eye(len(model.nodal))
    for row, factors in enumerate(steps.tolist()):
        peer.add_load_combo(str(row), {str(case): f for case, f in enumerate(factors) if f})
    (peer.analyze_PDelta if second_order else peer.analyze_linear)(check_stability=False)
    found = [[each.F(str(row)) for each in peer.members.values()] for row in range(len(steps))]
    ends = (np.reshape(found, (len(steps), -1, 4, 3)) @ turn).reshape(len(steps), -1, 2, 6)
    return ends if second_order else np.tensordot(model.factors, ends, 1)
