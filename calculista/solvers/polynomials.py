"""Stacks of polynomials, with the coefficients along the last axis, lowest power first."""

import numpy as np

from .arrays import Floats


def evaluate(polynomials: Floats, x: Floats) -> Floats:
    """`x` broadcasts against the stack."""
    value = polynomials[..., -1] + 0 * x
    for power in range(polynomials.shape[-1] - 2, -1, -1):
        value = value * x + polynomials[..., power]
    return value


def derivative(polynomials: Floats) -> Floats:
    return polynomials[..., 1:] * np.arange(1, polynomials.shape[-1])


def integral(pieces: Floats, widths: Floats) -> Floats:
    """The continuous antiderivative of (..., p, k) consecutive pieces, each from its own start."""
    terms = pieces.shape[-1]
    result = np.zeros((*pieces.shape[:-1], terms + 1))
    result[..., 1:] = pieces / np.arange(1, terms + 1)
    result[..., 1:, 0] = evaluate(result, widths).cumsum(axis=-1)[..., :-1]
    return result


def square(polynomials: Floats) -> Floats:
    terms = polynomials.shape[-1]
    result = np.zeros((*polynomials.shape[:-1], 2 * terms - 1))
    for power in range(terms):
        result[..., power : power + terms] += polynomials * polynomials[..., power, None]
    return result


def quadratic_roots(polynomials: Floats) -> Floats:
    """(..., 2), not finite where there is no such real root."""
    c, b, a = np.moveaxis(polynomials, -1, 0)
    with np.errstate(all="ignore"):
        # This form keeps its digits as the leading coefficient vanishes.
        q = -(b + np.copysign(np.sqrt(b * b - 4 * a * c), b)) / 2
        return np.stack([c / q, q / a], axis=-1)


def root_candidates(polynomials: Floats) -> Floats:
    """(..., degree) points of [0, 1] that include every root there."""
    degree = polynomials.shape[-1] - 1
    size = np.abs(polynomials)
    significant = size > 1e-11 * size.max(axis=-1, keepdims=True)
    # Multiplying by a power of x gives them all one degree, and only adds roots at 0.
    source = np.arange(degree + 1) - significant[..., ::-1].argmax(axis=-1)[..., None]
    raised = np.where(source >= 0, np.take_along_axis(polynomials, source, axis=-1), 0)
    leading = raised[..., -1:]
    companion = np.zeros((*polynomials.shape[:-1], degree, degree)) + np.eye(degree, k=-1)
    companion[..., 0, :] = -raised[..., -2::-1] / np.where(leading == 0, 1, leading)
    return np.asarray(np.clip(np.linalg.eigvals(companion).real, 0, 1))
