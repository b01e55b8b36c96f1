"""`trainbank serve`."""

import os
import signal
import socket
from argparse import Namespace

from trainbank.cli.common import CommandFailed, prepare_database
from trainbank.datafolder import data_folder

_MAX_REQUEST_BYTES = 250_000_000


def serve(options: Namespace) -> None:
    if options.demo:  # its ready-made account must never reach a real database or queue
        os.environ["TRAINBANK_DATA"] = str(data_folder() / "demo")
        os.environ.pop("DATABASE_URL", None)
        os.environ.pop("REDIS_URL", None)
    listener = _listen(options.host, options.port)
    prepare_database()
    import waitress
    from django.conf import settings

    from trainbank import background
    from trainbank.wsgi import application

    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(options.host, options.host)
    address = f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}"
    lines = [
        f"trainbank is running at {address}/",
        f"  Data folder:  {settings.DATA_FOLDER}",
        f"  Grading:      {'by Celery workers' if settings.REDIS_URL else 'in this server'}",
        *(_demo_lines() if options.demo else _setup_lines(address)),
        "Press Ctrl+C to stop.",
    ]
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # stop as cleanly as on Ctrl+C
    background.start()
    print(*lines, sep="\n", flush=True)
    waitress.serve(
        application, sockets=[listener], threads=8, max_request_body_size=_MAX_REQUEST_BYTES, ident=""
    )


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno and error.errno > 0 else error.strerror
        raise CommandFailed(
            f"Cannot listen on {host}:{port}: {cause}. Try another --port or --host."
        ) from None


def _demo_lines() -> list[str]:
    from trainbank.demo import prepare_demo

    demo = prepare_demo()
    return [
        f"  Username:     {demo.username}",
        f"  Password:     {demo.password}",
        f"  Sample table: {demo.sample}",
    ]


def _setup_lines(address: str) -> list[str]:
    from django.urls import reverse

    from trainbank.accounts.setup import new_token

    token = new_token()
    return (
        [f"Create the first teacher with this one-time link: {address}{reverse('setup', args=[token])}"]
        if token
        else []
    )
