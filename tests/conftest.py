import os
import shutil
import sys

import pytest

# As the command does: threads only slow matrices this small.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

_QUIET = (
    "--disable-gpu --disable-quic --no-first-run --disable-background-networking"
    " --disable-component-update --disable-sync"
)


@pytest.fixture(scope="module")
def browser():
    """One Chromium for a module's tests. Kept longer, its event loop would break `asyncio.run`."""
    from playwright.sync_api import sync_playwright

    if not (chromium := shutil.which("chromium")):
        pytest.skip("needs chromium on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=_QUIET.split())


@pytest.fixture(autouse=True)
def nothing_kept():
    """No test sees what another left for a check after an edit."""
    yield
    if memo := sys.modules.get("calculista.engine.memo"):
        memo.forget_all()
