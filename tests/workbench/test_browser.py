"""The workbench in Chromium, on a screen of 1366 × 768 less the browser's own bars."""

import re
import tomllib
from contextlib import suppress

import pytest
from playwright.sync_api import Error, expect

import calculista
from tests.signing.authority import PASSPHRASE, issued

PASTE = """(cell, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
}"""


@pytest.fixture
def served(serve):
    return serve()


@pytest.fixture
def page(browser, served):
    """Any error on the page, and any request to somewhere else, fails the test."""
    page, faults = browser.new_page(viewport={"width": 1366, "height": 650}), []
    page.set_default_timeout(90_000)
    expect.set_options(timeout=90_000)
    page.on("pageerror", lambda error: faults.append(error))
    page.on("request", lambda it: it.url.startswith((served.address, "data:")) or faults.append(it))
    page.goto(served.address)
    yield page
    assert page.evaluate("document.documentElement.scrollWidth") <= 1366 and faults == []
    expect.set_options(timeout=None)
    page.close()


def press(page, name, role="button"):
    """Work a control by the keyboard. A tab's panel is drawn a moment later, so wait for that."""
    (control := page.get_by_role(role, name=name, exact=True).first).press("Enter")
    if role == "tab":
        expect(control).to_have_attribute("aria-selected", "true")


def enter(page, key, text):
    (field := page.locator(f'[data-key="{key}"]')).fill(text)
    field.press("Enter")


def verdict_is(page, text):
    expect(page.locator(".saved")).to_have_text("saved")
    expect(page.locator("#verdict")).to_have_text(text)


def tables(served):
    (path,) = served.folder.glob("*.toml")
    return tomllib.loads(path.read_text(encoding="utf-8"))


def test_from_an_empty_folder_to_a_signed_pdf_by_keyboard(page, served, tmp_path, capfd):
    press(page, "Member")
    verdict_is(page, "Passes")
    enter(page, "members.P1.length", "-3")
    expect(page.locator('div:has(> label [data-key="members.P1.length"]) > .fault')).to_be_visible()
    verdict_is(page, "Input has errors")
    enter(page, "members.P1.length", "3,5")
    press(page, "Catalogue")
    page.get_by_label("Search").fill("w 250x44")
    expect(page.locator("dialog tbody tr")).to_have_count(1)
    page.keyboard.press("Enter")
    verdict_is(page, "Fails")
    assert tables(served)["members"]["P1"]["length"] == "3,5 m"

    press(page, "Why", "tab")
    page.locator(".step a", has_text="Reduction factor for compression").press("Enter")
    page.get_by_role("slider").press("Home")
    expect(page.locator("dialog .result")).to_have_text("χ = 1")
    page.keyboard.press("Escape")
    press(page, "Apply")
    verdict_is(page, "Passes")
    press(page, "Compare with another calculation")
    page.get_by_label("Name", exact=True).fill("chi")
    page.get_by_label("Value, with its unit").fill("0,100")
    page.keyboard.press("Enter")
    expect(page.locator(".why tr.fail")).to_contain_text("0,100")

    press(page, "Finish", "tab")
    press(page, "Size the structure")
    expect(page.locator("#size table").first).to_contain_text("P1")
    for step in ("2. Cover", "3. Checklist of rules", "4. Memorial and bill of steel"):
        press(page, step)
    enter(page, "project.client", "<b>Cliente</b>")
    expect(page.locator("#size")).to_contain_text("Out of date")
    page.get_by_role("checkbox").first.press("Space")
    page.locator("[name=engineer]").fill("Test Signer")
    page.locator("[name=registration]").fill("0")
    press(page, "Record the reading")
    expect(page.locator(".checklist .badge")).to_have_text("read")
    press(page, "Write the bill of steel")
    with page.expect_download() as download:
        page.locator("#bill a").press("Enter")
    assert download.value.path().read_bytes().startswith(b"PK")

    path = served.folder / "member.toml"
    quick = {"report.engine": "typst", "report.detail": "brief"}
    path.write_text(calculista.load(path).with_changes(quick).text, encoding="utf-8")
    expect(page.locator("#bill")).to_contain_text("Out of date")
    root = issued("Test Root", kind="authority")
    press(page, "5. Signature")
    page.get_by_label("A1 certificate").set_input_files(
        issued("Test Signer", root).pkcs12(tmp_path / "a1.pfx")
    )
    page.get_by_label("Password").fill(PASSPHRASE)
    press(page, "Sign the memorial")
    expect(page.locator("#sign a")).to_have_text("member-signed.pdf")
    press(page, "Verify a memorial received")
    page.get_by_label("Memorial (PDF)").set_input_files(served.folder / "member-signed.pdf")
    page.get_by_label("Root certificates").set_input_files(root.pem(tmp_path / "root.pem"))
    press(page, "Verify the memorial")
    expect(page.locator("#review")).to_contain_text("Test Signer")
    expect(page.locator("#review .fail, #review .unverified")).to_have_count(0)

    assert "# Unbraced lengths" in path.read_text(encoding="utf-8")
    kept = [each.read_bytes() for each in served.folder.rglob("*") if each.is_file()]
    assert not any(PASSPHRASE.encode() in each for each in kept)
    assert (tmp_path / "a1.pfx").read_bytes() not in kept
    assert PASSPHRASE not in "".join(capfd.readouterr())


def test_a_frame_is_drawn_pasted_typed_and_undone(page, served):
    def keys(tool, *pressed):
        press(page, tool)
        for key in pressed:
            page.locator("#canvas").press(key)

    press(page, "Frame to draw")
    page.get_by_label("Grid").select_option("1")
    up, right, left, down = (f"Arrow{way}" for way in ("Up", "Right", "Left", "Down"))
    keys("Member", "Enter", up, up, "Enter", right, right, "Enter", "Escape")
    keys("Brace", left, "Enter")
    keys("Load", "Enter")
    keys("Support", left, down, down, "Enter")
    expect(page.locator("#canvas .loads text")).to_have_text("10 kN/m")
    drawn = tables(served)
    assert drawn["nodes"] == {"N1": [0, 0], "N2": [0, 2], "N3": [2, 2]}
    assert drawn["supports"] == {"N1": "fixed"}
    assert drawn["members"]["B2"]["braces"] == {"top": [1], "bottom": [1]}
    assert drawn["cases"]["G"]["loads"] == [{"members": ["B2"], "qz": -10}]

    press(page, "Tables", "tab")
    page.locator("#new-row").evaluate(PASTE, "N3\t2,5\t2\r\nN4\t2,5\t0\r\n")
    press(page, "Members", "tab")
    page.locator("#new-row").evaluate(PASTE, "<i>\tN4; N3\tcolumns\n")
    expect(page.locator('[data-member="<i>"]')).to_be_attached()
    assert tables(served)["nodes"]["N3"] == [2.5, 2]
    page.keyboard.press("Control+z")
    expect(page.locator("[data-member]")).to_have_count(2)
    page.keyboard.press("Control+z")

    press(page, "Text", "tab")
    expect(page.locator("#text")).to_have_value(re.compile(r"N3 = \[2, 2\]"))
    text = (
        page.locator("#text")
        .input_value()
        .replace("self_weight = true", "loads = [{ nodes = ['N2'], Fz = -1 }]")
    )
    page.locator("#text").fill(text.replace("steel_weight", "permanent"))
    expect(page.locator("#verdict .pass, .member.low")).to_have_count(0)
    verdict_is(page, "Passes")
    page.reload()
    press(page, "Results", "tab")
    findings = page.get_by_label("Reason to accept it")
    findings.first.fill("A reason.")
    findings.first.press("Enter")
    expect(page.locator(".finding.pass")).to_contain_text("A reason.")
    assert tables(served)["accept"][0]["reason"] == "A reason."


def test_a_drawing_is_imported_and_its_questions_are_settled(page, served):
    drawing = calculista.render_dxf(calculista.loads(calculista.starter("frame")))
    page.get_by_label("Drop a project here").set_input_files(
        {"name": "frame.dxf", "mimeType": "image/vnd.dxf", "buffer": drawing}
    )
    press(page, "Import")
    press(page, "Open the project", "link")
    expect(page.locator("[data-member]")).to_have_count(3)
    assert "groups.beams.section" in tables(served)["unsettled"]
    page.locator('[data-key="groups.beams.section"]').first.fill("W 310x21")
    page.keyboard.press("Enter")
    expect(page.locator('.finding [data-key="groups.beams.section"]')).to_have_count(0)
    assert tables(served)["groups"]["beams"]["section"] == "W 310x21"


def test_a_page_without_the_key_or_from_elsewhere_is_refused(browser, served, serve):
    create = """(root) => fetch(`${root}api/create`, {
        method: "POST", mode: "no-cors", body: '{"starter": "member"}',
    }).catch(() => {})"""
    connect = """(root) => new Promise((resolve) => Object.assign(
        new WebSocket(root.replace("http", "ws")),
        { onopen: () => resolve(true), onerror: () => resolve(false) },
    ))"""
    page = browser.new_page()
    for address in (f"http://{served.host}/", served.address.replace("127.0.0.1", "localhost")):
        with page.expect_response(address) as refused, suppress(Error):
            page.goto(address)
        assert refused.value.status == 403
        page = browser.new_page()
    # A blank page of another origin, and then one of ours. Both know the key.
    page.route("**/blank", lambda route: route.fulfill(content_type="text/html", body=""))
    for origin, projects in ((serve(), 0), (served, 1)):
        page.goto(f"http://{origin.host}/blank")
        page.evaluate(create, served.address)
        assert len(list(served.folder.glob("*.toml"))) == projects
        assert not page.evaluate(connect, served.address)
