from collections.abc import Sequence
from typing import Any, TypeVar

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import HttpRequest

from trainbank.accounts.access import teacher_of

PAGE_SIZE = 100

Item = TypeVar("Item")


def page_of(request: HttpRequest, items: "Sequence[Item] | QuerySet[Any]") -> "Page[Any]":
    return Paginator(items, PAGE_SIZE).get_page(request.GET.get("page"))


def signature(request: HttpRequest) -> str:
    """Who a decision is recorded as being by. It outlives the account."""
    teacher = teacher_of(request)
    return f"{teacher.name} ({teacher.username})"[:200] if teacher.name else teacher.username
