"""A throw-away installation: its own PostgreSQL and Redis, and the product's real processes.

All of it listens on spare loopback ports and lives in one temporary folder:

    with installation() as site:
        site.load_django()  # this process now queries the same database
        web, worker = site.start("web"), site.start("solve")
        worker.kill()
        site.postgres.restart()
"""

import os
import secrets
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, Self, TypeVar

import psycopg
import redis

from benchmarks.harness import DataError
from rostering.operations.listening import health_status

T = TypeVar("T")

CHECKOUT = Path(__file__).resolve().parents[1]
# We hold its standard input, which closes even if we are killed. So nothing outlives us.
LIFELINE = 'exec 3<&0; (read -r _ <&3; kill -TERM $$) & exec "$@" </dev/null 3<&-'


def wait_for(condition: Callable[[], T | None], what: str, seconds: float = 120) -> T:
    """The first true value of `condition()`."""
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {seconds} s for {what}.")
        time.sleep(0.05)
    return found


class Service:
    """A program that can be stopped, killed and started again. What it prints is in `log`."""

    def __init__(
        self,
        command: Sequence[object],
        log: Path,
        is_ready: Callable[[], bool] = lambda: True,
        signals: tuple[int, int] = (signal.SIGTERM, signal.SIGKILL),
        **options: Any,
    ) -> None:
        self.log, self._is_ready = log, is_ready
        self._command = ["sh", "-c", LIFELINE, "sh", *map(str, command)]
        self._stop_signal, self._kill_signal = signals
        self._options = {"cwd": log.parent, "start_new_session": True, **options}
        self.process: subprocess.Popen[bytes] | None = None

    @property
    def is_running(self) -> bool:
        return self.process is not None and self.process.poll() is None

    @property
    def output(self) -> str:
        return self.log.read_text(errors="replace")

    def start(self, *, wait: bool = True) -> Self:
        if not self.is_running:
            self._end(self._kill_signal)
            with self.log.open("a") as log:
                self.process = subprocess.Popen(
                    self._command, stdin=subprocess.PIPE, stdout=log, stderr=log, **self._options
                )
        if wait:
            wait_for(lambda: not self.is_running or self._is_ready(), self.log.stem)
            if not self.is_running:
                raise RuntimeError(f"{self.log.stem} has ended:\n{self.output[-2000:]}")
        return self

    def stop(self) -> None:
        self._end(self._stop_signal)

    def kill(self) -> None:
        """As in a crash: it gets no chance to finish anything."""
        self._end(self._kill_signal)

    def restart(self) -> None:
        self.stop()
        self.start()

    @contextmanager
    def paused(self) -> Iterator[None]:
        assert self.process is not None
        self.process.send_signal(signal.SIGSTOP)
        try:
            yield
        finally:
            self.process.send_signal(signal.SIGCONT)

    def _end(self, number: int) -> None:
        if process := self.process:
            process.send_signal(number)
            with suppress(subprocess.TimeoutExpired):
                process.wait(10)
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)  # its children, and the lifeline
            process.communicate()
            self.process = None


class Installation:
    def __init__(self, folder: Path, cleanup: ExitStack) -> None:
        self.folder, self._cleanup = folder, cleanup
        postgres_port, redis_port, self.port = _spare_ports(3)
        self.url = f"http://127.0.0.1:{self.port}"
        self.database_url = f"postgresql://postgres@127.0.0.1:{postgres_port}/postgres"
        self.redis_url = f"redis://127.0.0.1:{redis_port}/0"
        self.environment = {
            **{name: value for name, value in os.environ.items() if "EVENSHIFT" not in name},
            "DATABASE_URL": self.database_url,
            "REDIS_URL": self.redis_url,
            "EVENSHIFT_DATA": str(folder / "data"),
            "EVENSHIFT_HOSTS": "127.0.0.1",
            "EVENSHIFT_SECRET_KEY": secrets.token_urlsafe(50),
            "EVENSHIFT_URL": self.url,
            "PYTHONPATH": str(CHECKOUT),
        }
        self.postgres = self._keep(_postgres(folder, postgres_port, self.database_url))
        self.redis = self._keep(_redis(folder, redis_port, self.redis_url))

    def start(self, role: str, *, wait: bool = True, name: str = "") -> Service:
        """One more process of web, quick, solve or clock. Only web is waited for.

        PostgreSQL knows it by `name`.
        """

        def is_ready() -> bool:
            return role != "web" or health_status(f"127.0.0.1:{self.port}") == 200

        command = [sys.executable, "-u", "-m", "rostering.operations", role, f"--port={self.port}"]
        log = self.folder / f"{role}.log"
        environment = self.environment | {"PGAPPNAME": name or role}
        return self._keep(Service(command, log, is_ready, env=environment), wait=wait)

    def load_django(self) -> None:
        """Point this process at the installation, and migrate. It works once in a process."""
        from rostering.operations.startup import prepare_database

        os.environ.clear()
        os.environ.update(self.environment)
        prepare_database()

    def _keep(self, service: Service, *, wait: bool = True) -> Service:
        self._cleanup.callback(service.kill)
        return service.start(wait=wait)


@contextmanager
def installation() -> Iterator[Installation]:
    """PostgreSQL and Redis run, and are empty. Leaving the block ends and deletes everything."""
    with ExitStack() as cleanup:
        before = signal.signal(signal.SIGTERM, lambda *details: sys.exit(1))
        cleanup.callback(signal.signal, signal.SIGTERM, before)
        folder = Path(cleanup.enter_context(tempfile.TemporaryDirectory(prefix="evenshift-")))
        yield Installation(folder, cleanup)


def _postgres(folder: Path, port: int, url: str) -> Service:
    def is_ready() -> bool:
        with suppress(psycopg.OperationalError), psycopg.connect(url, connect_timeout=2):
            return True
        return False

    data, owner = folder / "postgres", dict[str, Any]()
    data.mkdir()
    if os.geteuid() == 0:  # PostgreSQL refuses to run as root
        owner = {"user": "postgres", "group": "postgres", "extra_groups": []}
        folder.chmod(0o711)
        shutil.chown(data, "postgres", "postgres")
    create = ["--username=postgres", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync"]
    subprocess.run(
        [_program("initdb"), *create, data], cwd=folder, check=True, stdout=subprocess.PIPE, **owner
    )
    command = [_program("postgres"), "-D", data, "-h", "127.0.0.1", "-p", port, "-k", ""]
    # Its quick shutdown; and the one that skips the checkpoint, so the next start must recover.
    signals = (signal.SIGINT, signal.SIGQUIT)
    return Service(command, folder / "postgres.log", is_ready, signals, **owner)


def _redis(folder: Path, port: int, url: str) -> Service:
    def is_ready() -> bool:
        with suppress(redis.RedisError), redis.Redis.from_url(url) as client:
            return bool(client.ping())
        return False

    command = [_program("redis-server"), "--bind", "127.0.0.1", "--port", port, "--save", ""]
    return Service(command, folder / "redis.log", is_ready)


def _program(name: str) -> str:
    debian = sorted(Path("/usr/lib/postgresql").glob(f"*/bin/{name}"))  # which is off the path
    if found := shutil.which(name) or (debian and str(debian[-1])):
        return found
    raise DataError(f"This benchmark starts its own PostgreSQL and Redis, and cannot find {name}.")


def _spare_ports(count: int) -> list[int]:
    with ExitStack() as held:
        sockets = [held.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count)]
        return [each.getsockname()[1] for each in sockets]
