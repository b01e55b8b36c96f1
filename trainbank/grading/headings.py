"""Finds an answer table's header, and what each of its columns holds."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from itertools import zip_longest

from trainbank.courses.roster import NAME_HEADINGS, NUMBER_HEADINGS
from trainbank.tables.reading import HEADER_SEARCH, Row, Table, heading

# A column's role is one of these, or a part's column such as "1a", or "" if it is not used.
NUMBER, NAME, PAPER = "student_id", "name", "paper"
QUESTION, PART, ANSWER = "question", "part", "answer"  # of a table with a row for each answer

_VAGUE = ("id", "number", "no")  # as likely a running number
_NAMES: dict[str, Sequence[str]] = {
    NUMBER: (
        *(name for name in NUMBER_HEADINGS if name not in _VAGUE),
        *("idnumber", "sisuserid", "sid", "学生编号", "學生編號", "学籍号", "學籍號", "准考证号", "准考證號"),
        *("学工号", "学号工号", "student", *_VAGUE),
    ),
    NAME: NAME_HEADINGS,
    PAPER: (
        *("paper", "papercode", "paperid", "paperno", "papernumber", "试卷编号", "試卷編號", "试卷代码"),
        *("試卷代碼", "试卷号", "試卷號", "试卷", "試卷", "卷号", "卷號", "卷别", "卷別", "version", "版本"),
    ),
    QUESTION: (
        "question",
        "questionno",
        "questionnumber",
        "q",
        "题号",
        "題號",
        "题目",
        "題目",
        "大题",
        "大題",
    ),
    PART: ("part", "item", "column", "subquestion", "小题", "小題", "小题号", "小題號"),
    ANSWER: (
        *("answer", "response", "studentanswer", "答案", "作答", "回答", "学生答案", "學生答案", "作答内容"),
        "作答內容",
    ),
}
KNOWN_HEADINGS = [name for names in _NAMES.values() for name in names]

# Online forms number their fields, and ask politely.
_FIELD_NUMBER = re.compile(r"\A(?:q?\d+ ?[、.:)_]|q\d+ )\s*")
_POLITENESS = re.compile(
    r"\A(?:please)?(?:enter|whatis)?your|\A[请請]?(?:[输輸]入|填[写寫])?[你您]的|\A[请請](?:[输輸]入|填[写寫])"
    r"|(?:必填|required|是|[为為])\Z"
)
_QUESTION = r"(?:q|question|answer|response|第|[题題])? ?0?(\d\d?) ?[题題]?"
_LETTER = _QUESTION + r"[-_.、 ]*(?:part ?)?[(\[]?([a-z])[)\]]?"
_LETTERED = re.compile(_LETTER + r"[.:]?")
_LETTERED_AND_MORE = re.compile(_LETTER + r"(?![a-z0-9]).*", re.DOTALL)
_NUMBERED = re.compile(_QUESTION + r" ?(?:[-_.]|第|第? ?\()(\d\d?)\)?(?:小?[题題问問])?")
_WHOLE = re.compile(_QUESTION)
_CHINESE_NUMBER = re.compile(r"(?<=第)[一二三四五六七八九十](?=[题題小问問])")
_ABOUT_AN_ANSWER = re.compile(r"\[(?:score|feedback)\]|[得評评]分\W*\Z")


def _folded(cell: str) -> str:
    text = " ".join(unicodedata.normalize("NFKC", cell[:200]).casefold().split()).strip("* ")
    return _CHINESE_NUMBER.sub(lambda match: str("一二三四五六七八九十".index(match[0]) + 1), text)


class Headings:
    """Reads headings for an exam with these columns."""

    def __init__(self, columns: Sequence[str]) -> None:
        self.columns = columns
        sizes = Counter(column[:-1] for column in columns)
        self.whole = {column[:-1]: column for column in columns if sizes[column[:-1]] == 1}

    def part(self, cell: str) -> tuple[int, str] | None:
        """How loosely the text names a part, and that part's column."""
        text = _folded(cell)
        if _ABOUT_AN_ANSWER.search(text):
            return None
        bare = _FIELD_NUMBER.sub("", text, 1)
        found = [self._exact(text), self._exact(bare)]
        found += [m and m[1] + m[2] for m in map(_LETTERED_AND_MORE.fullmatch, (bare, text))]
        return next(((rank, c) for rank, c in enumerate(found) if c and c in self.columns), None)

    def _exact(self, text: str) -> str | None:
        if match := _LETTERED.fullmatch(text):
            return match[1] + match[2]
        if match := _NUMBERED.fullmatch(text):
            return match[1] + chr(ord("a") + int(match[2]) - 1)
        return self.whole.get(match[1]) if (match := _WHOLE.fullmatch(text)) else None

    def _role(self, cell: str) -> tuple[int, str] | None:
        bare = _FIELD_NUMBER.sub("", _folded(cell), 1)
        halves = re.split(r"[(/\[]|(?<=[^\x00-\x7f]) ?(?=[a-z])", bare)[:2]  # 学号 Student ID
        for text in (bare, *halves):
            name = _POLITENESS.sub("", heading(text))
            for role, names in _NAMES.items():
                if name in names and (text is bare or (name not in _VAGUE and role in (NUMBER, NAME, PAPER))):
                    return names.index(name), role
        return self.part(cell)

    def roles(self, cells: Sequence[str]) -> list[str]:
        """The plainest heading for a role takes it. Equally plain ones for a part both do, to be refused."""
        found = [self._role(cell) if cell else None for cell in cells]
        best: dict[str, int] = {}
        for rank, role in filter(None, found):
            best[role] = min(rank, best.get(role, rank))
        roles = [named[1] if named and named[0] == best[named[1]] else "" for named in found]
        is_long = ANSWER in roles and (QUESTION in roles or PART in roles)
        unused = self.columns if is_long else (QUESTION, PART, ANSWER)
        return [
            "" if role in unused or (role in _NAMES and role in roles[:index]) else role
            for index, role in enumerate(roles)
        ]

    def headed(self, table: Table) -> Table:
        """The table under the row, or pair of rows, that names most. With no header if none names any."""
        best, top = table, table.rows[:HEADER_SEARCH]
        most = (False, 0)
        for index, row in enumerate(top):
            single = self.roles(row.cells[:1000])
            options = [(index, row.cells, single)]
            if index + 1 < len(top) and (NUMBER in single or PAPER in single):
                cells = _joined(row.cells, top[index + 1].cells)
                if not any(
                    top[index + 1].cell(i) for i, role in enumerate(single) if role in (NUMBER, PAPER)
                ):
                    options.append((index + 1, cells, self.roles(cells[:1000])))
            for last, cells, roles in options:
                is_identified = NUMBER in roles or PAPER in roles
                # A row of answers is full of numbers such as 1.2, which could pass for headings.
                named = {
                    r
                    for r, cell in zip(roles, cells, strict=False)
                    if r and (is_identified or not _is_number(cell))
                }
                if (score := (is_identified, len(named))) > most:
                    headed = table.headed(last)
                    best = Table(
                        Row(top[last].line, cells), headed.rows, table.name, table.codec, table.delimiter
                    )
                    most = score
        return best


def _is_number(cell: str) -> bool:
    return bool(re.fullmatch(r"[-\d.]+", cell))


def _joined(upper: list[str], lower: list[str]) -> list[str]:
    """A question's heading, merged across its parts' headings in the row below."""
    cells, above = [], ""
    for top, bottom in zip_longest(upper, lower, fillvalue=""):
        above = top or above
        cells.append(f"{above} {bottom}" if bottom else top)
    return cells
