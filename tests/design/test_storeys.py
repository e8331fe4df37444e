import pytest

import calculista
from tests.building import analysed, frame, sample, toml

DOWN = [{"nodes": ["B"], "Fz": -10}]
PORTAL = {"A": [0, 0], "B": [0, 5], "C": [8, 5], "D": [8, 0]}
FIXED = {"A": "fixed", "D": "fixed"}
BARS = {"P1": "AB", "V": "BC", "P2": "DC"}


@pytest.mark.parametrize(
    ("tables", "levels"),
    [
        (sample("office"), [3.2, 6.5]),
        (sample("truss"), [1.7]),
        (frame(PORTAL | {"C": [8, 6]}, FIXED, BARS, DOWN), [6]),
        (frame(PORTAL | {"R": [4, 6]}, FIXED, BARS | {"V": "BR", "W": "RC"}, DOWN), [5]),
        (
            frame(
                PORTAL | {"K": [0, 3], "T": [1, 3]},
                FIXED,
                BARS | {"P1": "AKB", "bracket": "KT"},
                DOWN,
            ),
            [5],
        ),
        (frame({"A": [0, 0], "B": [5, 0]}, {"A": "fixed"}, {"V": "AB"}, DOWN), []),
    ],
    ids=["office", "truss", "monopitch", "duopitch", "bracket", "beam"],
)
def test_storeys_are_found_from_the_columns(tables, levels):
    assert analysed(tables)["storeys"] == levels


def test_Rs_is_one_only_in_a_braced_storey():
    def Rs(members, **options):
        tables = frame(PORTAL, FIXED, members, DOWN, analysis={"method": "amplified"} | options)
        analysis = calculista.analyse(calculista.loads(toml(tables)))
        return analysis.amplification.storeys["Rs"].max()

    assert Rs(BARS) == 0.85
    assert Rs(BARS, braced=True) == 1
    assert Rs(BARS | {"X": {"nodes": ["A", "C"], "type": "truss"}}) == 1


@pytest.mark.parametrize(
    ("options", "key"),
    [({"storeys": [4]}, "analysis.storeys"), ({"restraints": [7]}, "analysis.restraints")],
)
def test_levels_and_restraints_that_do_not_fit_are_refused(options, key):
    with pytest.raises(calculista.InputError) as refusal:
        analysed(sample("office") | {"analysis": {"method": "amplified"} | options})
    assert refusal.value.key == key
