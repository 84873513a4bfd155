"""Signed-in browsers, as light as they can be: they share the machine with what they measure."""

import asyncio
import re
from collections.abc import Sequence
from importlib import import_module
from statistics import quantiles
from time import perf_counter

from django.conf import settings
from django.contrib import auth

from accounts.models import User

TOKEN = "t" * 32
PATIENCE_SECONDS = 30


class Visitor:
    """One person on one connection, which stays open."""

    def __init__(self, port: int, user: User) -> None:
        session = import_module(settings.SESSION_ENGINE).SessionStore()
        session[auth.SESSION_KEY] = str(user.pk)
        session[auth.BACKEND_SESSION_KEY] = settings.AUTHENTICATION_BACKENDS[0]
        session[auth.HASH_SESSION_KEY] = user.get_session_auth_hash()
        session.create()
        self._port = port
        self._headers = (
            f"Host: 127.0.0.1:{port}\r\nAccept-Language: en-gb\r\nX-CSRFToken: {TOKEN}\r\n"
            f"Cookie: {settings.SESSION_COOKIE_NAME}={session.session_key}; "
            f"{settings.CSRF_COOKIE_NAME}={TOKEN}\r\n"
            "Content-Type: application/x-www-form-urlencoded\r\n"
        )
        self._streams: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None

    async def ask(self, path: str, form: str = "", *, htmx: bool = False) -> bytes:
        """Posts, if there is a form. Any answer but 200 raises `OSError`."""
        self._streams = self._streams or await asyncio.open_connection("127.0.0.1", self._port)
        reader, writer = self._streams
        headers = self._headers + "HX-Request: true\r\n" * htmx + f"Content-Length: {len(form)}"
        method = "POST" if form else "GET"
        writer.write(f"{method} {path} HTTP/1.1\r\n{headers}\r\n\r\n{form}".encode())
        try:
            async with asyncio.timeout(PATIENCE_SECONDS):
                head = await reader.readuntil(b"\r\n\r\n")
                length = re.search(rb"(?i)content-length: (\d+)", head)
                if not (length and head.startswith(b"HTTP/1.1 200")):
                    raise OSError(head.splitlines()[0].decode())
                return await reader.readexactly(int(length[1]))
        except (OSError, EOFError) as error:
            self.leave()
            raise OSError(f"{method} {path}: {error!r}") from error

    async def milliseconds_for(self, path: str) -> float:
        began = perf_counter()
        await self.ask(path)
        return 1000 * (perf_counter() - began)

    def leave(self) -> None:
        if self._streams:
            self._streams[1].close()
        self._streams = None


def percentile(values: Sequence[float], which: int) -> float:
    return quantiles(values, n=100, method="inclusive")[which - 1]
