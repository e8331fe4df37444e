"""Reads a signer's key from a PKCS#12 file, the form in which an A1 certificate comes."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from asn1crypto import pkcs12
from pyhanko.sign import signers

from calculista.language import InputError, Message
from calculista.project.files import read_bytes
from calculista.signing.certificates import MEGABYTES

# This returns the passphrase or PIN. It is called last, and its answer is kept nowhere.
Secret = Callable[[], str]


@contextmanager
def open_key_file(file: Path | bytes, passphrase: Secret) -> Iterator[signers.Signer]:
    """Yield a signer for the key in a file or its bytes. The passphrase is asked for last."""
    name = "" if isinstance(file, bytes) else str(file)
    with InputError.at(file=name):
        data = file if isinstance(file, bytes) else read_bytes(file, MEGABYTES)
        try:
            _ = pkcs12.Pfx.load(data)["auth_safe"]["content_type"].native
        except (ValueError, TypeError):
            raise InputError(Message("is not a PKCS#12 file (.pfx or .p12)")) from None
    secret = passphrase().encode(errors="surrogateescape")
    with InputError.at(file=name):
        try:
            key = signers.SimpleSigner.load_pkcs12_data(data, (), secret or None)
        except ValueError:
            raise InputError(Message("wrong passphrase, or the file is damaged")) from None
        except (AttributeError, TypeError):
            raise InputError(Message("does not hold both a certificate and its key")) from None
    key.embed_roots = False  # A reviewer brings the roots, and a copy would go unchecked.
    yield key
