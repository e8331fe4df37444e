"""The benchmark's two buildings as plain arrays, in kN and m, which every program starts from."""

from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import NDArray

from calculista.solvers import Floats, Frame, Loads

E, G = 200e6, 77e6
STOREY, BAY = 3.5, 6.0
COLUMN = (0.030, 1.2e-3, 4.0e-4, 8e-6)  # A, Ix, Iy, J
BEAM = (0.010, 4.5e-4, 2.0e-5, 6e-7)


@dataclass(frozen=True)
class Building:
    name: str
    plane: bool
    nodes: NDArray[np.float64]  # (n, 3), storey after storey; those at z = 0 are fixed
    members: NDArray[np.intp]  # (m, 2)
    sections: NDArray[np.float64]  # (m, 4)
    nodal: NDArray[np.float64]  # (5, n, 6)
    downwards: NDArray[np.float64]  # (5, m): uniform loads on the beams
    factors: NDArray[np.float64]  # (60, 5)


def building(storeys: int, bays_x: int, bays_y: int = 0) -> Building:
    """A rigid frame under dead load, two chequered live loads and two winds."""
    grid = np.arange((storeys + 1) * (bays_y + 1) * (bays_x + 1))
    grid = grid.reshape(storeys + 1, bays_y + 1, bays_x + 1)
    nodes = np.indices(grid.shape).reshape(3, -1).T[:, ::-1] * [BAY, BAY, STOREY]
    runs = (grid[:-1], grid[1:]), (grid[1:, :, :-1], grid[1:, :, 1:]), (grid[1:, :-1], grid[1:, 1:])
    members = np.vstack([np.column_stack([start.ravel(), end.ravel()]) for start, end in runs])
    beam = np.arange(len(members)) >= grid[1:].size
    odd = sum(np.unravel_index(members[:, 0], grid.shape)) % 2
    downwards = np.array([20 * beam, 12 * beam * odd, 12 * beam * (1 - odd), 0 * odd, 0 * odd])

    nodal = np.zeros((5, grid.size, 6))
    nodal[3, grid[1:, :, 0], 0] = 15
    if bays_y:
        nodal[4, grid[1:, 0], 1] = 15
    else:
        nodal[4, grid[1:, :, -1], 0] = -10
    winds = [(1.4, 0), (-1.4, 0), (0, 1.4), (0, -1.4), (0.84, 0.84)]
    lives = [(0, 0), (1.5, 0), (0, 1.5), (1.5, 1.5), (1.05, 1.05), (0.75, 0.75)]
    factors = [(dead, *live, *wind) for dead, wind, live in product((1.0, 1.4), winds, lives)]
    return Building(
        name=f"{storeys} storeys × {bays_x}{f' × {bays_y}' if bays_y else ''} bays",
        plane=not bays_y,
        nodes=nodes,
        members=members,
        sections=np.where(beam[:, None], BEAM, COLUMN),
        nodal=nodal,
        downwards=downwards.astype(float),
        factors=np.array(factors),
    )


def subdivided(model: Building, parts: int) -> Building:
    """Each member in equal parts, which gives P-δ to a program that has only P-Δ."""
    start, end = model.nodes[model.members.T][:, :, None]
    inner = (start + (end - start) * np.arange(1, parts)[:, None] / parts).reshape(-1, 3)
    numbers = len(model.nodes) + np.arange(len(inner)).reshape(len(model.members), -1)
    paths = np.hstack([model.members[:, :1], numbers, model.members[:, 1:]])
    return Building(
        name=model.name,
        plane=model.plane,
        nodes=np.vstack([model.nodes, inner]),
        members=np.stack([paths[:, :-1], paths[:, 1:]], axis=2).reshape(-1, 2),
        sections=model.sections.repeat(parts, axis=0),
        nodal=np.pad(model.nodal, ((0, 0), (0, len(inner)), (0, 0))),
        downwards=model.downwards.repeat(parts, axis=1),
        factors=model.factors,
    )


def problem(model: Building) -> tuple[Frame, Loads, Floats]:
    m = len(model.members)
    A, Ix, Iy, J = model.sections.T
    frame = Frame(
        nodes=model.nodes,
        members=model.members.tolist(),
        EA=E * A,
        EIx=E * Ix,
        EIy=E * Iy,
        GJ=G * J,
        GAx=np.full(m, np.inf),
        GAy=np.full(m, np.inf),
        roll=np.zeros(m),
        hinges=np.zeros((m, 2), bool),
        truss=np.zeros(m, bool),
        held=np.repeat(model.nodes[:, 2:] == 0, 6, axis=1),
        plane=model.plane,
    )
    loads = Loads(model.nodal, uniform=model.downwards[..., None] * [0, 0, -1])
    return frame, loads, model.factors
