"""A line for each request. Forms and query strings, which hold passwords and answers, are never logged."""

import logging
import re
import time

from django.http import HttpRequest, HttpResponse
from django.utils.encoding import escape_uri_path

from trainbank.operations.middleware import Handler

_TOKEN = re.compile(r"(?<=/setup/)[\w-]+")

logger = logging.getLogger("trainbank.requests")


class Formatter(logging.Formatter):
    """Hides the one-time link's token, in Django's own messages too."""

    def __init__(self) -> None:
        super().__init__("%(asctime)s %(levelname)s %(name)s: %(message)s", "%Y-%m-%dT%H:%M:%S%z")

    def format(self, record: logging.LogRecord) -> str:
        return _TOKEN.sub("***", super().format(record))


def log_requests(get_response: Handler) -> Handler:
    def handle(request: HttpRequest) -> HttpResponse:
        start = time.perf_counter()
        response = get_response(request)
        route = request.resolver_match and request.resolver_match.url_name
        if route != "health" or response.status_code != 200:
            user = getattr(request, "_cached_user", None)  # `request.user` could query a failed database
            logger.log(
                logging.WARNING if response.status_code >= 500 else logging.INFO,
                "%s %s %s %s %s %.0f ms",
                request.META.get("REMOTE_ADDR"),
                f"user={user.pk}" if user and user.pk else "-",
                request.method,
                escape_uri_path(request.path[:200]),
                response.status_code,
                1000 * (time.perf_counter() - start),
            )
        return response

    return handle
