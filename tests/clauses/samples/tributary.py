"""Loads from pressures: a band's share is the reaction of a simple span under a unit load on it."""

from tests.clauses.sampling import Sample

_BANDS = [(0, 6, 6), (0, 2.25, 6), (2.25, 6, 6), (1, 3, 7.5)]  # from, to, and the span
_ROWS = [
    {"strip_pressure": 250 * (n - 2), "strip_breadth": 1.9, "near": near, "far": far}
    | {"band_breadth": far - near, "band_offset": (near + far) / 2, "rail_span": span}
    for n, (near, far, span) in enumerate(_BANDS)
]
_EXPECTED = {
    "strip_load": lambda m: 1.9 * m.strip_pressure,
    "carried_breadth": lambda m: (
        ((m.rail_span - m.near) ** 2 - (m.rail_span - m.far) ** 2) / (2 * m.rail_span)
    ),
}
SAMPLES = [
    Sample("strips", edition, _ROWS, _EXPECTED)
    for edition in ("NBR 6120:2019", "NBR 6123:1988", "NBR 6123:2023")
]
