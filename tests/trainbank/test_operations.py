import gzip
import hashlib
import logging
import re
from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.core.cache import cache
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import OperationalError, connection
from django.test import Client
from django.utils import timezone

from tests.support import ROOT
from trainbank import environment
from trainbank.operations.logs import Formatter
from trainbank.operations.tasks import clear_expired_sessions

BROWSER = {"Accept": "text/html"}


@pytest.fixture
def database_down(db):
    def refuse(*_):
        raise OperationalError("the server has gone away")

    return lambda: connection.execute_wrapper(refuse)


@pytest.mark.parametrize(
    ("name", "value", "read"),
    [
        ("DATABASE_URL", "mysql://me:secret@host/name", environment.database),
        ("DATABASE_URL", "postgresql://me:secret@host", environment.database),
        ("DATABASE_URL", "postgresql://me:secret#1@host/name", environment.database),
        ("DATABASE_URL", "localhost", environment.database),
        ("REDIS_URL", "localhost:6379", environment.redis_url),
        ("TRAINBANK_URL", "gears.example.edu", environment.public_url),
        ("TRAINBANK_URL", "https://example.edu/gears/", environment.public_url),
        ("TRAINBANK_URL", "https://example.edu:99999", environment.public_url),
        ("TRAINBANK_URL", "https://[1:]", environment.public_url),
        ("TRAINBANK_PROXY", "nginx", lambda: environment.trusted_proxy(https=True)),
        ("TRAINBANK_TIME_ZONE", "Beijing", environment.time_zone),
        ("TRAINBANK_TIME_ZONE", "Asia", environment.time_zone),
    ],
)
def test_a_bad_setting_is_named_without_its_value(monkeypatch, name, value, read):
    monkeypatch.setenv(name, value)
    with pytest.raises(environment.BadSetting, match=name) as refusal:
        read()
    assert "secret" not in str(refusal.value)


@pytest.mark.parametrize(
    ("typed", "origin"),
    [
        (" HTTPS://Gears.Example.edu:443/ ", "https://gears.example.edu"),
        ("https://gears.example.edu:8443", "https://gears.example.edu:8443"),
        ("http://10.0.0.5:80", "http://10.0.0.5"),
    ],
)
def test_the_public_address_is_spelled_as_a_browser_sends_it(monkeypatch, typed, origin):
    monkeypatch.setenv("TRAINBANK_URL", typed)
    assert environment.public_url().geturl() == origin


def test_plain_http_works_at_any_address_and_trusts_no_proxy(db, settings):
    client = Client(enforce_csrf_checks=True, headers={"Host": "192.168.1.20:8000"})
    page = client.get("/sign-in/")
    cookie = page.cookies["csrftoken"]
    form = {"language": "zh-hans", "csrfmiddlewaretoken": cookie.value}
    assert client.post("/language/", form, headers={"Origin": "http://192.168.1.20:8000"}).status_code == 302
    assert not cookie["secure"] and "Strict-Transport-Security" not in page
    assert settings.TRUSTED_PROXY is None


def test_health(client, database_down, settings, tmp_path):
    assert client.get("/health/").json() == {"status": "ok", "database": "ok", "files": "ok"}
    with database_down():
        response = client.get("/health/")
    assert (response.status_code, response.json()["database"]) == (503, "down")
    settings.DATA_FOLDER = tmp_path / "unmounted"
    response = client.get("/health/")
    assert (response.status_code, response.json()["files"]) == (503, "down")


def test_the_page_for_a_failure_needs_no_database(admin_client, database_down):
    admin_client.raise_request_exception = False
    with database_down():
        page = admin_client.get("/", headers=BROWSER | {"Accept-Language": "zh-TW"})
    assert page.status_code == 500
    assert "<h1>發生錯誤</h1>" in page.text and "gone away" not in page.text


def test_refused_requests_say_what_to_do(db, client, settings):
    stale = Client(enforce_csrf_checks=True).post("/sign-in/", headers=BROWSER)
    assert stale.status_code == 403 and "<h1>This page has expired</h1>" in stale.text

    settings.MAX_UPLOAD_BYTES, settings.DATA_UPLOAD_MAX_NUMBER_FILES = 3_000_000, 2
    for sizes in ([3_000_001], [1, 1, 1]):
        refused = client.post("/sign-in/", {"files": [SimpleUploadedFile("a", b"x" * n) for n in sizes]})
        assert refused.status_code == 413
        assert refused.text.startswith("Nothing was stored. One upload can hold 3 MB in 2 files.")
    assert "too much text" in client.post("/sign-in/", {"username": "x" * 2_900_000}).text

    settings.ALLOWED_HOSTS = ["gears.example.edu"]
    elsewhere = client.get("/", headers=BROWSER)
    assert elsewhere.status_code == 400 and "does not answer at this address" in elsewhere.text


def test_a_static_file_is_kept_only_under_the_address_of_its_content(db, client):
    address = re.search(r'href="(/static/trainbank/site\.css\?v=(\w+))"', client.get("/sign-in/").text)
    content = (ROOT / "trainbank/static/trainbank/site.css").read_bytes()
    assert hashlib.sha256(content).hexdigest().startswith(address[2])

    def caching(url):
        response = client.get(url)
        assert response.getvalue() == content
        return response["Cache-Control"]

    assert "immutable" in caching(address[1])
    for other in ("", "?v=0123456789ab"):
        assert caching(f"/static/trainbank/site.css{other}").startswith("max-age=0")


def test_a_page_is_compressed_for_a_browser_that_asks(db, client):
    page = client.get("/sign-in/", headers={"Accept-Encoding": "gzip"})
    assert gzip.decompress(page.content).startswith(b"<!doctype html>")


def test_the_log_has_each_request_and_no_secret(admin_client, admin_user, caplog):
    caplog.set_level(logging.INFO, "trainbank")
    admin_client.post("/sign-in/?next=/secret", {"username": "secret", "password": "secret"})
    admin_client.get("/setup/secret-token")
    Client(enforce_csrf_checks=True).post("/setup/secret-token/")
    admin_client.get("/a%0Ab/")
    admin_client.get("/health/")
    admin_client.get("/admin/")
    lines = [Formatter().format(record) for record in caplog.records]
    assert re.search(rf": 127\.0\.0\.1 user={admin_user.pk} GET /admin/ 200 \d+ ms$", lines[-1])
    assert sum("trainbank.requests" in line for line in lines) == 5
    assert not any(word in line for line in lines for word in ("secret", "\n", "health"))


def test_expired_sessions_are_cleared_now_and_then(db):
    def add(key, days):
        Session.objects.create(session_key=key, expire_date=timezone.now() + timedelta(days))

    cache.clear()
    add("expired", -1)
    add("current", 1)
    clear_expired_sessions()
    add("just expired", -1)
    clear_expired_sessions()
    assert {session.pk for session in Session.objects.all()} == {"current", "just expired"}


def test_every_page_forbids_inline_code_and_no_template_needs_any(db, client):
    for path in ("/", "/admin/", "/nothing-here/", "/static/trainbank/icon.svg"):
        response = client.get(path)
        response.close()
        policy = response["Content-Security-Policy"]
        assert policy.startswith("default-src 'self';") and not re.search(
            "unsafe|script-src|style-src", policy
        )
    inline = re.compile(r"<script(?![^>]*(src=|application/json))|<style|\s(style|on[a-z]+|hx-on\S*)=[\"']")
    templates = list((ROOT / "trainbank").rglob("*.html"))
    assert templates and [path for path in templates if inline.search(path.read_text("utf-8"))] == []
