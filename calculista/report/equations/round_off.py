"""Values too small to change anything that is printed are set to zero here, for the reader."""

from dataclasses import replace

from calculista.engine import Origin, Step, Trace
from calculista.engine.arithmetic import compute
from calculista.engine.functions import names_in
from calculista.engine.units import in_si
from calculista.report.text.units import MIXED

_TINY = 1e-4  # in kN and cm
_UNNOTICED = 4.9e-4  # as a share of a result: under half of what a calculator may differ by


def without_round_off(trace: Trace, computed_too: bool) -> Trace:
    """Return a trace in which tiny results of the analysis are zero, where no step would notice.

    With `computed_too`, so are the tiny steps that follow from them.
    """
    steps = dict(trace.steps)
    origins = (Origin.ANALYSIS, Origin.COMPUTED) if computed_too else (Origin.ANALYSIS,)
    for name in reversed(list(steps)[:-1]):
        step = steps[name]
        size = abs(step.value) / in_si(MIXED.working(step.declaration.unit))
        if step.origin in origins and 0 < size < _TINY:
            zeroed = steps | {name: replace(step, value=0.0)}
            worked = (each for each in steps.values() if each.value or not computed_too)
            if not any(_notices(each, name, zeroed) for each in worked):
                steps = zeroed
    return replace(trace, steps=steps)


def _notices(step: Step, name: str, zeroed: dict[str, Step]) -> bool:
    """Return whether a step's branch or value might change, with the value `name` at zero."""
    if not (branch := step.branch):
        return False
    if any(name in test.names for test in branch.grounds):
        return True
    if branch.expression is None or name not in names_in(branch.expression):
        return False
    value = float(compute(branch.expression, lambda each: zeroed[each].value))
    return not abs(value - step.value) <= _UNNOTICED * abs(step.value)
