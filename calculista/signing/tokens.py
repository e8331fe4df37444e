"""Uses a signer's key on a PKCS#11 token or card, the form in which an A3 certificate comes."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from typing import Any

import pkcs11
from asn1crypto import x509
from pkcs11 import Attribute, ObjectClass, TokenFlag
from pyhanko.sign import signers
from pyhanko.sign.pkcs11 import PKCS11Signer

from calculista.language import InputError, Message, unknown
from calculista.signing.certificates import reason_unfit
from calculista.signing.keys import Secret


@contextmanager
def open_token_key(
    module: str, token: str | None, key: str | None, pin: Secret
) -> Iterator[signers.Signer]:
    """Yield a signer for a key on a token, through the driver at the path `module`.

    `token` and `key` are labels, needed where there are several. The PIN is tried once, since a
    token locks after a few wrong ones.
    """
    try:
        library = pkcs11.lib(module)
    except (pkcs11.PKCS11Error, RuntimeError, OSError):
        raise InputError(Message("cannot be loaded as a PKCS#11 driver"), file=module) from None
    try:
        chosen = _token(library, token)
        if not (secret := pin()):
            raise InputError(Message("the PIN is empty"))
        with chosen.open(user_pin=secret) as session:
            yield _signer(session, key, secret)
    except (pkcs11.PinIncorrect, pkcs11.PinInvalid, pkcs11.PinLenRange):
        raise InputError(Message("wrong PIN; a token locks after a few wrong ones")) from None
    except (pkcs11.PinLocked, pkcs11.PinExpired):
        raise InputError(Message("the token's PIN is locked or has expired")) from None
    except pkcs11.PKCS11Error as error:
        cause = Message("the token refused to sign ({code})", code=type(error).__name__)
        raise InputError(cause) from None


def _token(library: Any, label: str | None) -> Any:
    present = (slot.get_token() for slot in library.get_slots(token_present=True))
    tokens = [token for token in present if token.flags & TokenFlag.TOKEN_INITIALIZED]
    if not tokens:
        raise InputError(Message("no token is plugged in"))
    return _choose([(token.label, token) for token in tokens], label, "--token")


def _signer(session: Any, label: str | None, pin: str) -> signers.Signer:
    def objects(kind: ObjectClass) -> list[Any]:
        return list(session.get_objects({Attribute.CLASS: kind}))

    keys = {item[Attribute.ID]: item for item in objects(ObjectClass.PRIVATE_KEY)}
    stored = [
        (item[Attribute.LABEL], item[Attribute.ID], x509.Certificate.load(item[Attribute.VALUE]))
        for item in objects(ObjectClass.CERTIFICATE)
    ]
    own = [(name, (id_, cert)) for name, id_, cert in stored if id_ in keys and not cert.ca]
    own = own or [(name, (id_, cert)) for name, id_, cert in stored if id_ in keys]
    if not own:
        raise InputError(Message("the token holds no certificate with its key"))
    # Tokens keep the certificates of past years, often under the same label.
    named = [item for item in own if label in (None, item[0])]
    current = [item for item in named if not reason_unfit(item[1][1], datetime.now(UTC))]
    key_id, certificate = _choose(current or named[-1:] or own, label, "--key")
    chain = [cert for _, _, cert in stored if cert.ca]
    return PKCS11Signer(
        session,
        signing_cert=certificate,
        key_id=key_id,
        ca_chain=chain,
        embed_roots=False,
        use_raw_mechanism=certificate.public_key.algorithm == "ec",  # Few tokens hash for ECDSA.
        base_sign_kwargs={"pin": pin} if _wants_pin_at_each_use(keys[key_id]) else {},
    )


def _wants_pin_at_each_use(key: Any) -> bool:
    try:
        return bool(key[Attribute.ALWAYS_AUTHENTICATE])
    except pkcs11.PKCS11Error:  # Older drivers do not know the attribute.
        return False


def _choose(labelled: list[tuple[str, Any]], label: str | None, option: str) -> Any:
    """Return the item with that label, or the only item if no label is given."""
    labels = tuple(name for name, _ in labelled)
    found = [item for name, item in labelled if label in (None, name)]
    if not found:
        raise unknown(Message("unknown label"), str(label), labels, option)
    if found[1:]:
        raise InputError(Message("there are several; choose from: {names}", names=labels), option)
    return found[0]
