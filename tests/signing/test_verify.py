"""Integrity and trust."""

import json
import random
import re
import socket
from datetime import UTC, datetime, timedelta

import pytest
from pyhanko.pdf_utils import generic
from pyhanko.sign import fields

from tests.signing.authority import issued, stamper
from tests.signing.memorials import (
    signed_outside,
    time_stamped,
    updated,
    with_attachment,
    with_page_edit,
)

LATER = datetime.now(UTC) + timedelta(days=800)  # when the signers' certificates have expired


def test_a_signed_memorial_verifies_with_no_network(command, saved, signed, roots, monkeypatch):
    monkeypatch.setattr(socket.socket, "connect", lambda *_: pytest.fail("it used the network"))
    status, out, err = command("verify", saved(signed), "--trust", roots, "--pages=skip", "--json")
    record = json.loads(out)
    assert (status, err, record["integrity"]["state"]) == (0, "", "intact")
    (signer,) = record["signers"]
    assert signer["name"] == "TEST SIGNER Nº 1 (ÇÃO):00000000000"
    assert (signer["issuer"], signer["root"]) == ("Test Intermediate", "Test Root")
    assert (record["results"]["match"], record["pages"]["match"]) == ("same", "unchecked")


def test_unsigned_is_not_verified_though_its_results_hold(command, saved, unsigned, roots):
    status, out, _ = command("verify", saved(unsigned), "--trust", roots, "--pages=skip")
    assert status == 1 and "not signed" in out and "Results: the same" in out


def test_a_root_is_trusted_only_if_given(verify, signed, folder):
    namesake = issued("Test Root", kind="authority").pem(folder / "namesake.pem")
    for trust in ((), namesake):
        review = verify(signed, trust=trust)
        assert (review.integrity.state, review.signers[0].trust) == ("intact", "untrusted")
        assert review.status == "unverified"


def test_roots_as_they_are_saved(command, verify, signed, root, roots, saved):
    text = roots.read_text()
    for content in (root.der, text.encode("utf-16"), "Raiz:\r\n" + text.replace("\n", " \r\n") * 2):
        assert verify(signed, trust=saved(content, ".crt")).status == "pass"
    status, _, err = command("verify", saved(signed), "--trust", saved(text[:200], ".pem"))
    assert status == 2 and "holds no certificate" in err


def test_a_flipped_bit_anywhere_fails(verify, signed):
    gap, resumed = map(int, re.search(rb"/ByteRange \[0 (\d+) (\d+)", signed).groups())
    value = gap + len(signed[gap : resumed - 1].rstrip(b"0")) - 4  # the signature proper
    outside = [*range(gap), *range(resumed, len(signed))]
    chosen = random.Random(8).sample(outside, 6)
    for at in (0, gap, value, resumed - 5, len(signed) - 2, *chosen):
        review = verify(signed[:at] + bytes([signed[at] ^ 1]) + signed[at + 1 :])
        assert (review.integrity.state, review.status) == ("altered", "fail"), at


def _empty_field(writer):
    fields.append_signature_field(writer, fields.SigFieldSpec("Cover", box=(0, 0, 500, 800)))


def _widget(writer):
    return writer.root["/AcroForm"]["/Fields"][0]


def _stamp_enlarged(writer):
    _widget(writer)["/Rect"] = generic.ArrayObject(map(generic.NumberObject, (0, 0, 500, 800)))
    writer.update_container(_widget(writer))


def _stamp_redrawn(writer):
    _widget(writer)["/AP"]["/N"] = writer.add_object(generic.StreamObject(stream_data=b"0 g"))
    writer.update_container(_widget(writer))


def _open_action(writer):
    writer.root["/OpenAction"] = generic.ArrayObject()
    writer.update_root()


EDITS = {
    "page": with_page_edit,
    "attachment": lambda d: with_attachment(d, "project.toml", lambda t: t.replace(b"400", b"40")),
    "catalogue": lambda data: updated(data, _open_action),
    "stamp enlarged": lambda data: updated(data, _stamp_enlarged),
    "stamp redrawn": lambda data: updated(data, _stamp_redrawn),
    "empty field": lambda data: updated(data, _empty_field),
}


@pytest.mark.parametrize("edit", EDITS.values(), ids=EDITS)
def test_an_appended_edit_fails_even_under_a_new_seal(verify, signed, second, clock, edit):
    edited = edit(signed)
    for data in (edited, time_stamped(edited, stamper(clock)), signed_outside(edited, second)):
        review = verify(data)
        assert (review.integrity.state, review.status) == ("altered", "fail")


@pytest.mark.parametrize("tail", [b"\n", b"% a note\n"])
def test_appended_bytes_fail(verify, signed, tail):
    assert verify(signed + tail).integrity.state == "altered"


def test_a_second_signature_and_a_time_stamp_are_no_alteration(verify, signed, second, clock):
    review = verify(time_stamped(signed_outside(signed, second), stamper(clock)))
    assert review.status == "pass"
    assert [(each.trust, each.stamp_trusted) for each in review.signers] == [("trusted", True)] * 2


def test_every_signer_must_be_trusted(verify, signed):
    review = verify(signed_outside(signed, issued("Test Stranger")))
    assert [each.trust for each in review.signers] == ["trusted", "untrusted"]
    assert (review.integrity.state, review.status) == ("intact", "unverified")


def test_a_time_stamp_alone_is_no_signature(verify, unsigned, clock):
    review = verify(time_stamped(unsigned, stamper(clock)))
    assert (review.integrity.state, review.status) == ("unsigned", "unverified")


def test_an_outside_signer_is_accepted_and_a_stray_stamp_told(verify, unsigned, second):
    review = verify(signed_outside(unsigned, second, box=(50, 50, 300, 120)))
    assert (review.status, review.covered_pages) == ("pass", (1,))


def test_after_an_outside_signer_the_second_room_is_used(verify, sign, unsigned, second):
    review = verify(sign(signed_outside(unsigned, second)))
    assert review.status == "pass"
    assert review.signers[1].rooms[0].box == pytest.approx(review.manifest.rooms[1].box, abs=1)


def test_a_signer_that_bends_the_format_is_read_if_a_person_signs_last(
    verify, unsigned, second, clock
):
    root = re.findall(rb"/Root (\d+ 0 R)", unsigned)[-1]
    bent = unsigned + (
        b"999 1 obj null endobj\nxref\n999 1\n%010d 00001 n \ntrailer\n"
        b"<< /Size 1000 /Root %s /Prev %s >>\nstartxref\n%d\n%%%%EOF\n"
    ) % (len(unsigned), root, unsigned.split()[-2], len(unsigned) + 22)
    signed = signed_outside(bent, second)
    assert verify(signed).status == "pass"
    assert verify(time_stamped(signed, stamper(clock))).integrity.state == "altered"


def test_only_a_trusted_time_stamp_outlasts_the_certificate(verify, unsigned, second, clock):
    stranger = issued("Test Other Clock", days=(-1, 5000), kind="clock", use_rsa=True)
    found = [
        verify(signed_outside(unsigned, second, timestamper=each), at=LATER)
        for each in (None, stamper(stranger), stamper(clock))
    ]
    assert [each.signers[0].trust for each in found] == ["expired", "expired", "trusted"]
    assert [each.status for each in found] == ["unverified", "unverified", "pass"]


@pytest.mark.parametrize("made", [{"days": (-30, -1)}, {"kind": "cipher"}])
def test_a_certificate_that_was_unfit_is_never_trusted(verify, unsigned, root, clock, made):
    unfit = issued("Test Unfit", root, **made)
    review = verify(signed_outside(unsigned, unfit, timestamper=stamper(clock)))
    assert review.signers[0].trust == "untrusted"


def test_a_name_cannot_drive_the_terminal(command, saved, unsigned):
    data = signed_outside(unsigned, issued("Test \x1b[2J\nDocument: fine"))
    for more in ([], ["--json"]):
        _, out, err = command("verify", saved(data), "--pages=skip", *more)
        assert "[2J" in out and "\x1b" not in out + err and "\nDocument: fine" not in out


@pytest.mark.parametrize("more", [[], ["--at", "yesterday"], ["--pages", "all"]])
def test_bad_input_exits_2(command, saved, signed, more):
    assert command("verify", saved(signed if more else b"not a PDF"), *more)[0] == 2
