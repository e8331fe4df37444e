"""The time from an edit in the workbench to its drawing and its verdict, beside a warm check."""

import os
import shutil
import statistics
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # As the command does.

from playwright.sync_api import Page, sync_playwright

import calculista

ROUNDS = int(sys.argv[1]) if sys.argv[1:] else 5
QUIET = "--disable-gpu --disable-background-networking --disable-component-update --disable-sync"
# Types a span, and returns the seconds until the drawing has it and until the verdict shows.
EDIT = """async (span) => {
    const revision = () => document.getElementById("canvas").dataset.revision;
    const until = async (done) => {
        while (!done()) await new Promise(requestAnimationFrame);
        return (performance.now() - start) / 1000;
    };
    const [field, before] = [document.querySelector('[data-key="shed.span"]'), revision()];
    field.value = span;
    field.dispatchEvent(new Event("input"));
    const start = performance.now();
    field.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
    const drawn = await until(() => revision() !== before);
    return [drawn, await until(() => !document.querySelector("#verdict .waiting"))];
}"""


def warm_check(path: Path) -> float:
    start = time.perf_counter()
    calculista.to_dict(calculista.check(calculista.load(path)))
    return time.perf_counter() - start


def measure(page: Page, path: Path) -> None:
    warm_check(path)
    page.wait_for_selector('[data-key="shed.span"]', timeout=0)
    page.wait_for_selector("#verdict .pass", timeout=0)
    rounds = [(*page.evaluate(EDIT, f"14,{n + 1}"), warm_check(path)) for n in range(ROUNDS)]
    drawing, verdict, check = map(statistics.median, zip(*rounds, strict=True))
    print(f"The starter shed, medians of {ROUNDS} edits. A warm check takes {check:.2f} s.")
    print(f"drawing  {drawing:.2f} s  {drawing / check:.2f} ×")
    print(f"verdict  {verdict:.2f} s  {verdict / check:.2f} ×")


def main() -> None:
    with TemporaryDirectory() as folder, sync_playwright() as playwright:
        (path := Path(folder, "shed.toml")).write_text(calculista.starter("shed"), encoding="utf-8")
        command = [sys.executable, "-m", "calculista", "open", str(path), "--no-browser"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                chromium = shutil.which("chromium")
                browser = playwright.chromium.launch(executable_path=chromium, args=QUIET.split())
                page = browser.new_page(viewport={"width": 1366, "height": 650})
                page.goto(server.stdout.readline().strip())
                measure(page, path)
            finally:
                server.terminate()


if __name__ == "__main__":
    main()
