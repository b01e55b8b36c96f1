"""What each release stored still opens. Each file is a backup of the site in tests/school.py."""

import zipfile
from pathlib import Path

import pytest

from tests.support import DATA

COUNTS = "{m._meta.label_lower: m.objects.count() for m in __import__('django').apps.apps.get_models(True)}"


@pytest.mark.parametrize("backup", sorted(DATA.glob("releases/*.zip")), ids=lambda path: path.stem)
def test_a_released_backup_is_restored_whole(site, backup):
    site.run("restore", str(backup))
    with zipfile.ZipFile(backup) as archive:
        names = [name for name in archive.namelist() if name.startswith("tables/")]
        stored = {Path(name).stem: len(archive.read(name).splitlines()) for name in names}
    counts, codes = site.query(
        f"[{COUNTS}, list(Exam.objects.order_by('pk').values_list('code', flat=True))]"
    )
    assert len(stored) > 25 and [table for table, rows in stored.items() if counts[table] < rows] == []
    # Three students had one of two parts right and the other unclear, and the fourth had no sheet.
    site.run("grade", codes[0], "--out", "results.csv")
    assert [(row["total"], row["to_review"]) for row in site.rows("results.csv")] == [("5", "1")] * 3 + [
        ("", "0")
    ]
