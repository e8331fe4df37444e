import asyncio
import io
import json
import logging
import os
import subprocess
import sys

import pikepdf
import pytest
from asn1crypto import tsp
from cryptography.hazmat.primitives.serialization import NoEncryption, pkcs12

import calculista
from calculista import InputError
from calculista.signing.stamp import mask_cpf
from tests.report.archive import archive_faults
from tests.signing.authority import PASSPHRASE, issued, serving, stamping
from tests.signing.memorials import PROJECT, bare_of, with_json, with_page_edit


@pytest.fixture
def attempt(command, saved, unsigned, a1, tmp_path, monkeypatch):
    """Runs the command, and says too whether it left any file."""
    monkeypatch.setenv("CALCULISTA_PASSPHRASE", PASSPHRASE)

    def call(*more, data=unsigned, key=a1):
        done = command(
            "sign", saved(data), "--pages=skip", "--pkcs12", key, "-o", tmp_path / "out.pdf", *more
        )
        return done[0], done[1] + done[2], [path.name for path in tmp_path.iterdir()]

    return call


def pdfsig(path, folder):
    """It exits 0 whatever it finds. It is not asked about trust, which needs a network."""
    arguments = ["pdfsig", "-nocert", path]
    home = os.environ | {"HOME": str(folder)}
    return subprocess.run(arguments, capture_output=True, errors="replace", env=home).stdout


def test_poppler_accepts_two_signatures_and_not_a_flipped_bit(sign, signed, second, saved, folder):
    twice = sign(signed, second.pkcs12(folder / "second.pfx"))
    assert twice.startswith(signed)
    said = pdfsig(saved(twice), folder)
    assert said.count("Signature Validation: Signature is Valid.") == 2
    assert said.count("Signature Type: ETSI.CAdES.detached") == 2
    assert "Total document signed" in said.split("Signature #2")[1]
    flipped = twice[:12] + bytes([twice[12] ^ 1]) + twice[13:]
    assert pdfsig(saved(flipped), folder).count("Digest Mismatch") == 2


def test_two_signers_take_the_two_rooms_and_a_third_has_no_stamp(sign, signed, verify, saved):
    review = verify(thrice := sign(sign(signed)))
    assert review.status == "pass" and not review.covered_pages
    assert [len(each.rooms) for each in review.signers] == [1, 1, 0]
    shown = subprocess.check_output(["pdftotext", saved(thrice), "-"], text=True)
    assert shown.count("TEST SIGNER Nº 1 (ÇÃO):***.000.000-**") == 2 and "00000000000" not in shown


def test_a_validator_approves_all_but_the_form_that_it_cannot_read(sign, signed, second, folder):
    pdf = pikepdf.open(io.BytesIO(sign(signed, second.pkcs12(folder / "second.pfx"))))
    page, flattened = pdf.pages[0], io.BytesIO()
    for widget in page.Annots:
        assert widget.F & 0b100100111 == 0b100  # printed, and never hidden
        name = page.add_resource(widget.AP.N, pikepdf.Name.XObject)
        page.contents_add(f" {name} Do".encode())
    del page.obj.Annots, pdf.Root.AcroForm, pdf.Root.Extensions  # the last declares PAdES
    pdf.save(flattened, fix_metadata_version=False)
    assert archive_faults(flattened.getvalue()) == []


def test_a_wrong_passphrase_is_said_and_never_shown(attempt, monkeypatch, caplog):
    caplog.set_level(logging.DEBUG)
    monkeypatch.setenv("CALCULISTA_PASSPHRASE", "not-the-one")
    status, said, left = attempt()
    assert (status, left) == (2, []) and "wrong passphrase" in said
    monkeypatch.setenv("CALCULISTA_PASSPHRASE", PASSPHRASE)
    status, more, left = attempt("--json")
    assert (status, left, json.loads(more)["page"]) == (0, ["out.pdf"], 1)
    for secret in ("not-the-one", PASSPHRASE):
        assert secret not in said + more + caplog.text


@pytest.mark.parametrize("given", [["--passphrase=hunter"], ["--pin", "hunter"], ["hunter"]])
def test_a_passphrase_is_never_an_argument(attempt, given):
    status, said, left = attempt(*given)
    assert (status, left) == (2, []) and "hunter" not in said


def test_a_passphrase_may_be_piped_in(attempt, monkeypatch):
    monkeypatch.delenv("CALCULISTA_PASSPHRASE")
    monkeypatch.setattr("sys.stdin", io.StringIO(PASSPHRASE + "\r\n"))
    assert attempt()[0] == 0
    assert "set CALCULISTA_PASSPHRASE" in attempt("--force")[1]


@pytest.mark.parametrize(
    ("made", "message"),
    [
        ({"days": (-30, -1)}, "expired on"),
        ({"days": (1, 30)}, "is valid only from"),
        ({"kind": "cipher"}, "not issued for signing"),
    ],
)
def test_an_unfit_certificate_leaves_no_file(attempt, root, folder, made, message):
    status, said, left = attempt(key=issued("Test Unfit", root, **made).pkcs12(folder / "u.pfx"))
    assert (status, left) == (2, []) and message in said


def test_a_file_that_is_no_key(attempt, roots, second, saved, monkeypatch):
    assert "is not a PKCS#12 file" in attempt(key=roots)[1]
    monkeypatch.setenv("CALCULISTA_PASSPHRASE", "")
    alone = pkcs12.serialize_key_and_certificates(
        None, None, second.certificate, None, NoEncryption()
    )
    assert "does not hold both" in attempt(key=saved(alone, ".pfx"))[1]


@pytest.mark.parametrize(
    ("change", "stamp"),
    [
        (("400 kN", "900 kN"), "does not pass"),
        (("Ct = 1.0", "deflection_limit = 250"), "not wholly"),
    ],
)
def test_what_does_not_pass_needs_the_flag(attempt, tmp_path, verify, change, stamp):
    data = bare_of(PROJECT.replace(*change))
    status, said, left = attempt(data=data)
    assert (status, left) == (1, []) and "--allow-failing" in said
    assert attempt("--allow-failing", data=data)[0] == 0
    assert stamp in subprocess.check_output(["pdftotext", tmp_path / "out.pdf", "-"], text=True)
    review = verify((tmp_path / "out.pdf").read_bytes())
    assert review.authentic and review.status != "pass"


def test_a_stated_pass_is_not_taken_on_trust(attempt):
    failing = bare_of(PROJECT.replace("400 kN", "900 kN"))
    forged = with_json(failing, "results.json", lambda results: results.update(status="pass"))
    status, said, left = attempt(data=forged)
    assert (status, left) == (1, []) and "no longer passes" in said


def test_an_altered_memorial_takes_no_second_signature(attempt, signed):
    status, said, left = attempt(data=with_page_edit(signed))
    assert (status, left) == (2, []) and "altered after it was signed" in said


def test_no_signature_or_key_is_written_over(attempt, command, a1, saved, unsigned):
    assert attempt()[0] == 0
    assert "would be lost" in attempt()[1]
    assert attempt("--force")[0] == 0
    assert "must end in .pdf" in command("sign", saved(unsigned), "--pkcs12", a1, "-o", a1)[2]


def test_a_time_stamp_from_the_named_server(attempt, clock, verify, tmp_path):
    with serving(stamping(clock)) as (url, asked):
        assert attempt("--timestamp", url)[0] == 0
    assert asked == ["/tsa"]
    (signer,) = verify((tmp_path / "out.pdf").read_bytes()).signers
    assert signer.stamp_trusted
    assert abs(signer.stamped_time - signer.stated_time).total_seconds() < 60


@pytest.mark.parametrize("answer", [(500, b""), (307, b""), (200, b"<html>"), (200, b"")])
def test_a_server_that_gives_no_stamp_leaves_no_file(attempt, answer):
    with serving(lambda _: answer) as (url, asked):
        status, said, left = attempt("--timestamp", url)
    assert (status, left, asked) == (2, [], ["/tsa"]) and "gave no time stamp" in said


def test_a_stamp_of_other_bytes_leaves_no_file(attempt, clock):
    with serving(stamping(clock, other_bytes=True)) as (url, _):
        status, said, left = attempt("--timestamp", url)
    assert (status, left) == (2, []) and "time stamp" in said


def test_a_stamp_granted_with_modifications_is_taken(attempt, clock):
    with serving(stamping(clock, status="granted_with_mods")) as (url, _):
        assert attempt("--timestamp", url)[0] == 0


def test_a_refusal_shows_its_reason(attempt):
    refusal = {"status": "rejection", "status_string": ["Sem saldo\x1b"], "fail_info": {"bad_alg"}}
    encoded = tsp.PKIStatusInfo(refusal).dump()
    with serving(lambda _: (200, bytes([0x30, len(encoded)]) + encoded)) as (url, _):
        assert "(rejection: bad_alg: Sem saldo)" in attempt("--timestamp", url)[1]
    with serving(lambda _: (403, b"<h1>Conta suspensa</h1>")) as (url, _):
        assert "(HTTP 403: Conta suspensa)" in attempt("--timestamp", url)[1]


def test_a_login_comes_from_the_environment_or_is_asked_for(
    attempt, sign, unsigned, clock, monkeypatch
):
    with serving(stamping(clock), login="eu:maçã".encode()) as (url, _):
        assert sign(unsigned, timestamp=url, ask_login=lambda: ("eu", "maçã"))
        assert "set CALCULISTA_TIMESTAMP_USER" in attempt("--timestamp", url)[1]
        monkeypatch.setenv("CALCULISTA_TIMESTAMP_USER", "eu")
        monkeypatch.setenv("CALCULISTA_TIMESTAMP_PASSWORD", "hunter")
        status, said, left = attempt("--timestamp", url)
        assert (status, left) == (2, []) and "refused the login" in said and "hunter" not in said
        monkeypatch.setenv("CALCULISTA_TIMESTAMP_PASSWORD", "maçã")
        assert attempt("--timestamp", url)[0] == 0


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("TESTE:12345678909", "TESTE:***.456.789-**"),
        ("TESTE 123.456.789-09", "TESTE ***.456.789-**"),
        ("TESTE LTDA:12345678000195", "TESTE LTDA:12345678000195"),  # A CNPJ is public.
    ],
)
def test_the_cpf_is_masked(name, shown):
    assert mask_cpf(name) == shown


def test_a_token_without_its_package_says_how_to_add_it(command, saved, unsigned, monkeypatch):
    monkeypatch.setitem(sys.modules, "pkcs11", None)
    monkeypatch.delitem(sys.modules, "calculista.signing.tokens", raising=False)
    status, _, err = command("sign", saved(unsigned), "--pkcs11", "driver.so", "-o", saved(b""))
    assert status == 2 and 'pip install "calculista[token]"' in " ".join(err.split())


def test_an_address_with_a_password_is_refused_unseen(attempt, clock):
    with serving(stamping(clock)) as (url, asked):
        status, said, _ = attempt("--timestamp", url.replace("//", "//me:hunter@"))
        assert "http or https" in attempt("--timestamp", url.replace("http", "ftp"))[1]
    assert (status, asked) == (2, []) and "hunter" not in said


def test_it_works_inside_a_notebook(sign, unsigned, verify):
    async def cell():
        return verify(sign(unsigned)).status

    assert asyncio.run(cell()) == "pass"


def test_only_a_memorial_is_signed(sign):
    with pytest.raises(InputError) as caught:
        sign(calculista.starter("member").encode())
    assert "is not a PDF" in caught.value.text("en")
