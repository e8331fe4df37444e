"""Lapped members, against the three-moment equation."""

import numpy as np
import pytest
from pytest import approx

import calculista
from tests.building import frame, toml


def on_columns(spans, lapped=True):
    """Spans of 5 m under 1 kN/m, on very short stubs. Every other one is drawn backwards."""
    nodes = {
        f"{row}{i}": [5 * i, z] for row, z in (("A", 0), ("B", 0.01)) for i in range(spans + 1)
    }
    members = {f"P{i}": {"nodes": [f"A{i}", f"B{i}"]} for i in range(spans + 1)}
    for i in range(spans):
        ends = [f"B{i}", f"B{i + 1}"][:: -1 if i % 2 else 1]
        members[f"T{i}"] = {"nodes": ends, "hinges": ["start", "end"], "lapped": lapped}
    loads = [{"members": [f"T{i}" for i in range(spans)], "qz": -1}]
    tables = frame(nodes, {f"A{i}": "fixed" for i in range(spans + 1)}, members, loads)
    tables["cases"]["G"]["self_weight"] = False
    tables["combinations"] = {"C": {"G": 1.0}}
    tables["analysis"] = {"notional_loads": False}
    analysis = calculista.analyse(calculista.loads(toml(tables)))
    return dict(zip(members, analysis.ultimate.diagrams, strict=True))


@pytest.mark.parametrize(
    ("spans", "over_support", "reaction"),
    [(2, -1 / 8, 5 / 4), (3, -1 / 10, 11 / 10), (4, -3 / 28, 8 / 7)],
)
def test_they_are_a_continuous_beam_that_bends_no_column(spans, over_support, reaction):
    diagrams = on_columns(spans)
    expected = 25e3 * np.array([0, 1 / 8 + over_support / 2, over_support])
    assert diagrams["T0"].force("Mx", [0, 2.5, 5])[0] == approx(expected, rel=1e-3, abs=1e-3)
    assert diagrams["T1"].force("Mx", [5])[0, 0] == approx(expected[2], rel=1e-3)
    N, _, _, Mx, *_ = diagrams["P1"].forces([0])[0, 0]
    assert (N, Mx) == approx((-5e3 * reaction, 0), rel=1e-3, abs=1e-3)


def test_two_spans_deflect_as_propped_cantilevers():
    lapped, simple = (on_columns(2, each)["T0"].displacements([2.5]) for each in (True, False))
    assert lapped[0, 0, 2] / simple[0, 0, 2] == approx((1 / 192) / (5 / 384), rel=2e-3)
