"""The real settings, on a throwaway data folder that subprocesses inherit."""

import atexit
import os
import shutil
import tempfile

from cargas import database
from tests import postgres
from tools.catalogues import compile_all

# Above all DATABASE_URL and libpq's variables, which may name a database that somebody cares for.
for name in set(os.environ) - {"CARGAS_CHROMIUM", "CARGAS_TEST_DATABASE"}:
    if name.startswith(("CARGAS_", "DATABASE_URL", "PG")):
        del os.environ[name]
os.environ["CARGAS_DATA_DIR"] = tempfile.mkdtemp(prefix="cargas-tests-")
atexit.register(shutil.rmtree, os.environ["CARGAS_DATA_DIR"], ignore_errors=True)

# The compiled catalogues are not in git, and stale ones would fail tests for no reason.
compile_all()

from cargas.settings import *  # noqa: E402, F403

if postgres.IS_CHOSEN:
    DATABASES = {"default": database.postgresql(postgres.shared().url())}
else:
    # pytest-django takes our backend for another engine, and would give each worker a name that is no path.
    DATABASES["default"]["TEST"] = {"NAME": ":memory:"}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Or each test client would first list every static file.
WHITENOISE_AUTOREFRESH = True
# Real servers have workers, and the queues' own tests turn this off.
MIDDLEWARE = ["tests.queues.at_once", *MIDDLEWARE]  # noqa: F405
WORKS_AT_ONCE = True
# Or a process's count, which outlives each test, would be written in the middle of some other.
API_CALLS_A_MINUTE = 10**9
