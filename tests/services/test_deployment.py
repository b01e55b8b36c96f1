"""Runs what docker-compose.yml and the Dockerfile say as plain processes, at other addresses and paths."""

import json
import os
import re
import shutil
import socket
import subprocess
import sys
from contextlib import ExitStack, closing
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlencode, urlsplit

import psycopg
import pytest

from tests import containers
from tests.support import ROOT, free_port, stop, wait_for

PUBLIC = "https://gears.example.edu"
DOTENV = {
    "POSTGRES_PASSWORD": "p@ss/word#1",
    "TRAINBANK_URL": PUBLIC,
    "TRAINBANK_PROXY": "*",
    "TRAINBANK_PORT": "127.0.0.1:8000",
    "TRAINBANK_TIME_ZONE": "Asia/Taipei",
}
PROXIED = {"Host": "gears.example.edu", "X-Forwarded-Proto": "https", "X-Forwarded-For": "10.9.9.9, 10.1.2.3"}
BLUEPRINT = "title: Quiz\nquestions: [{problem: two-speed-double-planet, points: 10}]"


def fetch(port, path, headers=None, form=None):
    with closing(HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
        headers = {"Content-Type": "application/x-www-form-urlencoded"} | (headers or {})
        connection.request("POST" if form else "GET", path, form and urlencode(form), headers)
        response = connection.getresponse()
        response.text = response.read().decode()
        return response


def test_what_only_docker_enforces_is_declared():
    with pytest.raises(KeyError, match="POSTGRES_PASSWORD"):
        containers.services({})
    services = containers.services({"POSTGRES_PASSWORD": "chosen"})
    web, worker = services["web"], services["worker"]
    assert [name for name, service in services.items() if "ports" in service] == ["web"]
    assert web["ports"] == ["8000:8000"] and not web["environment"]["TRAINBANK_PROXY"]
    assert web["environment"]["PGPASSWORD"] == services["postgres"]["environment"]["POSTGRES_PASSWORD"]
    assert web["volumes"] == worker["volumes"] == [f"data:{web['environment']['TRAINBANK_DATA']}"]
    assert worker["depends_on"]["web"] == web["depends_on"]["postgres"] == {"condition": "service_healthy"}
    assert "container_name" not in worker  # it would forbid a second one
    assert containers.instructions("USER") == ["1000"]


def test_the_compose_services_behind_https(site, postgres_url, start_redis):
    port = free_port()
    here = {
        "postgres:5432": urlsplit(postgres_url).netloc.partition("@")[2],
        "redis:6379": urlsplit(site.env["REDIS_URL"]).netloc,
        "5432": str(urlsplit(postgres_url).port),
        "6379": str(urlsplit(site.env["REDIS_URL"]).port),
        "8000": str(port),
        "0.0.0.0": "127.0.0.1",
        "/data": str(site.folder / "data"),
    }
    text = json.dumps(containers.services(DOTENV))
    services = json.loads(re.sub("|".join(map(re.escape, here)), lambda match: here[match[0]], text))
    tools = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
    path = [Path(sys.executable).parent, Path(tools).resolve().parent, os.environ["PATH"]]
    site.env |= {"PATH": os.pathsep.join(map(str, path)), "PYTHONPATH": str(ROOT)}
    site.env |= services["web"]["environment"]
    assert services["worker"]["environment"] == services["web"]["environment"]

    def healthy(name):
        return subprocess.run(services[name]["check"], env=site.env, capture_output=True).returncode == 0

    with psycopg.connect(postgres_url, autocommit=True) as database:
        database.execute(f"CREATE DATABASE {services['postgres']['environment']['POSTGRES_DB']}")
    assert [healthy(name) for name in ("postgres", "redis", "web")] == [True, False, False]
    web = site.start(services["web"]["command"], "web.log")
    wait_for(lambda: "Ctrl+C" in site.log("web.log") or web.poll() is not None)
    assert healthy("web"), site.log("web.log")
    assert json.loads(fetch(port, "/health/").text)["status"] == "degraded"
    start_redis()
    assert healthy("redis") and json.loads(fetch(port, "/health/").text)["status"] == "ok"
    worker = site.start(services["worker"]["command"], "worker.log")
    site.run("check", "--deploy", "--fail-level", "WARNING")

    link = re.search(rf"one-time link: {PUBLIC}(\S+)", site.log("web.log"))[1]
    assert fetch(port, link).headers["Location"] == PUBLIC + link
    assert fetch(port, link, PROXIED | {"Host": "other.example.edu"}).status == 400
    page = fetch(port, link, PROXIED)
    assert page.headers["Strict-Transport-Security"].startswith("max-age=31536000")
    token = re.match(r"csrftoken=(\w+).*; Secure", page.headers["Set-Cookie"])[1]
    form = {"csrfmiddlewaretoken": token, "username": "first", "name": "First"}
    form |= {"password1": "sun-planet-ring", "password2": "sun-planet-ring"}
    headers = PROXIED | {"Cookie": f"csrftoken={token}"}
    assert fetch(port, link, headers | {"Origin": "https://other.example.edu"}, form).status == 403
    cookies = fetch(port, link, headers | {"Origin": PUBLIC}, form).headers.get_all("Set-Cookie")
    assert any(re.match(r"sessionid=.*; Secure", cookie) for cookie in cookies)
    log = site.log("web.log").partition("Ctrl+C")[2]
    assert re.search(r"\+0800 INFO trainbank\.requests: 10\.1\.2\.3 .* POST /setup/\*\*\*/ 302 \d+ ms", log)
    assert link not in log and "sun-planet-ring" not in log

    code = site.make_exam(2, BLUEPRINT)
    assert [row["total"] for row in site.grade(code, "exam/key.csv")] == ["10", "10"]
    wait_for(lambda: "succeeded" in site.log("worker.log"))
    assert healthy("worker")
    stop(web)
    stop(worker)
    assert (web.returncode, worker.returncode) == (0, 0)


def test_a_classroom_server_holds_every_connection_and_believes_no_proxy_header(site):
    resource = pytest.importorskip("resource")
    resource.setrlimit(resource.RLIMIT_NOFILE, (4096, resource.getrlimit(resource.RLIMIT_NOFILE)[1]))
    site.command = ["sh", "-c", 'ulimit -Sn 256; exec "$@"', "sh", *site.command]
    site.serve()
    port = urlsplit(site.url).port
    with ExitStack() as browsers:
        for _ in range(300 * 4):
            browsers.enter_context(socket.create_connection(("127.0.0.1", port)))
        page = fetch(port, "/sign-in/", PROXIED)
    assert page.status == 200 and "Secure" not in page.headers["Set-Cookie"]
    assert "127.0.0.1 - GET /sign-in/ 200" in site.log("server.log")
    assert "connection limit" not in site.log("server.log")
