import os
import signal
import subprocess
import sys

import pytest

PROGRAM = """
import os, signal
from django.conf import settings
from rostering.operations.forking import keep_copies
settings.configure()
keep_copies(lambda: (os.write(1, b"%d\\n" % os.getpid()), signal.pause()), 2)
"""


@pytest.mark.standalone
def test_a_copy_that_dies_is_replaced_and_none_outlives_a_killed_parent():
    with subprocess.Popen([sys.executable, "-c", PROGRAM], stdout=subprocess.PIPE) as parent:
        try:
            first, second = int(parent.stdout.readline()), int(parent.stdout.readline())
            os.kill(first, signal.SIGKILL)
            assert int(parent.stdout.readline()) not in (first, second)
        finally:
            parent.kill()
        assert parent.communicate(timeout=20)[0] == b""  # it ends when the last copy has
