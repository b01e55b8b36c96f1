"""Static files. An address names its file's content, so a browser keeps it until an upgrade changes it."""

import hashlib
from functools import cache
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.staticfiles import finders
from django.contrib.staticfiles.storage import StaticFilesStorage
from django.http import HttpRequest
from whitenoise.middleware import WhiteNoiseMiddleware  # type: ignore[import-untyped]


@cache
def _version(name: str) -> str | None:
    found = finders.find(name)
    if not found or not Path(found).is_file():
        return None
    return hashlib.sha256(Path(found).read_bytes()).hexdigest()[:12]


class AssetStorage(StaticFilesStorage):
    def url(self, name: str | None) -> str:
        version = _version(name or "")
        return super().url(name) + (f"?v={version}" if version else "")


class AssetMiddleware(WhiteNoiseMiddleware):  # type: ignore[misc]
    @staticmethod
    def serve(static_file: Any, request: HttpRequest) -> Any:
        response = WhiteNoiseMiddleware.serve(static_file, request)
        if request.GET.get("v", "") == _version(request.path_info.removeprefix(settings.STATIC_URL)):
            response["Cache-Control"] = "max-age=31536000, public, immutable"
        return response
