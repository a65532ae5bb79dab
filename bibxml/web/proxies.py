"""Learning the visitor's address from a proxy that is trusted."""

import logging
import re
import socket
from collections.abc import Iterable
from contextlib import suppress
from ipaddress import IPv4Address, IPv4Network, IPv6Address, IPv6Network, ip_address, ip_network
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from ..diagnostics import BibxmlError, quoted

Network = IPv4Network | IPv6Network

_WITH_PORT = re.compile(r"\[([^]]+)\](?::\d+)?|([\d.]+):\d+")


class BehindProxy:
    """`proxies` names them, with commas between: by address, by network, by a host's name, or all by a star."""

    def __init__(self, app: WSGIApplication, proxies: str) -> None:
        self._app = app
        self._networks = [network for name in proxies.replace(",", " ").split() for network in _networks(name)]
        self._has_warned = False

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        peer, forwarded = _address(environ.get("REMOTE_ADDR", "")), environ.get("HTTP_X_FORWARDED_FOR", "")
        if peer and any(peer in network for network in self._networks):
            # The proxy has added the last, and the visitor may have made up those before it.
            environ["REMOTE_ADDR"] = str(_address(forwarded.rpartition(",")[2].strip(' \t"')) or peer)
        elif forwarded and not self._has_warned:
            self._has_warned = True
            message = "bibxml: warning: a request was forwarded by %s, which --proxy does not name"
            logging.getLogger(__package__).warning(message, peer)
        return self._app(environ, start_response)


def _networks(name: str) -> list[Network]:
    if name == "*":
        return [ip_network("0.0.0.0/0"), ip_network("::/0")]
    with suppress(ValueError):
        return [ip_network(_address(name) or name, strict=False)]
    if re.fullmatch(r"[\w.-]+", name):
        with suppress(OSError, ValueError):
            return [ip_network(address[0]) for *_, address in socket.getaddrinfo(name, None, type=socket.SOCK_STREAM)]
    message = f"the proxy {quoted(name)} is no address, no network such as 10.0.0.0/8, and no known host"
    raise BibxmlError(message, code="bad-setting")


def _address(text: str) -> IPv4Address | IPv6Address | None:
    found = _WITH_PORT.fullmatch(text)
    try:
        address = ip_address(found[1] or found[2] if found else text)
    except ValueError:
        return None
    return getattr(address, "ipv4_mapped", None) or address
