"""The HTML memorial, in Chromium."""

import io
import re

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

import calculista
from tests.building import EXAMPLES


@pytest.fixture(scope="module")
def opened(browser, tmp_path_factory):
    path = tmp_path_factory.mktemp("memorial") / "office.html"
    calculista.write_memorial(calculista.check(calculista.load(EXAMPLES / "office.toml")), path)
    page, faults = browser.new_context(offline=True).new_page(), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda said: faults.append(said.text))
    own = path.as_uri(), "data:"
    page.on("request", lambda asked: asked.url.startswith(own) or faults.append(asked.url))
    page.goto(path.as_uri())
    yield page, faults
    page.context.close()


@pytest.fixture
def page(opened):
    """Any error on the page, and any request for something else, fails the test."""
    yield opened[0]
    assert opened[1] == []


def test_a_symbol_leads_to_the_step_that_defined_it_for_the_same_member(page):
    member = page.locator(".member", has_text="Barra T14")
    resistance = member.locator(".step", has_text="Força axial de compressão resistente")
    resistance.locator("svg a").first.click()  # χ
    expect(member.locator(":target")).to_contain_text("Fator de redução à compressão")
    expect(page.locator(":target")).to_be_in_viewport()
    resistance.locator("svg a").nth(2).click()  # A
    expect(member.locator(":target")).to_have_text("Ag = 18,58 cm²")


def test_every_link_has_one_target(page):
    counts = page.evaluate("""() => [...new Set([...document.querySelectorAll("a")].map(
        a => a.getAttribute("href")))].map(to => document.querySelectorAll(`[id="${to.slice(1)}"]`).length)""")  # noqa: E501
    assert len(counts) > 200 and set(counts) == {1}


def test_a_member_in_the_drawing_leads_to_its_checks(page):
    drawing = page.locator(".summary figure")
    drawing.locator("text", has_text="P1: ").click()
    expect(page.locator(":target h4")).to_have_text("Barra P1: atende")
    # One that is only tabulated, by its line rather than its name.
    line = drawing.locator("a:has(title)", has_text="T19: ").locator(".ink")
    drawing.scroll_into_view_if_needed()
    box = line.bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + 0.8 * box["height"])
    expect(page.locator("tr:has(:target)")).to_contain_text("T19")
    expect(page.locator(":target")).to_be_in_viewport()


def test_tables_sort_by_value_and_by_name_and_go_back(page):
    table = page.locator("section:has(> h2:has-text('Cargas nas fundações')) table").last

    def column(n):
        return table.locator(f"tbody td:nth-child({n})").all_inner_texts()

    before = column(4)
    rising = sorted(before, key=lambda text: float(text.replace("−", "-").replace(",", ".")))
    for wanted in (rising, rising[::-1], before):
        table.locator("th").nth(3).click()
        assert column(4) == wanted
    table = page.locator("table:has(th:has-text('Extremidades'))")
    table.locator("th").first.press("Enter")
    assert column(1)[4:7] == ["T9", "T10", "T11"]


def test_a_total_stays_last(page):
    table = page.locator("table:has(.total)")
    table.locator("th").last.click()
    table.locator("th").last.click()
    expect(table.locator("tr").last).to_contain_text("Total")


def test_a_click_on_a_members_ink_opens_it_or_one_drawn_over_it(page):
    drawing = page.locator(".summary figure")
    drawing.scroll_into_view_if_needed()
    found = drawing.locator(".ink").evaluate_all("""inks => inks.map(ink => {
        const width = (path) => +path.getAttribute("stroke-width");
        const hits = [...Array(19).keys()].map(n => {
            const on = ink.getPointAtLength(ink.getTotalLength() * (n + 1) / 20);
            const at = new DOMPoint(on.x, on.y).matrixTransform(ink.getScreenCTM());
            return document.elementFromPoint(at.x, at.y);
        });
        const target = (shape) => shape.closest("a")?.href.baseVal;
        const own = hits.filter(hit => target(hit) == target(ink));
        const lighter = hits.filter(hit => hit.matches(".reach, .ink") && width(hit) < width(ink));
        return [width(ink), own.length / hits.length, lighter.length];
    })""")
    heaviest = max(width for width, _, _ in found)
    assert not any(lighter for _, _, lighter in found)
    assert all(share > 0.85 for width, share, _ in found if width == heaviest)


def test_the_governing_row_is_marked_and_leads_to_its_working(page):
    member = page.locator(".member", has_text="Barra T14")
    row = member.locator("tr.governing")
    expect(row).to_have_css("font-weight", "700")
    expect(row).to_contain_text("Compressão")
    link = row.get_by_role("link").first
    expect(link).to_have_css("text-decoration-line", "underline")
    link.click()
    expect(member.locator("h5:target")).to_contain_text(link.inner_text())
    expect(page.locator(":target")).to_be_in_viewport()


def test_every_link_in_the_text_looks_like_one(page):
    plain = page.locator("main a:not(svg a)").evaluate_all(
        "all => all.filter(a => getComputedStyle(a).textDecorationLine != 'underline').length"
    )
    assert plain == 0


def test_ranges_sort_by_magnitude(page):
    table = page.locator("table.sortable:has(td.number:text-matches('^−[0-9].* a '))").last
    rows = [row.split("\t") for row in table.locator("tbody tr").all_inner_texts()]
    n = next(n for row in rows for n, cell in enumerate(row) if re.match(r"−\d.*\sa\s", cell))
    table.locator("th").nth(n).click()
    cells = table.locator(f"tbody td:nth-child({n + 1})").all_inner_texts()
    ends = (re.findall(r"[\d,]+", re.sub(r"\(.*?\)", "", cell)) for cell in cells)
    sizes = [max(float(end.replace(",", ".")) for end in each) for each in ends if each]
    assert sizes == sorted(sizes) and len(set(sizes)) > 3


@pytest.mark.parametrize("width", [390, 1500])
def test_the_titles_of_a_long_table_stay_in_view(page, width):
    page.set_viewport_size({"width": width, "height": 250})
    table = page.locator("table:has(th:has-text('Extremidades'))")
    table.locator("tbody tr").last.evaluate("row => row.scrollIntoView({block: 'end'})")
    expect(table.locator("th").first).to_be_in_viewport()
    expect(table.locator("tbody tr").nth(1)).not_to_be_in_viewport()


def test_a_narrow_window_opens_the_contents_from_anywhere(page):
    page.set_viewport_size({"width": 390, "height": 700})
    (last := page.locator("main h2").last).scroll_into_view_if_needed()
    page.get_by_role("button", name="Sumário").click()
    expect(last).to_be_in_viewport()
    page.locator(".contents a", has_text="Hipóteses adotadas").click()
    expect(page.locator("#closing h2")).to_be_in_viewport()
    expect(page.locator(".contents")).not_to_be_in_viewport()


@pytest.mark.parametrize("width", [390, 800, 1500])
def test_the_page_never_scrolls_sideways(page, width):
    page.set_viewport_size({"width": width, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_it_prints_on_a4_with_its_cover_numbers_and_one_page_of_summary(page):
    pages = PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True))).pages
    assert {(round(p.mediabox.width), round(p.mediabox.height)) for p in pages} == {(595, 842)}
    cover, contents, summary = ("".join(each.extract_text().split()) for each in pages[:3])
    listing = [text for each in pages if re.search(r"\nC\d+ [\d,]+ G", text := each.extract_text())]
    assert listing and all("Fator crítico" in text for text in listing)
    assert len(pages) <= 30 and "Cliente" in cover and "Sumário" in contents
    assert all(each in summary for each in ("1Resumo", "Oresultadosóvale", f"3de{len(pages)}"))
