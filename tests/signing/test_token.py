"""An A3 certificate, with SoftHSM for the token."""

import subprocess
from pathlib import Path

import pkcs11
import pytest
from cryptography.hazmat.primitives.serialization import Encoding
from pkcs11 import Attribute
from pkcs11.util import ec, rsa, x509

from tests.signing.authority import issued

PIN = "123456"
DRIVER = next(Path("/usr").glob("lib*/softhsm/libsofthsm2.so"), None)

pytestmark = pytest.mark.skipif(DRIVER is None, reason="softhsm2 is not installed")


@pytest.fixture(scope="module")
def tokens(tmp_path_factory, root, first, second):
    """One with this year's certificate and last year's, and one with two that are current.

    The key labelled "ec" wants its PIN at each use.
    """
    store = tmp_path_factory.mktemp("tokens")
    (store / "softhsm.conf").write_text(f"directories.tokendir = {store}\nlog.level = ERROR\n")
    old = issued("Test Old", root, days=(-400, -35))
    contents = {"one": [("A3", first), ("A3", old)], "two": [("rsa", first), ("ec", second)]}
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SOFTHSM2_CONF", str(store / "softhsm.conf"))
        for label in contents:
            made = f"softhsm2-util --init-token --free --label {label} --pin {PIN} --so-pin {PIN}"
            subprocess.run(made.split(), check=True, capture_output=True)
        for label, holders in contents.items():
            token = pkcs11.lib(str(DRIVER)).get_token(token_label=label)
            with token.open(rw=True, user_pin=PIN) as session:
                _store(session, holders)
        yield


def _store(session, holders):
    for number, (label, holder) in enumerate(holders):
        named = {Attribute.TOKEN: True, Attribute.LABEL: label, Attribute.ID: bytes([number])}
        info = holder.asn1[1]
        key = info["private_key"].parsed
        if info.algorithm == "ec":
            key["parameters"] = info["private_key_algorithm"]["parameters"]
        decode = ec.decode_ec_private_key if info.algorithm == "ec" else rsa.decode_rsa_private_key
        uses = {Attribute.SIGN: True, Attribute.ALWAYS_AUTHENTICATE: label == "ec"}
        session.create_object(decode(key.dump()) | named | uses | {Attribute.PRIVATE: True})
        session.create_object(x509.decode_x509_certificate(holder.der) | named)
        for issuer in holder.chain:
            encoded = issuer.public_bytes(Encoding.DER)
            session.create_object(x509.decode_x509_certificate(encoded) | {Attribute.TOKEN: True})


@pytest.fixture
def attempt(tokens, command, saved, unsigned, tmp_path, monkeypatch):
    def call(*more, pin=PIN, driver=DRIVER):
        monkeypatch.setenv("CALCULISTA_PASSPHRASE", pin)
        output = tmp_path / "out.pdf"
        status, out, err = command(
            "sign", saved(unsigned), "--pkcs11", driver, "-o", output, "--pages=skip", *more
        )
        return status, out + err, output.read_bytes() if output.exists() else None

    return call


@pytest.mark.parametrize(
    ("choice", "name"),
    [(["--token", "one"], "TEST SIGNER"), (["--token", "two", "--key", "ec"], "Test Signer 2")],
)
def test_a_token_signs_with_its_current_certificate(attempt, verify, choice, name):
    status, said, data = attempt(*choice)
    assert status == 0, said
    review = verify(data)
    assert review.status == "pass" and review.signers[0].name.startswith(name)


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        ([], {}, "--token: there are several"),
        (["--token", "three"], {}, 'unknown label "three"'),
        (["--token", "two"], {}, "--key: there are several"),
        (["--token", "two", "--key", "dsa"], {}, 'unknown label "dsa"'),
        (["--token", "one"], {"pin": "654321"}, "wrong PIN"),
        (["--token", "one"], {"pin": ""}, "the PIN is empty"),
        ([], {"driver": "no-such-driver.so"}, "cannot be loaded"),
    ],
)
def test_a_refusal_is_clear_and_leaves_no_file(attempt, arguments, options, message):
    status, said, data = attempt(*arguments, **options)
    assert (status, data) == (2, None) and message in said and "654321" not in said
