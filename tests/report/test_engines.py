"""What both PDF engines must do alike, and what only Typst's translation could get wrong."""

import json
import re
from collections import Counter
from io import BytesIO

import pytest
from PIL import Image
from pypdf import PdfReader

import calculista
from calculista.cli import run
from calculista.report.memorial import render_html
from calculista.report.pdf.writing import render_pdf
from tests.building import alone, beam, changed, toml, verified
from tests.report.archive import archive_faults
from tests.report.pdf_pages import ENGINES, Printed, printed

BOTH = pytest.mark.parametrize("engine", ENGINES)
CODE = (
    '#read("/x") ]#panic()[ $x$ *b* _i_ `r` <l> @r \\u{41} // c "q" --- ~ = - + 1. #import "@p/x:1"'
)


@pytest.fixture(scope="module")
def tie():
    return verified(changed(alone({"N": 9}), {"report.detail": "brief"}))


@pytest.fixture(scope="module")
def drawn(tie):
    """Draw a body under the memorial's own styles."""
    head = render_html(tie, "en", medium="print").partition("<body>")[0]
    return lambda body, engine="typst": Printed(
        render_pdf(f"{head}<body>{body}</body></html>", tie, "en", engine=engine)
    )


def test_both_engines_print_the_same_letters_on_a4_and_equations_can_be_searched():
    verification = verified(beam({"qz": -9}, span=3))
    # Repeated headers and the numbers of pages depend on where the pages break.
    page = render_html(verification, "pt", medium="print").replace("thead>", "tbody>")
    page = page.replace("</style>", "body a[href]::after { content: none }</style>")
    first, second = (Printed(render_pdf(page, verification, "pt", engine=e)) for e in ENGINES)
    assert first.lacks(page) == second.lacks(page) == []
    assert Counter(first.letters) == Counter(second.letters)
    assert abs(len(first.texts) - len(second.texts)) <= 1
    assert [title for title, _ in first.bookmarks()] == [title for title, _ in second.bookmarks()]
    for document in (first, second):
        pages = PdfReader(BytesIO(document.data)).pages
        assert {(round(p.mediabox.width), round(p.mediabox.height)) for p in pages} == {(595, 842)}
        text = "".join(page.extract_text() for page in pages)
        assert all(part in text for part in ("Memorial de cálculo", "λ", "1,76", "0,039"))


@BOTH
def test_the_pdf_is_an_archive_with_its_attachments_rooms_fonts_and_engine(tie, engine):
    document = printed(tie, engine, "en")
    assert archive_faults(document.data) == []
    reader = PdfReader(BytesIO(document.data))
    files = {name: content for name, (content,) in reader.attachments.items()}
    assert set(files) == {"calculista.json", "project.toml", "results.json"}
    assert files["project.toml"].decode() == tie.project.text
    assert json.loads(files["results.json"])["status"] == "pass"
    manifest = json.loads(files["calculista.json"])
    assert manifest["engine"] == engine and engine in manifest["libraries"]
    fonts = {f["/BaseFont"] for p in reader.pages for f in p["/Resources"]["/Font"].values()}
    assert fonts and all("+Calculista" in name for name in fonts)
    for room, label in zip(manifest["rooms"], ("Responsible", "Checked"), strict=True):
        left, bottom, right, top = room["box"]
        assert (right - left, top - bottom) == pytest.approx((232.4, 79.4), abs=0.1)  # 82 × 28 mm
        top, bottom, words = 841.89 - top, 841.89 - bottom, document.words[room["page"]]
        assert not [word for word in words if top < word.bottom and word.top < bottom]
        below = [word for word in words if abs(word.left - left) < 1 and 0 < word.top - bottom < 15]
        assert [word.text for word in below] == [label]


def test_a_users_text_is_never_typst_code():
    tables = beam({"qz": -1, "members": [CODE]})
    tables["members"] = {CODE: tables["members"]["V"]}
    tables["project"] = dict.fromkeys(("title", "client", "engineer", "purpose"), CODE)
    verification = verified(tables)
    document = printed(verification, "typst", detail="brief")
    assert document.lacks(render_html(verification, "pt", "brief", medium="print")) == []
    assert document.letters.count(CODE.replace(" ", "")) > 4
    assert PdfReader(BytesIO(document.data)).metadata.author == CODE


def test_an_element_that_is_not_known_keeps_its_text(drawn):
    body = """um<novel>dois<div>três</div></novel><dl><dt>a</dt><dd>b</dd></dl>
    <ol><li><p>c</p></li></ol><table><caption>d</caption>
    <tr><td rowspan="9">e</td><th colspan="2">f</th></tr>
    <tr><td>g</td></tr><tr></tr></table><table></table><hr><a href="#nowhere">h</a> &lt;&amp;"""
    document = drawn(body)
    assert document.lacks(body) == [] and document.overflows() == []


def test_a_rule_holds_only_under_the_ancestors_that_it_names(drawn):
    link = '<p><a href="#end">fim</a></p>'
    document = drawn(f'<div class="pointers">{link}</div><div>{link}</div><p id="end">a</p>')
    assert re.fullmatch(r"fim\.+1fima", document.letters)


def test_a_letter_that_our_fonts_lack_is_a_question_mark(drawn):
    assert drawn("<p>Viga 梁\x07 c\u0327 ☃</p>").letters == "Viga??ç?"


@pytest.mark.parametrize(
    "frame",
    ['<div class="finding"><p>{}</p></div>', "<table><tr><td>a</td><td>{}</td></tr></table>"],
)
def test_what_is_too_tall_to_keep_together_goes_on_to_the_next_page(drawn, frame):
    body = frame.format(" ".join(f"palavra{n}" for n in range(1500)))
    document = drawn(body)
    assert len(document.texts) > 1 and document.lacks(body) == [] and document.overflows() == []


@BOTH
def test_an_overflow_or_a_missing_text_would_be_noticed(drawn, engine):
    document = drawn('<p style="margin-left: -9mm">fora da margem</p>', engine)
    assert document.overflows()[0] == "page 1: fora"
    assert document.lacks("<p>fora</p><p>dentro</p>") == ["dentro"]


@pytest.mark.parametrize("logo", ["logo.png", "logo.svg"])
def test_typst_takes_an_offices_logo_and_templates_and_says_that_it_left_out_the_styles(
    tmp_path, logo
):
    Image.new("RGB", (1200, 300), "teal").save(tmp_path / "logo.png")
    shape = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 9"><text y="8">{}</text></svg>'
    (tmp_path / "logo.svg").write_text(shape.format("Marca 梁"), "utf-8")
    (tmp_path / "e.css").write_text("p { color: teal }")
    (tmp_path / "capa.html").write_text("{{ logo }}<h1>Capa própria</h1>", "utf-8")
    report = {"engine": "typst", "styles": ["e.css"], "templates": {"cover": "capa.html"}}
    changes = {"project.logo": logo, "report": report | {"detail": "brief"}}
    (tmp_path / "p.toml").write_text(toml(changed(alone({"N": 9}), changes)))
    assert run(["report", str(tmp_path / "p.toml"), "--lang", "en"]) == 0
    document = Printed((tmp_path / "p.pdf").read_bytes())
    assert "Capa própria" in document.texts[0] and document.overflows() == []
    assert "Marca" in document.texts[0] or PdfReader(BytesIO(document.data)).pages[0].images
    assert "own files: capa.html." in document.texts[-1]
    assert "without the office's styles: e.css." in document.texts[-1]


def test_an_unknown_engine_is_refused_before_any_work(tmp_path, capsys):
    assert run(["report", str(tmp_path / "none.toml"), "--engine", "latex", "--lang", "en"]) == 2
    assert re.search("engine.*typst", capsys.readouterr().err, re.DOTALL)
    with pytest.raises(calculista.InputError, match=r"report\.engine"):
        verified(changed(alone({}), {"report.engine": "latex"}))
