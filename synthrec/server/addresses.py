"""Where a server listens."""

import ipaddress
import re
from typing import NamedTuple

from synthrec.errors import SynthrecError

LOOPBACK = "127.0.0.1"


class Address(NamedTuple):
    host: str = LOOPBACK
    port: int = 0
    path: str = ""  # of a Unix socket, in place of those

    def __str__(self) -> str:
        return self.path or (f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}")


def parse_address(text: str) -> Address:
    """HOST:PORT, perhaps after tcp:// or ws://; a port alone, on loopback; or a socket's path, perhaps after unix://."""
    if found := re.fullmatch(r"(?:tcp://|ws://)?(?:(?:\[([\w:.%]+)\]|([\w.-]*)):)?([0-9]{1,5})/?", text):
        if int(found[3]) < 1 << 16:
            return Address(found[1] or found[2] or LOOPBACK, int(found[3]))
    elif found := re.fullmatch(r"unix:(?://)?(.+)|((?!\w+://).*/.*)", text):
        return Address(path=found[1] or found[2])
    raise SynthrecError(f"an address is HOST:PORT, a port alone, or unix://PATH, not {text!r}")


def _ip(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(host.strip("[]"))
    except ValueError:
        return None


def is_loopback(host: str) -> bool:
    return host == "localhost" or bool((address := _ip(host)) and address.is_loopback)


def is_own_origin(origin: str, host: str, is_browser: bool) -> bool:
    """Some clients give the host that they called as their origin.

    A browser is believed only if that is an address, since any site can point its own name at this machine.
    """
    own = origin.lower().rpartition("://")[2].rstrip("/")
    name = re.sub(r":\d+$", "", host.lower())
    if is_browser:
        return own == host.lower() and (name == "localhost" or _ip(name) is not None)
    return own in (host.lower(), name)
