"""The catalogues against their published figures, and the formulas against the catalogues."""

import copy
import csv
import pickle
import subprocess
import sys
from importlib.resources import files

import pytest
from pytest import approx

from calculista.sections import (
    angle,
    angles,
    catalogue,
    find_angle,
    find_section,
    rolled_i,
    welded_i,
)

SI = {"mm": 1e-3, "cm": 1e-2, "cm2": 1e-4, "cm3": 1e-6, "cm4": 1e-8, "cm6": 1e-12}

# The worst deviation in %, as reported by the compilation of the tables from separate code.
I_WORST = {  # column, rolled, welded
    "Ag": ("A_cm2", 0.16, 0.20),
    "Ix": ("Ix_cm4", 0.04, 2.44),
    "Wx": ("Wx_cm3", 0.03, 2.51),
    "Zx": ("Zx_cm3", 0.03, 0.31),
    "Iy": ("Iy_cm4", 0.49, 0.34),
    "Wy": ("Wy_cm3", 0.21, 1.47),
    "Zy": ("Zy_cm3", 0.17, 0.91),
    "J": ("J_cm4", 0.23, 5.34),
    "Cw": ("Cw_cm6", 0.00, 0.01),
}
ANGLE_WORST = {  # column, inch, metric
    "Ag": ("A_cm2", 2.17, 1.51),
    "Ix": ("Ix_cm4", 9.53, 3.42),
    "ec": ("x_cm", 2.33, 2.73),
    "r_min": ("rz_cm", 3.66, 1.46),
}


def rows(table):
    text = files("calculista.sections").joinpath("data", f"{table}.csv").read_text("utf-8")
    return list(csv.DictReader(text.splitlines()))


def figure(row, column):
    return float(row[column]) * SI[column.rpartition("_")[2]]


def sizes(row, *keys):
    return [figure(row, f"{key}_mm") for key in keys]


def deviation(computed, published):
    """In %, to the two decimals of the reported figures."""
    return round(100 * abs(computed / published - 1), 2)


def test_the_catalogues_are_whole():
    assert len({section.name for section in catalogue()}) == 108 + 453
    assert len({angle.name for angle in angles()}) == 80


@pytest.mark.parametrize("key", I_WORST)
def test_i_formulas_reproduce_the_tables(key):
    column, rolled, welded = I_WORST[key]
    for row in rows("w_hp"):
        section = rolled_i(*sizes(row, "d", "bf", "tw", "tf", "r"))
        assert deviation(section.properties[key], figure(row, column)) <= rolled, row["name"]
    for row in rows("welded"):
        section = welded_i(*sizes(row, "d", "bf", "tw", "tf"))
        assert deviation(section.properties[key], figure(row, column)) <= welded, row["name"]


@pytest.mark.parametrize("key", ANGLE_WORST)
def test_angle_formulas_reproduce_the_tables(key):
    column, inch, metric = ANGLE_WORST[key]
    for row in rows("angles"):
        if row[column]:
            computed = getattr(angle(*sizes(row, "b", "t")), key)
            worst = inch if row["series"] == "inch" else metric
            assert deviation(computed, figure(row, column)) <= worst, row["name"]


def test_a_catalogue_section_carries_the_published_figures_in_si():
    section = find_section("W310x21")
    published = {
        "d": 0.303,
        "bf": 0.101,
        "tw": 0.0051,
        "tf": 0.0057,
        "h": 0.272,
        "Ag": 27.2e-4,
        "Ix": 3776e-8,
        "Wx": 249.2e-6,
        "Zx": 291.9e-6,
        "J": 3.27e-8,
        "Iy": 98e-8,
        "Wy": 19.5e-6,
        "Zy": 31.4e-6,
        "Cw": 21628e-12,
    }
    assert section.properties == published
    assert section.published == published.keys()
    assert (section.shape, section.mass) == ("rolled_i", 21)


def test_welded_rows_with_thin_flanges_take_the_lesser_figure():
    thin = [row for row in rows("welded") if row["tf_mm"] == "6.3"]
    assert len(thin) == 18
    for row in thin:
        d, bf, tw, tf = sizes(row, "d", "bf", "tw", "tf")
        Ix = tw * (d - 2 * tf) ** 3 / 12 + bf * tf**3 / 6 + bf * tf * (d - tf) ** 2 / 2
        section = find_section(row["name"])
        assert section.properties["Ix"] == approx(Ix)
        assert section.properties["Wx"] == approx(2 * Ix / d)
        assert section.properties.keys() - section.published == {"Ix", "Wx"}


@pytest.mark.parametrize(
    ("name", "key", "printed", "kept"),
    [
        ("L25.4x6.35", "Ix", 1.66e-8, False),
        ("L31.75x6.35", "Ix", 3.33e-8, False),
        ("L25.4x3.17", "Ix", 0.83e-8, True),
        ("L38.1x3.17", "Ix", 3.33e-8, True),
        ("L203.2x15.88", "Ag", 62.9e-4, False),
    ],
)
def test_angle_figures_known_to_be_high_take_the_lesser(name, key, printed, kept):
    listed = find_angle(name)
    geometric = getattr(angle(listed.b, listed.t), key)
    assert getattr(listed, key) == (printed if kept else geometric) <= printed
    assert (key in listed.published) == kept


def test_empty_cells_are_filled_from_the_geometry():
    listed = find_angle("L50x6")
    assert listed.ec == approx((50 * 6 * 25 + 44 * 6 * 3) / (94 * 6) * 1e-3)
    assert listed.published == {"b", "t", "Ag", "Ix", "r_min"}
    assert "r_min" not in find_angle('L 7/8"x1/8"').published


def test_sections_are_immutable_values():
    section = find_section("W310x21")
    assert {section} == {copy.deepcopy(section), pickle.loads(pickle.dumps(section))}
    with pytest.raises(TypeError):
        section.properties["Ag"] = 1.0


def test_a_look_up_imports_nothing_heavy():
    code = (
        "import sys; from calculista.sections import find_section; find_section('W310x21');"
        "assert not {'babel', 'numpy', 'pandas', 'pint'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True, cwd=files("calculista").parent)
