"""Problems in which the student chooses the gears: change gears for a machine, or a train to design."""

from fractions import Fraction
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from grader.algebra.numbers import Exact
from grader.changegears.design import Design
from grader.changegears.job import Job
from grader.changegears.sets import DEFAULT_MARGIN, gear_set
from grader.documents.reader import Record
from grader.messages import Fault, InputError, Message, raise_all
from grader.problems.parameters import Arithmetic, Values, numbers_in, value_of

# Each machine's ratio of drivers to driven gears, and the field behind each symbol.
_RATIOS = {
    "lathe": ("k*P/Ps", {"k": "starts", "P": "pitch", "Ps": "screw"}),
    "milling": ("N*Ps/L", {"N": "index", "Ps": "screw", "L": "lead"}),
    "hobbing": ("C*k/z", {"C": "index", "k": "starts", "z": "teeth"}),
}
_INCH_LATHE = ("k*Ns/N", {"k": "starts", "Ns": "screw_tpi", "N": "tpi"})


class ChangeGears(Record):
    machine: Literal["lathe", "milling", "hobbing"] = "lathe"
    pitch: Arithmetic | None = None  # of the thread to cut, in mm
    starts: Arithmetic = "1"  # of that thread, or of the hob
    hand: str = "right"  # of that thread: left, right, or a parameter whose value is one
    shrinkage: Arithmetic | None = None  # of the work when it is hardened, in mm per metre
    screw: Arithmetic | None = None  # the lead screw's nominal lead, in mm
    screw_error: Arithmetic | None = None  # by how much the lead screw is long, in mm per metre
    tpi: Arithmetic | None = None  # of the thread to cut on an inch lathe, in place of `pitch`
    screw_tpi: Arithmetic | None = None  # of that lathe's lead screw, in place of `screw`
    lead: Arithmetic | None = None  # of the helix to mill, in mm
    index: Arithmetic | None = None  # the dividing head's ratio, or the hobber's index constant
    teeth: Arithmetic | None = None  # of the gear to hob
    set: str  # a set, or a parameter whose value is one
    pairs: Arithmetic = "2"
    margin: Annotated[int, Field(ge=0, le=100)] = DEFAULT_MARGIN
    tolerance: Exact = Fraction(0)

    @property
    def is_inch_lathe(self) -> bool:
        return self.machine == "lathe" and bool(self.screw_tpi)

    @property
    def _ratio(self) -> tuple[str, dict[str, str]]:
        return _INCH_LATHE if self.is_inch_lathe else _RATIOS[self.machine]

    def formula(self) -> tuple[str, dict[str, str]]:
        """The wanted ratio, and the arithmetic for each of its symbols."""
        formula, fields = self._ratio
        symbols = {symbol: getattr(self, field) for symbol, field in fields.items()}
        if self.machine == "lathe":
            lead, screw = ("Ns", "N") if self.is_inch_lathe else ("P", "Ps")
            lead = lead if self.starts == "1" else f"k*{lead}"
            screw += "*(1 + e/1000)" * bool(self.screw_error) + "*(1 - s/1000)" * bool(self.shrinkage)
            formula = f"{lead}/({screw})"
            symbols |= {"e": self.screw_error, "s": self.shrinkage}
        return formula, {symbol: text for symbol, text in symbols.items() if text and symbol in formula}

    def job(self, values: Values) -> Job:
        formula, symbols = self.formula()
        numbers = numbers_in(values)
        ratio = value_of(formula, {symbol: value_of(text, numbers) for symbol, text in symbols.items()})
        if ratio <= 0:
            raise InputError(Message("ratio", "The ratio must be greater than zero."))
        pairs = int(value_of(self.pairs, numbers))
        return Job(ratio, gear_set(values.get(self.set, self.set)), pairs, self.margin, self.tolerance)

    @model_validator(mode="after")
    def _check(self) -> Self:
        missing = Message("missing", "This field is missing.")
        raise_all(Fault(missing, (f,)) for f in self._ratio[1].values() if not getattr(self, f))
        return self


class DesignTask(Record):
    value: Arithmetic  # the train value, last over first, with its sign
    min_teeth: Arithmetic
    max_teeth: Arithmetic
    stage_limit: Arithmetic  # no mesh may multiply or divide the speed by more

    def design(self, values: Values) -> Design:
        numbers = numbers_in(values)
        value, least, most, limit = (value_of(text, numbers) for text in dict(self).values())
        return Design(value, int(least), int(most), limit)
