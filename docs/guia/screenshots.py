"""Follow the guide's walk-throughs in Chromium, and save their screenshots beside this file.

Run `python -m docs.guia.screenshots` from the top of the repository. Name some walk-throughs,
as in `shed ftool`, to follow only those.
"""

import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Thread

from PIL import Image
from playwright.sync_api import FilePayload, Page, expect, sync_playwright

from calculista.workbench.server import Server
from tests.conftest import _QUIET
from tests.project.importing.sources import ftool
from tests.signing.authority import PASSPHRASE, issued
from tests.workbench.test_browser import enter, press

HERE = Path(__file__).parent
PATIENCE = 300_000  # In milliseconds.


@contextmanager
def workbench() -> Iterator[tuple[Page, Path]]:
    """Open the workbench in Portuguese on an empty folder, and give its page and that folder."""
    with TemporaryDirectory() as temporary, sync_playwright() as playwright:
        server = Server(Path(temporary), 0, "pt")
        Thread(target=server.run, daemon=True).start()
        chromium = shutil.which("chromium")
        browser = playwright.chromium.launch(executable_path=chromium, args=_QUIET.split())
        page = browser.new_page(viewport={"width": 1366, "height": 768}, locale="pt-BR")
        page.set_default_timeout(PATIENCE)
        expect.set_options(timeout=PATIENCE)
        try:
            page.goto(server.address)
            yield page, Path(temporary)
        finally:
            server.stop()


def settle(page: Page) -> None:
    """Wait until the edit is saved and nothing is being computed."""
    expect(page.locator(".saved")).to_have_text("salvo")
    expect(page.locator("#verdict .waiting, .progress")).to_have_count(0)


def shoot(page: Page, name: str) -> None:
    """Save the screen with a palette, which makes the file smaller."""
    settle(page)
    page.evaluate("document.activeElement.blur()")
    picture = Image.open(BytesIO(page.screenshot())).convert("RGB")
    picture.quantize(method=Image.Quantize.FASTOCTREE).save(HERE / f"{name}.png", optimize=True)


def fill(page: Page, values: dict[str, str]) -> None:
    for key, text in values.items():
        enter(page, key, text)
        expect(page.locator(".saved")).to_have_text("salvo")


def pick(page: Page, key: str, option: str) -> None:
    page.locator(f'[data-key="{key}"]').first.select_option(option)
    settle(page)


def verdict_is(page: Page, text: str) -> None:
    settle(page)
    expect(page.locator("#verdict")).to_have_text(text)


def size(page: Page) -> None:
    press(page, "Concluir", "tab")
    press(page, "Dimensionar a estrutura")
    expect(page.locator("#size table").first).to_be_visible()
    settle(page)


def sign(page: Page, folder: Path) -> None:
    """Sign with a certificate made for the occasion, and wait for the file."""
    verdict_is(page, "Atende")
    press(page, "Concluir", "tab")
    press(page, "5. Assinatura")
    root = issued("Raiz de teste", kind="authority")
    root.pem(folder / "raiz.pem")
    certificate = issued("Certificado de teste", root).pkcs12(folder / "a1.pfx")
    page.get_by_label("Certificado A1").set_input_files(certificate)
    page.get_by_label("Senha", exact=True).fill(PASSPHRASE)
    press(page, "Assinar o memorial")
    expect(page.locator("#sign a")).to_be_visible()


def ftool_files() -> dict[str, bytes]:
    """Write a portal of 8 m by 4 m as three Ftool files, one for each load case."""

    def portal(qy: float = 0, Fx: float = 0) -> bytes:
        fixed = {"held": (1, 1, 1)}
        nodes = [{"at": (0, 0), **fixed}, {"at": (0, 4), "load": (Fx, 0, 0)}]
        nodes += [{"at": (8, 4)}, {"at": (8, 0), **fixed}]
        members = [{"nodes": (0, 1)}, {"nodes": (1, 2), "load": (0, 0, qy)}, {"nodes": (2, 3)}]
        return ftool(nodes, members, section=("W 310x38,7", 15, (3, 0, 0))).encode("cp1252")

    return {
        "permanente.ftl": portal(qy=-6),
        "sobrecarga.ftl": portal(qy=-4),
        "vento.ftl": portal(Fx=10),
    }


def shed(page: Page, folder: Path) -> None:
    press(page, "Galpão")
    fill(page, {"shed.span": "18", "shed.bays": "5"})
    press(page, "Vento")
    fill(page, {"wind.V0": "40"})
    verdict_is(page, "Não atende")
    press(page, "Por quê", "tab")
    expect(page.locator(".remedy").first).to_be_visible()
    shoot(page, "galpao-por-que")

    size(page)
    verdict_is(page, "Não atende")
    shoot(page, "galpao-dimensionado")
    press(page, "Resultados", "tab")
    press(page, "T4-5")
    press(page, "Dados do grupo Terças de cumeeira")
    press(page, "Mais campos")
    fill(page, {"groups.ridge_purlins.cleat_bolts": "6"})
    verdict_is(page, "Atende")
    page.reload()  # The picture for the README has no member selected.
    press(page, "Descrever", "tab")
    expect(page.locator('[data-key="shed.span"]')).to_be_visible()
    shoot(page, "bancada")
    sign(page, folder)


def mezzanine(page: Page, folder: Path) -> None:
    press(page, "Mezanino")
    fill(page, {"building.x": "0; 5; 10", "building.live": "7,5"})
    verdict_is(page, "Não atende")
    shoot(page, "mezanino")
    size(page)
    press(page, "2. Capa")
    fill(page, {"project.client": "Cliente de exemplo"})
    press(page, "3. Lista de conferência das regras")
    expect(page.locator(".checklist")).to_be_visible()
    press(page, "4. Memorial e lista de aço")
    press(page, "Gerar a lista de aço")
    expect(page.locator("#bill a")).to_have_text("mezanino-lista-de-aço.xlsx")
    sign(page, folder)


def frame(page: Page, folder: Path) -> None:
    files = [
        FilePayload(name=name, mimeType="text/plain", buffer=content)
        for name, content in ftool_files().items()
    ]
    page.get_by_label("Solte aqui um projeto").set_input_files(files)
    press(page, "Importar")
    press(page, "Abrir o projeto", "link")
    questions = page.locator(".finding")
    expect(questions).to_have_count(6)
    shoot(page, "ftool-perguntas")
    pick(page, "cases.sobrecarga.action", "roof")
    pick(page, "cases.vento.action", "wind")
    fill(page, {"defaults.steel": "A572-50"})
    for left in (3, 2, 1):
        expect(questions).to_have_count(left)
        press(page, "Confirmar como está")
    expect(questions).to_have_count(0)

    press(page, "Casos de carga")
    page.get_by_label("Nome", exact=True).last.fill("peso")
    page.keyboard.press("Enter")
    pick(page, "cases.peso.action", "steel_weight")
    page.get_by_role("button", name="Mais campos").last.press("Enter")
    pick(page, "cases.peso.self_weight", "true")
    press(page, "Resultados", "tab")
    page.get_by_label("Mostrar no desenho").select_option(label="Momento fletor M")
    expect(page.get_by_text("do lado tracionado")).to_be_visible()
    shoot(page, "ftool-momentos")
    sign(page, folder)


def colleague(page: Page, folder: Path) -> None:
    press(page, "Barra")
    data = {"section": "W 200x35,9", "length": "4"}
    data |= {"forces.N": "-780", "forces.Mx": "", "forces.Vy": ""}
    fill(page, {f"members.P1.{key}": text for key, text in data.items()})
    press(page, "Por quê", "tab")
    press(page, "Comparar com outro cálculo")
    for name, value in {"lambda_0": "1,29", "chi": "0,582", "Nc_Rd": "834 kN"}.items():
        page.get_by_label("Nome", exact=True).fill(name)
        page.get_by_label("Valor, com a unidade").fill(value)
        page.keyboard.press("Enter")
        expect(page.get_by_role("cell", name=value, exact=True)).to_be_visible()
    page.get_by_text("Primeiro passo errado: chi").evaluate("it => it.scrollIntoView(false)")
    shoot(page, "colega")

    press(page, "Remover")
    page.locator(".remedy", has_text="perfil").get_by_role("button").press("Enter")
    sign(page, folder)
    for step in ("1. Dimensionamento", "5. Assinatura", "Conferir um memorial recebido"):
        press(page, step)
    page.get_by_label("Memorial (PDF)").set_input_files(folder / "barra-assinado.pdf")
    page.get_by_label("Certificados raiz").set_input_files(folder / "raiz.pem")
    press(page, "Conferir o memorial")
    expect(page.locator("#review")).to_contain_text("O memorial confere.")
    shoot(page, "memorial-recebido")


WALKS = {"shed": shed, "mezzanine": mezzanine, "ftool": frame, "colleague": colleague}

if __name__ == "__main__":
    for name in sys.argv[1:] or WALKS:
        with workbench() as opened:
            WALKS[name](*opened)
        print(f"{name}: followed to the signature.", flush=True)
