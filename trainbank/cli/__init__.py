"""The `trainbank` command. Any command that it does not know is Django's."""

import io
import os
import sys
from collections.abc import Sequence

from grader import InputError
from trainbank.cli.common import CommandFailed, start_django
from trainbank.cli.parser import COMMANDS, build_parser

_SHOWN_FAULTS = 10


def main(argv: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if argv is None else argv)
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "trainbank.settings")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows code page may lack a student's name
            stream.reconfigure(errors="backslashreplace")
    try:
        if arguments and arguments[0] not in COMMANDS and not arguments[0].startswith("-"):
            _run_django_command(arguments)
        options = build_parser().parse_args(arguments or ["--help"])
        options.run(options)
    except InputError as error:
        return _fail(2, "\n  ".join(fault.render() for fault in error.faults[:_SHOWN_FAULTS]))
    except CommandFailed as error:
        return _fail(error.status, str(error))
    except BrokenPipeError:  # as under `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        return _fail(2, f"{error.filename}: {error.strerror}." if error.filename else str(error))
    except KeyboardInterrupt:
        return 130
    return 0


def _fail(status: int, message: str) -> int:
    print(f"trainbank: {message}", file=sys.stderr)
    return status


def _run_django_command(arguments: list[str]) -> None:
    """Runs the command and exits, if Django has one of that name."""
    from django.core.management import execute_from_command_line, get_commands

    start_django()
    if arguments[0] in get_commands():
        execute_from_command_line(["trainbank", *arguments])
        sys.exit(0)
