"""Serves scanned pages: to the class's teachers, and after release to the student whose they are."""

from pathlib import Path

from django.contrib.auth.decorators import login_required
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_safe

from trainbank.accounts.access import user_of
from trainbank.exams.views import exam_for
from trainbank.scans.formats import missing_extra
from trainbank.scans.layout import Rect
from trainbank.scans.models import Page


def released() -> QuerySet[Page]:
    """A page that is in any doubt may be somebody else's."""
    shown = Page.objects.filter(standing=Page.Standing.USED, is_key=False, fault__isnull=True).exclude(
        scan=None
    )
    return shown.exclude(exam__released_at=None).order_by("number")


@login_required
@require_safe
def own_image(request: HttpRequest, pk: int) -> HttpResponse:
    return _jpeg(_path(get_object_or_404(released(), pk=pk, student__user=user_of(request))).read_bytes())


@login_required
@require_safe
def image(request: HttpRequest, code: str, pk: int, field: str = "") -> HttpResponse:
    page = get_object_or_404(exam_for(request, code).scanned_pages, pk=pk)
    if field and field not in page.crops:
        raise Http404
    if not field or missing_extra():
        return _jpeg(_path(page).read_bytes())
    from trainbank.scans.optical.pages import cropped

    return _jpeg(cropped(_path(page), Rect(*page.crops[field])))


def _path(page: Page) -> Path:
    if not (page.image and page.image.is_file()):
        raise Http404
    return page.image


def _jpeg(content: bytes) -> HttpResponse:
    # Not cached: the next student may use the same computer.
    return HttpResponse(content, content_type="image/jpeg", headers={"Cache-Control": "private, no-store"})
