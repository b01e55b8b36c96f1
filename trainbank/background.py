"""Work done outside a request. The database says what is left to do, and a sweep looks there.

An app lists its sweeps as SWEEPS in its `tasks` module. The server gives each a thread, so that a long
job holds up no other kind.
"""

import logging
import os
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import timedelta
from importlib import import_module
from importlib.util import find_spec
from typing import Any, TypeVar

from django.apps import apps
from django.db import connection
from django.db.models import Model, Q, QuerySet
from django.utils import timezone
from kombu.exceptions import OperationalError
from redis import RedisError

from trainbank.celery import app

# How long queued work may show no sign of life before it is taken for lost, and sent again.
STALL = timedelta(seconds=float(os.environ.get("TRAINBANK_STALL_SECONDS") or 30))
SWEEP_SECONDS = min(5, STALL.total_seconds() / 2)

Row = TypeVar("Row", bound=Model)

logger = logging.getLogger(__name__)
_alarms: list[threading.Event] = []
_outage = threading.Event()


class BrokerDown(Exception):
    """The work is stored, and will be sent when Redis is back."""


@contextmanager
def _broker() -> Iterator[Any]:
    try:
        with app.connection_for_write() as broker:
            broker.ensure_connection(max_retries=0)
            _outage.clear()
            yield broker
    except (OperationalError, RedisError) as error:
        _outage.set()
        raise BrokerDown(str(error)) from error


def send(task: Any, calls: Iterable[Sequence[object]]) -> None:
    """Queues the Celery task once for each list of arguments."""
    with _broker() as broker:
        for arguments in calls:
            task.apply_async(arguments, connection=broker)


def unsent(work: QuerySet[Row]) -> QuerySet[Row]:
    """Those of the rows that the workers lack or have lost, by their `queued_at`."""
    due, silent = Q(queued_at=None), Q(queued_at__lt=timezone.now() - STALL)
    return work.filter(due | silent if work.filter(silent).exists() and _is_drained() else due)


def _is_drained() -> bool:
    """Whether the queue is empty. While it is not, silent work may only be waiting its turn."""
    with _broker() as broker:
        return not broker.default_channel.client.llen(app.conf.task_default_queue)


def is_broker_down() -> bool:
    """As this process last found it. A page can ask without waiting on the network."""
    return _outage.is_set()


def start() -> None:
    """Starts the threads. Their first look finds what a restart left."""
    for config in apps.get_app_configs():
        if config.name.startswith("trainbank.") and find_spec(f"{config.name}.tasks"):
            for sweep in import_module(f"{config.name}.tasks").SWEEPS:
                _alarms.append(alarm := threading.Event())
                threading.Thread(target=_run, args=(sweep, alarm), name=config.label, daemon=True).start()


def wake() -> None:
    """Has every sweep look now."""
    for alarm in _alarms:
        alarm.set()


def _run(sweep: Callable[[], None], alarm: threading.Event) -> None:
    while True:
        alarm.clear()
        try:
            sweep()
        except BrokerDown as error:
            logger.warning("Redis cannot be reached, so work waits: %s", error)
        except Exception:  # the thread must outlive a database that is briefly away
            logger.exception("Background work stopped, and will be tried again")
        finally:
            connection.close()
        alarm.wait(SWEEP_SECONDS)
