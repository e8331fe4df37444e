"""A file as people save and type it gives the clean file's result, or says what is ambiguous."""

import re

import pytest

import calculista
from tests.project.test_all_errors import SOUND

CLEAN = SOUND.replace("[standards]", '[project]\ntitle = "Galpão – “A”"\n[standards]')


def model(project):
    return project.title, project.nodes, project.members, project.cases, project.combinations


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
)
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(tmp_path, encoding, newline):
    (folder := tmp_path / "Área de trabalho").mkdir()
    (path := folder / "projeto ação.toml").write_text(CLEAN, encoding=encoding, newline=newline)
    assert model(calculista.load(path)) == model(calculista.loads(CLEAN))


@pytest.mark.parametrize(
    ("right", "typed"),
    [
        (" = ", "\xa0=\xa0"),
        ("= -", "= −"),
        ("-5 ", '"−5 KN/m" '),
        ("-7 ", '"\xa0-7\xa0kN " '),
        ('"W310x97"', "“W310x97”"),
        ('"fixed"', "‘Fixed ’"),
        ('group = "columns"', 'group = " columns\xa0"'),
        ("section", "Section"),
        ("Fz", "FZ"),
        ("[units]\nlength", "[UNITS]\nLength"),
        ("[cases.", "[Cases."),
        ("format", "Format"),
        ("[6, 3]", "[6,3]"),
        ("W = 1.4 }\n", "W = 1.4 }\n\x1a"),
    ],
)
def test_typing(right, typed):
    typed = CLEAN.replace(right, typed)
    assert typed != CLEAN
    assert model(calculista.loads(typed)) == model(calculista.loads(CLEAN))


def test_a_key_in_two_cases_is_not_merged():
    with pytest.raises(calculista.InputError, match="duas vezes"):
        calculista.loads(CLEAN.replace("Lb = 2", "Lb = 2\nlb = 6"))


def with_a_comma_in_every_node(text):
    return re.sub(r"= \[(\d), (\d)\]", r"= [\1, \2,2]", text)


@pytest.mark.parametrize(
    ("text", "key"),
    [
        (with_a_comma_in_every_node(SOUND), "nodes.A"),
        (SOUND.replace("Lb = 2", "braces = { top = [1,5] }"), "members.V.1.braces.top"),
        (SOUND.replace("Lb = 2", "braces = { top = [1,5, 3] }"), "members.V.1.braces.top"),
        (SOUND.replace("qx = 1", "qx = [1,3]"), "cases.W.loads[2].qx"),
        (SOUND + "[analysis]\nstoreys = [3,0]", "analysis.storeys"),
    ],
)
def test_a_decimal_comma_outside_quotes_is_never_another_number(text, key):
    with pytest.raises(calculista.InputError, match="ambíguo") as refusal:
        calculista.loads(text)
    assert refusal.value.key == key


def test_a_file_with_no_space_after_any_comma_is_taken_at_its_word():
    tight = SOUND.replace("Lb = 2", "braces = { top = [1, 5] }").replace(", ", ",")
    assert calculista.loads(tight).members["V.1"].braces["top"] == (1, 5)


def test_a_windows_path_is_explained():
    with pytest.raises(calculista.InputError, match="barra invertida"):
        calculista.loads(SOUND + '[project]\nlogo = "C:\\dados\\logo.png"')
