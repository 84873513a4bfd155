"""Fetching all that a route can give, and what is looked for in every reply."""

import io
import json
import re
from zipfile import ZipFile

from django.db import transaction

from rostering.imports.kinds import KINDS
from tests.rostering.exports.sheets import csv_rows
from tests.routes import all_routes
from tests.ward import MONDAY

TABLES = ["?format=csv", "?format=xlsx"]
HOURS = f"&first={MONDAY}&last={MONDAY.replace(day=13)}"
DOWNLOADS = {
    "roster-file": TABLES,
    "draft-file": TABLES,
    "payroll": [each + HOURS + more for each in TABLES for more in ("", "&table=shifts")],
    "own-data": ["?format=html", "?format=json"],
    "member-data": ["?format=html", "?format=json"],
}
POLICY = {f"{each} 'none'" for each in ("default-src", "object-src", "base-uri", "frame-ancestors")}
POLICY |= {f"{each} 'self'" for each in ("script-src", "style-src", "form-action")}
INLINE = re.compile(
    r"<style|<script(?![^>]* src=)|<[a-z][^<>]*\s(style|on[a-z]+|hx-on\S*)=|=\"(javascript|js):"
)
# A form's token, a moment, and the line that says when a page was made.
CHANGING = re.compile(r"\b[A-Za-z0-9]{64}\b|\d\d:\d\d:\d\d[.\d]*|data-when-old.*")


def downloads(scene, name):
    """The files of a route, beside what its plain address gives."""
    if "extension" in all_routes()[name]:
        kinds = KINDS if "kind" in all_routes()[name] else ["demand"]
        return [scene.url(name, kind=k, extension=e) for k in kinds for e in ("csv", "xlsx")]
    return [scene.url(name) + query for query in DOWNLOADS.get(name, ())]


def fetch(send, url):
    """It leaves no trace."""
    with transaction.atomic():
        reply = send(url)
        transaction.set_rollback(True)
    return reply


def content_of(reply):
    if not reply.content.startswith(b"PK"):
        return reply.content.decode()
    book = ZipFile(io.BytesIO(reply.content))
    return "".join(book.read(part).decode() for part in book.namelist() if part.startswith("xl/"))


def lasting(reply):
    """What is the same each time that it is fetched."""
    return [str(reply.status_code), *CHANGING.sub("", content_of(reply)).splitlines()]


def flaws(reply, secrets=()):
    content, kind = content_of(reply), reply.get("Content-Type", "")
    headers, policy = repr(list(reply.headers.values())), reply.get("Content-Security-Policy", "")
    is_page = "html" in kind or "svg" in kind
    found = {
        "a lax policy": not set(policy.split("; ")) >= POLICY,
        "tells other sites its address": reply.get("Referrer-Policy") != "same-origin",
        "may be sniffed": reply.get("X-Content-Type-Options") != "nosniff",
        "may be kept by a shared cache": "private" not in reply.get("Cache-Control", ""),
        "raw text in a header": "<i x" in headers or "\\x1b" in headers,
        "markup": is_page and ("<i x=" in content or "x='\"" in content),
        "escaped twice": is_page and "&amp;lt;i x=" in content,
        "inline code": is_page and "Content-Disposition" not in reply and INLINE.search(content),
        "a formula": "sheet" in kind and "<f>" in content,
        "a formula in a table": "csv" in kind
        and any(cell.startswith("=") for row in csv_rows(reply.content) for cell in row),
        "a line of its own": "calendar" in kind and re.search(r"[\r\n]Evil:", content),
        "a control character": "calendar" in kind and "\x1b" in content,
    }
    if "json" in kind:
        json.loads(content)
    everything = (content.replace("\r\n ", "") + headers).lower()
    leaks = [f"leaks {secret}" for secret in secrets if secret.lower() in everything]
    return [flaw for flaw, is_there in found.items() if is_there] + leaks
