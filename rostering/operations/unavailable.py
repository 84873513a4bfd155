"""What a visitor gets while the database is away. Nothing here may ask it anything."""

import sys

from django.core.exceptions import SuspiciousOperation
from django.http import HttpRequest, HttpResponse, UnreadablePostError
from django.http.multipartparser import MultiPartParserError
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.cache import add_never_cache_headers
from django.views import defaults

from rostering.api.core.errors import unavailable_reply
from rostering.operations.outage import OUTAGE, RETRY_SECONDS


def server_error(request: HttpRequest) -> HttpResponse:
    """Django's `handler500`. Unlike a middleware, it also hears of a session that is not read."""
    if not isinstance(sys.exception(), OUTAGE):
        return defaults.server_error(request)
    if request.path.startswith("/api/"):
        return unavailable_reply()
    # Before a view is chosen, the user's own language may be what could not be read.
    is_known = request.resolver_match is not None
    asked = translation.get_language_from_request(request)
    with translation.override(translation.get_language() if is_known else asked):
        is_form = request.method == "POST"
        page = {"is_form": is_form, "fields": _fields_to_keep(request) if is_form else []}
        text = render_to_string("503.html", page)
    response = HttpResponse(text, status=503, headers={"Retry-After": str(RETRY_SECONDS)})
    add_never_cache_headers(response)
    return response


def _fields_to_keep(request: HttpRequest) -> list[tuple[str, str]]:
    """None of a form with a file or a password, which only the browser should send again.

    The CSRF token is the one that came, so a forged form stays forged.
    """
    try:
        if request.FILES or any("password" in name for name in request.POST):
            return []
    except (SuspiciousOperation, MultiPartParserError, UnreadablePostError):
        return []
    return [(name, value) for name, values in request.POST.lists() for value in values]
