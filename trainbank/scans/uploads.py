"""Checks and stores uploaded scans. If any file is refused, none is stored."""

import hashlib
import logging
import tempfile
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

from django.conf import settings
from django.db import transaction

from grader.messages import Fault, InputError, Message, raise_all
from trainbank import background
from trainbank.datafolder import whole_file
from trainbank.exams.models import Exam
from trainbank.grading.models import lock
from trainbank.scans.collating import collate
from trainbank.scans.formats import MAX_PAGES, missing_extra, too_many_pages
from trainbank.scans.models import Page, Scan, folder_of
from trainbank.tables.kinds import format_of

logger = logging.getLogger(__name__)

_SYSTEM_FILES = {"thumbs.db", "desktop.ini"}
_CODE_PAGES = {"zh-hans": "gb18030", "zh-hant": "big5"}


@dataclass
class Receipt:
    pages: int = 0  # that are new
    repeated: list[str] = field(default_factory=list)  # files that the exam had already
    skipped: list[str] = field(default_factory=list)  # in a zip, and not scans


class _Draft(NamedTuple):
    name: str
    path: Path  # named by its digest
    pages: int


def store(exam: Exam, files: Iterable[tuple[str, IO[bytes]]]) -> Receipt:
    if message := missing_extra():
        raise InputError(message)
    with tempfile.TemporaryDirectory(dir=settings.DATA_FOLDER, prefix=".") as folder:
        intake = _Intake(Path(folder), _CODE_PAGES.get(exam.language, "cp437"))
        for name, file in files:
            intake.take(name, file)
        raise_all(intake.faults)
        receipt = Receipt(skipped=intake.skipped)
        with transaction.atomic():
            lock(exam)
            _save(exam, intake.drafts, receipt)
            transaction.on_commit(background.wake)
    logger.info("Exam %s: %s scanned pages stored", exam.pk, receipt.pages)
    return receipt


def _save(exam: Exam, drafts: list[_Draft], receipt: Receipt) -> None:
    known, new = set(exam.scans.values_list("digest", flat=True)), []
    folder_of(exam).mkdir(parents=True, exist_ok=True)
    for name, path, count in drafts:
        if path.name in known:
            receipt.repeated.append(name)
            continue
        known.add(path.name)
        new.append((scan := Scan(exam=exam, name=name, digest=path.name), count))
        path.replace(scan.path)
    Scan.objects.bulk_create(scan for scan, _ in new)
    pages = [Page(exam=exam, scan=scan, position=n + 1) for scan, count in new for n in range(count)]
    receipt.pages = len(Page.objects.bulk_create(pages))


def remove(scan: Scan) -> None:
    """With its pages, and the answers that came from them."""
    exam, paths = scan.exam, [scan.path, *folder_of(scan.exam).glob(f"{scan.digest}-*.jpg")]
    with transaction.atomic():
        lock(exam)
        scan.delete()
        collate(exam)
    for path in paths:
        path.unlink(missing_ok=True)


class _Intake:
    def __init__(self, folder: Path, code_page: str) -> None:
        self.folder, self.code_page = folder, code_page
        self.drafts: list[_Draft] = []
        self.faults: list[Fault] = []
        self.skipped: list[str] = []
        self.size = self.pages = 0

    def take(self, name: str, file: IO[bytes]) -> None:
        if format_of(file) != "ZIP":
            self.count_bytes(name, file.seek(0, 2))
            self.draft(name, file)
            return
        before = len(self.drafts) + len(self.faults)
        try:
            for member, content in self.members(name, file):
                if format_of(content) in ("", "ZIP"):
                    self.skipped.append(member)
                else:
                    self.draft(member, content)
        except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, UnicodeError):
            self.refuse(name, Message("zip", "The zip file is damaged, or has a password."))
        if before == len(self.drafts) + len(self.faults):
            self.refuse(name, Message("no-scans", "The zip file holds no PDF, JPEG, PNG or TIFF."))

    def members(self, name: str, file: IO[bytes]) -> Iterator[tuple[str, IO[bytes]]]:
        with zipfile.ZipFile(file) as archive:
            entries = [entry for entry in archive.infolist() if not _is_clutter(entry)]
            if len(entries) > MAX_PAGES:
                raise too_many_pages().at(name)
            # A zip file gives no more of an entry than the size that it states.
            self.count_bytes(name, sum(entry.file_size for entry in entries))
            for entry in sorted(entries, key=lambda entry: entry.filename):
                if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                    message = Message("zip-method", "Zip it again with ordinary compression (Deflate).")
                    raise InputError(message).at(name)
                with archive.open(entry) as content:
                    yield f"{name}/{self.name_of(entry)}", content

    def name_of(self, entry: zipfile.ZipInfo) -> str:
        """A name not flagged as UTF-8 may still be so, or be in the code page of a Chinese Windows."""
        for encoding in () if entry.flag_bits & 0x800 else ("utf-8", self.code_page):
            try:
                return entry.filename.encode("cp437").decode(encoding)
            except UnicodeError:
                continue
        return entry.filename

    def count_bytes(self, name: str, size: int) -> None:
        self.size += size
        if self.size > settings.MAX_UPLOAD_BYTES:
            limit = settings.MAX_UPLOAD_BYTES // 10**6
            message = Message("bytes", "Send at most %(limit)s MB at a time, once unzipped.", limit=limit)
            raise InputError(message).at(name)

    def draft(self, name: str, file: IO[bytes]) -> None:
        from trainbank.scans.optical.decoding import count_pages

        if (kind := format_of(file)) == "HEIC":
            return self.refuse(name, Message("heic", "Save this HEIC photograph as a JPEG."))
        if not kind:
            return self.refuse(name, Message("not-scan", "This is not a PDF, JPEG, PNG, TIFF or zip file."))
        digest, copy = hashlib.sha256(), self.folder / "copy"
        with whole_file(copy) as written:
            while block := file.read(2**20):
                digest.update(block)
                written.write(block)
        try:
            count = count_pages(copy)
        except InputError as error:
            return self.refuse(name, error.faults[0].message)
        self.pages += count
        if self.pages > MAX_PAGES:
            raise too_many_pages().at(name)
        printable = "".join(character for character in name if character.isprintable())[-200:]
        return self.drafts.append(_Draft(printable, copy.replace(self.folder / digest.hexdigest()), count))

    def refuse(self, name: str, message: Message) -> None:
        self.faults.append(Fault(message, file=name))


def _is_clutter(entry: zipfile.ZipInfo) -> bool:
    """What macOS and Windows add to a folder."""
    path = PurePosixPath(entry.filename.replace("\\", "/"))
    is_hidden = path.name.startswith(".") or path.name.lower() in _SYSTEM_FILES
    return entry.filename.endswith(("/", "\\")) or "__MACOSX" in path.parts or is_hidden
