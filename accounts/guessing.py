"""A limit on guessing the secret in a link or a token. allauth limits passwords and codes.

Only different wrong secrets count, so a calendar that keeps asking for an old address, or a program
with a revoked token, never shuts out the others behind the same network address.
"""

import hashlib
import time
from collections.abc import Callable
from typing import TypeVar

from allauth.core.internal.ratelimit import cache_lock, truncate_ip
from django.core.cache import cache
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin

MOST_WRONG = 100
WINDOW_SECONDS = 5 * 60

T = TypeVar("T")


class TooManyGuesses(Exception):
    pass


def look_up(request: HttpRequest, kind: str, secret: str, find: Callable[[str], T]) -> T:
    """What `find` gives for the secret, unless this address has had too many wrong ones."""
    key = f"guesses:{kind}:{truncate_ip(request.META.get('REMOTE_ADDR', ''))}"
    wrong = _recent(key)
    if len(wrong) >= MOST_WRONG:
        raise TooManyGuesses
    found = find(secret)
    mark = hashlib.sha256(secret.encode()).hexdigest()[:16]
    if not found and mark not in wrong:
        with cache_lock(key):
            cache.set(key, _recent(key) | {mark: time.time()}, WINDOW_SECONDS)
    return found


def _recent(key: str) -> dict[str, float]:
    since = time.time() - WINDOW_SECONDS
    return {mark: at for mark, at in cache.get(key, {}).items() if at > since}


class TellToWait(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, TooManyGuesses):
            return None
        response = render(request, "429.html", status=429)
        response["Retry-After"] = WINDOW_SECONDS
        return response
