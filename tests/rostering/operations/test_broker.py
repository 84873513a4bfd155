from concurrent.futures import ThreadPoolExecutor
from queue import Empty

import pytest
from kombu import Connection

from rostering.operations.broker import Transport


@pytest.fixture
def connect(tmp_path):
    options = {"folder": str(tmp_path / "queue")}
    return lambda: Connection(transport=Transport, transport_options=options)


def send(connect, queue, *bodies):
    with connect() as connection:
        for body in bodies:
            connection.SimpleQueue(queue).put(body)


def drain(connect, queue):
    bodies = []
    with connect() as connection:
        waiting = connection.SimpleQueue(queue, no_ack=True)
        while True:
            try:
                bodies.append(waiting.get_nowait().payload)
            except Empty:
                return bodies


def test_each_queue_delivers_its_own_messages_in_order(connect, tmp_path):
    send(connect, "quick", *range(20))
    send(connect, "solve", "Zoë")
    assert drain(connect, "quick") == list(range(20))
    assert drain(connect, "solve") == ["Zoë"]
    assert list((tmp_path / "queue").iterdir()) == []


def test_racing_readers_get_each_message_whole_and_once(connect):
    def read_while(writing):
        numbers = []
        while not writing.done():
            numbers += [number for number, _ in drain(connect, "quick")]
        return numbers + [number for number, _ in drain(connect, "quick")]

    with ThreadPoolExecutor(4) as pool:
        writing = pool.submit(send, connect, "quick", *([n, "x" * 100_000] for n in range(100)))
        readers = [pool.submit(read_while, writing) for _ in range(3)]
    assert sorted(number for reader in readers for number in reader.result()) == list(range(100))


def test_a_message_cut_short_does_not_block_the_queue(connect, tmp_path):
    send(connect, "quick", "whole")
    (tmp_path / "queue" / "0_cut.quick.msg").write_text('{"body": "')
    assert drain(connect, "quick") == ["whole"]
