"""The product's settings with a throwaway data folder. DATABASE_URL and REDIS_URL still count."""

import atexit
import os
import shutil
import tempfile

for name in [name for name in os.environ if name.startswith("EVENSHIFT_")]:
    del os.environ[name]
os.environ["EVENSHIFT_DATA"] = tempfile.mkdtemp(prefix="evenshift-tests-")
atexit.register(shutil.rmtree, os.environ["EVENSHIFT_DATA"], ignore_errors=True)

from rostering.settings import *  # noqa: E402, F403
from rostering.settings import DATA_DIR, DATABASES  # noqa: E402

database = DATABASES["default"]
database["CONN_MAX_AGE"] = 0
if "sqlite" in database["ENGINE"]:
    # A file, because threads that share a database in memory do not lock as real connections do.
    database["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
    database["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
else:
    # A name of its own, so that two runs can share a server.
    database["TEST"] = {"NAME": f"test_evenshift_{os.getpid()}"}
    # In the environment, so that the servers which tests start do not wait for the disk either.
    os.environ.setdefault("PGOPTIONS", "-c synchronous_commit=off")

CACHES = {"default": {"BACKEND": "django.core.cache.backends.locmem.LocMemCache"}}
CELERY_TASK_ALWAYS_EAGER = True
CELERY_TASK_EAGER_PROPAGATES = True
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # spares each test client a scan of the static files
