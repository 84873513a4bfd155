"""The web server's socket and its address."""

import errno
import http.client
import ipaddress
import socket

from django.core.exceptions import ImproperlyConfigured


def listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family, backlog=1024)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            message = f"Port {port} is in use. Stop what uses it, or choose another with --port."
        else:
            message = f"Cannot listen on {host}, port {port}: {error.strerror}."
        raise ImproperlyConfigured(message) from error


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def is_every_address(host: str) -> bool:
    return host in ("", "0.0.0.0", "::")


def url_host(host: str) -> str:
    """How a browser on this machine names a server that listens on `host`."""
    if is_every_address(host):
        host = "::1" if ":" in host else "127.0.0.1"
    return f"[{host}]" if ":" in host else host


def health_status(authority: str) -> int | None:
    """The status of the health check's reply, or None while there is no reply."""
    # Not urllib, which would send the question to a proxy named in the environment.
    connection = http.client.HTTPConnection(authority, timeout=2)
    try:
        connection.request("GET", "/healthz")
        return connection.getresponse().status
    except (OSError, http.client.HTTPException):
        return None
    finally:
        connection.close()
