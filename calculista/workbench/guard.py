"""Every request passes here first, so that no other site or user can reach the workbench."""

from secrets import compare_digest

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_LARGEST = 100_000_000  # bytes in a request
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; connect-src 'self'; img-src 'self' data:; "
        "style-src 'self' 'unsafe-inline'; font-src data:; base-uri 'none'; form-action 'none'; "
        "frame-ancestors 'none'"
    ),
    "Cache-Control": "no-store",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class Guard:
    """Lets a request through only if it has the key, our own Host, and no other Origin.

    The key is the first part of every path. A cookie would not do, since a browser sends it to
    every port of the same host. The workbench uses no sockets, so all of them are refused.
    """

    def __init__(self, application: ASGIApp, host: str, key: str) -> None:
        self._application, self._host, self._root = application, host, f"/{key}/"

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        if scope["type"] != "http":
            await send({"type": "websocket.close"})
        elif status := self._refusal(scope["path"], Headers(scope=scope)):
            await Response(status_code=status)(scope, receive, send_with_headers)
        else:
            inside = {**scope, "root_path": self._root.rstrip("/")}
            await self._application(inside, receive, send_with_headers)

    def _refusal(self, path: str, headers: Headers) -> int | None:
        has_key = compare_digest(path[: len(self._root)].encode(), self._root.encode())
        strangers = {*headers.getlist("origin")} - {f"http://{self._host}"}
        if not has_key or headers.getlist("host") != [self._host] or strangers:
            return 403
        if "upgrade" in headers:
            return 403
        if "transfer-encoding" in headers or int(headers.get("content-length", 0)) > _LARGEST:
            return 413
        return None
