"""Stacks of polynomials, with the coefficients along the last axis, lowest power first."""

from functools import cache
from math import comb

import numpy as np

from calculista.solvers.arrays import Floats


def evaluate(polynomials: Floats, x: Floats) -> Floats:
    """Return the polynomials' values at `x`, which broadcasts against the stack."""
    value = polynomials[..., -1] + 0 * x
    for power in range(polynomials.shape[-1] - 2, -1, -1):
        value = value * x + polynomials[..., power]
    return value


def derivative(polynomials: Floats) -> Floats:
    """Return the derivative of each polynomial."""
    return polynomials[..., 1:] * np.arange(1, polynomials.shape[-1])


def integral(pieces: Floats, widths: Floats) -> Floats:
    """Return the continuous antiderivative of consecutive pieces, given as (..., pieces, terms).

    The variable of each piece is the distance from its own start.
    """
    terms = pieces.shape[-1]
    result = np.zeros((*pieces.shape[:-1], terms + 1))
    result[..., 1:] = pieces / np.arange(1, terms + 1)
    result[..., 1:, 0] = evaluate(result, widths).cumsum(axis=-1)[..., :-1]
    return result


def control_points(polynomials: Floats, widths: Floats) -> Floats:
    """Return values whose least and greatest bound each polynomial from 0 to its width."""
    terms = polynomials.shape[-1]
    scaled, matrix = polynomials * widths[..., None] ** np.arange(terms), _bernstein(terms)
    return (scaled.reshape(-1, terms) @ matrix).reshape(*scaled.shape[:-1], matrix.shape[1])


@cache
def _bernstein(terms: int) -> Floats:
    """Return the matrix from powers to Bernstein coefficients on a few equal parts of [0, 1]."""
    powers, parts = np.arange(terms), 4 if terms > 2 else 1
    choose = np.array([[comb(n, k) for k in powers] for n in powers], dtype=float)
    whole = (choose / choose[-1]).T
    moved = (choose * start ** (powers[:, None] - powers).clip(0) for start in range(parts))
    each = [shift / parts ** powers[:, None] @ whole for shift in moved]
    return np.hstack([each[0][:, :1], *(part[:, 1:] for part in each)])


def square(polynomials: Floats) -> Floats:
    """Return the square of each polynomial."""
    terms = polynomials.shape[-1]
    result = np.zeros((*polynomials.shape[:-1], 2 * terms - 1))
    for power in range(terms):
        result[..., power : power + terms] += polynomials * polynomials[..., power, None]
    return result


def quadratic_roots(polynomials: Floats) -> Floats:
    """Return the two roots of each quadratic. One that is not real is NaN or infinite."""
    c, b, a = np.moveaxis(polynomials, -1, 0)
    with np.errstate(all="ignore"):
        # This form keeps its digits as the leading coefficient vanishes.
        q = -(b + np.copysign(np.sqrt(b * b - 4 * a * c), b)) / 2
        return np.stack([c / q, q / a], axis=-1)


def turning_points(polynomials: Floats, widths: Floats) -> Floats:
    """Return where each polynomial has a maximum or minimum, padded with non-finite values.

    Above the cubic, these are the sign changes of the slope between 0 and the width, on a grid much
    finer than the polynomial can wave.
    """
    slope = derivative(polynomials)
    terms = slope.shape[-1]
    if terms == 3:
        return quadratic_roots(slope)
    slope = slope * widths[..., None] ** np.arange(terms)
    grid = np.linspace(0, 1, 4 * terms + 1)
    values = slope.reshape(-1, terms) @ grid ** np.arange(terms)[:, None]
    values = values.reshape(*slope.shape[:-1], len(grid))
    # The turns of a constant are round-off.
    varies = np.abs(slope).sum(axis=-1) * widths > 1e-12 * np.abs(polynomials[..., 0])
    crosses = np.diff(values > 0) & varies[..., None]
    polynomial, step = np.divmod(np.flatnonzero(crosses), crosses.shape[-1])
    rank = np.arange(len(step)) - polynomial.searchsorted(polynomial)
    which = np.unravel_index(polynomial, crosses.shape[:-1])
    slope, low, high = slope[*which], grid[step], grid[step + 1]
    before, after = values[*which, step], values[*which, step + 1]
    t, curvature = low + (high - low) * before / (before - after), derivative(slope)
    for _ in range(4):
        bend = evaluate(curvature, t)
        t = np.clip(t - evaluate(slope, t) / np.where(bend == 0, np.inf, bend), low, high)
    roots = np.full((*crosses.shape[:-1], rank.max(initial=0) + 1), np.nan)
    roots[*which, rank] = t
    return roots * widths[..., None]


def peak_candidates(polynomials: Floats) -> Floats:
    """Return points of [0, 1] that include its ends and where each polynomial is greatest.

    Newton's method climbs from each point of a grid much finer than the polynomial can wave. A
    companion matrix would lose roots whenever the leading coefficients are round-off.
    """
    grid = (1 - np.cos(np.linspace(0, np.pi, 3 * polynomials.shape[-1]))) / 2
    low, high = np.append(0, grid[:-1]), np.append(grid[1:], 1)
    slope = derivative(polynomials)[..., None, :]
    curvature = derivative(slope)
    x = start = np.broadcast_to(grid, (*polynomials.shape[:-1], len(grid)))
    for _ in range(8):
        bend = evaluate(curvature, x)
        x = np.clip(x - evaluate(slope, x) / np.where(bend < 0, bend, np.inf), low, high)
    return np.concatenate([x, start], axis=-1)
