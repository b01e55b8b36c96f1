from collections.abc import Callable
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone
from django.utils.http import urlencode

_Handler = Callable[[HttpRequest], HttpResponse]
_zones = cache(available_timezones)


def browser_time_zone(get_response: _Handler) -> _Handler:
    """Times are shown and typed in the zone that the browser has put in a cookie."""

    def handle(request: HttpRequest) -> HttpResponse:
        name = request.COOKIES.get("zone")
        with timezone.override(ZoneInfo(name) if name and name in _zones() else None):
            return get_response(request)

    return handle


def first_password_first(get_response: _Handler) -> _Handler:
    """Whoever signs in with a password from a slip of paper chooses their own before anything else."""

    def handle(request: HttpRequest) -> HttpResponse:
        if getattr(request.user, "first_password_seed", "") and request.path not in map(
            reverse, ("password", "sign-out", "language")
        ):
            return redirect(f"{reverse('password')}?{urlencode({'next': request.get_full_path()})}")
        return get_response(request)

    return handle
