"""A checker redoes the loads from the printed text alone, and they are those of the model."""

import math
import re
from collections import Counter
from functools import cache

import numpy as np
import pytest
from pytest import approx

import calculista
from calculista.loading.generated import generate_loads
from calculista.loading.line_loads import surface_loads
from calculista.loading.wind.derivation import on_bare_member, on_member
from calculista.project import SpreadLoad
from calculista.report.memorial import render_html
from tests.building import changed, toml
from tests.project.shed.sheds import SMALL
from tests.report.pages import rows_of, section_of, small_shed, text_of

PURLINS = ("T1-1", "T2-1")


@cache
def page():
    return render_html(small_shed(), "pt", medium="print")


def numbers(text):
    found = re.findall(r"[−+]?\d+(?:,\d+)?", text)
    return [float(each.replace("−", "-").replace(",", ".")) for each in found]


def under(heading):
    return rows_of(page().partition(f"</span> {heading}</h3>")[2].partition("<h3")[0])[1:]


def said(pattern):
    """The numbers in the words that follow a pattern, in the description or the wind."""
    return numbers(re.search(pattern, text_of(page().partition("<main")[2]))[1])


def row_with(heading, *words):
    (row,) = (row for row in under(heading) if all(any(w in c for c in row) for w in words))
    return row


def pressures(angle):
    """The dynamic pressure of a wind, and the higher internal coefficient."""
    q = numbers(row_with("Pressão dinâmica", f"{angle}°, {angle + 180}°")[-1])[0]
    return q, numbers(row_with("Pressão interna", f"W{angle}(+0.2)")[2])[0]


def zones(wind, *words):
    """Where each zone of a surface starts and ends, from windward, and its coefficient."""
    rows = (row for row in under("Coeficientes externos") if row[0] == wind)
    return [(*numbers(row[2]), *numbers(row[3])) for row in rows if any(w in row[1] for w in words)]


def applied(project, case, member, at):
    """The model's load on a member at one place, in kN/m along the global axes."""
    total = np.zeros(3)
    for load in project.cases[case].loads:
        if isinstance(load, SpreadLoad) and load.member == member and load.start <= at < load.end:
            for key, ends in load.intensities.items():
                total["xyz".index(key[1])] += np.interp(at, (load.start, load.end), ends) / 1e3
    return total


def test_a_purlins_loads_follow_from_the_printed_pressures():
    (slope,), (spacing,) = said(r"inclinação é de (\S+)°"), said(r"espaçadas de até (\S+) m")
    (sheeting,), cosine = said(r"As telhas pesam (\S+) kN"), math.cos(math.radians(slope))
    live = numbers(re.search(r'α = [^"]* = (\S+) kN/m²"', section_of(page(), "Carregamentos"))[1])[
        0
    ]
    name, *_ = next(row for row in under("Vento nas barras") if row[0] in PURLINS)
    model = small_shed().project
    for case, load in (("G", sheeting * spacing), ("Q", live * spacing * cosine)):
        rows = (r for r in under("Telhas e sobrecarga") if r[0] == case and "Terças," in r[3])
        assert numbers(next(rows)[-1]) == approx([load], abs=1e-3)
        assert applied(model, case, name, 1) == approx([0, 0, -load], abs=1e-3)

    # The second purlin from the eaves lies in part on the strip of high suction along them.
    q, cpi = pressures(90)
    (_, _, Ce), length = zones("W90", "água de barlavento")[0], model.members[name].length
    strip, corner = numbers(" ".join(row_with("Vedações e suas fixações", "junto aos cantos")[1:3]))
    in_strip = strip / cosine - spacing / 2
    by_hand = q * ((corner - cpi) * in_strip + (Ce - cpi) * (spacing - in_strip))
    rows = [row for row in under("Vento nas barras") if row[:2] == [name, "W90(+0.2)"]]
    assert any(numbers(row[-1]) == approx([by_hand], abs=3e-3) for row in rows)
    assert sum(np.diff(numbers(row[3]))[0] for row in rows) == approx(length)
    for *_, stretch, coefficients, widths, _, _, printed in rows:
        load = q * np.dot(np.subtract(numbers(coefficients), cpi), numbers(widths))
        assert sum(numbers(widths)) == approx(spacing, abs=2e-3)
        assert numbers(printed) == approx([load], abs=3e-3)
        on_model = applied(model, "W90(+0.2)", name, np.mean(numbers(stretch)))
        assert np.linalg.norm(on_model) == approx(-load, abs=3e-3) and on_model[2] > 0


@pytest.mark.parametrize(
    ("angle", "surface", "words"),
    [
        (0, "parede esquerda", ["Paredes maiores", "Paredes menores"]),
        (0, "cobertura", ["Telhado"]),
    ],
)
def test_a_frames_load_along_the_ridge_follows_by_the_lever_rule(angle, surface, words):
    """The frame stands between bays of 5 m and 6 m, under zones that end within them."""
    (y,), (before, after) = said(r"pórtico de y = (\S+) m"), said(r"módulos de (.*?) m\.")
    q, cpi = pressures(angle)
    places = (np.arange(11000) + 0.5) / 1000
    share = np.interp(places, [y - before, y, y + after], [0, 1, 0]) / 1000
    by_hand = sum(
        (Ce - cpi) * q * share[(start < places) & (places < end)].sum()
        for start, end, Ce in zones(f"W{angle}", *words)
    )
    printed = row_with("Vento no pórtico típico", f"W{angle}(+0.2)", surface)[-1]
    assert numbers(printed) == approx([by_hand], rel=0.01)


def test_a_frames_loads_across_the_ridge_are_what_its_purlins_and_girts_bring_to_it():
    (before, after), (slope,) = said(r"módulos de (.*?) m\."), said(r"inclinação é de (\S+)°")
    q, cpi = pressures(90)[0], -0.3  # With this internal pressure there is no local suction.
    faces = [("barlavento (",), ("água de barlavento",), ("água de sotavento",), ("sotavento (",)]
    coefficients = [zones("W90", *words)[0][-1] for words in faces]
    rows = [row for row in under("Vento no pórtico típico") if row[0] == "W90(-0.3)"]
    by_hand = [(Ce - cpi) * q * (before + after) / 2 for Ce in coefficients]
    assert [numbers(row[-1])[0] for row in rows] == approx(by_hand, rel=0.01)

    left, windward, leeward, right = by_hand
    height, run = (np.diff(numbers(row[2]))[0] for row in rows[:2])
    rise = run * math.tan(math.radians(slope))
    on_frame = [(left - right) * height + (windward - leeward) * rise, -(windward + leeward) * run]
    model = small_shed().project
    rails = (m for m in model.frame_members if re.fullmatch(r"(T|LA|LB)\d-\d", m.name))
    reactions = sum(applied(model, "W90(-0.3)", m.name, 1) * m.length / 2 for m in rails)
    assert reactions[[0, 2]] == approx(on_frame, rel=0.01)


_CANOPY = {"shed.open": ["left", "right", "front", "back"], "shed.eaves": 6, "shed.fascia": 0.8}
_ARCH = {"shed.frame": "arch", "shed.slope": None, "shed.rise": 1.2, "shed.truss_depth": 0.5}


@pytest.mark.parametrize(
    "changes",
    [
        {"shed.overhang": 0.7, "wind.bands": [2.5, 9], "wind.S2": None},
        {"shed.roof": "monopitch", "shed.live": 0.5},
        _CANOPY | {"shed.roof": "monopitch"},
        _ARCH | {"wind.local_suction": False},
    ],
    ids=["overhangs and bands", "monopitch", "canopy", "arch"],
)
def test_every_derived_load_is_the_one_that_the_model_has(changes):
    loads = generate_loads(calculista.loads(toml(changed(SMALL, changes))))
    project, wind = loads.project, loads.wind
    derived = Counter()
    for each in surface_loads(loads):
        mean = np.mean([trace.result.value for trace in each.per_metre(loads)])
        derived[each.case] += mean * sum(project.members[name].length for name in each.members)
    for case, total in derived.items():
        spreads = project.cases[case].loads
        assert -sum(np.mean(s.intensities["qz"]) * s.end for s in spreads) == approx(
            total, rel=1e-5
        )

    case = next(name for name in wind.cases if name.startswith("W90"))
    along = [each for each in wind.carriers if not each.to_nodes]
    for name in [each.member.name for each in along[::3]]:
        own = (each for each in along if each.member.name == name)
        lines = [line for carrier in own for line in on_member(wind, case, carrier)]
        drags = [d for d in wind.bare_drags[case.partition("(")[0]] if d.member.name == name]
        assert [on_bare_member(wind, d) for d in drags] == approx(
            [math.hypot(*d.load) for d in drags]
        )
        for at in {(each.start + each.end) / 2 for each in lines if each.start < each.end}:
            acting = (each for each in lines if each.start < at < each.end)
            force = sum(np.multiply(each.inwards, each.load / 1e3) for each in acting)
            force += sum(drag.load / 1e3 for drag in drags)
            on_model = applied(project, case, name, at)
            assert force == approx(on_model, abs=2e-3)
