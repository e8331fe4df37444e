"""Tries an installed calculista once through each library that it depends on.

It works in a new folder, with accents and spaces in its name, under the current one.
"""

import os
from datetime import UTC, datetime, timedelta
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12
from PIL import Image

from calculista.cli import run
from calculista.cli.consoles import spell_out_missing_signs

TABLES = Path(__file__).resolve().parents[1] / "examples/sap2000/project.toml"
OFFICE = """
[report]
detail = "brief"
styles = ["estilo.css"]
templates = { cover = "capa.html" }
"""


def calculista(*arguments: str) -> None:
    if status := run(list(arguments)):
        raise SystemExit(f"calculista {' '.join(arguments)} exited with {status}")


def make_certificate() -> None:
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    name = x509.Name.from_rfc4514_string("CN=Teste")
    day = timedelta(days=1)
    usage = x509.KeyUsage(True, True, *[False] * 7)
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now - day, now + day)
    certificate = builder.add_extension(usage, critical=True).sign(key, hashes.SHA256())
    lock = serialization.BestAvailableEncryption(b"senha")
    packed = pkcs12.serialize_key_and_certificates(b"teste", key, certificate, None, lock)
    Path("chave.pfx").write_bytes(packed)
    Path("raiz.pem").write_bytes(certificate.public_bytes(serialization.Encoding.PEM))
    os.environ["CALCULISTA_PASSPHRASE"] = "senha"


def main() -> None:
    spell_out_missing_signs()  # As the command does, for a console that lacks Greek.
    Path("Obra São João").mkdir()
    os.chdir("Obra São João")
    make_certificate()
    calculista("new", "frame", "-o", "pórtico nº 1.toml")
    calculista("size", "pórtico nº 1.toml", "-o", "pórtico nº 1.toml")
    calculista("bill", "pórtico nº 1.toml", "-o", "aço.xlsx")
    calculista("report", "pórtico nº 1.toml", "-o", "cálculo.pdf", "--engine", "typst")
    calculista("sign", "cálculo.pdf", "--pkcs12", "chave.pfx", "-o", "cálculo assinado.pdf")
    calculista("verify", "cálculo assinado.pdf", "--trust", "raiz.pem", "--pages", "require")
    calculista("explain", "nbr8800:2024", "Nc_Rd", "section=W310x97", "steel=A36", "L=3 m")
    calculista("check", str(TABLES))

    # An office's own files, with WeasyPrint wherever it can run.
    calculista("new", "member", "-o", "barra.toml")
    text = Path("barra.toml").read_text("utf-8")
    assert "[project]" in text
    text = text.replace("[project]", '[project]\nlogo = "logo.jpg"')
    Path("barra.toml").write_text(text + OFFICE, "utf-8")
    Image.new("RGB", (40, 20), "teal").save("logo.jpg")
    Path("estilo.css").write_text("h1 { color: teal }")
    Path("capa.html").write_text("{{ logo }}<h1>{{ project.title }}</h1>")
    calculista("report", "barra.toml")


if __name__ == "__main__":
    main()
