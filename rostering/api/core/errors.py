"""The one shape of every error under /api/."""

import logging
from collections.abc import Iterator
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.core import exceptions as django
from django.http import Http404, HttpRequest, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from rest_framework import exceptions
from rest_framework.serializers import CharField, ChoiceField

from accounts.access import Refused
from rostering.api.core.shapes import shape
from rostering.operations.outage import OUTAGE, RETRY_SECONDS

logger = logging.getLogger(__name__)

CODES = {
    400: "invalid",
    401: "unauthenticated",
    403: "forbidden",
    404: "not_found",
    405: "method_not_allowed",
    409: "refused",
    413: "too_large",
    415: "unsupported_media_type",
    429: "throttled",
    500: "server_error",
    503: "unavailable",
}

Detail = shape(
    "ErrorDetail",
    field=CharField(allow_null=True, help_text="Its path, such as `days.2.shift`."),
    message=CharField(),
)
Error = shape(
    "Error",
    code=ChoiceField(list(CODES.values())),
    message=CharField(help_text="For a person, in the language of the token's owner."),
    details=Detail(many=True),
)


def error_reply(status: int, message: str, details: Any = ()) -> JsonResponse:
    body = {"code": CODES[status], "message": message, "details": list(details)}
    return JsonResponse(body, status=status)


def unavailable_reply() -> JsonResponse:
    text = _("Evenshift cannot reach its database just now. Everything that was saved is safe.")
    reply = error_reply(503, text)
    reply["Retry-After"] = str(RETRY_SECONDS)
    return reply


def handle(error: Exception, context: Any = None) -> JsonResponse:
    match error:
        case Refused() if not hasattr(error, "error_dict"):
            return error_reply(409, " ".join(error.messages))
        case django.ValidationError():
            return _invalid(error.message_dict if hasattr(error, "error_dict") else error.messages)
        case exceptions.ValidationError():
            return _invalid(error.detail)
        case Http404():
            return error_reply(404, _("There is no such thing, or it is not yours to see."))
        case django.PermissionDenied():
            return error_reply(403, _("Your role in this team does not allow this."))
        case django.RequestDataTooBig():
            return error_reply(413, _("The body is too large."))
        case django.SuspiciousOperation() | django.BadRequest():
            return error_reply(400, _("The request cannot be read."))
        case exceptions.APIException():
            reply = error_reply(error.status_code, str(error.detail))
            if challenge := getattr(error, "auth_header", None):
                reply["WWW-Authenticate"] = challenge
            if wait := getattr(error, "wait", None):
                reply["Retry-After"] = str(wait)
            return reply
    logger.error("The API failed", exc_info=error)
    if isinstance(error, OUTAGE):
        return unavailable_reply()
    return error_reply(500, _("Something went wrong on the server."))


@csrf_exempt
@login_not_required
def unknown_path(request: HttpRequest) -> JsonResponse:
    text = _("The API has no such address. Each ends in a slash; /api/v1/reference/ lists them.")
    return error_reply(404, text)


def _invalid(errors: Any) -> JsonResponse:
    details = list(_flat(errors, ()))
    named = (": ".join(filter(None, each.values())) for each in details[:3])
    return error_reply(400, " ".join(named), details)


def _flat(errors: Any, path: tuple[str, ...]) -> Iterator[dict[str, str | None]]:
    if isinstance(errors, dict):
        for name, each in errors.items():
            is_general = name in (django.NON_FIELD_ERRORS, "non_field_errors")
            yield from _flat(each, path if is_general else (*path, str(name)))
    elif isinstance(errors, list):
        for index, each in enumerate(errors):
            yield from _flat(each, path if isinstance(each, str) else (*path, str(index)))
    else:
        yield {"field": ".".join(path) or None, "message": str(errors)}
