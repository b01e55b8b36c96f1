"""Error pages. They need no database and no session, since either may be what failed."""

from django.conf import settings
from django.core.exceptions import DisallowedHost, RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext_lazy as _


def server_error(request: HttpRequest) -> HttpResponse:
    advice = _(
        "The server could not finish this request. What was saved before is safe. Try again, and tell the "
        "site's administrator if it keeps happening."
    )
    return _page(request, 500, _("Something went wrong"), advice)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, TooManyFilesSent):
        return too_large(request)
    if isinstance(exception, RequestDataTooBig | TooManyFieldsSent):
        return _page(request, 413, _("Too large"), _("The form holds too much text. Go back and shorten it."))
    if isinstance(exception, DisallowedHost):
        advice = _("This site does not answer at this address. Use the one that your school gave you.")
    else:
        advice = _("The server could not read what the browser sent. Go back and try again.")
    return _page(request, 400, _("Request not understood"), advice)


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    advice = _(
        "Nothing was changed. You may have signed in or out in another tab, or the browser may block "
        "cookies. Go back, copy what you typed, and reload the page."
    )
    return _page(request, 403, _("This page has expired"), advice)


def too_large(request: HttpRequest) -> HttpResponse:
    advice = _(
        "Nothing was stored. One upload can hold %(megabytes)s MB in %(files)s files. Go back and send it "
        "in parts."
    )
    megabytes, files = settings.MAX_UPLOAD_BYTES // 10**6, settings.DATA_UPLOAD_MAX_NUMBER_FILES
    return _page(request, 413, _("Too large"), advice, megabytes=megabytes, files=files)


def _page(request: HttpRequest, status: int, title: object, advice: object, **values: int) -> HttpResponse:
    """A page for a browser, and the bare sentence for a script to show."""
    with translation.override(translation.get_language_from_request(request)):
        sentence = str(advice) % values
        if "text/html" not in request.headers.get("Accept", ""):
            return HttpResponse(sentence, "text/plain; charset=utf-8", status=status)
        page = render_to_string("operations/error.html", {"title": title, "advice": sentence})
        return HttpResponse(page, status=status)
