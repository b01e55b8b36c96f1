"""Reads the settings that a site chooses. A bad one stops the command with its name and its form."""

import ipaddress
import os
import re
from contextlib import suppress
from typing import Any
from urllib.parse import SplitResult, urlsplit
from zoneinfo import ZoneInfo

import dj_database_url

from trainbank.datafolder import SQLITE_FILE, data_folder


class BadSetting(Exception):
    """Not ImproperlyConfigured, which Django swallows for some commands."""


def _value(name: str) -> str:
    return os.environ.get(name, "").strip()


def database() -> dict[str, Any]:
    if not (url := _value("DATABASE_URL")):
        return {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": data_folder() / SQLITE_FILE,
            "CONN_MAX_AGE": None,
            # Writers queue for the lock, readers never wait for them, and a commit is on the disk.
            "OPTIONS": {
                "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
                "transaction_mode": "IMMEDIATE",
                "timeout": 60,
            },
        }
    try:
        parsed = dict(dj_database_url.parse(url, conn_max_age=600, conn_health_checks=True))
    except ValueError:
        parsed = {}
    if parsed.get("ENGINE") != "django.db.backends.postgresql" or not parsed["NAME"]:
        raise BadSetting("DATABASE_URL must look like postgresql://user:password@host/name.")
    given: Any = parsed.get("OPTIONS", {})
    return parsed | {"OPTIONS": {"connect_timeout": 10, **given}}


def redis_url() -> str:
    url = _value("REDIS_URL")
    if url and not re.match(r"(redis|rediss|redis\+socket|sentinel)://", url):
        raise BadSetting("REDIS_URL must look like redis://host:6379/0.")
    return url


def public_url() -> SplitResult | None:
    if not (url := _value("TRAINBANK_URL").lower()):
        return None
    origin = re.sub(r"^(https://.*):443$|^(http://.*):80$", r"\1\2", url.rstrip("/"))
    with suppress(ValueError):  # a bad port or IPv6 address
        if (
            re.fullmatch(r"https?://([a-z0-9.-]+|\[[0-9a-f:]+\])(:\d+)?", origin)
            and urlsplit(origin).port != 0
        ):
            return urlsplit(origin)
    raise BadSetting("TRAINBANK_URL must look like https://gears.example.edu, with no path.")


def trusted_proxy(https: bool) -> str | None:
    """The peer whose word is taken for a client's address and scheme. HTTPS always has one."""
    if not (address := _value("TRAINBANK_PROXY")):
        return "127.0.0.1" if https else None
    try:
        return address if address == "*" else str(ipaddress.ip_address(address))
    except ValueError:
        raise BadSetting("TRAINBANK_PROXY must be the proxy's IP address, or *.") from None


def time_zone() -> str:
    try:
        return ZoneInfo(_value("TRAINBANK_TIME_ZONE") or "UTC").key
    except (KeyError, ValueError, OSError):
        raise BadSetting("TRAINBANK_TIME_ZONE must be a zone's name, such as Asia/Shanghai.") from None
