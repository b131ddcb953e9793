"""Listening for requests."""

import errno
import socket

import uvicorn

from gridledger.errors import UserError
from gridledger.web.app import create_app
from gridledger.web.snapshot import Snapshots
from gridledger.web.views import warm_up

SHUTDOWN_SECONDS = 3


def listen(host: str, port: int) -> socket.socket:
    try:
        [(family, _, _, _, address), *_] = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
        return socket.create_server(address[:2], family=family)
    except (OSError, UnicodeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            raise UserError(
                f"Port {port} is in use, perhaps by another `gridledger serve`. Stop that, or "
                "choose another port with --port."
            ) from None
        raise UserError(f"Cannot listen on {host!r}, port {port}: {error}") from None


def address_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def create_server(snapshots: Snapshots) -> uvicorn.Server:
    if snapshot := snapshots.newest():
        warm_up(snapshot)
    config = uvicorn.Config(
        create_app(snapshots), log_level="warning", timeout_graceful_shutdown=SHUTDOWN_SECONDS
    )
    return uvicorn.Server(config)
