"""The dimensions of a section built by the user: their limits, and how a name shows them."""

from calculista.language import InputError, Message

MM = 1e-3

# No structural section lies outside these, so a size that does has the wrong unit.
_SMALLEST = 0.1 * MM
_LARGEST = 10.0


def require_sizes(*, may_be_zero: bool = False, **sizes: float) -> None:
    least = 0.0 if may_be_zero else _SMALLEST
    for key, size in sizes.items():
        if not least <= size <= _LARGEST:  # also true of NaN
            cause = Message(
                "must be a length from {least} mm to {most} m", least=least / MM, most=_LARGEST
            )
            raise InputError(cause, key)


def require_upright(d: float, width: float, key: str) -> None:
    """The clauses take x for the strong axis."""
    if width > d:
        raise InputError(Message("cannot exceed d; to lay the section flat, use roll"), key)


def in_millimetres(*sizes: float) -> str:
    return "x".join(f"{size / MM:g}" for size in sizes)
