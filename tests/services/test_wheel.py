import shutil
import subprocess
import sys
from urllib.request import Request, urlopen

from tests import containers
from tests.support import ROOT, SPEED_COLUMNS, flipped, write_rows


def test_an_installed_wheel_does_the_main_job_from_any_folder(site):
    source, target = site.folder / "source", site.folder / "installed"
    source.mkdir()
    allowed = (ROOT / ".dockerignore").read_text().splitlines()
    for line in containers.instructions("COPY", stage=0):  # the image is built from these alone
        for name in line.split()[:-1]:
            assert f"!{name}" in allowed
            if (ROOT / name).is_dir():
                shutil.copytree(ROOT / name, source / name, ignore=shutil.ignore_patterns("*.mo", "*.pyc"))
            else:
                shutil.copy(ROOT / name, source)
    pip = [sys.executable, "-m", "pip", "install", "-q", "--no-index", "--no-deps", "--no-build-isolation"]
    subprocess.run([*pip, "--target", target, source], check=True)
    site.env["PYTHONPATH"] = str(target)
    site.command = [sys.executable, str(target / "bin" / "trainbank")]
    code = site.make_exam(3)
    modules = site.query("[__import__(name).__file__ for name in ('grader', 'trainbank')]")
    assert all(path.startswith(str(target)) for path in modules)

    assert [(row["total"], row["max"]) for row in site.grade(code, "exam/key.csv")] == [("100", "100")] * 3
    rows = [
        row | {column: flipped(row[column]) for column in SPEED_COLUMNS} for row in site.rows("exam/key.csv")
    ]
    (site.folder / "flipped.csv").write_bytes(write_rows(rows))
    site.run("grade", code, "flipped.csv", "--corrects", "--out", "results.csv")
    assert [row["total"] for row in site.rows("results.csv")] == ["82.5"] * 3

    site.serve()
    with urlopen(Request(site.url, headers={"Accept-Language": "zh-TW"})) as page:
        assert "練習" in page.read().decode()
    with urlopen(f"{site.url}/static/trainbank/fonts/latinmodern-math.woff2") as font:
        assert font.read(4) == b"wOF2"
