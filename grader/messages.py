"""What the engine has to say: a code with values, and English wording that doubles as a gettext id."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

Translate = Callable[[str], str]


class Message:
    def __init__(self, code: str, template: str, /, **values: object) -> None:
        self.code = code
        self.template = template
        self.values = values

    def render(self, translate: Translate = str) -> str:
        values = {
            name: value.render(translate) if isinstance(value, Message | _Listed) else value
            for name, value in self.values.items()
        }
        return translate(self.template) % values

    def __str__(self) -> str:
        return self.render()

    def __repr__(self) -> str:
        return f"Message({self.code!r}, {self.values!r})"


@dataclass(frozen=True)
class Fault:
    """One thing wrong with an input, and where it is."""

    message: Message
    path: tuple[str | int, ...] = ()
    line: int | None = None
    file: str = ""

    def render(self, translate: Translate = str) -> str:
        line = Message("line", "line %(line)s", line=self.line).render(translate) if self.line else ""
        place = ", ".join(filter(None, [self.file, line, ".".join(map(str, self.path))]))
        cause = self.message.render(translate)
        return f"{place}: {cause}" if place else cause


class InputError(ValueError):
    """Input that cannot be used. It holds every fault that was found, not only the first."""

    def __init__(self, *faults: Fault | Message) -> None:
        self.faults = tuple(fault if isinstance(fault, Fault) else Fault(fault) for fault in faults)
        super().__init__(*self.faults)

    @property
    def code(self) -> str:
        """The code of the first fault, such as "locked"."""
        return self.faults[0].message.code

    def at(self, file: str, line: int | None = None) -> "InputError":
        """The same faults, placed in a file unless they have a place already."""
        return InputError(*(replace(f, file=f.file or file, line=f.line or line) for f in self.faults))

    def __str__(self) -> str:
        return "\n".join(fault.render() for fault in self.faults)


def raise_all(faults: Iterable[Fault]) -> None:
    if found := list(faults):
        raise InputError(*found)


class _Listed(str):
    """In a message, a list takes the comma of the reader's language."""

    def render(self, translate: Translate) -> str:
        return self.replace(", ", Message("list", "%(a)s, %(b)s", a="", b="").render(translate))


def listed(names: Iterable[object]) -> str:
    return _Listed(", ".join(map(str, names)))


def listed_gears(names: Iterable[object]) -> str:
    """With primes as they are printed."""
    return listed(str(name).replace("'", "′") for name in names)


def excerpt(value: object, length: int = 40) -> str:
    """A user's value, short enough to quote in a message."""
    text = " ".join(str(value).split())
    return text if len(text) <= length else text[:length] + "…"
