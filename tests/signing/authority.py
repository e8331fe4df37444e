"""Certificates made for the tests, and a stand-in time-stamp server on this machine."""

import inspect
from base64 import b64encode
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread

from asn1crypto import keys, tsp
from asn1crypto import x509 as asn1
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import (
    BestAvailableEncryption,
    Encoding,
    NoEncryption,
    PrivateFormat,
    pkcs12,
)
from cryptography.x509 import ocsp
from pyhanko.sign import signers
from pyhanko.sign.timestamps import DummyTimeStamper

PASSPHRASE = "senha de teste çã"
_USES = tuple(inspect.signature(x509.KeyUsage).parameters)


@dataclass(frozen=True)
class Holder:
    key: object
    certificate: x509.Certificate
    chain: tuple = ()

    @property
    def der(self):
        return self.certificate.public_bytes(Encoding.DER)

    @property
    def key_der(self):
        return self.key.private_bytes(Encoding.DER, PrivateFormat.PKCS8, NoEncryption())

    @property
    def asn1(self):
        return asn1.Certificate.load(self.der), keys.PrivateKeyInfo.load(self.key_der)

    @property
    def signer(self):
        """For signing as another program would."""
        return signers.SimpleSigner.load_pkcs12_data(self.packed(NoEncryption()), ())

    def pem(self, path):
        path.write_bytes(self.certificate.public_bytes(Encoding.PEM))
        return path

    def pkcs12(self, path):
        path.write_bytes(self.packed(BestAvailableEncryption(PASSPHRASE.encode())))
        return path

    def packed(self, encryption):
        return pkcs12.serialize_key_and_certificates(
            b"test", self.key, self.certificate, self.chain, encryption
        )


def issued(name, issuer=None, *, days=(-30, 365), kind="signer", use_rsa=False, bits=2048):
    """A certificate valid between those days from now. Without an issuer, it signs itself."""
    key = (
        rsa.generate_private_key(65537, bits)
        if use_rsa
        else ec.generate_private_key(ec.SECP256R1())
    )
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    uses = {
        "authority": {"key_cert_sign", "crl_sign"},
        "cipher": {"key_agreement"},
    }.get(kind, {"digital_signature", "content_commitment"})
    start, end = (datetime.now(UTC) + timedelta(each) for each in days)
    builder = (
        x509.CertificateBuilder(
            issuer.certificate.subject if issuer else subject,
            subject,
            key.public_key(),
            x509.random_serial_number(),
            start,
            end,
        )
        .add_extension(x509.BasicConstraints(kind == "authority", None), critical=True)
        .add_extension(x509.KeyUsage(**{use: use in uses for use in _USES}), critical=True)
    )
    if kind == "clock":
        stamping = x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.TIME_STAMPING])
        builder = builder.add_extension(stamping, critical=True)
    certificate = builder.sign(issuer.key if issuer else key, hashes.SHA256())
    return Holder(key, certificate, (issuer.certificate, *issuer.chain) if issuer else ())


def revocation_list(issuer, *revoked, days=-1):
    """A current list, by which those holders were revoked so many days from now."""
    now = datetime.now(UTC)
    entries = [
        x509.RevokedCertificateBuilder(
            each.certificate.serial_number, now + timedelta(days)
        ).build()
        for each in revoked
    ]
    builder = x509.CertificateRevocationListBuilder(
        issuer.certificate.subject, now, now + timedelta(7), [], entries
    )
    return builder.sign(issuer.key, hashes.SHA256()).public_bytes(Encoding.DER)


def ocsp_answer(issuer, revoked):
    now, status = datetime.now(UTC), ocsp.OCSPCertStatus.REVOKED
    builder = ocsp.OCSPResponseBuilder().add_response(
        revoked.certificate,
        issuer.certificate,
        hashes.SHA256(),
        status,
        now,
        None,
        now - timedelta(1),
        None,
    )
    builder = builder.responder_id(ocsp.OCSPResponderEncoding.HASH, issuer.certificate)
    return builder.sign(issuer.key, hashes.SHA256()).public_bytes(Encoding.DER)


def stamper(clock):
    return DummyTimeStamper(*clock.asn1)


def stamping(clock, other_bytes=False, status="granted"):
    def answer(body):
        request = tsp.TimeStampReq.load(body)
        if other_bytes:
            request["message_imprint"]["hashed_message"] = bytes(32)
        response = stamper(clock).request_tsa_response(request)
        response["status"] = {"status": status}
        return 200, response.dump()

    return answer


@contextmanager
def serving(answer, login=None):
    """The address of a server that answers each POST so, and the paths that it was asked for."""
    asked = []

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            asked.append(self.path)
            status, content = answer(self.rfile.read(int(self.headers["Content-Length"])))
            if login and self.headers["Authorization"] != f"Basic {b64encode(login).decode()}":
                status, content = 401, b""
            self.send_response(status)
            self.send_header("Content-Type", "application/timestamp-reply")
            self.send_header("Location", "/elsewhere")
            self.end_headers()
            self.wfile.write(content)

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/tsa", asked
        finally:
            server.shutdown()
