"""The pages, on disk and in a real browser."""

import re

import pytest
from playwright.sync_api import expect

import calculista
from calculista.api.teaching import rules
from calculista.report.figures.buckling import BUCKLING_KINDS
from calculista.report.handbook.site import Site, write_site
from calculista.teaching.index import rule_index

# Whatever has content that only scrolling sideways would show.
HIDDEN_WIDTH = """[...document.querySelectorAll("main :is(div, p)")].filter(
    box => box.scrollWidth > box.clientWidth + 1).map(box => box.outerHTML.slice(0, 200))"""
PART = {"chi", "lambda_0", "Nc_Rd", "Mx_Rd_FLT", "Mcr_FLT"}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("handbook")
    files = Site([rule_index("nbr8800:2024")], "pt").files(lambda entry: entry.key in PART)
    write_site(files, folder)
    return folder


@pytest.fixture
def page(browser):
    """Any error on a page, and any request that leaves the disk, fails the test."""
    opened, faults = browser.new_context(offline=True).new_page(), []
    opened.on("pageerror", faults.append)
    opened.on("console", lambda said: said.type == "error" and faults.append(said.text))
    opened.on("request", lambda r: r.url.startswith(("file:", "data:")) or faults.append(r.url))
    yield opened
    opened.context.close()
    assert faults == []


def test_the_graph_can_be_walked_both_ways(site, page):
    page.goto((site / "NBR-8800-2024/Nc_Rd.html").as_uri())
    for name, title in ("chi", "Fator de redução"), ("lambda_0", "esbeltez"), ("chi", "Fator"):
        page.locator(".graph a", has=page.get_by_text(name, exact=True)).click()
        expect(page.locator("h1")).to_contain_text(title)
        expect(page.locator(".graph .centre .name")).to_have_text(name)
    page.get_by_role("link", name="A curva χ").click()
    expect(page.locator(".moves .calibration").first).to_contain_text("calibração")


def test_search_finds_what_the_command_finds_from_any_page(site, page):
    page.goto((site / "NBR-8800-2024/chi.html").as_uri())
    page.get_by_role("searchbox").fill("flambagem elastica")
    page.keyboard.press("Enter")
    expect(page.locator("#matches tr").first).to_be_visible()
    for query in (
        "flambagem elastica",
        "5.3",
        "CHI",
        "Tabela D.1",
        "χ redução",
        "flexo-tração",
        "<img src=x>",
    ):
        page.get_by_role("searchbox").fill(query)
        found = [each.key for each in rules(query, edition="nbr8800:2024").entries]
        assert page.locator("#matches code").all_inner_texts() == found
    expect(page.get_by_text("Nenhuma regra encontrada")).to_be_visible()


def test_no_page_is_wider_than_a_phone(site, page):
    page.set_viewport_size({"width": 380, "height": 700})
    for name in "index", "Mx_Rd_FLT", "why-elastic_limit", "../index":
        page.goto((site / "NBR-8800-2024" / f"{name}.html").resolve().as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") <= 380, name
        assert page.evaluate(HIDDEN_WIDTH) == [], name


def test_on_a_phone_a_formula_is_broken_rather_than_shrunk_and_the_graph_runs_down(site, page):
    page.set_viewport_size({"width": 380, "height": 700})
    page.goto((site / "NBR-8800-2024/Mx_Rd_FLT.html").as_uri())
    scales = page.locator("#formula .equation svg:visible").evaluate_all(
        "all => all.map(svg => svg.getBoundingClientRect().width / svg.width.baseVal.value)"
    )
    assert scales and min(scales) > 0.9
    page.locator("#graph").get_by_role("link", name="Momento de flambagem elástica").click()
    expect(page.locator("h1")).to_contain_text("Momento de flambagem elástica")


def test_back_keeps_the_search_which_puts_the_main_rules_and_their_derivation_first(site, page):
    page.goto((site / "index.html").as_uri())
    page.get_by_role("searchbox").press_sequentially("flambagem lateral")
    links = page.locator("#matches a")
    first = [links.nth(n).get_attribute("href").partition("/")[2] for n in range(8)]
    assert first[:2] == ["Mx_Rd_FLT.html", "Mcr_FLT.html"] and "why-critical_moment.html" in first
    links.nth(1).click()
    expect(page.locator(".mode")).to_contain_text("Flambagem lateral com torção")
    page.go_back()
    expect(page.get_by_role("searchbox")).to_have_value("flambagem lateral")
    expect(links.nth(1)).to_contain_text("Momento de flambagem elástica")
    page.get_by_role("searchbox").fill("flexocompressão")
    expect(page.locator("#matches tr").nth(1)).to_contain_text("dedução")


def test_a_change_between_editions_stands_side_by_side_with_an_example(site, page):
    page.goto((site / "NBR-8800-2024/Mx_Rd_FLT.html").as_uri())
    sides = page.locator(".sides", has_text="NBR 8800:2008").locator("> div")
    left, right = (side.bounding_box() for side in sides.all())
    assert left["y"] == right["y"] and left["x"] + left["width"] <= right["x"]
    assert len(set(sides.locator(".result").all_inner_texts())) == 2
    expect(page.locator(".sides:has-text('NBR 8800:2008') + p")).to_contain_text("%")


def test_each_kind_of_buckling_has_its_own_figure_and_leads_to_a_rule():
    site = Site([rule_index("nbr8800:2024"), rule_index("nbr14762:2010")], "en")
    pages = {kind.title.text("en"): page for kind, page in site.buckling()}
    assert len(pages) == len({kind.figure.svg for kind in BUCKLING_KINDS}) == len(BUCKLING_KINDS)
    assert pages["Torsional buckling"].endswith("/Nez.html")
    assert (
        "dist" in pages["Distortional buckling"]
        and "FLM" in pages["Local buckling of the flange (FLM)"]
    )


def test_one_page_stands_alone_with_its_font_and_the_users_point(command, page, tmp_path):
    path = tmp_path / "chi.html"
    assert command("explain", "nbr8800:2008", "chi", "lambda_0=2", "-o", path)[0] == 0
    page.goto(path.as_uri())
    expect(page.locator(".case.taken")).to_contain_text("flambagem elástica")
    expect(page.locator("#example .chart")).to_contain_text("0,219")
    expect(page.locator(".derivation .rule")).to_have_count(2)
    loaded = "document.fonts.ready.then(all => [...all].filter(f => f.status == 'loaded').length)"
    assert page.evaluate(loaded) == 3


def test_every_link_of_a_whole_handbook_leads_to_a_page(command, tmp_path):
    editions = "--edition", "nbr8681:2003", "--edition", "nbr8681:2025", "--edition", "nbr6120:2019"
    assert command("handbook", "-o", tmp_path, *editions, "--lang", "en")[0] == 0
    pages = list(tmp_path.rglob("*.html"))
    linked = {
        (each.parent / target).resolve()
        for each in pages
        for target in re.findall(r'(?:href|src)="(?!data:)([^"#]+)', each.read_text("utf-8"))
    }
    assert linked == {each.resolve() for each in tmp_path.rglob("*.*")}
    assert not any("base64" in each.read_text("utf-8") for each in pages)


def test_pages_keep_apart_on_a_disk_that_ignores_case():
    book = rule_index("nbr6123:2023")
    site = Site([book, rule_index("nbr8800:2008")], "en")
    pages = [site.page(each.title, key).lower() for each in site.books for key in each.entries]
    assert len(set(pages)) == len(pages)


def test_only_a_handbook_is_written_over(command, tmp_path):
    asked = "handbook", "--edition", "nbr6120:2019", "-o"
    (tmp_path / "index.html").write_text("mine")
    assert [command(*asked, each)[0] for each in (tmp_path, tmp_path / "index.html")] == [2, 2]
    assert (tmp_path / "index.html").read_text() == "mine"
    assert [command(*asked, tmp_path / "new/book")[0] for _ in range(2)] == [0, 0]


def test_the_checklist_saves_the_earlier_readings_and_the_ticked_rules(page, tmp_path):
    listed = calculista.checklist("nbr8681:2025")
    first, second, *_ = (entry.key for entry in listed.entries)
    record = calculista.record_reading(listed, first, engineer="</form>", registration="1")
    path = tmp_path / "lista.html"
    calculista.write_checklist(calculista.checklist("nbr8681:2025", record=record), path)
    page.set_viewport_size({"width": 380, "height": 700})
    page.goto(path.as_uri())
    assert page.evaluate("document.documentElement.scrollWidth") <= 380
    expect(page.locator(".entry.read")).to_contain_text("conferida por </form> (1)")
    page.get_by_label("as ainda não conferidas").check()
    expect(page.locator(".entry.read")).to_be_hidden()
    expect(page.get_by_role("button")).to_be_disabled()
    page.get_by_label("Conferi, e está de acordo").first.check()
    page.get_by_label("Profissional").fill('Teste "Ção" \\')
    page.get_by_label("Registro (CREA").fill("2")
    with page.expect_download() as saved:
        page.get_by_role("button").click()
    text = saved.value.path().read_text(encoding="utf-8")
    entries = calculista.checklist("nbr8681:2025", record=text).entries
    readers = {entry.key: entry.reading.engineer for entry in entries if entry.reading}
    assert readers == {first: "</form>", second: 'Teste "Ção" \\'}
