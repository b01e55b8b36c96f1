"""Making teachers, signing in, and rate limits."""

import time

from django.test import Client

from tests.trainbank.practising import SOURCE
from trainbank.accounts import limits
from trainbank.accounts.models import User
from trainbank.accounts.setup import new_token
from trainbank.practice.models import Attempt

FORM = {"username": "first", "password1": "sun-planet-ring", "password2": "sun-planet-ring"}


def sign_in(username, password):
    return Client().post("/sign-in/", {"username": username, "password": password})


def test_the_setup_link_works_once(client, db):
    stale, token = new_token(), new_token()
    assert client.post(f"/setup/{stale}/", FORM).status_code == 404
    assert client.post(f"/setup/{token}/", FORM | {"password2": "other"}).status_code == 200
    assert client.post(f"/setup/{token}/", FORM).url == "/exams/"
    assert client.post(f"/setup/{token}/", FORM | {"username": "second"}).status_code == 404
    assert new_token() is None
    assert [(user.username, user.is_teacher) for user in User.objects.all()] == [("first", True)]


def test_an_administrator_adds_a_teacher(admin_client):
    admin_client.post("/admin/accounts/user/add/", FORM | {"is_teacher": "on", "usable_password": "true"})
    added = User.objects.get(username="first")
    assert added.is_teacher and not added.is_superuser
    assert admin_client.get(f"/admin/accounts/user/{added.pk}/change/").status_code == 200


def test_guessing_one_password_is_stopped_for_a_while_and_stops_nobody_else(db, monkeypatch):
    for name in ("one", "other"):
        User.objects.create_user(name, password="sun-planet-ring")
    assert [sign_in("one", "guess").status_code for _ in range(11)] == [200] * 10 + [429]
    refused = sign_in("one", "sun-planet-ring")
    assert refused.status_code == 429 and "Too many tries" in refused.text
    assert sign_in("other", "sun-planet-ring").status_code == 302
    later = time.time() + 121
    monkeypatch.setattr(time, "time", lambda: later)
    assert sign_in("one", "sun-planet-ring").status_code == 302


def test_a_class_behind_one_address_mistypes_and_still_signs_in(db):
    User.objects.create_user("last", password="sun-planet-ring")
    client = Client()
    for student in range(300):
        assert client.post("/sign-in/", {"username": f"s{student}", "password": "typo"}).status_code == 200
    assert sign_in("last", "sun-planet-ring").status_code == 302


def test_guessing_across_accounts_is_limited_by_address(db, monkeypatch):
    monkeypatch.setattr("trainbank.accounts.forms.GUESSES_FROM_AN_ADDRESS", limits.Limit("few", 3, 60))
    assert [sign_in(f"s{n}", "guess").status_code for n in range(4)] == [200, 200, 200, 429]


def test_the_admin_has_no_sign_in_form_of_its_own(admin_user):
    client = Client()
    assert client.post("/admin/login/", {"username": "admin", "password": "password"}).url == "/sign-in/"
    assert "_auth_user_id" not in client.session


def test_marking_is_limited_for_one_browser_and_not_for_its_neighbour(client, bank, monkeypatch):
    now = time.time()
    monkeypatch.setattr(time, "time", lambda: now)
    neighbour = Client()
    client.get(SOURCE), neighbour.get(SOURCE)
    assert {client.post(SOURCE).status_code for _ in range(60)} == {302}
    refused = client.post(SOURCE, headers={"Accept-Language": "zh-CN"})
    assert (refused.status_code, refused["Retry-After"]) == (429, "61")
    assert refused.text == "操作过于频繁，请等 61 秒后再试。"
    assert "Back button" in client.post(SOURCE, headers={"Accept": "text/html"}).text
    assert neighbour.post(SOURCE).status_code == 302
    assert Attempt.objects.count() == 61


def test_signing_up_leads_only_to_this_site(client, db):
    assert client.post("/sign-up/?next=//example.org/", FORM).url == "/home/"
