"""Python processes that start at once, as forks of one that has imported the libraries and the engine already.

Each has its own environment, settings, database, signals and exit status. Only what happens at import is shared.
"""

import atexit
import gc
import importlib
import json
import os
import runpy
import select
import signal
import socket
import subprocess
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# None may read Django's settings, or a variable of ours, as it is imported.
_PRELOADED = (
    "django.contrib.auth.hashers",
    "django.contrib.staticfiles.storage",
    "django.core.management.commands.migrate",
    "django.core.wsgi",
    "django.db.backends.postgresql.base",
    "django.db.backends.sqlite3.base",
    "django.template.defaulttags",
    "django.views.generic",
    "pyhanko.sign.validation",
    "pyhanko.stamp",
    "pypdfium2",
    "segno",
    "waitress.server",
    "weasyprint",
    "xlsxwriter",
)


class Fork:
    """The part of `subprocess.Popen` that the tests use. `arguments` are Python's: a script, or -m or -c first."""

    def __init__(self, arguments, env, stdout, stderr):
        self.args, self.returncode = arguments, None
        self._reports, writing = os.pipe()
        socket.send_fds(_parent(), [json.dumps([arguments, env]).encode()], [writing, stdout.fileno(), stderr.fileno()])
        os.close(writing)
        self.pid = self._report()

    def _report(self):
        return int(os.read(self._reports, 16))

    def poll(self, patience=0):
        if self.returncode is None and select.select([self._reports], [], [], patience)[0]:
            self.returncode = self._report()
            os.close(self._reports)
        return self.returncode

    def wait(self, timeout=None):
        if self.poll(timeout) is None:
            raise subprocess.TimeoutExpired(self.args, timeout)
        return self.returncode

    def send_signal(self, number):
        if self.poll() is None:
            with suppress(ProcessLookupError):
                os.kill(self.pid, number)

    def terminate(self):
        self.send_signal(signal.SIGTERM)

    def kill(self):
        self.send_signal(signal.SIGKILL)


@cache
def _parent():
    """It ends when this socket closes, however the tests' process does."""
    ours, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
    own = {name: value for name, value in os.environ.items() if not name.startswith(("CARGAS_", "DJANGO_"))}
    with theirs:
        process = subprocess.Popen([sys.executable, "-X", "utf8", "-m", __name__], stdin=theirs, env=own, cwd=ROOT)
    atexit.register(process.wait)
    atexit.register(ours.close)
    return ours


def _preload():
    gc.disable()
    for name in _PRELOADED:
        importlib.import_module(name)

    from django.contrib.auth.hashers import PBKDF2PasswordHasher

    from loads.rules import all_codes

    _ = [code.checks for code in all_codes().values()]
    # For new passwords, which would take over half a second each.
    PBKDF2PasswordHasher.iterations = 1000
    gc.freeze()
    gc.set_threshold(20_000)
    gc.enable()


def _fork_on_request():
    """Returns only in a new process, with what that is to run. One between them reports its id and its status."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with socket.socket(fileno=0) as requests:
        while True:
            request, files, *_ = socket.recv_fds(requests, 2**20, 3)
            with suppress(ChildProcessError):
                while os.waitpid(-1, os.WNOHANG)[0]:
                    pass
            if not request:
                os._exit(0)
            if not os.fork():
                break
            for file in files:
                os.close(file)
    if pid := os.fork():
        with suppress(BrokenPipeError):
            os.write(files[0], b"%16d" % pid)
            os.write(files[0], b"%16d" % os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))
        os._exit(0)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # It takes the socket's number, as the lowest that is free.
    os.set_inheritable(os.open(os.devnull, os.O_RDONLY), True)
    os.dup2(files[1], 1)
    os.dup2(files[2], 2)
    for file in files:
        os.close(file)
    return json.loads(request)


def _run(arguments, env):
    os.environ.clear()
    os.environ.update(env)
    match arguments:
        case ["-m", module, *rest]:
            sys.argv[1:] = rest
            runpy.run_module(module, run_name="__main__", alter_sys=True)
        case ["-c", code, *rest]:
            sys.argv[1:] = rest
            exec(code, {"__name__": "__main__"})
        case [script, *rest]:
            sys.argv[1:] = rest
            runpy.run_path(script, run_name="__main__")


if __name__ == "__main__":
    _preload()
    _run(*_fork_on_request())
