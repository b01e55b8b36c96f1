"""The Celery application: `celery -A trainbank worker`."""

import os

from celery import Celery
from celery.signals import worker_init

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "trainbank.settings")

app = Celery("trainbank", broker=os.environ.get("REDIS_URL"))
app.autodiscover_tasks()
app.conf.update(
    # Without both, a task dies with its worker.
    task_acks_late=True,
    task_reject_on_worker_lost=True,
    worker_prefetch_multiplier=1,
    task_ignore_result=True,
    # The database is the record and jobs are sent again from it, so a sender need not wait for Redis.
    task_publish_retry=False,
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
    broker_transport_options={"visibility_timeout": 120, "socket_connect_timeout": 5},
)


def _require_broker(**_: object) -> None:
    if not os.environ.get("REDIS_URL"):
        raise SystemExit("Set REDIS_URL to run a worker. Without it the server grades by itself.")


worker_init.connect(_require_broker)
