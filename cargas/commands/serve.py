"""`cargas serve`: the web application."""

import argparse
import errno
import gc
import logging
import os
import socket
import threading
from contextlib import nullcontext

from cargas import start_django
from cargas.installation import public
from cargas.terminal import SetupError
from cargas.terminal import gettext as _
from loads import __version__

logger = logging.getLogger(__name__)

HELP = "Start the web application."

EVERY_INTERFACE = {"", "0.0.0.0", "::"}
# Well above every page's own limit, which refuses in plainer words. Waitress takes a whole request before we see it.
LARGEST_REQUEST = 100 * 2**20
# A browser keeps six open, so 17 people would use up waitress's 100. Windows can watch 512 sockets at most.
MOST_CONNECTIONS = 500
_FEW_OBJECTS = 4_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--host", default="127.0.0.1", help="address to listen on (default: %(default)s)")
    parser.add_argument("--port", type=_port, default=8000, help="0 picks a free one (default: %(default)s)")
    parser.add_argument("--no-worker", action="store_true", help="leave memos and long jobs to `cargas worker`")


def run(args: argparse.Namespace) -> int:
    from waitress.server import create_server

    from cargas.serving.supervisor import supervised_workers

    # Bound first, so that a second start never migrates the database under a running server.
    with _listen(args.host, args.port) as listener:
        names = os.environ.get("CARGAS_ALLOWED_HOSTS", "").strip() or public.host()
        os.environ["CARGAS_ALLOWED_HOSTS"] = allowed_hosts(args.host, names)
        proxy = public.proxy_options(args.host)
        start_django()

        from cargas import database
        from cargas.database import upgrading
        from cargas.installation import shared_secrets

        with database.reachable():
            logger.info("Cargas %s is starting, with %s", __version__, database.description())
        upgrading.migrate()
        shared_secrets.agree()

        from cargas.serving.helpers import Threads, WithHelpers
        from cargas.wsgi import application

        threads = Threads()
        server = create_server(
            WithHelpers(application, threads),
            _dispatcher=threads,
            sockets=[listener],
            connection_limit=MOST_CONNECTIONS,
            ident="Cargas",
            max_request_body_size=LARGEST_REQUEST,
            **proxy,
        )
        _collect_between_requests()
        with nullcontext() if args.no_worker else supervised_workers():
            _announce(address(args.host, listener.getsockname()[1]))
            server.run()
    return 0


def _collect_between_requests() -> None:
    """With Python's own settings, every third edit of a large plan waits 0.1 s for a search of all that is loaded."""
    from django.core.signals import request_finished

    def collect() -> None:
        young, _middle, old = gc.get_count()
        if young > _FEW_OBJECTS:
            gc.collect(2 if old > 50 else 1)

    def collect_soon(**_: object) -> None:
        # On an engineer's own computer, the browser needs the processor first, to draw the reply.
        if gc.get_count()[0] > _FEW_OBJECTS:
            threading.Timer(0.12, collect).start()

    gc.freeze()
    # Only a long request reaches this.
    gc.set_threshold(200_000, 2, 50)
    request_finished.connect(collect_soon, weak=False)


def allowed_hosts(host: str, configured: str) -> str:
    """The names to answer to, besides loopback's."""
    if host in EVERY_INTERFACE:
        # We cannot know by which names the network reaches this machine.
        return configured.strip() or "*"
    return f"{configured},{_in_url(host)}"


def address(host: str, port: int) -> str:
    if host in EVERY_INTERFACE:
        host = "::1" if host == "::" else "127.0.0.1"
    return f"http://{_in_url(host)}:{port}"


def _in_url(host: str) -> str:
    return f"[{host}]" if ":" in host else host


def _port(text: str) -> int:
    if not (text.isdecimal() and int(text) <= 65535):
        raise argparse.ArgumentTypeError(f"{text!r} is not a port number from 0 to 65535")
    return int(text)


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            message = _("Port {port} is in use. Cargas may be running already; if not, choose another with --port.")
        else:
            message = _("Cannot listen on {host}, port {port}: {cause}. Check --host and --port.")
        raise SetupError(message.format(host=host, port=port, cause=error.strerror)) from error


def _announce(url: str) -> None:
    from django.conf import settings

    from projects.firms import first_start

    lines = [
        _("Cargas is running at {url} (Ctrl+C stops it).").format(url=f"{url}/"),
        _("Data folder: {path}").format(path=settings.DATA_DIR),
    ]
    if first_start.is_pending():
        link = f"{settings.PUBLIC_URL or url}{first_start.link_path()}"
        lines += ["", _("Open this one-time link to create your account:"), f"    {link}", ""]
    print("\n".join(lines), flush=True)
