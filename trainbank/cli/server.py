"""`trainbank serve`."""

import logging
import os
import signal
import socket
import sys
from argparse import Namespace
from contextlib import suppress
from typing import Any

from trainbank.cli.common import CommandFailed, prepare_database
from trainbank.datafolder import DEMO_FOLDER, data_folder

_THREADS = 8
_CONNECTIONS = 2000  # a browser opens up to six
_OPEN_FILES = 10_000
_SIOCGIFADDR = 0x8915
_VIRTUAL_NETWORKS = ("docker", "br-", "virbr")


def serve(options: Namespace) -> None:
    if options.demo:  # its ready-made account must never reach a real database or queue
        os.environ["TRAINBANK_DATA"] = str(data_folder() / DEMO_FOLDER)
        os.environ.pop("DATABASE_URL", None)
        os.environ.pop("REDIS_URL", None)
    listener = _listen(options.host, options.port)
    prepare_database()
    from waitress.server import create_server

    from trainbank import background
    from trainbank.wsgi import application

    banner = _banner(options, listener.getsockname()[1])
    server = create_server(application, sockets=[listener], **_server_options())
    logging.getLogger("trainbank").setLevel(logging.WARNING if options.quiet else logging.INFO)
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # stop as cleanly as on Ctrl+C
    print(banner, flush=True)
    background.start()
    server.run()


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno and error.errno > 0 else error.strerror
        raise CommandFailed(
            f"Cannot listen on {host}:{port}: {cause}. Try another --port or --host."
        ) from None


def _server_options() -> dict[str, Any]:
    from django.conf import settings

    options = {
        "ident": "",
        "threads": _THREADS,
        "connection_limit": _connection_limit(),
        "asyncore_use_poll": True,  # select() fails on a descriptor above 1023
        # An idle connection holds a place, and every turn of the server's loop looks at it.
        "channel_timeout": 30,
        "cleanup_interval": 5,
        # Waitress hangs up past its own limit, and the browser shows no reason. Ours has a page.
        "max_request_body_size": 2 * settings.MAX_UPLOAD_BYTES,
    }
    if settings.TRUSTED_PROXY:
        options["trusted_proxy"] = settings.TRUSTED_PROXY
        options["trusted_proxy_headers"] = {"x-forwarded-for", "x-forwarded-proto"}
    return options


def _connection_limit() -> int:
    """Raises this process's limit on open files, which a shell may have set as low as 256."""
    if sys.platform == "win32":
        return 500  # it has only select(), for 512 sockets
    import resource

    soft, hard = (
        sys.maxsize if limit == resource.RLIM_INFINITY else limit
        for limit in resource.getrlimit(resource.RLIMIT_NOFILE)
    )
    files = max(soft, min(_OPEN_FILES, hard))
    if files > soft:
        resource.setrlimit(resource.RLIMIT_NOFILE, (files, resource.getrlimit(resource.RLIMIT_NOFILE)[1]))
    return min(_CONNECTIONS, files * 2 // 3)


def _banner(options: Namespace, port: int) -> str:
    from django.conf import settings
    from django.urls import reverse

    from trainbank.accounts.address import network_urls
    from trainbank.accounts.setup import new_token

    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(options.host, options.host)
    address = f"http://{f'[{host}]' if ':' in host else host}:{port}"
    facts: dict[str, object] = {}
    if settings.PUBLIC_URL:
        facts["Public address"] = f"{settings.PUBLIC_URL}/"
    elif options.host == "0.0.0.0" and (shared := network_addresses()):
        network_urls.extend(f"http://{address}:{port}" for address in shared)
        facts["On this network"] = " or ".join(f"{url}/" for url in network_urls)
    facts["Data folder"] = settings.DATA_FOLDER
    facts["Grading"] = "by Celery workers" if settings.REDIS_URL else "in this server"
    if options.demo:
        from trainbank.demo import prepare_demo

        facts |= prepare_demo()
    width = max(map(len, facts)) + 1
    lines = [f"trainbank is running at {address}/"]
    lines += [f"  {f'{label}:':{width}} {text}" for label, text in facts.items()]
    if token := new_token():
        link = (settings.PUBLIC_URL or address) + reverse("setup", args=[token])
        lines.append(f"Create the first teacher with this one-time link: {link}")
    return "\n".join([*lines, "Press Ctrl+C to stop."])


def network_addresses() -> list[str]:
    """This machine's addresses as its neighbours know them."""
    found: list[str] = []
    if sys.platform == "linux":  # where a machine's own name usually stands for the loopback
        import fcntl

        with socket.socket() as query:
            for _, name in socket.if_nameindex():
                if not name.startswith(_VIRTUAL_NETWORKS):
                    with suppress(OSError):  # it has no address
                        reply = fcntl.ioctl(query, _SIOCGIFADDR, name.encode().ljust(40, b"\0"))
                        found.append(socket.inet_ntoa(reply[20:24]))
    else:
        with suppress(OSError):
            found = socket.gethostbyname_ex(socket.gethostname())[2]
    return [address for address in found if not address.startswith("127.")]
