"""Looking into the installation's Redis, and making it deliver everything twice."""

import json
from base64 import b64decode
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Thread
from typing import Any
from uuid import uuid4

import redis

Task = tuple[str, tuple[int, ...]]
COPY = "copy-"


def queued(client: redis.Redis) -> list[Task]:
    lists: Any = client.scan_iter(_type="list")
    contents: list[Any] = [client.lrange(key, 0, -1) for key in lists]
    return [_task_of(json.loads(message)) for messages in contents for message in messages]


@contextmanager
def echoing(client: redis.Redis) -> Iterator[Counter[Task]]:
    """Every message that anyone queues is queued once more. Yields those that were."""
    echoed: Counter[Task] = Counter()

    def echo(monitor: Any) -> None:
        for heard in monitor.listen():
            verb, _space, rest = heard["command"].partition(" ")
            if verb == "ECHO":
                return
            if verb == "LPUSH" and COPY not in rest:
                key, _space, text = rest.partition(" ")
                message = json.loads(text)
                message["properties"]["delivery_tag"] = f"{COPY}{uuid4()}"
                client.lpush(key, json.dumps(message))
                echoed[_task_of(message)] += 1

    with client.monitor() as monitor:
        thread = Thread(target=echo, args=[monitor], daemon=True)
        thread.start()
        try:
            yield echoed
        finally:
            client.echo("enough")
            thread.join()


def _task_of(message: dict[str, Any]) -> Task:
    arguments = json.loads(b64decode(message["body"]))[0]
    return message["headers"]["task"].rpartition(".")[2], tuple(arguments)
