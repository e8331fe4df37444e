"""Asks the server that the user names for an RFC 3161 time stamp. Nothing else uses the network."""

import os
import re
from base64 import b64encode
from collections.abc import Callable
from contextlib import closing
from http import HTTPStatus
from http.client import HTTPConnection, HTTPException, HTTPSConnection
from urllib.parse import urlsplit

from asn1crypto import cms, core, tsp
from pyhanko.sign.timestamps import TimeStamper

from calculista.language import InputError, Message

USER, PASSWORD = "CALCULISTA_TIMESTAMP_USER", "CALCULISTA_TIMESTAMP_PASSWORD"
_SECONDS = 30
_MOST_BYTES = 2**20
_LONGEST_REASON = 300
_GRANTED = ("granted", "granted_with_mods")

# This returns a user and a password. It is called only if the server demands them.
Login = Callable[[], tuple[str, str]]


class _Response(core.Sequence):  # type: ignore[misc]
    """A server's response. asn1crypto's own cannot be a refusal, which has no token."""

    _fields = [  # noqa: RUF012
        ("status", tsp.PKIStatusInfo),
        ("time_stamp_token", cms.ContentInfo, {"optional": True}),
    ]


class TimeStampServer(TimeStamper):
    """A client for one time-stamp server. Unlike pyHanko's, it follows no redirection.

    The login is that of the environment, or else what `ask` returns when the server wants one.
    """

    def __init__(self, url: str, ask: Login | None = None) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self._ask = ask
        self._login = (os.environ[USER], os.getenv(PASSWORD, "")) if os.getenv(USER) else None
        try:
            parts = urlsplit(url)
            self._host, self._port = parts.hostname or "", parts.port
        except ValueError:
            raise _bad_address() from None
        if parts.scheme not in ("http", "https") or not self._host or parts.username is not None:
            raise _bad_address()
        self._kind = HTTPSConnection if parts.scheme == "https" else HTTPConnection
        self._path = (parts.path or "/") + (f"?{parts.query}" if parts.query else "")

    async def async_request_tsa_response(self, req: tsp.TimeStampReq) -> tsp.TimeStampResp:
        """Send one request, and return the server's answer if it grants a time stamp."""
        try:
            status, content = self._post(req.dump())
            if status == HTTPStatus.UNAUTHORIZED and self._ask and not self._login:
                self._login = self._ask()
                status, content = self._post(req.dump())
            if status != HTTPStatus.OK:
                raise self._http_fault(status, content)
            response = _Response.load(content)
            outcome = response.native["status"]  # Parsing it all now blames a fault on the server.
            if outcome["status"] not in _GRANTED:
                codes = sorted(map(str, outcome["fail_info"] or ()))
                raise no_stamp(
                    ": ".join([outcome["status"], *codes, *(outcome["status_string"] or ())])
                )
            if not response["time_stamp_token"]:
                raise no_stamp("RFC 3161")
            # pyHanko takes only a plain grant. It checks the nonce, and we then check the digest.
            token = response["time_stamp_token"]
            return tsp.TimeStampResp({"status": {"status": "granted"}, "time_stamp_token": token})
        except (OSError, HTTPException) as error:
            raise no_stamp(str(error)) from None
        except InputError:
            raise
        except (ValueError, TypeError):
            raise no_stamp("RFC 3161") from None

    def _post(self, request: bytes) -> tuple[int, bytes]:
        headers = {"Content-Type": "application/timestamp-query"}
        if self._login:
            login = ":".join(self._login).encode(errors="surrogateescape")
            headers["Authorization"] = f"Basic {b64encode(login).decode()}"
        port = self._port or self._kind.default_port
        with closing(self._kind(self._host, port, timeout=_SECONDS)) as connection:
            connection.request("POST", self._path, request, headers)
            answer = connection.getresponse()
            return answer.status, answer.read(_MOST_BYTES)

    def _http_fault(self, status: int, content: bytes) -> InputError:
        if status == HTTPStatus.UNAUTHORIZED and not self._login:
            return login_needed()
        if status == HTTPStatus.UNAUTHORIZED:
            return InputError(Message("the server refused the login"), "--timestamp")
        said = " ".join(re.sub(r"<[^<>]*>", " ", content[:4096].decode(errors="replace")).split())
        if self._login and self._login[1]:
            said = said.replace(self._login[1], "***")
        return no_stamp(f"HTTP {status}: {said}" if said else f"HTTP {status}")


def no_stamp(reason: str) -> InputError:
    """Return the error that tells why a server gave no time stamp."""
    text = "".join(filter(str.isprintable, reason))[:_LONGEST_REASON]
    return InputError(Message("the server gave no time stamp ({text})", text=text), "--timestamp")


def login_needed() -> InputError:
    """Return the error that tells how to give a server's login."""
    cause = Message("the server needs a login; set {user} and {secret}", user=USER, secret=PASSWORD)
    return InputError(cause, "--timestamp")


def _bad_address() -> InputError:
    # The address is not repeated: it may hold a password.
    cause = Message("must be an http or https address, with no user or password in it")
    return InputError(cause, "--timestamp")
