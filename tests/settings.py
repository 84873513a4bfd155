import os
import tempfile

os.environ["EVENSHIFT_DATA"] = tempfile.mkdtemp(prefix="evenshift-tests-")

from rostering.settings import *  # noqa: F403

CELERY_TASK_ALWAYS_EAGER = True
CELERY_TASK_EAGER_PROPAGATES = True
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
