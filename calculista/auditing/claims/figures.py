"""A printed figure, and how far from the truth it may lie without being wrong."""

import math
from dataclasses import dataclass

from calculista.auditing.influence import Influence
from calculista.engine import Choice, Declaration, Origin, Trace
from calculista.language import InputError
from calculista.project.claims import Claims

# Any one figure in a calculation may be out by this fraction: authors round, and catalogues differ.
ROUNDING = 0.01
# The allowance stops at the effect of squaring. Where figures nearly cancel, an author must carry
# more digits.
MAX_ALLOWANCE = 2 * ROUNDING
_EXACT = (Origin.FILE, Origin.GENERATED, Origin.DEFAULT, Origin.SUPPLIED)


@dataclass(frozen=True)
class Figure:
    """A value as someone printed it. `last_digit` is the worth of its last digit, in SI."""

    name: str  # as it was claimed, which may stand for another
    declaration: Declaration
    printed: str
    value: float | str  # in SI, or an option
    last_digit: float = 0.0

    @classmethod
    def read(cls, claims: Claims, name: str, declaration: Declaration) -> "Figure":
        """Read one claimed value, in the unit or among the options of its declaration."""
        printed = str(claims.written[name])
        if isinstance(declaration, Choice):
            with InputError.at(f"{claims.key}.{name}"):
                return cls(name, declaration, printed, declaration.option(printed))
        value, digit = claims.read(name, declaration.unit)
        if not declaration.unit:
            # Q = 1 says that nothing is lost, and not that Q lies between 0.5 and 1.5.
            finest = 0.01 if abs(value) == 1 else 0.1 if abs(value) < 10 else math.inf
            digit = min(digit, finest)
        return cls(name, declaration, printed, value, digit)

    def covers(self, low: float, high: float, sign: float = 1) -> bool:
        """Return whether some value from `low` to `high` could have been printed as this figure."""
        value = float(self.value) * sign
        # With two digits or more, the rest may have been cut off rather than rounded.
        beyond = self.last_digit * (1 if abs(value) > 9.5 * self.last_digit else 0.5)
        before, after = self.last_digit / 2, beyond
        if value < 0:
            before, after = after, before
        round_off = 1e-9 * abs(value)
        return value - before - round_off <= high and low <= value + after + round_off


def rounding_allowance(trace: Trace) -> float:
    """Return the fraction of a value that one rounded figure in its trace can account for."""
    if trace.result.origin is not Origin.COMPUTED:
        return 0.0 if trace.result.origin in _EXACT else ROUNDING
    strongest = max(map(abs, Influence(trace).on_result.values()), default=0.0)
    return min(ROUNDING * strongest, MAX_ALLOWANCE)
