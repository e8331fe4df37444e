"""The rules of a project's wind standard, together with its site and building."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, reduce
from operator import or_

from calculista.clauses import find_standard
from calculista.clauses.nbr6123.assembly import rule_set_builders
from calculista.engine import Evaluation, Inputs, Origin, RuleSet, Trace
from calculista.language import InputError, Message, unknown
from calculista.loading.wind.outline import Outline, VaultOutline
from calculista.project.inputs import file_input
from calculista.project.schema.wind import Wind

_SITE_KEYS = (
    *("V0", "category", "use", "life", "probability", "S1", "S2", "S3", "size_class", "period"),
    *("topography", "ground_slope", "ground_rise", "from_crest", "ribs"),
)
_COEFFICIENT_PREFIXES = ("Ce_", "cpe_", "cp_", "Cf")
_OF_ISOLATED_ROOFS = ("cp_b", "cp_s", "cp_w", "cp_l")
# Each kind of roof needs only these tables of coefficients, which are slow to assemble.
_TABLES = {
    "duopitch": ("walls", "duopitch"),
    "flat": ("walls", "duopitch"),
    "monopitch": ("walls", "duopitch", "monopitch"),
    "vault": ("walls", "vaults"),
    "vault_canopy": ("canopies", "vaults"),
    "multispan": ("walls", "multispan"),
    "duopitch_canopy": ("canopies", "duopitch"),
    "monopitch_canopy": ("canopies", "duopitch", "monopitch"),
}


@dataclass(frozen=True, eq=False)
class WindContext:
    """What every step of a wind calculation shares: the rules, the building and the site's data.

    It keeps each trace that is asked for in `traces`, so that the memorial can show all the
    working.
    """

    rule_set: RuleSet
    outline: Outline
    inputs: Inputs
    flat_roof: bool  # A gentle monopitch roof counts as flat.
    traces: list[Trace] = field(default_factory=list)

    @property
    def wind(self) -> Wind:
        """The project's [wind] table."""
        return self.outline.wind

    @cached_property
    def isolated(self) -> bool:
        """Whether it is a canopy that stands high enough for the canopies' own coefficients.

        A lower one is also taken so if the project states those coefficients.
        """
        if not self.outline.open:
            return False
        stated = any(name.startswith(_OF_ISOLATED_ROOFS) for name in self.wind.coefficients)
        clear = self.wind.eaves - self.wind.fascia / 2
        return stated or clear >= self.value("least_clearance")

    @property
    def enclosed(self) -> bool:
        """Whether it takes a closed building's coefficients, as a low or obstructed canopy does.

        So does every open vault, for which no table is known.
        """
        return not self.isolated or self.wind.obstructed or bool(self.wind.rise)

    def trace(self, name: str, stated_inputs: Inputs | None = None, **found: float | str) -> Trace:
        """Trace a rule with further inputs: some stated in the file, and others from geometry."""
        inputs = self.inputs | Inputs.of(Origin.GEOMETRY, **found) | (stated_inputs or {})
        self.traces.append(inputs.trace(self.rule_set, name))
        return self.traces[-1]

    def value(self, name: str, **found: float | str) -> float:
        """Return a rule's value in SI units, and raise an InputError if it has none here."""
        return require_value(self.trace(name, None, **found)).result.value

    def choose(self, name: str, options: Sequence[str], **found: float | str) -> str:
        """Return the option that a rule selects by its number, counted from 1."""
        return options[math.ceil(self.value(name, **found)) - 1]


def require_value(trace: Trace) -> Trace:
    """Return the trace, or raise an InputError with the reason why it has no value."""
    if trace.reasons:
        raise InputError(trace.reasons[0])
    return trace


def describe_missing(traces: Iterable[Trace]) -> Message | None:
    """Return why some coefficients have no value and how to give them, or None if all have one."""
    missing = {trace.result.declaration.name: trace for trace in traces if trace.reasons}
    if not missing:
        return None
    return Message(
        "{reasons}; give {names} in [wind.coefficients]",
        reasons=tuple(dict.fromkeys(trace.reasons[0] for trace in missing.values())),
        names=tuple(missing),
    )


def is_coefficient(name: str) -> bool:
    """Return whether a rule is a coefficient that [wind.coefficients] can override."""
    return name.startswith(_COEFFICIENT_PREFIXES)


def wind_context(wind: Wind, title: str) -> WindContext:
    """Return the context for a [wind] table, under the standard with the given title."""
    tables = _TABLES[wind.roof] + (("drag",) if wind.drag else ())
    with InputError.at("standards.wind"):
        standard = find_standard(title, "wind")
    rule_set = rule_set_builders(tables).get(standard.title, standard.assemble)()
    outline = VaultOutline(wind) if wind.rise else Outline(wind)
    flat = _counts_as_flat(wind, rule_set)
    with InputError.at("wind"):
        inputs = reduce(or_, _stated_inputs(wind, rule_set), _shape_inputs(outline, flat, rule_set))
    return WindContext(rule_set, outline, inputs, flat)


def _shape_inputs(outline: Outline, flat_roof: bool, rule_set: RuleSet) -> Inputs:
    """Return the building's dimensions under the names that the standard gives them."""
    wind = outline.wind
    b, a = sorted((wind.width, wind.length))
    stated_inputs = {"a": a, "b": b, "h": wind.eaves, "theta": wind.slope, "depth": wind.width}
    found: dict[str, float | str] = {
        "h_wall": outline.taller_wall,
        "h_top": outline.top,
        "span": wind.width / wind.spans,
    }
    if wind.rise:
        stated_inputs |= {"rise": wind.rise, "vault_span": wind.width, "vault_length": wind.length}
    if wind.rise and outline.open:  # It is read as two slopes, from the eaves to the crown.
        found["theta"] = math.atan(2 * wind.rise / wind.width)
    if wind.length < wind.width and not flat_roof:
        found["ridge"] = "short"
    if wind.folds:
        found["departure"] = "unequal"
    elif wind.overhang:
        longest = float(Evaluation(rule_set, {"b": b})["longest_overhang"])
        found |= {"departure": "overhang"} if round(wind.overhang - longest, 9) > 0 else {}
    if wind.fascia:
        stated_inputs["fascia"] = wind.fascia
    inputs = Inputs.of(Origin.FILE, **stated_inputs) | Inputs.of(Origin.GEOMETRY, **found)
    return Inputs(inputs, optional=("depth", "span"))  # Only some tables of roofs read these.


def _counts_as_flat(wind: Wind, rule_set: RuleSet) -> bool:
    """Return whether the roof takes a flat roof's coefficients, as a gentle monopitch one does."""
    if not wind.roof.startswith("monopitch"):
        return not (wind.slope or wind.rise) and wind.roof != "multispan"
    limit = float(Evaluation(rule_set, {})["flat_slope"])
    return round(math.degrees(wind.slope - limit), 9) < 0


def _stated_inputs(wind: Wind, rule_set: RuleSet) -> Iterator[Inputs]:
    """Yield the site's data and the coefficients that the file states, each validated."""
    for key in _SITE_KEYS:
        if (value := getattr(wind, key)) is not None:
            with InputError.at(key):
                yield file_input(rule_set, key, value)
    for key, value in wind.coefficients.items():
        if key not in (known := list(filter(is_coefficient, rule_set.rules))):
            raise unknown(Message("unknown coefficient"), key, known, "coefficients")
        with InputError.at(f"coefficients.{key}"):
            yield file_input(rule_set, key, value)
