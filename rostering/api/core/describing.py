"""What the OpenAPI schema says of an endpoint."""

from collections.abc import Callable
from functools import cache
from inspect import getdoc
from typing import Any

from drf_spectacular.extensions import (
    OpenApiAuthenticationExtension,
    OpenApiSerializerFieldExtension,
)
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema
from rest_framework.serializers import CharField, IntegerField, TimeField

from accounts.models import Role
from rostering.api.core.endpoints import TEAM, Endpoint
from rostering.api.core.errors import CODES, Error
from rostering.api.core.guards import TokenAuthentication
from rostering.api.core.shapes import Shape, shape

_WHO = {
    None: "Any member",
    Role.EMPLOYEE: "Employees",
    Role.PLANNER: "Planners and managers",
    Role.MANAGER: "Managers",
}


class TokenScheme(OpenApiAuthenticationExtension):
    target_class = TokenAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}


class WallClock(OpenApiSerializerFieldExtension):
    """OpenAPI's own format for a time demands an offset."""

    target_class = TimeField

    def map_serializer_field(self, auto_schema: Any, direction: str) -> dict[str, str]:
        pattern = "^([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9])?$"
        return {"type": "string", "pattern": pattern, "description": "Such as 07:30."}


def described(endpoint: Endpoint) -> Callable[[Any], Any]:
    summary, _gap, more = (getdoc(endpoint.function) or "").partition("\n\n")
    who = _WHO[endpoint.role] if endpoint.path.startswith(TEAM) else "Anyone with a token"
    parameters: list[Any] = [endpoint.query_shape] if endpoint.query_shape().fields else []
    if endpoint.location:
        where = OpenApiParameter.HEADER
        parameters.append(OpenApiParameter("Location", str, where, response=[endpoint.status]))
    return extend_schema(
        operation_id=endpoint.name,
        tags=[endpoint.subject],
        summary=summary,
        description=" ".join(more.split()) or summary,
        extensions={"x-who": who},
        parameters=parameters,
        request=endpoint.body,
        responses=_responses(endpoint),
    )


def _responses(endpoint: Endpoint) -> dict[Any, Any]:
    failures = [400, 401, 403, 404, 409, 429, *[413, 415] * (endpoint.method != "GET")]
    errors = {status: OpenApiResponse(Error, CODES[status]) for status in sorted(failures)}
    if endpoint.file:
        return {(200, kind): OpenApiTypes.BINARY for kind in endpoint.file} | errors
    return {endpoint.status: _page_of(endpoint.each) if endpoint.each else endpoint.reply} | errors


@cache
def _page_of(each: Shape) -> Shape:
    return shape(
        f"{each.__name__}Page",
        count=IntegerField(help_text="On all pages together."),
        next=CharField(allow_null=True, help_text="The address of the next page."),
        previous=CharField(allow_null=True),
        results=each(many=True),
    )


def close_bodies(result: dict[str, Any], **_context: Any) -> dict[str, Any]:
    """A body takes no other names than its own."""
    for name, component in result["components"]["schemas"].items():
        if name.endswith("Request"):
            component["additionalProperties"] = False
    return result
