"""Simulated students, who fill in fields well or badly and say what they meant."""

from dataclasses import replace
from random import Random
from typing import NamedTuple

from benchmarks.scans.pens import Paper, Pen
from trainbank.scans.layout import Column, Field, Kind, Rect

CLEAN, UNWRITTEN, BLANK, FORMULA = "clean", "bubbles only", "blank", "formula"
FAULTS = (
    *("ticks", "crosses", "half filled", "light pencil", "one light mark", "erased and refilled"),
    *("erased", "crossed out and refilled", "crossed out", "doubled", "written only", "one not filled"),
    *("gap", "stray mark"),
)


class Meant(NamedTuple):
    how: str
    text: str | None  # None if no reading can be right


class Student:
    def __init__(self, rng: Random) -> None:
        self.rng = rng
        self.pen = Pen.drawn(rng, is_pencil=rng.random() < 0.5)
        self.writes = rng.random() < 0.9  # in the boxes, as well as filling the bubbles

    def answer(self, paper: Paper, field: Field, how: str, entries: list[str] | None = None) -> Meant:
        """`entries` has the characters for each grid. A fault that the field does not allow is left out."""
        if how == BLANK:
            return Meant(BLANK, "")
        if field.kind == Kind.FORMULA:
            for n, character in enumerate(self.rng.choice(("z1/z2", "1", "1+z3/z1", "-z2z4/z1z3"))):
                paper.write(self.pen, Rect(field.rect.x + 8 + 4 * n, field.rect.y + 10, 4, 7), character)
            return Meant(FORMULA, None)
        entries = entries or self.invented(field)
        marks: list[tuple[Column, str]] = []
        for grid, entry in zip(field.grids, entries, strict=False):
            values = [entry] if field.kind == Kind.CHOICE else list(entry)
            start = self.rng.choice((0, 0, 0, len(grid) - len(values)))
            marks += zip(grid[start:], values, strict=False)
        teeth = " ".join(f"z{n}={entry}" for n, entry in enumerate(entries, 1))
        text = teeth if field.kind == Kind.GEARS else "".join(entries)
        how = self.mark(paper, field, marks, how)
        return Meant(how, None if how in ("doubled", "gap") else text)

    def invented(self, field: Field) -> list[str]:
        rng, room = self.rng, len(field.grids[-1])
        if field.kind == Kind.CHOICE:
            return [rng.choice(field.bubbles).value]
        if field.kind == Kind.GEARS:
            return [str(rng.randint(12, 127)) for _ in range(2 * rng.randint(1, len(field.grids) // 2))]
        digits = str(rng.randrange(1, 10 ** rng.randint(1, room - 1)))
        if field.kind == Kind.COUNT:
            return [digits]
        cut = rng.randrange(len(digits))
        number = digits[:cut] + rng.choice((".", "/")) + digits[cut:] if cut else digits
        return [rng.choice(("", "", "-", "-", "+")), number]

    def mark(self, paper: Paper, field: Field, marks: list[tuple[Column, str]], how: str) -> str:
        rng, pen = self.rng, self.pen
        used = [column for column, _ in marks]
        inner = [
            c
            for grid in field.grids
            for a, c, b in zip(grid, grid[1:], grid[2:], strict=False)
            if a in used and b in used
        ]
        free = [column for column in field.columns if column not in used]
        has_boxes = field.kind != Kind.CHOICE
        possible = {
            "gap": inner,
            "erased": free,
            "crossed out": free,
            "written only": has_boxes,
            "one not filled": has_boxes,
        }
        how = how if possible.get(how, True) else CLEAN
        odd = rng.choice(inner if how == "gap" else used)
        light = Pen(rng.uniform(0.15, 0.4), rng.uniform(0.4, 0.7), 0.25)
        for column, value in marks:
            bubble = next(bubble for bubble in column.bubbles if bubble.value == value)
            if how == "gap" and column is odd:
                continue
            if column.box and (self.writes or how in ("written only", "one not filled")):
                paper.write(light if how == "light pencil" else pen, column.box, value)
            if how == "ticks":
                paper.tick(pen, bubble)
            elif how == "crosses":
                paper.cross(pen, bubble, 1.3, 2.6)
            elif how == "half filled":
                paper.fill(pen, bubble, share=rng.uniform(0.3, 0.65))
            elif how == "light pencil" or (how == "one light mark" and column is odd):
                paper.fill(light, bubble)
            elif how != "written only" and not (how == "one not filled" and column is odd):
                paper.fill(pen, bubble)
        if how == "stray mark":
            paper.scratch(pen, field.rect)
        elif how.startswith(("erased", "crossed out", "doubled")):
            # With nothing in its place, the old mark is one that would pass as part of the answer.
            beside = [c for c in free if any(abs(c.bubbles[0].x - u.bubbles[0].x) < 7 for u in used)]
            column = rng.choice(beside or free) if how in ("erased", "crossed out") else odd
            old = rng.choice([b for b in column.bubbles if (column, b.value) not in marks])
            (paper.erase if how.startswith("erased") else paper.fill)(pen, old)
            if how == "erased" and column.box and self.writes:
                paper.write(
                    replace(pen, darkness=pen.darkness * rng.uniform(0.03, 0.45)), column.box, old.value
                )
            if how.startswith("crossed out"):
                paper.cross(pen, old, 2.4, 4)
        return UNWRITTEN if how == CLEAN and has_boxes and not self.writes else how
