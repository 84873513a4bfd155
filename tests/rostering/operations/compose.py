"""The Compose file's own commands as local processes, for lack of a Docker engine."""

import os
import re
import shlex
import socket
import subprocess
import sys
from pathlib import Path

import yaml

from tests.wheel import CHECKOUT

COMPOSE = yaml.safe_load((CHECKOUT / "docker-compose.yml").read_text())
DOCKERFILE = (CHECKOUT / "Dockerfile").read_text().replace("\\\n", " ")
OURS = {name: each for name, each in COMPOSE["services"].items() if "build" in each}
IMAGE_ENVIRONMENT = dict(
    pair.split("=", 1) for pair in re.search(r"^ENV (.*)", DOCKERFILE, re.MULTILINE)[1].split()
)


def interpolated(text, dotenv):
    def value(match):
        name, sign, rest = match.groups()
        assert sign == "-" or dotenv.get(name), f"{name}: {rest}"
        return dotenv.get(name) or rest

    return re.sub(r"\$\{(\w+):([-?])([^}]*)\}", value, text)


class Stack:
    """Only the addresses of the services, the port and the folders differ from the file."""

    def __init__(self, installation, dotenv):
        with socket.create_server(("127.0.0.1", 0)) as spare:
            self.port = spare.getsockname()[1]
        self.folder, self._dotenv, self._running = installation.current_folder, dotenv, []
        database = f"postgresql://evenshift:{dotenv['POSTGRES_PASSWORD']}@postgres/evenshift"
        self._values = {
            database: installation.environment["DATABASE_URL"],
            "redis://redis/0": installation.environment["REDIS_URL"],
            "/opt/evenshift/bin:$PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}",
            "/data": str(installation.data),
            "/data/compiled": str(CHECKOUT / "solver" / "__pycache__"),
            "0.0.0.0": "127.0.0.1",
            "8000": str(self.port),
            "127.0.0.1:8000": f"127.0.0.1:{self.port}",
        }

    def _mapped(self, text):
        text = interpolated(text, self._dotenv)
        return self._values.get(text) or re.sub("^/tmp(?=/)", str(self.folder), text)

    def _popen(self, service, words, **streams):
        variables = IMAGE_ENVIRONMENT | OURS[service]["environment"]
        environment = {name: self._mapped(value) for name, value in variables.items()}
        return subprocess.Popen(
            [self._mapped(word) for word in words],
            env=environment | {"PYTHONPATH": str(CHECKOUT)},
            cwd=self.folder,
            stdin=subprocess.DEVNULL,
            stderr=subprocess.STDOUT,
            text=True,
            **streams,
        )

    def start(self, service):
        with (self.folder / f"{service}.log").open("a") as log:
            process = self._popen(service, shlex.split(OURS[service]["command"]), stdout=log)
        self._running.append(process)
        return process

    def execute(self, service, *words):
        process = self._popen(service, words, stdout=subprocess.PIPE)
        return process.communicate(timeout=120)[0], process.returncode

    def is_healthy(self, service):
        kind, *words = OURS[service]["healthcheck"]["test"]
        assert kind == "CMD"
        return self.execute(service, *words)[1] == 0

    def log(self, service="*"):
        return "".join(file.read_text() for file in self.folder.glob(f"{service}.log"))

    def stop(self):
        for process in self._running:
            process.kill()
            process.wait()
