"""/health/, for a container's health check or a monitor."""

import logging
import tempfile
from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from trainbank.bank.models import Problem
from trainbank.celery import app

logger = logging.getLogger(__name__)


@require_safe
@never_cache
def health(request: HttpRequest) -> JsonResponse:
    """Without Redis the site still takes answers and uploads, so that alone is no reason to restart it."""
    parts = {"database": _state(Problem.objects.exists), "files": _state(_write_file)}
    failing = "down" in parts.values()
    if settings.REDIS_URL:
        parts["queue"] = _state(_reach_redis)
    status = "down" if failing else "degraded" if "down" in parts.values() else "ok"
    return JsonResponse({"status": status, **parts}, status=503 if failing else 200)


def _state(check: Callable[[], object]) -> str:
    try:
        check()
    except Exception as error:
        logger.warning("A health check failed: %s", " ".join(str(error).split()))
        return "down"
    return "ok"


def _write_file() -> None:
    with tempfile.TemporaryFile(dir=settings.DATA_FOLDER, prefix=".") as file:
        file.write(b"ok")


def _reach_redis() -> None:
    with app.connection_for_write(
        transport_options={"socket_connect_timeout": 2, "socket_timeout": 2}
    ) as broker:
        broker.ensure_connection(max_retries=0)
