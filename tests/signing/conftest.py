import itertools

import pytest

import calculista
from calculista.api import signing
from calculista.cli import run
from calculista.report.memorial import render
from tests.signing.authority import PASSPHRASE, issued
from tests.signing.memorials import PROJECT, bare_of


@pytest.fixture(autouse=True)
def no_secret_or_date(monkeypatch):
    monkeypatch.delenv("CALCULISTA_PASSPHRASE", raising=False)
    monkeypatch.delenv("SOURCE_DATE_EPOCH", raising=False)


@pytest.fixture(scope="session")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("signing")


@pytest.fixture(scope="session")
def saved(folder):
    numbers = itertools.count()

    def save(content, suffix=".pdf"):
        path = folder / f"{next(numbers)}{suffix}"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save


@pytest.fixture(scope="session")
def root():
    return issued("Test Root", days=(-1000, 5000), kind="authority")


@pytest.fixture(scope="session")
def roots(root, folder):
    return root.pem(folder / "root.pem")


@pytest.fixture(scope="session")
def first(root):
    middle = issued("Test Intermediate", root, days=(-1000, 5000), kind="authority")
    return issued("TEST SIGNER Nº 1 (ÇÃO):00000000000", middle, use_rsa=True)


@pytest.fixture(scope="session")
def a1(first, folder):
    return first.pkcs12(folder / "first.pfx")


@pytest.fixture(scope="session")
def second(root):
    return issued("Test Signer 2", root)


@pytest.fixture(scope="session")
def clock(root):
    return issued("Test Clock", root, days=(-1000, 5000), kind="clock", use_rsa=True)


@pytest.fixture(scope="session")
def sign(saved, a1):
    def signed(data, pkcs12=a1, **options):
        path = saved(data)
        signing.sign(
            path, path, pkcs12=pkcs12, ask=lambda: PASSPHRASE, **{"pages": "skip"} | options
        )
        return path.read_bytes()

    return signed


@pytest.fixture(scope="session")
def verify(saved, roots):
    def review(data, **options):
        return signing.verify(saved(data), **{"trust": roots, "pages": "skip"} | options)

    return review


@pytest.fixture(scope="session")
def unsigned():
    return bare_of()


@pytest.fixture(scope="session")
def signed(sign, unsigned):
    return sign(unsigned)


@pytest.fixture(scope="session")
def memorial(folder):
    """With its real pages."""
    calculista.write_memorial(calculista.check(calculista.loads(PROJECT)), folder / "memorial.pdf")
    return (folder / "memorial.pdf").read_bytes()


@pytest.fixture(scope="session", params=["typst", "weasyprint"])
def drawn(request):
    """With its real pages, from each engine."""
    return render(calculista.check(calculista.loads(PROJECT)), "pt", engine=request.param, pdf=True)


@pytest.fixture
def command(capsys):
    def call(*arguments):
        status = run([*map(str, arguments), "--lang", "en"])
        return status, *capsys.readouterr()

    return call
