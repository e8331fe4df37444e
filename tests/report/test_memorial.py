import os
import re
from html.parser import HTMLParser

import pytest

import calculista
from calculista.report.memorial import render_html
from tests.building import EXAMPLES, PAIR, alone, beam, changed, sample, verified


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.links, self.text = set(), [], ""
        self.feed(re.sub(r"(?s)<style>.*?</style>|<script>// A click.*?</script>", "", text))

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += (value for name, value in attributes if name in ("href", "src"))

    def handle_data(self, data):
        self.text += data


def test_the_memorial_has_its_parts_in_order_and_stands_alone():
    text = render_html(verified(sample("office")), "pt")
    assert re.findall("<h2><span.*?</span> (.*)</h2>", text) == [
        *(
            "Resumo",
            "Sistema estrutural",
            "Apontamentos, observações e notas",
            "Normas",
            "Materiais e perfis",
            "Modelo",
        ),
        *("Carregamentos", "Combinações", "Análise estrutural", "Reações e esforços"),
        *("Verificação das barras", "Força e rigidez das contenções"),
        *("Deslocamentos", "Cargas nas fundações", "Resumo de aço"),
        *("Hipóteses adotadas", "O que não foi verificado", "Regras a conferir no texto da norma"),
        "Responsabilidade técnica",
    ]
    assert "Barras que não atendem: P2." in Page(text).text
    assert all(f'id="{link.removeprefix("#")}"' in text for link in Page(text).links)
    assert set(re.findall(r"url\((\w+)", text)) == {"data"}


def test_the_amplified_method_is_tabulated():
    """Albuquerque's restraint forces, with B2 as corrected for Rs = 0.85."""
    page = render_html(verified(changed(sample("office"), {"analysis.method": "amplified"})), "pt")
    tables = page.partition("Forças na estrutura lt")[2].partition("Cálculo do maior B2")[0]
    cells = [float(cell.replace(",", ".")) for cell in re.findall(r'number">([\d,]+)<', tables)]
    assert cells[:2] == pytest.approx([9.06, 3.39], rel=0.01)
    assert (cells[6:8], cells[12:]) == ([0.85, 1.052], [0.85, 1.017])


@pytest.mark.parametrize("edition", ["1986", "2008", "2024"])
def test_the_example_has_a_memorial_in_each_edition(edition):
    project = calculista.load(EXAMPLES / "office.toml")
    text = Page(render_html(calculista.check(project, edition=edition), "pt")).text
    assert f"ABNT NBR 8800:{edition}" in text
    assert not re.search(r"\b(nan|None|Message)\b", text)


def test_a_users_text_stays_text():
    name = '<script>alert("{0} {{ 7*7 }}")</script>'
    tables = beam({"qz": -1, "members": [name]})
    tables["members"] = {name: tables["members"]["V"]}
    tables |= {"project": {"title": name}, "combinations": {name: {"G": 1}}}
    page = Page(render_html(verified(tables), "pt"))
    assert "script" not in page.tags
    assert page.text.count(name) > 5


def test_what_was_supplied_or_left_unverified_is_said():
    assert "Informado, não calculado" in render_html(verified(alone({"Mx": 9}, Cb=1.2)), "pt")
    text = Page(render_html(verified(alone({"N": 9}, section=PAIR)), "en")).text
    assert "Ct" in text.partition("What was not checked")[2]


def test_a_space_frame_is_drawn_with_three_axes():
    space = {"nodes": {"A": [0, 0, 0], "B": [0, 6, 0]}, "supports.A": "fixed"}
    page = render_html(verified(changed(beam({"qz": -1}), space)), "en").partition("Model</h2>")[2]
    assert set(re.findall(">(.)</text>", page.partition("</svg>")[0])) == set("VABxyz")


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    path = tmp_path / "m.html"
    path.write_text("signed")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(calculista.InputError, match="disco está cheio"):
        calculista.write_memorial(verified(alone({"N": 1})), path)
    assert [each.read_text() for each in tmp_path.iterdir()] == ["signed"]


def test_a_large_project_is_set_out_through_its_worst_members():
    usual = alone({"N": 1})["members"]["V"]
    members = {f"M{n}": usual | {"forces": {"N": 20 * n}} for n in range(1, 46)}
    page = render_html(verified(changed(alone({}), {"members": members})), "en")
    # It yields at 27.2 cm² × 34.5 kN/cm² / 1.1 = 853 kN.
    assert re.findall(r"<h4>Member (\w+)", page) == ["M42", "M45"]
    assert all(f">M{n}<" in page for n in range(1, 46))
    assert all(f'id="{link[1:]}"' in page for link in Page(page).links)
