"""Signatures by Debian's PDFBox and iText, before and after ours."""

import shutil
import subprocess
from pathlib import Path

import pytest
from cryptography.hazmat.primitives.serialization import BestAvailableEncryption

from calculista import InputError
from tests.signing.authority import issued
from tests.signing.memorials import with_page_edit, with_validation_data

NAMES = "pdfbox2 fontbox2 commons-logging itext5 bcprov bcpkix bcutil".split()  # noqa: SIM905
JARS = [Path(f"/usr/share/java/{name}.jar") for name in NAMES]
pytestmark = pytest.mark.skipif(
    not (shutil.which("javac") and all(jar.exists() for jar in JARS)),
    reason="PDFBox, iText or Java is not installed",
)


@pytest.fixture(scope="module")
def outside(root, saved):
    """Signs with one of those programs. One Java process serves every test."""
    holder = issued("Test Outside Signer", root, use_rsa=True)
    key = saved(holder.packed(BestAvailableEncryption(b"secret")), ".p12")
    source = Path(__file__).with_name("OutsideSigner.java")
    options = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", ":".join(map(str, JARS))]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(["java", *options, source, key, "secret"], **pipes) as java:

        def sign(data, program, certify=0):
            output = saved(b"")
            print(program, certify, saved(data), output, sep="\t", file=java.stdin, flush=True)
            assert java.stdout.readline() == "done\n"
            return output.read_bytes()

        yield sign


def test_a_certified_memorial_takes_any_later_signers(outside, sign, verify, drawn):
    certified = outside(drawn, "pdfbox", certify=2)  # as gov.br does
    data = outside(outside(sign(certified, pages="try"), "pdfbox"), "itext")
    review = verify(data, pages="try")
    assert (review.integrity.faults, review.status) == ((), "pass")
    assert [signer.trust for signer in review.signers] == ["trusted"] * 4
    assert (review.pages.match, review.pages.compared) == ("same", "drawing")


@pytest.mark.parametrize(("program", "certify"), [("pdfbox", 0), ("pdfbox", 2), ("itext", 0)])
def test_ours_is_followed_by_theirs(outside, sign, verify, drawn, root, program, certify):
    data = outside(sign(drawn), program, certify)
    for review in map(verify, (data, with_validation_data(data, certificates=[root]))):
        assert (review.integrity.faults, review.status, len(review.signers)) == ((), "pass", 2)


def test_a_memorial_signed_by_the_first_release_is_followed_by_theirs(outside, verify):
    stored = (Path(__file__).parent / "format_1" / "signed.pdf").read_bytes()
    assert verify(outside(outside(stored, "pdfbox"), "itext")).integrity.state == "intact"


@pytest.mark.parametrize("program", ["pdfbox", "itext"])
def test_their_signature_hides_no_edit(outside, verify, unsigned, program):
    edited = with_page_edit(outside(unsigned, program, certify=2))
    assert verify(outside(edited, program)).integrity.state == "altered"


def test_a_certification_against_any_change_is_obeyed(outside, sign, verify, unsigned):
    locked = outside(unsigned, "pdfbox", certify=1)
    assert verify(locked).status == "pass"
    with pytest.raises(InputError, match="certifi"):
        sign(locked)
    (fault,) = verify(outside(locked, "pdfbox")).integrity.faults
    assert "forbids any later signature" in fault.text("en")
