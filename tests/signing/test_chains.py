"""Bundles of certificates, missing links, revocation and weak algorithms."""

import base64
import json

import pytest
from cryptography.hazmat.primitives.serialization import Encoding, pkcs7
from pyhanko.pdf_utils import generic

from calculista import InputError
from tests.signing.authority import Holder, issued, ocsp_answer, revocation_list, stamper
from tests.signing.memorials import (
    signed_outside,
    updated,
    with_page_edit,
    with_validation_data,
)


@pytest.fixture(scope="module")
def middle(root):
    return issued("Test Issuer", root, days=(-1000, 5000), kind="authority")


@pytest.fixture(scope="module")
def lone(middle):
    """A signer whose key file holds no other certificate."""
    holder = issued("Test Lone Signer", middle)
    return Holder(holder.key, holder.certificate)


@pytest.fixture(scope="module")
def lonely(unsigned, lone):
    return signed_outside(unsigned, lone)


def bundle(*holders, encoding=Encoding.DER):
    return pkcs7.serialize_certificates([holder.certificate for holder in holders], encoding)


def test_the_missing_link_is_named(command, verify, saved, lonely, middle, roots):
    status, out, _ = command("verify", saved(lonely), "--trust", roots, "--pages=skip")
    assert status == 1 and "the certificate of Test Issuer" in " ".join(out.split())
    linked = with_validation_data(lonely, certificates=[middle])
    assert verify(linked, trust=()).signers[0].missing_issuer == "Test Root"


def test_a_root_in_the_file_is_named_but_never_trusted(verify, lonely, middle, root):
    data = with_validation_data(lonely, certificates=[middle, root])
    (signer,) = verify(data, trust=()).signers
    assert (signer.trust, signer.untrusted_root) == ("untrusted", "Test Root")


def test_links_stored_in_the_file_are_used(verify, lonely, middle):
    assert verify(with_validation_data(lonely, certificates=[middle])).status == "pass"
    assert verify(signed_outside(lonely, issued("Test Colleague", middle), "B")).status == "pass"


def test_bundles_as_they_are_published(verify, saved, lonely, middle, root):
    packed = bundle(middle, root)
    for content in (
        packed,
        bundle(middle, root, encoding=Encoding.PEM),
        base64.encodebytes(packed),
    ):
        (signer,) = verify(lonely, trust=saved(content, ".p7b")).signers
        assert (signer.trust, signer.root) == ("trusted", "Test Root")
    assert verify(lonely, trust=saved(middle.der, ".cer")).signers[0].root == "Test Issuer"


def test_a_folder_of_certificates(verify, lonely, middle, root, tmp_path):
    (tmp_path / "leia-me.txt").write_text("Cadeias")
    (tmp_path / "._raiz.crt").write_bytes(b"\0\5")
    with pytest.raises(InputError, match="PKCS#7"):
        verify(lonely, trust=tmp_path)
    (tmp_path / "nível 1").mkdir()
    middle.pem(tmp_path / "nível 1" / "AC.CRT")
    (tmp_path / "raiz.p7b").write_bytes(bundle(root))
    assert verify(lonely, trust=tmp_path).signers[0].root == "Test Root"
    (tmp_path / "cut.cer").write_bytes(root.der[:99])
    with pytest.raises(InputError, match=r"cut\.cer"):
        verify(lonely, trust=tmp_path)


def test_sign_adds_a_chain(sign, verify, saved, unsigned, lone, middle, root, second, tmp_path):
    key = lone.pkcs12(tmp_path / "lone.pfx")
    data = sign(unsigned, key, chain=saved(bundle(second, root, middle), ".p7b"))
    assert verify(data).status == "pass" and second.der.hex().upper().encode() not in data.upper()
    with pytest.raises(InputError, match="Test Issuer"):
        sign(unsigned, key, chain=saved(second.der, ".cer"))


def test_a_list_in_the_file_is_heeded(command, saved, lonely, lone, middle, roots):
    def record(*revoked):
        data = with_validation_data(lonely, [middle], [revocation_list(middle, *revoked)])
        status, out, _ = command("verify", saved(data), "--trust", roots, "--pages=skip", "--json")
        found = json.loads(out)
        return status, found["signers"][0]["trust"], found["revocation_checked"]

    assert record() == (0, "trusted", True)
    assert record(lone) == (1, "revoked", True)


def test_only_the_issuer_can_revoke(verify, lonely, lone, middle):
    namesake = issued("Test Issuer", kind="authority")
    data = with_validation_data(
        lonely, [middle], [revocation_list(namesake, lone)], [ocsp_answer(namesake, lone)]
    )
    review = verify(data)
    assert (review.status, review.revocation_checked) == ("pass", False)
    data = with_validation_data(lonely, [middle], answers=[ocsp_answer(middle, lone)])
    assert verify(data).signers[0].trust == "revoked"


def test_a_revoked_issuer_stays_so_when_its_list_is_dropped(verify, saved, lonely, middle, root):
    listed = with_validation_data(lonely, lists=[revocation_list(root, middle)])
    review = verify(with_validation_data(listed), trust=saved(bundle(middle, root), ".p7b"))
    assert (review.signers[0].trust, review.status) == ("revoked", "fail")


def test_a_trusted_stamp_shows_that_revocation_came_later(verify, unsigned, second, clock, root):
    data = signed_outside(unsigned, second, timestamper=stamper(clock))

    def trust(*revoked, days):
        listed = with_validation_data(data, lists=[revocation_list(root, *revoked, days=days)])
        return verify(listed, at=clock.certificate.not_valid_after_utc).signers[0].trust

    assert (trust(second, days=1), trust(second, days=-1)) == ("trusted", "revoked")
    assert trust(clock, days=1) == "expired"


def test_validation_data_carries_nothing_else(verify, signed, root):
    stored = with_validation_data(signed, [root])
    assert verify(stored).status == "pass"
    unlisted = signed + b"\n4 0 obj null endobj\n"
    for data in (
        with_page_edit(stored),
        stored + b"\n\n",
        updated(signed, lambda writer: writer.add_object(generic.NullObject())),
        with_validation_data(unlisted + signed[signed.rindex(b"startxref") :], [root]),
    ):
        assert verify(data).integrity.state == "altered"


def test_a_refused_algorithm_is_called_that(command, verify, sign, saved, unsigned, first, root):
    data = signed_outside(unsigned, first, digest="sha1")
    review = verify(data)
    assert (review.integrity.state, review.status) == ("intact", "unverified")
    assert (review.signers[0].trust, review.signers[0].algorithm) == ("refused", "SHA-1")
    assert (
        "SHA-1, an algorithm that is refused" in command("verify", saved(data), "--pages=skip")[1]
    )
    short = issued("Test Short Key", root, use_rsa=True, bits=1024)
    assert verify(signed_outside(unsigned, short)).signers[0].algorithm == "RSA-1024"
    with pytest.raises(InputError, match="RSA-1024"):
        sign(unsigned, short.pkcs12(saved(b"", ".pfx")))
    older = verify(data.replace(b"/adbe.pkcs7.detached", b"/adbe.pkcs7.sha1    "))
    assert (older.integrity.state, older.status) == ("unchecked", "unverified")
    assert "adbe.pkcs7.sha1, a refused algorithm" in older.integrity.faults[0].text("en")
