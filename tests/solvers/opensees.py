"""Any frame in OpenSeesPy, with its members in equal parts and every load on a node.

Both P-δ and the loads are then wrong by a term in 1 / parts², which `extrapolated` removes.
"""

from dataclasses import dataclass
from itertools import count, pairwise

import numpy as np
import pytest
from scipy.linalg import eigh

from benchmarks.solver_peers import opensees

pytest.importorskip("openseespy")
ops = opensees()


def extrapolated(coarse, fine):
    return (4 * fine - coarse) / 3


@dataclass
class Peer:
    paths: list  # each member's nodes, the added ones included
    elements: list
    lumped: np.ndarray  # (m, 2, 6): the members' loads that were put on their end nodes


def build(model, given, factors, parts, second_order, slack):
    """Slack ties are left out. Member loads must start and end on the parts' nodes."""
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    tags = count(len(model.nodes))
    for node, place in enumerate(model.nodes):
        ops.node(node, *place)
    peer = Peer([], [], np.zeros((len(model.members), 2, 6)))
    for m, (start, end) in enumerate(model.members):
        inner = [] if model.truss[m] else [next(tags) for _ in range(parts - 1)]
        for i, node in enumerate(inner, 1):
            ops.node(node, *model.origins[m] + model.chords[m] * i / parts)
            if model.plane:
                ops.fix(node, 0, 1, 0, 1, 0, 1)
        peer.paths.append([start, *inner, end])
        ops.geomTransf("PDelta" if second_order else "Linear", m, *model.axes[m, 1])
        peer.elements.append([] if slack[m] else _member(model, m, peer.paths[m], tags))
    for group in model.diaphragms:
        ops.rigidDiaphragm(3, *group)
    for node, dof in np.argwhere(model.springs).tolist():
        ground = next(tags)
        ops.node(ground, *model.nodes[node])
        ops.fix(ground, *[1] * 6)
        ops.uniaxialMaterial("Elastic", ground, model.springs[node, dof])
        ops.element("zeroLength", ground, ground, node, "-mat", ground, "-dir", dof + 1)

    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    settlements = np.tensordot(factors, given.settlements, 1)
    for node, dof in np.argwhere(model.restrained).tolist():
        ops.sp(node, dof + 1, settlements[node, dof])
    for node, load in enumerate(np.tensordot(factors, given.nodal, 1)):
        ops.load(node, *load)
    for m, place, load in _lumps(model, given, factors, parts):
        ops.load(peer.paths[m][place], *load)
        if place in (0, parts):
            peer.lumped[m, place // parts] += load

    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("UmfPack")
    ops.test("NormDispIncr", 1e-12, 100)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    return peer


def analyse(model, given, factors, parts, second_order, slack):
    """The nodes' displacements, the end forces, and the displacement and moments at mid-length."""
    peer = build(model, given, factors, parts, second_order, slack)
    assert ops.analyze(1) == 0
    ends, middles = -peer.lumped, np.zeros((2, len(model.members), 3))
    for m, (path, elements) in enumerate(zip(peer.paths, peer.elements, strict=True)):
        if elements:
            ends[m] += [ops.eleForce(elements[0])[:6], ops.eleForce(elements[-1])[6:]]
        if len(elements) > 1:
            middles[0, m] = ops.nodeDisp(path[parts // 2])[:3]
            middles[1, m] = model.axes[m] @ ops.eleForce(elements[parts // 2])[3:6]
    return np.array([ops.nodeDisp(node) for node in range(len(model.nodes))]), ends, *middles


def critical_factor(model, given, factors, parts):
    """From its tangent matrices with no load and with very little."""
    build(model, given, factors, parts, True, np.zeros(len(model.members), bool))
    ops.system("FullGeneral")
    matrices = []
    for step in (0.0, 1e-4):
        ops.integrator("LoadControl", step)
        assert ops.analyze(1) == 0
        matrices.append(np.reshape(ops.printA("-ret"), (ops.systemSize(), -1)))
    elastic, loaded = matrices
    return 1e-4 / eigh(elastic - loaded, elastic, eigvals_only=True)[-1]


def _member(model, m, path, tags):
    """With E = G = 1. Its local y and z are our section's x and y."""
    section = model.EA[m], 1.0, 1.0, model.GJ[m] * ~model.truss[m], model.EIx[m], model.EIy[m]
    sheared = np.isfinite(model.GAx[m]) and not model.truss[m]
    if sheared:
        areas = model.GAx[m] / model.EA[m], model.GAy[m] / model.EA[m]
        ops.section(
            "Elastic", m, 1.0, model.EA[m], model.EIy[m], model.EIx[m], 1.0, model.GJ[m], *areas
        )
        ops.beamIntegration("Legendre", m, m, 2)
    hinges, elements = model.hinges[m] | model.truss[m], []
    for start, end in pairwise(path):
        elements.append(next(tags))
        code = int(hinges[0] and start == path[0]) + 2 * int(hinges[1] and end == path[-1])
        if sheared:
            assert not code
            ops.element("forceBeamColumn", elements[-1], start, end, m, m)
        else:
            releases = "-releasez", code, "-releasey", code
            ops.element("elasticBeamColumn", elements[-1], start, end, *section, m, *releases)
    return elements


def _lumps(model, given, factors, parts):
    for load in given.points:
        place = round(load.at / model.lengths[load.member] * parts)
        yield load.member, place, factors[load.case] * np.append(load.force, load.moment)
    for load in given.spreads:
        step = model.lengths[load.member] / parts
        first, last = round(load.start / step), round(load.end / step)
        q = factors[load.case] * np.linspace(load.q_start, load.q_end, last - first + 1)
        for place, (near, far) in enumerate(pairwise(np.pad(q, ((0, 0), (0, 3)))), first):
            yield load.member, place, (2 * near + far) * step / 6
            yield load.member, place + 1, (near + 2 * far) * step / 6
