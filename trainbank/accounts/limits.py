"""Rate limits. Each counts one person, with a far wider one for an address, which a class may share."""

import hashlib
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Concatenate, ParamSpec

from django.core.cache import cache
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import ngettext

P = ParamSpec("P")
View = Callable[Concatenate[HttpRequest, P], HttpResponse]


@dataclass(frozen=True)
class Limit:
    """So many times in a period that starts with the first."""

    name: str
    times: int
    seconds: int

    def wait(self, who: str) -> int:
        """Seconds until they may go on; 0 if they may now."""
        count, end = cache.get(self._key(who), (0, 0))
        return max(0, int(end - time.time()) + 1) if count >= self.times else 0

    def count(self, who: str) -> None:
        count, end = cache.get(self._key(who), (0, time.time() + self.seconds))
        cache.set(self._key(who), (count + 1, end), end - time.time())

    def forget(self, who: str) -> None:
        cache.delete(self._key(who))

    def _key(self, who: str) -> str:
        return hashlib.sha256(f"{self.name} {who}".encode(errors="replace")).hexdigest()


MARKING = Limit("marking", 60, 60)
READING = Limit("reading", 600, 60)  # while typing
SIGNING_UP = Limit("signing up", 10, 600)
PEOPLE_AT_AN_ADDRESS = 300


def address(request: HttpRequest) -> str:
    return str(request.META.get("REMOTE_ADDR", ""))


def limited(limit: Limit, methods: tuple[str, ...] = ("POST",)) -> Callable[[View[P]], View[P]]:
    """Answers 429 past the limit. A guest can shed a cookie, so guests also count by address."""
    shared = Limit(f"{limit.name} by address", limit.times * PEOPLE_AT_AN_ADDRESS, limit.seconds)

    def decorate(view: View[P]) -> View[P]:
        @wraps(view)
        def guarded(request: HttpRequest, /, *args: P.args, **kwargs: P.kwargs) -> HttpResponse:
            if request.method in methods:
                counters = [(limit, f"user {request.user.pk}")]
                if not request.user.is_authenticated:
                    browser = request.COOKIES.get("csrftoken")
                    counters = [(shared, address(request)), *([(limit, browser)] if browser else [])]
                if seconds := max(counter.wait(who) for counter, who in counters):
                    return refusal(request, seconds)
                for counter, who in counters:
                    counter.count(who)
            return view(request, *args, **kwargs)

        return guarded

    return decorate


def too_often(seconds: int) -> str:
    return ngettext(
        "Too many tries in a short time. Wait %(seconds)s second, then try again.",
        "Too many tries in a short time. Wait %(seconds)s seconds, then try again.",
        seconds,
    ) % {"seconds": seconds}


def refusal(request: HttpRequest, seconds: int) -> HttpResponse:
    """A page for a browser, and the bare sentence for a script to show."""
    if "text/html" in request.headers.get("Accept", ""):
        response = render(request, "429.html", {"message": too_often(seconds)}, status=429)
    else:
        response = HttpResponse(too_often(seconds), "text/plain; charset=utf-8", status=429)
    response["Retry-After"] = str(seconds)
    return response
