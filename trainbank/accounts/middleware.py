from collections.abc import Callable
from zoneinfo import ZoneInfo, available_timezones

from django.http import HttpRequest, HttpResponse
from django.utils import timezone

_Handler = Callable[[HttpRequest], HttpResponse]


def browser_time_zone(get_response: _Handler) -> _Handler:
    """Times are shown and typed in the zone that the browser has put in a cookie."""
    known = available_timezones()

    def handle(request: HttpRequest) -> HttpResponse:
        name = request.COOKIES.get("zone")
        with timezone.override(ZoneInfo(name) if name and name in known else None):
            return get_response(request)

    return handle
