"""Reads xlsx, xls and ods workbooks, having first made sure that they fit in memory."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from datetime import time, timedelta
from xml.parsers import expat

from python_calamine import CalamineError, CalamineWorkbook, PasswordError

from grader import InputError
from grader.messages import Message
from trainbank.tables.limits import (
    MAX_CELLS,
    MAX_UNPACKED_BYTES,
    not_a_table,
    too_many_cells,
    unpacks_too_large,
)

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]+)(\d+)"[^>]*(?<!/)>')
# The reader gives an error value, or a formula with no result, as an empty cell, which would be a blank
# answer. Each is rewritten as text: a part of the file that shows it, a pattern, and its replacement.
_MADE_VISIBLE = (
    # A typed -z3/z1 is taken for a formula on the cells Z3 and Z1.
    (
        b"</f>",
        re.compile(
            rb'<c (r="\w+")[^<>]*><f(?: aca="false")?>([-+*/^()\d ]*Z\d[-+*/^()\dZ ]*+)</f>'
            rb"(?:<v>[^<]*</v>)?</c>"
        ),
        rb'<c \1 t="str"><v>\2</v></c>',
    ),
    (b' t="e"', re.compile(rb'(<(?:\w+:)?c [^<>]*?\bt=)"e"'), rb'\1"str"'),
    (
        b"</f>",
        re.compile(rb'<c (r="\w+")(?![^<>]*t="str")[^<>]*><f>([^<]*)</f>(?:<v></v>|<v ?/>)?</c>'),
        rb'<c \1 t="str"><v>=\2</v></c>',
    ),
    (b'value-type="error"', re.compile(rb' office:string-value=""(?= calcext:value-type="error")'), b""),
)
# In an xls file the same records are made to hold TRUE, which is then shown as an error.
_OLD_ERROR = re.compile(
    rb"(\x05\x02\x08\x00.{6}).\x01|(\x06\x00..[\x00-\xff]{3}\x00..)\x02\x00.\x00\x00\x00\xff\xff", re.DOTALL
)


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLD_EXCEL))


def worksheets(content: bytes) -> Iterator[tuple[str, Iterator[list[str]]]]:
    """Each worksheet's name, and its rows from the first."""
    errors = 0
    try:
        if content.startswith(_ZIP):
            content = _checked(content)
        else:
            content, errors = _OLD_ERROR.subn(_as_true, content)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for name in workbook.sheet_names:
            rows = workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
            yield (
                name,
                (["#VALUE!" if errors and cell is True else _text(cell) for cell in row] for row in rows),
            )
    except PasswordError:
        raise InputError(
            Message("password", "The workbook has a password. Save a copy without one.")
        ) from None
    except InputError:
        raise
    except (
        CalamineError,
        zipfile.BadZipFile,
        zlib.error,
        expat.ExpatError,
        RuntimeError,
        EOFError,
        ValueError,
    ):
        raise not_a_table() from None
    except BaseException as error:
        if type(error).__name__ == "PanicException":  # how the reader, which is in Rust, meets some damage
            raise not_a_table() from None
        raise


def _as_true(record: re.Match[bytes]) -> bytes:
    return record[1] + b"\x01\x00" if record[1] else record[2] + b"\x01\x00\x01\x00\x00\x00\xff\xff"


def _checked(content: bytes) -> bytes:
    """The reader fills the rectangle up to the farthest cell, so one stray cell can be costly."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise unpacks_too_large()
        rewritten, cells = {}, 0
        for name in archive.namelist():
            if name.startswith("xl/worksheets/") or name == "content.xml":
                original = xml = archive.read(name)
                cells += _OpenDocumentSize(xml).cells if name == "content.xml" else _excel_cells(xml)
                if cells > MAX_CELLS:
                    raise too_many_cells()
                for sign, pattern, replacement in _MADE_VISIBLE:
                    xml = pattern.sub(replacement, xml) if sign in xml else xml
                if xml != original:
                    rewritten[name] = xml
        if not rewritten:
            return content
        copy = io.BytesIO()
        with zipfile.ZipFile(copy, "w") as repacked:
            for name in dict.fromkeys(archive.namelist()):
                repacked.writestr(name, rewritten.get(name) or archive.read(name))
        return copy.getvalue()


def _excel_cells(xml: bytes) -> int:
    rows, columns = 0, {b""}
    for match in _FILLED_CELL.finditer(xml):
        rows = max(rows, int(match[2][:9]))
        columns.add(match[1])
    last = max(columns, key=lambda letters: (len(letters), letters))
    return rows * sum((letter - 64) * 26**place for place, letter in enumerate(last[::-1][:4]))


class _OpenDocumentSize:
    """In an ods file a few bytes can repeat a row, a cell or a space a billion times."""

    def __init__(self, xml: bytes) -> None:
        self.cells = self.characters = 0
        self.row = self.column = self.height = self.width = self.earlier_cells = 0
        self.rows_repeated = self.repeats = 1
        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.CharacterDataHandler = self.open, self.text
        parser.StartDoctypeDeclHandler = self.refuse
        parser.Parse(xml, True)

    def refuse(self, *_: object) -> None:
        raise not_a_table()

    def open(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in ("table:table-cell", "table:covered-table-cell"):
            columns = abs(int(attributes.get("table:number-columns-repeated", 1)))
            self.column += columns
            self.repeats = columns * self.rows_repeated
            if any(name.startswith("office:") for name in attributes):
                self.height, self.width = self.row, max(self.width, self.column)
                self.cells = self.earlier_cells + self.height * self.width
                self.text(attributes.get("office:string-value", ""))
        elif tag == "table:table-row":
            self.rows_repeated = abs(int(attributes.get("table:number-rows-repeated", 1)))
            self.row, self.column = self.row + self.rows_repeated, 0
        elif tag == "table:table":
            self.row, self.height, self.width, self.earlier_cells = 0, 0, 0, self.cells
        elif tag == "text:s":
            self.text(" ", abs(int(attributes.get("text:c", 1))))

    def text(self, text: str, times: int = 1) -> None:
        if self.cells > MAX_CELLS:
            raise too_many_cells()
        if text.strip() or times > 1:
            self.characters += len(text) * times * self.repeats
        if self.characters > MAX_UNPACKED_BYTES:
            raise unpacks_too_large()


def _text(cell: object) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}" if abs(cell) < 1e15 else f"{cell:.0f}"
    if isinstance(cell, timedelta):  # what 36:31 becomes; written as a time, the reader sends it to review
        minutes, seconds = divmod(int(cell.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return cell.isoformat("seconds") if isinstance(cell, time) else str(cell).replace("\0", "")
