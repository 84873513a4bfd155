"""The log: one JSON object a line, made only of what is known to be harmless.

Nothing is searched for and masked, since no pattern finds a name. A line has its template from the
source, numbers, and what the caller marked as `Harmless`. Of an exception it has the type and the
stack, and never the message, which may quote anything.
"""

import json
import logging
import os
import sys
import threading
import time
import traceback
import warnings
from collections.abc import Callable, Mapping
from datetime import UTC, datetime
from http import HTTPMethod
from typing import Any

from django.http import HttpRequest, HttpResponse

from accounts.logs import Harmless, facts

logger = logging.getLogger(__name__)

OURS = ("accounts", "preferences", "rostering", "solver")
WITHHELD = "…"
ROUTINE = {"health", "full-health", "metrics"}


def configuration(*, level: str, form: str) -> dict[str, Any]:
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {
            "json": {"()": JsonFormatter},
            "plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"},
        },
        "handlers": {"console": {"class": "logging.StreamHandler", "formatter": form}},
        "root": {"handlers": ["console"], "level": "WARNING"},
        "loggers": {
            **{name: {"level": level.upper()} for name in OURS},
            "django": {"handlers": [], "level": "WARNING"},
            # A page that is not found, or a request that waits for a thread, is no fault of ours.
            "django.request": {"level": "ERROR"},
            "waitress.queue": {"level": "ERROR"},
            "celery.app.trace": {"level": "CRITICAL"},  # pulse.py tells of a task that fails
        },
    }


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line: dict[str, object] = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "message": _message(record),
        }
        line |= {key: _shown(value) for key, value in getattr(record, "facts", {}).items()}
        if isinstance(request := getattr(record, "request", None), HttpRequest):
            line["route"] = _route(request)
        if record.levelno >= logging.WARNING:
            line["at"] = _place(record.pathname, record.lineno, record.funcName)
        if record.exc_info and record.exc_info[1]:
            line["errors"] = _errors(record.exc_info[1])
        return json.dumps(line, ensure_ascii=False)


def _message(record: logging.LogRecord) -> str:
    if record.name == "django.request":
        return "A request failed."
    if not isinstance(record.msg, str):
        return WITHHELD
    if not record.args:
        # A library may have filled its values in already, as waitress does with a path.
        return record.msg if record.name.partition(".")[0] in OURS else WITHHELD
    try:
        if isinstance(record.args, Mapping):
            return record.msg % {key: _shown(value) for key, value in record.args.items()}
        return record.msg % tuple(map(_shown, record.args))
    except (KeyError, TypeError, ValueError):
        return record.msg


def _shown(value: object) -> object:
    if value is None or isinstance(value, int | float | Harmless):
        return value
    return type(value).__name__ if isinstance(value, BaseException) else WITHHELD


def _errors(error: BaseException | None) -> list[dict[str, object]]:
    """The exception, and then those that led to it."""
    found: list[dict[str, object]] = []
    while error is not None and len(found) < 5:
        stack = [
            _place(frame.f_code.co_filename, number, frame.f_code.co_name)
            for frame, number in traceback.walk_tb(error.__traceback__)
        ]
        kind = f"{type(error).__module__}.{type(error).__qualname__}".removeprefix("builtins.")
        found.append({"type": kind, **_code(error), "stack": stack[-30:]})
        error = error.__cause__ or (None if error.__suppress_context__ else error.__context__)
    return found


def _code(error: BaseException) -> dict[str, str]:
    """The system's or the database's own name for the fault."""
    if isinstance(error, OSError) and isinstance(error.errno, int) and error.errno > 0:
        return {"code": os.strerror(error.errno)}
    code = getattr(error, "sqlstate", None) or getattr(error, "sqlite_errorname", None)
    return {"code": code} if code else {}


def _place(file: str, line: int, function: str = "") -> str:
    folder = max((each for each in sys.path if file.startswith(f"{each}/")), key=len, default="")
    return f"{file.removeprefix(f'{folder}/')}:{line} {function}".strip()


def _route(request: HttpRequest) -> Harmless | None:
    return Harmless(request.resolver_match.view_name) if request.resolver_match else None


def log_requests(respond: Callable[[HttpRequest], HttpResponse]) -> Callable[..., HttpResponse]:
    """Middleware. It names the route and not the path, which may hold a secret."""

    def logged(request: HttpRequest) -> HttpResponse:
        began = time.perf_counter()
        response = respond(request)
        route, method = _route(request), request.method or ""
        told = facts(
            method=Harmless(method) if method in HTTPMethod.__members__ else WITHHELD,
            route=route,
            status=response.status_code,
            ms=round(1000 * (time.perf_counter() - began), 1),
        )
        routine = route in ROUTINE and response.status_code == 200
        logger.log(logging.DEBUG if routine else logging.INFO, "request", extra=told)
        return response

    return logged


def log_what_python_would_print() -> None:
    """Uncaught exceptions and warnings, whose texts would otherwise go round the formatter."""

    def uncaught(error: BaseException | None) -> None:
        logger.critical("An error was not caught.", exc_info=error)

    def warned(message: object, category: type, filename: str, lineno: int, *more: Any) -> None:
        place = Harmless(_place(filename, lineno))
        logger.warning("%s at %s: %s", Harmless(category.__name__), place, str(message))

    sys.excepthook = lambda kind, error, stack: uncaught(error)
    threading.excepthook = lambda details: uncaught(details.exc_value)
    warnings.showwarning = warned  # type: ignore[assignment]
