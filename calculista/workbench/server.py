"""The workbench listens here, on the loopback address alone."""

import os
import secrets
import socket
from pathlib import Path
from urllib.parse import urlencode

import uvicorn

from calculista.language import InputError, Language, Message, system_reason
from calculista.workbench.folder import Folder
from calculista.workbench.guard import Guard
from calculista.workbench.routes import application

_LOOPBACK = "127.0.0.1"


class Server:
    """A workbench for one folder, or for a project file's folder with that project open.

    It takes its port when it is made, so its `address` works even before `run` is called.
    """

    def __init__(self, path: Path, port: int, language: Language) -> None:
        if not path.exists():
            raise InputError(Message("no such file or folder"), file=str(path))
        folder = Folder(path if path.is_dir() else path.parent)
        if not path.is_dir():
            folder.project(path.name)
        try:
            self._socket = socket.create_server((_LOOPBACK, port))
        except OSError as error:
            cause = Message("cannot be used: {reason}", reason=system_reason(error))
            raise InputError(cause, "--port") from None
        if os.name != "nt":  # Small answers must not wait for the acknowledgement of their headers.
            self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        host, key = f"{_LOOPBACK}:{self._socket.getsockname()[1]}", secrets.token_urlsafe(24)
        opened = "" if path.is_dir() else "?" + urlencode({"project": path.name})
        self.address = f"http://{host}/{key}/{opened}"
        settings = uvicorn.Config(
            Guard(application(folder, language), host, key),
            access_log=False,  # Every path holds the key.
            log_config=None,
            lifespan="off",
            proxy_headers=False,
            server_header=False,
            timeout_graceful_shutdown=1,
            ws="none",
        )
        self._server = uvicorn.Server(settings)

    def run(self) -> None:
        """Serve until Ctrl+C, or until `stop` is called from another thread."""
        self._server.run([self._socket])

    def stop(self) -> None:
        """Make `run` return."""
        self._server.should_exit = True
