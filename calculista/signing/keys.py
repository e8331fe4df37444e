"""A signer's key in a PKCS#12 file, as an A1 certificate comes."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from asn1crypto import pkcs12
from pyhanko.sign import signers

from calculista.language import InputError, Message
from calculista.project.files import read_bytes
from calculista.signing.certificates import MEGABYTES

# Called only once all else is in order. Its answer is kept nowhere.
Secret = Callable[[], str]


@contextmanager
def key_in_file(path: Path, passphrase: Secret) -> Iterator[signers.Signer]:
    with InputError.at(file=str(path)):
        data = read_bytes(path, MEGABYTES)
        try:
            _ = pkcs12.Pfx.load(data)["auth_safe"]["content_type"].native
        except (ValueError, TypeError):
            raise InputError(Message("is not a PKCS#12 file (.pfx or .p12)")) from None
    secret = passphrase().encode(errors="surrogateescape")
    with InputError.at(file=str(path)), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about BER, which many issuers write
        try:
            key = signers.SimpleSigner.load_pkcs12_data(data, (), secret or None)
        except ValueError:
            raise InputError(Message("wrong passphrase, or the file is damaged")) from None
        except (AttributeError, TypeError):
            raise InputError(Message("does not hold both a certificate and its key")) from None
    key.embed_roots = False  # a reviewer brings the roots, and a copy would go unchecked
    yield key
