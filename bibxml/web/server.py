"""Listening, and answering until the process is stopped."""

import logging
import socket
from dataclasses import replace
from ipaddress import ip_address
from typing import Any
from urllib.parse import urlsplit

from waitress.server import create_server

from .. import limits
from ..diagnostics import BibxmlError
from .app import create_app
from .proxies import BehindProxy
from .site import BareSite

_THREADS = 8
_LOCAL_NAMES = ("localhost", "127.0.0.1", "::1")


def listen(host: str, port: int) -> socket.socket:
    try:
        family, *_, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        return socket.create_server(address[:2], family=family)
    except (OSError, UnicodeError) as problem:
        reason = str(getattr(problem, "strerror", None) or problem).partition(" (")[0].lower()
        message = f"cannot listen on {host}, port {port}: {reason}"
        raise BibxmlError(message, code="cannot-listen", hint="give another --host or --port") from None


def is_private(listener: socket.socket) -> bool:
    return ip_address(listener.getsockname()[0]).is_loopback


def address_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    name = socket.gethostname() if ip_address(host).is_unspecified else f"[{host}]" if ":" in host else host
    return f"http://{name}:{port}/"


def server_for(site: BareSite, listener: socket.socket, proxy: str | None = None) -> Any:
    """`proxy` names those whose word on who the client is counts."""
    url = urlsplit(site.url or address_of(listener))
    hosts = (*_LOCAL_NAMES, url.hostname or "") if is_private(listener) else ()
    options: dict[str, Any] = {
        "clear_untrusted_proxy_headers": not proxy,
        "url_scheme": url.scheme,
        "url_prefix": url.path.rstrip("/"),
        # Up to this size, an upload gets a page that names the limit.
        "max_request_body_size": 16 * limits.UPLOAD_BYTES,
    }
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    app = create_app(replace(site, url=url.geturl().rstrip("/"), hosts=hosts))
    return create_server(
        BehindProxy(app, proxy) if proxy else app, sockets=[listener], threads=_THREADS, ident="bibxml", **options
    )
