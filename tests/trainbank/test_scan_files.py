"""Files as scanners, phones and people save them, and the limits on them."""

import io
import struct
import zipfile
import zlib

import numpy as np
import pytest
from PIL import Image
from pypdf import PdfWriter

from grader import InputError
from tests.scanning import ONE_PAGE, Stack, saved, scan, standings, typed
from trainbank.cli.scans import is_scan
from trainbank.scans import formats, uploads
from trainbank.scans.models import Scan, folder_of
from trainbank.scans.optical.decoding import count_pages, decode
from trainbank.tables.writing import xlsx_bytes

LEVELS = np.kron(np.uint8([[0, 255, 255], [255, 255, 255]]), np.ones((16, 16), np.uint8))
PICTURE = Image.fromarray(LEVELS)


def turned_by_exif():
    exif = Image.Exif()
    exif[0x0112] = 6
    return saved(PICTURE.rotate(90, expand=True), "JPEG", exif=exif)


def zipped(entries, method=zipfile.ZIP_DEFLATED):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method) as archive:
        for name, content in entries.items():
            archive.writestr(name, content)
    return file.getvalue()


def pdf(pages=1, password=None):
    writer, file = PdfWriter(), io.BytesIO()
    for _ in range(pages):
        writer.add_blank_page(595, 842)
    if password:
        writer.encrypt(password)
    writer.write(file)
    return file.getvalue()


def png_claiming(side):
    content = saved(PICTURE)
    header = b"IHDR" + struct.pack(">II", side, side) + content[24:29]
    return content[:12] + header + struct.pack(">I", zlib.crc32(header)) + content[33:]


def pdf_claiming(side):
    content = saved(Image.new("L", (1000, 1000)), "PDF")
    return content.replace(b"/Width 1000", b"/Width %d" % side).replace(b"/Height 1000", b"/Height %d" % side)


@pytest.fixture
def exam(new_exam):
    return new_exam(2, ONE_PAGE)


FORMS = {
    "cmyk": saved(PICTURE.convert("CMYK"), "JPEG"),
    "exif": turned_by_exif(),
    "16-bit": saved(Image.fromarray(LEVELS.astype(np.uint16) * 240 + 2000)),
    "transparent": saved(Image.merge("LA", [Image.new("L", PICTURE.size), Image.fromarray(255 - LEVELS)])),
    "palette": saved(PICTURE.convert("P")),
    "fax": saved(PICTURE.convert("1"), "TIFF", compression="group4"),
    "with a preview": saved(PICTURE, "MPO", save_all=True, append_images=[PICTURE]),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_of_picture_gives_the_same_greys(form, tmp_path):
    (path := tmp_path / "file").write_bytes(FORMS[form])
    assert count_pages(path) == 1
    assert np.abs(decode(path, 0).astype(int) - LEVELS).max() < 20


def test_a_zip_may_hold_a_tiff_of_many_pages_and_clutter(exam):
    stack = Stack(exam)
    first, back, second = (
        Image.fromarray(stack.page(index, entries).image)
        for index, entries in ((0, {"1a": ["", "1"]}), (1, {}), (2, {"1b": ["-", "2"]}))
    )
    tiff = saved(second, "TIFF", save_all=True, append_images=[back, first])
    content = zipped({"a/b.tif": tiff, "__MACOSX/a/._b.tif": "x", "a/.DS_Store": "x", "a/notes.txt": "x"})
    assert scan(exam, content).skipped == ["scan-1/a/notes.txt"]
    assert typed(exam) == [["1", ""], ["", "-2"]]
    assert standings(exam) == ["used", "unused", "used"]

    again = scan(exam, tiff, content)
    assert (again.pages, len(again.repeated), exam.sheets.count()) == (0, 2, 2)


def test_a_bad_file_is_refused_by_name_and_nothing_is_kept(exam, settings, monkeypatch):
    settings.MAX_UPLOAD_BYTES = 10**6
    monkeypatch.setattr(uploads, "MAX_PAGES", 5)
    refusals = [
        ("not-scan", b""),
        ("not-scan", xlsx_bytes([["student_id"]], 1)),
        ("heic", b"\0\0\0\x18ftypheic" + bytes(20)),
        ("damaged-scan", pdf()[:200]),
        ("damaged-scan", pdf(0)),
        ("damaged-scan", saved(PICTURE)[:20]),
        ("password", pdf(password="secret")),
        ("pixels", png_claiming(8001)),
        ("pixels", pdf_claiming(9000)),
        ("pages", pdf(5)),
        ("pages", zipped({f"{n}.png": "" for n in range(6)})),
        ("bytes", zipped({"a.png": bytes(10**6)})),
        ("bytes", pdf() + bytes(10**6)),
        ("no-scans", zipped({"inner.zip": zipped({"a.pdf": pdf()})})),
        ("zip-method", zipped({"a.pdf": pdf()}, zipfile.ZIP_BZIP2)),
        ("zip", zipped({"a.pdf": pdf()}, zipfile.ZIP_STORED).replace(b"Pages", b"Pagez")),
    ]
    for code, content in refusals:
        with pytest.raises(InputError) as refusal:
            scan(exam, saved(PICTURE), content)
        assert (refusal.value.code, refusal.value.faults[0].file) == (code, "scan-2")
    assert not Scan.objects.exists() and not folder_of(exam).exists()


def test_a_file_that_breaks_off_goes_to_review(exam):
    scan(exam, Stack(exam).file(0)[:5000])
    assert "damaged" in exam.scanned_pages.get(standing="unreadable").explanation


def test_without_the_extra_an_upload_says_how_to_install_it(exam, monkeypatch):
    monkeypatch.setattr(formats, "find_spec", lambda name: name != "zxingcpp")
    with pytest.raises(InputError, match=r"pip install .*\[scan\]"):
        scan(exam, pdf())


def test_tables_are_not_taken_for_scans(tmp_path):
    files = {
        "a.xlsx": xlsx_bytes([["x"]], 1),
        "b.csv": b"a,b\n",
        "c.csv": pdf(),
        "d": zipped({"a.pdf": pdf()}),
    }
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
    assert [name for name in files if is_scan(str(tmp_path / name))] == ["c.csv", "d"]
