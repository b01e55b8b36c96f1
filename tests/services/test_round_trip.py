"""A real site, with an exam graded from scans, through backup and restore."""

import json
import shutil
import subprocess

BLUEPRINT = "title: 期中\nlanguage: zh-hans\nquestions: [{problem: two-speed-double-planet, points: 10}]"
# Every row as Django reads it, and what the teacher gets with the session that they had.
CONTENTS = """
import hashlib, json, os
from django.apps import apps
from django.test import Client
from django.urls import reverse
from trainbank.accounts.models import User
from trainbank.scans.models import Page

client = Client()
if "SESSION" in os.environ:
    client.cookies["sessionid"] = os.environ["SESSION"]
else:
    client.force_login(User.objects.create_superuser("teacher"))
page = Page.objects.first()
rows = {
    model._meta.label: list(model.objects.order_by("pk").values())
    for model in apps.get_models(include_auto_created=True)
}
image = client.get(reverse("scan-image", args=[page.exam.code, page.pk]))
assert image["Content-Type"] == "image/jpeg"
found = {
    "session": client.cookies["sessionid"].value,
    "rows": rows,
    "scan": hashlib.sha256(page.scan.path.read_bytes()).hexdigest(),
    "image": hashlib.sha256(image.getvalue()).hexdigest(),
}
print(json.dumps(found, default=str))
"""


def test_a_site_with_scans_is_restored_on_sqlite_and_on_postgresql(site, postgres_url):
    def contents():
        return json.loads(site.run("shell", "-v0", "-c", CONTENTS).stdout)

    def piped(*arguments, content=b""):
        command = [*site.command, *arguments]
        return subprocess.run(command, env=site.env, input=content, stdout=subprocess.PIPE, check=True).stdout

    code = site.make_exam(2, BLUEPRINT)
    results = site.grade(code, "exam/key-sheets.pdf")
    assert [row["total"] for row in results] == ["10", "10"]
    before = contents()
    site.env["SESSION"] = before["session"]
    backup = piped("backup", "-")

    for url in ("", postgres_url):
        shutil.rmtree(site.folder / "data")
        site.env["DATABASE_URL"] = url
        piped("restore", "-", content=backup)
        assert contents() == before
