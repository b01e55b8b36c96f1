"""Every route: who may use it, what it costs, and whether it is translated."""

import re
from html import unescape

import pytest
from django.apps import apps
from django.contrib import admin
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext
from django.utils.html import strip_tags

from tests.school import ROLES, VISITS, build_school, pages, routes
from trainbank.accounts.models import User


@pytest.fixture(scope="module")
def school(django_db_setup, django_db_blocker):
    """Built once, in a transaction that is undone at the end."""
    with django_db_blocker.unblock(), transaction.atomic():
        yield build_school()
        transaction.set_rollback(True)


def test_every_route_is_listed():
    assert {visit.route for visit in VISITS} == set(routes())


@pytest.mark.parametrize("visit", VISITS, ids=lambda visit: f"{visit.route} {visit.kind} {visit.of}".strip())
def test_a_route_opens_only_for_those_allowed(school, db, visit):
    address, method = school.address(visit), "post" if visit.kind == "post" else "get"
    for role in ROLES:
        for tried in [method] if role in visit.allowed else ["get", "post"]:
            with transaction.atomic():
                client = school.client(role)
                with CaptureQueriesContext(connection) as queries:
                    response = getattr(client, tried)(address, {"part": "nH_same"} if tried == "post" else {})
                transaction.set_rollback(True)
            to_sign_in = response.get("Location", "").startswith(("/sign-in/?next=", "/admin/login/?next="))
            if role in visit.allowed:
                assert response.status_code in ([200] if visit.kind == "page" else [200, 204, 302]), role
                assert not to_sign_in, role
            else:
                refusals = [403, 404] + [405] * (tried != method) + [400] * (visit.route == "save-answers")
                assert to_sign_in or response.status_code in refusals, (role, tried)
                assert not [q for q in queries if re.match("INSERT|UPDATE|DELETE", q["sql"])], (role, tried)


def test_lists_show_only_what_is_ones_own(school, db):
    for address, name in [
        ("/exams/", "期中"),
        ("/classes/", "一班"),
        ("/exams/new/", "一班"),
        ("/authoring/", "idler-train-2"),
    ]:
        assert [name in school.client(role).get(address).text for role in ("owner", "other")] == [True, False]
    own = school.client("student").get(f"/my/exams/{school.arguments['']['code']}/").text
    assert "0 或 99" in own and "1 或 99" not in own


def test_a_class_made_on_the_command_line_belongs_to_the_administrators(school, client, db):
    client.force_login(User.objects.create_user("admin", is_superuser=True))
    address = f"/exams/{school.arguments['']['code']}/"
    assert client.get(address).status_code == 404
    school.users["owner"].courses.clear()
    assert client.get(address).status_code == 200


def test_no_page_makes_more_queries_for_a_larger_class(school, db):
    def costs(each):
        clients, counts = {role: each.client(role) for role in ROLES}, []
        fragments = [("owner", each.address(v)) for v in VISITS if v.kind == "get" and "owner" in v.allowed]
        for role, address in pages(each) + [visit for visit in fragments if not visit[1].endswith(".pdf")]:
            clients[role].get(address)  # a first visit may store something
            with CaptureQueriesContext(connection) as queries:
                clients[role].get(address)
            counts.append((address, len(queries)))
        return counts

    small, large = costs(school), costs(build_school(7))
    assert [(a, b) for a, b in zip(small, large, strict=True) if b[1] > a[1]] == []


# Names of things, columns and fields: the same in every language.
_NAMES = re.compile(
    r"trainbank|English|Excel|Windows|Letter|Lepelletier|Ravigneaux|Simpson|https?://\S+"
    r"|student_id|paper|prompt|{teeth}|[\w-]+\.pdf"
)


def test_no_page_has_english_left_in_it(school, db):
    """Catches a sentence that was never marked for translation, which the catalogues cannot."""
    left = {}
    for role, address in pages(school):
        page = school.client(role).get(address, headers={"Accept-Language": "zh-TW"}).text
        page = re.sub(r"<(script|math|code|textarea)\b.*?</\1>", " ", page, flags=re.DOTALL)
        labels = re.findall(r'(?:aria-label|title|alt|placeholder|data-confirm)="(.*?)"', page)
        text = _NAMES.sub("", unescape(" ".join([strip_tags(page.replace("<", " <")), *labels])))
        if words := re.findall(r"\b[A-Za-z][a-z]{4,}\b|\b[A-Za-z][a-z]+ [a-z]{2,}\b", text):
            left[address] = sorted(set(words))
    assert left == {}


def test_the_admin_shows_every_model(school, admin_client):
    ours = [model for model in apps.get_models() if model.__module__.startswith("trainbank")]
    assert [model.__name__ for model in ours if not admin.site.is_registered(model)] == ["SetupLink"]
    for model in filter(admin.site.is_registered, ours):
        address = f"/admin/{model._meta.app_label}/{model._meta.model_name}/"
        assert (
            admin_client.get(address, {"q": "1"}).status_code == admin_client.get(address).status_code == 200
        )
        if first := model.objects.first():
            assert admin_client.get(f"{address}{first.pk}/change/").status_code == 200
