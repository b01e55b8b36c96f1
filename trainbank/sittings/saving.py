"""The endpoint that a sitting's page saves to.

It trusts a signed pass that the page holds, and no cookie. So saving goes on when the session has ended or
the CSRF token has changed, and another site, which cannot read the pass, can forge nothing.
"""

from typing import Annotated

from django.core import signing
from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest, HttpResponseForbidden, JsonResponse
from django.utils import timezone
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST
from pydantic import BaseModel, Field, ValidationError

from trainbank.sittings import clock
from trainbank.sittings.models import Sitting
from trainbank.sittings.sitting import save

_SALT = "sitting"
_LATEST = 2**52  # a script can still count on from here


class _Request(BaseModel):
    sitting: str
    answers: dict[str, tuple[str, Annotated[int, Field(ge=1, le=_LATEST)]]] = {}
    hand_in: bool = False


def pass_for(sitting: Sitting) -> str:
    return signing.Signer(salt=_SALT).sign(str(sitting.pk))


def standing(sitting: Sitting) -> dict[str, object]:
    """What the page needs to know. Times are in milliseconds."""
    return {
        "now": int(1000 * timezone.now().timestamp()),
        "deadline": int(1000 * sitting.deadline.timestamp()),
        "closed": bool(sitting.handed_in_at) or clock.is_overdue(sitting),
        "answers": sitting.answers,
    }


@csrf_exempt
@require_POST
def save_answers(request: HttpRequest) -> HttpResponse:
    try:
        sent = _Request.model_validate_json(request.body)
        sitting_id = int(signing.Signer(salt=_SALT).unsign(sent.sitting))
        if sent.answers or sent.hand_in:
            return JsonResponse(standing(save(sitting_id, sent.answers, sent.hand_in)))
        return JsonResponse(standing(Sitting.objects.get(pk=sitting_id)))  # takes no lock
    except ValidationError:
        return HttpResponseBadRequest()
    except (signing.BadSignature, Sitting.DoesNotExist):
        return HttpResponseForbidden()
