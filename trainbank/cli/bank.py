"""The commands for those who write problems."""

from argparse import Namespace
from itertools import islice
from pathlib import Path

import grader
from grader.audit import audit, bank_faults
from grader.documents.encoding import decode
from grader.documents.reader import MAX_BYTES
from grader.messages import Fault, Message
from grader.problems.schema import read_problem
from trainbank.cli.common import CommandFailed, prepare_database, read_file, show_progress, start_django

_SHOWN_FAULTS = 5


def _problems(names: list[str]) -> list[grader.Problem]:
    """Each name is an id or a file. With none, the whole bank."""
    return [
        read_problem(read_file(name, MAX_BYTES), name) if Path(name).suffix else grader.load_problem(name)
        for name in names or grader.problem_ids()
    ]


def check_bank(options: Namespace) -> None:
    failed = 0
    for problem in _problems(options.problems):
        result = audit(problem, options.count, options.seed, count_all=True)
        faults = [fault.render() for fault in result.faults] or (
            list(bank_faults(problem, result)) if problem.id in grader.problem_ids() else []
        )
        variants = (
            f"{result.variants:,}" if result.is_counted else f"about {float(f'{result.variants:.2g}'):,.0f}"
        )
        print(
            f"{'FAIL' if faults else 'ok  '} {problem.id:32} {len(result.checked)} checked of {variants}",
            flush=True,
        )
        for fault in faults[:_SHOWN_FAULTS]:
            print(f"       {fault}")
        failed += bool(faults)
    if failed:
        raise CommandFailed(f"Problems with faults: {failed}.")


def contact_sheet(options: Namespace) -> None:
    out = Path(options.out)
    if out.suffix.lower() not in (".png", ".pdf"):
        raise grader.InputError(
            Fault(Message("suffix", "The name must end in .png or .pdf."), file=options.out)
        )
    start_django()
    from trainbank.bank.printing import contact_sheet as printed

    problems, variants = _problems(options.problems), []
    for done, problem in enumerate(problems, 1):
        variants += [
            grader.open_variant(problem),
            *islice(grader.draw_variants(problem, options.seed), options.count),
        ]
        show_progress("Problems", done, len(problems))
    out.write_bytes(printed(variants, options.language, out.suffix.lower()[1:], options.questions))


def add_problem(options: Namespace) -> None:
    content = read_file(options.file, MAX_BYTES)
    read_problem(content, options.file)
    prepare_database()
    from trainbank.authoring.saving import save_checked

    try:
        revision = save_checked(decode(content))
    except grader.InputError as error:
        raise error.at(options.file) from None
    print(f"Saved {revision}.")
