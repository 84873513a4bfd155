"""Real installations for tests: `evenshift serve` with its workers, in a folder of its own.

With DATABASE_URL and REDIS_URL set, each gets a scratch database and keys of its own there.
"""

import os
import re
import shutil
import subprocess
import sys
import textwrap
import time
import uuid
from contextlib import ExitStack, contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import psycopg
import pytest
import redis
from django.conf import settings
from django.db import connection

from tests.wheel import install_wheel

EVENSHIFT = str(Path(sys.executable).with_name("evenshift"))
CHECKOUT = Path(__file__).parents[2]
PATIENCE_SECONDS = 180  # a first start compiles the solver


def wait_for(condition, *, seconds=PATIENCE_SECONDS, explain=lambda: ""):
    """The first true value of `condition()`."""
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, f"Still waiting after {seconds} s.\n{explain()}"
        time.sleep(0.05)
    return found


class Installation:
    def __init__(self, folder):
        self.data = folder / "data"
        self.database_name = str(self.data / "evenshift.sqlite3")
        self.current_folder = folder / "current"
        self.current_folder.mkdir()
        self.environment = {
            **{k: v for k, v in os.environ.items() if k != "DJANGO_SETTINGS_MODULE"},
            "EVENSHIFT_DATA": str(self.data),
            "EVENSHIFT_LOG_FORMAT": "plain",
            "PYTHONPATH": str(CHECKOUT),
        }
        self.program = EVENSHIFT
        self.server = None
        self.url = None
        self._log = folder / "serve.log"
        self._log.touch()

    @property
    def output(self):
        """All that the server has printed, which includes the mail that it sent."""
        return self._log.read_text(errors="replace")

    @property
    def setup_url(self):
        return self.wait_for_output(r"administrator, open (\S+)")[1]

    def start(self, *options):
        earlier = len(self.output)
        with self._log.open("a") as log:
            self.server = subprocess.Popen(
                [self.program, "serve", "--port=0", *options],
                cwd=self.current_folder,
                env=self.environment,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=subprocess.STDOUT,
            )
        self.url = self.wait_for_output(r"running at (http://\S+)/ ", since=earlier)[1]
        return self

    def stop(self):
        if self.server is not None:
            self.server.terminate()
            try:
                self.server.wait(30)
            finally:
                self.server.kill()

    def wait_for_output(self, pattern, *, since=0):
        def match():
            assert self.server.poll() is None, f"The server has ended.\n{self.output}"
            return re.search(pattern, self.output[since:])

        return wait_for(match, explain=lambda: self.output)

    def run(self, *arguments):
        """Run `evenshift ARGUMENTS` to its end. Give files by their full paths."""
        return self.complete(self.program, *arguments)

    def python(self, code):
        """Run code with Django set up on this installation, and return what it printed."""
        opening = "from rostering.operations.startup import prepare_database; prepare_database()\n"
        done = self.complete(sys.executable, "-c", opening + textwrap.dedent(code))
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

    @contextmanager
    def queried(self, blocker):
        """This process's own queries go to the installation's database, and are committed there."""
        with blocker.unblock(), pytest.MonkeyPatch.context() as patch:
            patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")  # Playwright's loop waits meanwhile
            connection.close()
            patch.setitem(connection.settings_dict, "NAME", self.database_name)
            try:
                yield
            finally:
                connection.close()

    def complete(self, *command):
        return subprocess.run(
            [str(part) for part in command],
            cwd=self.current_folder,
            env=self.environment,
            capture_output=True,
            text=True,
            timeout=PATIENCE_SECONDS,
        )


@contextmanager
def _scratch_database(server_url, copy_of):
    name = f"test_evenshift_{uuid.uuid4().hex}"
    template = f" TEMPLATE {copy_of.database_name}" if copy_of else ""
    with psycopg.connect(server_url, autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name}{template}")
        try:
            yield urlsplit(server_url)._replace(path=f"/{name}").geturl(), name
        finally:
            server.execute(f"DROP DATABASE {name} WITH (FORCE)")


def _forget_queues(database_name):
    if url := os.environ.get("REDIS_URL"):
        with redis.Redis.from_url(url) as client:
            for key in client.scan_iter(f"evenshift:{database_name}:*"):
                client.delete(key)


@contextmanager
def installed(folders, copy_of=None):
    installation = Installation(folders.mktemp("installation"))
    if copy_of:
        shutil.copytree(copy_of.data, installation.data)
    with ExitStack() as cleanup:
        if server_url := os.environ.get("DATABASE_URL"):
            url, name = cleanup.enter_context(_scratch_database(server_url, copy_of))
            installation.environment["DATABASE_URL"], installation.database_name = url, name
        cleanup.callback(_forget_queues, installation.database_name)
        cleanup.callback(lambda: print(installation.output))  # shown when a test fails
        cleanup.callback(installation.stop)
        yield installation


@pytest.fixture
def installation(tmp_path_factory):
    """Empty and not yet started."""
    with installed(tmp_path_factory) as installation:
        yield installation


@pytest.fixture(scope="session")
def _template(tmp_path_factory):
    """Only to be copied, which spares each copy the migrations."""
    with installed(tmp_path_factory) as installation:
        installation.python("")
        yield installation


@pytest.fixture
def migrated(tmp_path_factory, _template):
    """Like `installation`, but it has its tables."""
    with installed(tmp_path_factory, _template) as installation:
        yield installation


@pytest.fixture
def site(migrated):
    """Running, with nobody in it yet."""
    return migrated.start()


@pytest.fixture(scope="session")
def shared_site(tmp_path_factory, _template):
    """Running for all tests of this process. It trusts the sessions that they make."""
    with installed(tmp_path_factory, _template) as installation:
        installation.environment["EVENSHIFT_SECRET_KEY"] = settings.SECRET_KEY
        yield installation.start()


@pytest.fixture(scope="module")
def demo_site(tmp_path_factory, _template):
    """The running demo, which the tests of one file share. `live_ward` is far quicker.

    It runs from a wheel of this checkout, so that one demo tries both the cycle and the package.
    """
    with installed(tmp_path_factory, _template) as installation:
        installation.program = install_wheel(tmp_path_factory.mktemp("wheel"))
        del installation.environment["PYTHONPATH"]
        yield installation.start("--demo")
