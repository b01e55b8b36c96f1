"""The address that students are told to open."""

from typing import NamedTuple
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest

network_urls: list[str] = []  # filled in by the server, if it listens on the local network


class Address(NamedTuple):
    url: str
    doubt: str = ""  # "local" if no other device can open it, "guessed" if the teacher has not used it


def site_address(request: HttpRequest) -> Address:
    url = settings.PUBLIC_URL or request.build_absolute_uri("/")[:-1]
    if urlsplit(url).hostname not in ("127.0.0.1", "localhost", "::1"):
        return Address(url)
    return Address(network_urls[0], "guessed") if network_urls else Address(url, "local")
