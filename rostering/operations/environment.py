"""Turns environment variables into settings, and names the variable that cannot be used."""

import contextlib
import os
import re
import secrets
import tempfile
from pathlib import Path
from typing import Any

import dj_database_url
from django.core.exceptions import ImproperlyConfigured

SMTP_PORTS = {"starttls": 587, "tls": 465, "none": 25}


def text(name: str, default: str = "") -> str:
    """An empty variable counts as unset, since that is how Compose passes one on."""
    return os.environ.get(name) or default


def choice(name: str, *choices: str) -> str:
    """One of the choices, of which the first is the default."""
    value = text(name, choices[0]).lower()
    if value not in choices:
        raise ImproperlyConfigured(f"{name} is {value!r}. Choose from: {', '.join(choices)}.")
    return value


def flag(name: str) -> bool:
    return choice(name, "0", "1") == "1"


def https() -> bool:
    """Whether a proxy serves the site over HTTPS. Production assumes so."""
    return flag("EVENSHIFT_HTTPS") if text("EVENSHIFT_HTTPS") else flag("EVENSHIFT_PRODUCTION")


def hosts() -> list[str]:
    return ["localhost", "127.0.0.1", "[::1]", *named_hosts()]


def named_hosts() -> list[str]:
    names = text("EVENSHIFT_HOSTS").replace(",", " ").split()
    for name in names:
        if ":" in name.rpartition("]")[2] or "/" in name:
            raise ImproperlyConfigured(
                f"EVENSHIFT_HOSTS holds {name!r}. Give host names alone, without http:// or a "
                "port, such as roster.example.org."
            )
    return names


def site_url(port: int = 8000) -> str:
    """Where links in mail and calendars lead. By default, to the first of the hosts."""
    if url := text("EVENSHIFT_URL").rstrip("/"):
        if not re.fullmatch(r"https?://[^\s/?#@]+", url):
            raise ImproperlyConfigured(
                f"EVENSHIFT_URL is {url!r}. Give the site's address without a path, such as "
                "https://roster.example.org."
            )
        return url
    host = next((name.lstrip(".") for name in named_hosts() if name != "*"), "localhost")
    return f"https://{host}" if https() else f"http://{host}:{port}"


def oidc() -> dict[str, str]:
    """The OpenID Connect provider. Empty if there is none."""
    names = {
        "issuer": "EVENSHIFT_OIDC_ISSUER",
        "client_id": "EVENSHIFT_OIDC_CLIENT_ID",
        "secret": "EVENSHIFT_OIDC_CLIENT_SECRET",
        "label": "EVENSHIFT_OIDC_LABEL",
    }
    found = {key: text(name).strip() for key, name in names.items()}
    if not any(found.values()):
        return {}
    if missing := [name for key, name in names.items() if key != "label" and not found[key]]:
        raise ImproperlyConfigured(
            f"OpenID Connect is half set up. Set {' and '.join(missing)} too, or unset every "
            "EVENSHIFT_OIDC_ variable."
        )
    issuer = found["issuer"].removesuffix("/.well-known/openid-configuration").rstrip("/")
    # The provider's answers are trusted because they come over TLS.
    origin = r"https://[^\s/?#@]+|http://(localhost|127\.0\.0\.1|\[::1\])(:\d+)?"
    if not re.fullmatch(rf"({origin})(/[^\s?#]*)?", issuer):
        raise ImproperlyConfigured(
            f"EVENSHIFT_OIDC_ISSUER is {issuer!r}. Give the provider's address with https://, "
            "such as https://login.example.org/realms/staff."
        )
    return found | {"issuer": issuer}


def data_folder() -> Path:
    folder = Path(text("EVENSHIFT_DATA", "evenshift-data")).expanduser().resolve()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise ImproperlyConfigured(
            f"Cannot keep data in {folder}: {error.strerror}. "
            "Set EVENSHIFT_DATA to a folder that you can write to."
        ) from error
    return folder


def secret_key(folder: Path) -> str:
    if key := text("EVENSHIFT_SECRET_KEY"):
        return key
    file = folder / "secret-key"
    if not file.exists():
        with tempfile.NamedTemporaryFile("w", dir=folder) as draft:
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            os.fsync(draft.fileno())
            # Of processes that start together, one link wins and all read the same key.
            with contextlib.suppress(FileExistsError):
                os.link(draft.name, file)
    if key := file.read_text().strip():
        return key
    raise ImproperlyConfigured(f"{file} is empty. Delete it, and a new key is made.")


def database(folder: Path) -> dict[str, Any]:
    reuse = {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}
    url = text("DATABASE_URL")
    return (_postgresql(url) if url else _sqlite(folder / "evenshift.sqlite3")) | reuse


def _sqlite(file: Path) -> dict[str, Any]:
    if not file.exists():
        file.touch(mode=0o600)  # SQLite gives its log the same mode
    return {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": str(file),
        "OPTIONS": {
            "init_command": "PRAGMA journal_mode=WAL",
            # A transaction that starts as a reader fails at its first write, without waiting.
            "transaction_mode": "IMMEDIATE",
            "timeout": 30,
        },
    }


def _postgresql(url: str) -> dict[str, Any]:
    # The address is not repeated in the message: it may hold a password.
    unusable = ImproperlyConfigured(
        "DATABASE_URL must look like postgresql://USER:PASSWORD@HOST:PORT/NAME. "
        "Leave it unset to use SQLite."
    )
    try:
        found: dict[str, Any] = dict(dj_database_url.parse(url))
    except ValueError:
        raise unusable from None
    if found["ENGINE"] != "django.db.backends.postgresql" or not found.get("NAME"):
        raise unusable
    return found | {"OPTIONS": {"connect_timeout": 5} | found.get("OPTIONS", {})}


def redis_url() -> str:
    url = text("REDIS_URL")
    if url and not url.startswith(("redis://", "rediss://")):
        raise ImproperlyConfigured(
            "REDIS_URL must look like redis://HOST:PORT/NUMBER. "
            "Leave it unset to use the embedded queue."
        )
    return url


def web_processes() -> int:
    count = text("EVENSHIFT_WEB_PROCESSES", "1")
    if not (count.isdecimal() and 1 <= int(count) <= 64):
        raise ImproperlyConfigured(
            f"EVENSHIFT_WEB_PROCESSES is {count!r}. Give a number from 1 to 64."
        )
    return int(count)


def smtp_port(security: str) -> int:
    port = text("EVENSHIFT_SMTP_PORT", str(SMTP_PORTS[security]))
    if not (port.isdecimal() and 0 < int(port) < 65536):
        raise ImproperlyConfigured(f"EVENSHIFT_SMTP_PORT is {port!r}, which is not a port number.")
    return int(port)
