"""An office's logo, styles and templates, which come with a project and are not trusted."""

import base64
import io
import re

import pytest
from PIL import Image

import calculista
from calculista.report.memorial import render_html
from calculista.report.pdf.fingerprint import compute_fingerprint
from calculista.report.pdf.weasyprint import lay_out
from tests.building import alone, changed, toml
from tests.report.pages import text_of, words_on

SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">{}</svg>'
KEYS = {"logo": "project.logo", "css": "report.styles"}


@pytest.fixture
def checked(tmp_path):
    """A project that fails, with files named for their use."""

    def check(**files):
        changes = {"project.client": "<b>Cliente</b>", "report.detail": "brief"}
        for name, content in files.items():
            (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
            changes[KEYS.get(name, f"report.templates.{name}")] = [name] if name == "css" else name
        (tmp_path / "p.toml").write_text(toml(changed(alone({"N": 5000}), changes)), "utf-8")
        return calculista.check(calculista.load(tmp_path / "p.toml"))

    return check


def refusal(verification):
    with pytest.raises(calculista.InputError) as caught:
        render_html(verification, "en")
    return caught.value.text("en")


def test_a_template_replaces_or_adds_to_a_part_and_the_memorial_says_so(checked):
    cover = "<h1>{{ project.client|upper }}</h1>{{ logo }}"
    cover += "{% for m in members %}{{ m.result }}{% endfor %}"
    files = {"cover": cover, "closing": "{{ standard }}<h2>Notas</h2>", "logo": SVG.format("")}
    verification = checked(**files, css="html { --accent: #803 } h2 { font-size: 15pt }")
    page = render_html(verification, "en")
    assert '<h1>&lt;B&gt;CLIENTE&lt;/B&gt;</h1><img class="logo"' in page and ">fails" in page
    assert text_of(page).count("Notas") == 2  # in the contents too
    assert "h2 { font-size: 15pt; }" in page and 'class="cover"' not in page
    assert "own files: css, cover, closing." in page and "the program&#39;s: cover." in page
    assert set(verification.project.sources.files) == {*files, "css"}
    assert compute_fingerprint(verification).inputs in page


@pytest.mark.parametrize(
    "template",
    [
        "All is well",
        "<!-- {{ standard }} -->",
        "{% if status == 'pass' %}{{ standard }}{% endif %}",
        "<p title='{{ standard }}'>",
        "<script>{{ standard }}</script>",
        "<sub>" * 30 + "{{ standard }}",
        "<div class='standing'>{{ standard }}</div>",
        "<textarea>{{ standard }}</textarea>",
    ],
)
def test_a_template_cannot_drop_a_verdict(checked, template):
    assert refusal(checked(summary=template)).startswith("summary: this part must be kept")


def test_markup_that_hides_runs_or_fetches_is_left_out(checked):
    template = """<style>p{display:none}</style><link rel=attachment href=p.toml><img src=logo>
    <div hidden style="display:none" id="stamp-1" onclick="x()"></div>
    <h2 class="a></h2><style>p{display:none}</style>">b</h2><details>{{ standard }}<!--"""
    page = (
        render_html(checked(summary=template), "en").partition("<main>")[2].partition("<script>")[0]
    )
    assert not re.search("display:none|hidden|onclick|<details|<img|<link|<!--", page)
    assert page.count("stamp-1") == 1 and page.count("<div") == page.count("</div>")


@pytest.mark.parametrize(
    ("template", "words"),
    [
        ("{{ project.__class__.__mro__ }}", "the template is wrong"),
        ("{{ verification.project }}", "is undefined"),
        ("{{ project.clear() }}", "only values, if and for"),
        ("{% include 'p.toml' %}", "only values, if and for"),
        ("\n{{ 'x' * 9999999999 }}", "line 2"),
        ("{{ 'x'|center(9999999999) }}", "the template is wrong"),
        ("{% for a in fingerprint %}" * 6 + "{% endfor %}" * 6, "repeats too much"),
        ("{% for a in [[members, members]] %}{{ a }}{% endfor %}", "only values"),
        ("{% if %}", "line 1: the template is wrong"),
        ("{{ standard }}{{ standard }}", "twice"),
        ("{{ " + "(" * 5000, "the template is wrong"),
    ],
    ids=range(11),
)
def test_a_template_reaches_nothing_and_ends(checked, template, words):
    assert words in refusal(checked(cover=template))


@pytest.mark.parametrize(
    "sheet",
    [
        "@import 'other.css';",
        "@page { margin: 0 }",
        "p { background: url(p.toml) }",
        "p { background: u\\72l(p.toml) }",
        "p { background: image-set('p.toml' 1x) }",
        ".verdict { display: none }",
        ".verdict::after { content: 'passes' }",
        "p { color: white !important }",
        "p { font-size: 0.1pt }",
        "p { font-size: 50% }",
        "p { line-height: 0 }",
        "p { margin-top: -9cm }",
        "p { margin-left: 900cm }",
        "p { margin-left: calc(9cm * 99) }",
        "p[a='</style>'] { color: red }",
        "p { p { color: red } }",
        "p",
    ],
)
def test_a_style_sheet_cannot_fetch_move_or_remove(checked, sheet):
    assert refusal(checked(css=sheet)).startswith("css: line 1: ")


def test_a_verdict_outlasts_styles_that_would_blank_it(checked):
    sheet = "*, #summary .verdict p { color: #fff; background: #fff }"
    document = lay_out(render_html(checked(css=sheet), "en", medium="print"))
    assert all(
        "Result: fails" in words_on(p) and "own styles" in words_on(p) for p in document.pages
    )
    found = (box for page in document.pages for box in page._page_box.descendants())
    said = [
        box for box in found if getattr(box, "text", "") in ("The project fails.", "Result: fails")
    ]
    assert len(said) == len(document.pages) + 2
    assert all(max(box.style["color"].coordinates) < 0.8 for box in said)


@pytest.mark.parametrize(
    ("logo", "words"),
    [
        (SVG.format('<image href="p.toml"/>'), "other files"),
        (SVG.format("<style>@import 'a.css';</style>"), "other files"),
        (SVG.format('<g fill="url(a.svg#b)"/>'), "other files"),
        ('<!DOCTYPE svg [<!ENTITY e SYSTEM "p.toml">]>' + SVG.format("&e;"), "other files"),
        ("<html/>", "PNG, JPEG or SVG"),
        ("<svg", "PNG, JPEG or SVG"),
        (b"\x89PNG\r\n\x1a\n", "PNG, JPEG or SVG"),
        (b"", "PNG, JPEG or SVG"),
    ],
)
def test_a_logo_is_a_picture_that_stands_alone(checked, logo, words):
    assert words in refusal(checked(logo=logo))


def test_a_printers_jpeg_becomes_rgb(checked):
    Image.new("CMYK", (40, 20), (255, 0, 0, 0)).save(saved := io.BytesIO(), "JPEG")
    data = re.search('image/png;base64,([^"]*)', render_html(checked(logo=saved.getvalue()), "en"))[
        1
    ]
    assert Image.open(io.BytesIO(base64.b64decode(data))).getpixel((5, 5)) == (0, 255, 255, 255)
