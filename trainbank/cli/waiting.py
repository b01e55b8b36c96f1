"""Sees queued work through, for a command that must end with its results."""

import sys
import time
from collections.abc import Callable

from trainbank.cli.common import CommandFailed, show_progress

_QUIET_SECONDS = 15


def see_through(
    what: str,
    left: Callable[[], int],
    advance: Callable[[Callable[[], None]], None],
    is_unfinished: Callable[[], bool] = lambda: False,
) -> None:
    """`advance` does the work or sends it to the workers, and calls its argument after each step."""
    from trainbank.background import BrokerDown

    total, patience = left(), time.monotonic() + _QUIET_SECONDS

    def report() -> None:
        show_progress(what, max(total - left(), 0), total)

    while left() or is_unfinished():
        try:
            advance(report)
        except BrokerDown as error:
            raise CommandFailed(
                f"Redis cannot be reached: {error} The upload is kept; run this again."
            ) from None
        if left():
            time.sleep(0.2)
            report()
        if time.monotonic() > patience and left() == total:
            print(
                "trainbank: waiting for a worker. Start one with: celery -A trainbank worker", file=sys.stderr
            )
            patience = float("inf")
