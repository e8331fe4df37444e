"""The memorial is the client's copy: each kind of slip is looked for in every example.

The examples' sheds are slow to check, so they run only with CALCULISTA_LARGE=1. A small one stands
in for them otherwise.
"""

import re
import tomllib
from functools import cache

import pytest

import calculista
from calculista.engine import Origin
from calculista.language.messages import _portuguese
from calculista.report.memorial import render_html
from calculista.report.text.words import GROUPS
from tests.building import EXAMPLES
from tests.report.pages import every_example, rows_of, section_of, small_shed, text_of
from tests.report.reading import equations

ENGLISH = (
    "knees?|ridges?|eaves|gables?|corners?|walls?|edges|vault|canopy|fascia|columns?|posts?|rafters?"
    "|purlins?|girts?|ties|hangers|chords?|beams?|girders?|floors?|roof|upper|lower|truss|wind"
    "|runways?|(?:\\w_)?(?:left|right)"
)
SYNONYMS = {
    "longarina": "travessa",
    "casos? de carregamento": "caso de carga",
    "desprezável": "desprezível",
    "centro de torção": "centro de cisalhamento",
    "centroide": "centro geométrico",
    "travamento": "contenção",
    "esforço cortante": "força cortante",
    "chapa de base": "placa de base",
}
ANYWHERE = {
    "an English name": rf"(?i)\b(?:{ENGLISH})\b",
    "an order to the user": r"(?i)\b(?:informe|acrescente|retire|remova|escreva|corrija|dê|use)\b",
    "a key of the file": r'\b[a-z]+(?:_[a-z]+)+\b|\[[a-z.]+\]|\w = (?:"|true|false)',
    "round-off": r"\b0,0000\d+",
    "a synonym": rf"(?i)\b(?:{'|'.join(SYNONYMS)})",
}


def slips(verification):
    """Yield the kind and the words of each slip in a memorial."""
    page = render_html(verification, "pt", medium="print")
    text = text_of(page)
    project = verification.project
    groups = {member.group for member in project.members.values()} - {"", *GROUPS}
    for name in (*project.sources.files, *project.members, *project.joints, *groups):
        if re.search(rf"\b{re.escape(name)}\b", project.text) and not (
            project.shed or project.building
        ):
            text = re.sub(rf"\b{re.escape(name)}\b", "", text)  # It is the user's own name.
    for kind, pattern in ANYWHERE.items():
        for found in re.finditer(pattern, text):
            yield kind, text[max(found.start() - 30, 0) : found.end() + 30]
    checks = page.partition("Verificação das")[2].partition('id="closing"')[0]
    for note in re.findall(r'<p class="note">(.*?)</p>', checks):
        if re.search(r"(?i)\bfontes?\b|\bde memória|\bum par\b", note):
            yield "a note on sources beside a member", note
    for header, *rows in filter(None, map(rows_of, page.split("<table"))):
        for row in rows if header[-4:-2] == ["Valor", "Limite"] else ():
            if row[-4:-2] == ["–", "–"] and row[-2] != "–":
                yield "a ratio with no value and no limit", row[0]
    loads = section_of(page, "Carregamentos") + section_of(page, "Cargas de pisos e paredes")
    if "kN/cm²" in text_of(loads) + " ".join(equations(loads)):
        yield "a load in kN/cm²", ""


def false_origins(verification):
    """Yield the inputs of a generated member that are put down to a file which lacks them."""
    project = verification.project
    written = tomllib.loads(project.text)
    for name, result in verification.members.items() if project.shed or project.building else ():
        tables = (
            written.get("defaults", {}),
            written.get("groups", {}).get(result.member.group, {}),
            written.get("members", {}).get(name, {}),
        )
        keys = {key for table in tables for key in table}
        for check in result.checks:
            stated = {key for key, origin in check.origins.items() if origin is Origin.FILE}
            own = {*result.member.parameters, "N", "Mx", "beam_spacing", "hF"} - keys
            yield from ((name, key) for key in stated & own)


@cache
def example(name):
    if name == "small shed":
        return small_shed()
    if name == "mezzanine":
        return calculista.check(calculista.loads(calculista.starter(name, "pt")))
    return calculista.check(calculista.load(EXAMPLES / name))


@pytest.mark.parametrize("name", [*every_example(), "small shed", "mezzanine"])
def test_the_program_does_not_show_through(name):
    assert list(slips(example(name))) == []
    assert list(false_origins(example(name))) == []


def test_each_kind_of_slip_would_be_noticed():
    purpose = "A ligação knees: informe An em [members], 0,0000003 na longarina."
    project = calculista.load(EXAMPLES / "connections.toml")
    found = slips(calculista.check(project.with_changes({"project.purpose": purpose})))
    assert {kind for kind, _ in found} == set(ANYWHERE)


def test_a_length_is_the_files_only_where_the_engineer_wrote_it():
    origins = small_shed().members["T1-1"].governing_strength.origins
    assert (origins["Lx"], origins["Ly"]) == (Origin.GENERATED, Origin.FILE)
    assert "Adotado na geração do modelo" in render_html(small_shed(), "pt")


def test_the_user_still_gets_the_advice_that_the_client_is_spared():
    assumptions = [str(each) for each in small_shed().members["P-A2"].assumptions]
    (advice,) = (each for each in assumptions if "informe An" in each)
    assert advice.partition(" (")[0] in text_of(render_html(small_shed(), "pt"))


def test_no_phrase_has_a_synonym_for_one_of_the_trades_words():
    found = (each for each in _portuguese().values() if re.search(ANYWHERE["a synonym"], each))
    assert list(found) == []
