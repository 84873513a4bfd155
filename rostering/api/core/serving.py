"""From endpoints to DRF's views: one for each address."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from typing import Any

from django.http import Http404, HttpResponseBase
from django.urls import URLPattern, path
from django.utils import timezone
from django.utils.cache import add_never_cache_headers
from django.utils.translation import get_language, gettext
from rest_framework.exceptions import ValidationError
from rest_framework.response import Response
from rest_framework.views import APIView

from accounts.access import require_role
from accounts.locale import read_as, reading_of
from rostering.api.core.describing import described
from rostering.api.core.endpoints import Endpoint, page_of
from rostering.api.core.shapes import LARGEST_ID, Shape, Strict


class Address(APIView):
    def dispatch(self, *arguments: Any, **options: Any) -> HttpResponseBase:
        # The caller's language and the team's zone hold for an error's words too.
        with ExitStack() as self.setting:
            response = super().dispatch(*arguments, **options)
            response["Content-Language"] = get_language()
        add_never_cache_headers(response)
        return response

    def perform_authentication(self, request: Any) -> None:
        asked = get_language() if "Accept-Language" in request.headers else ""
        self.setting.enter_context(read_as(reading_of(request.user, asked)))

    def serve(self, endpoint: Endpoint, request: Any, ids: dict[str, int]) -> HttpResponseBase:
        if any(each > LARGEST_ID for each in ids.values()):
            raise Http404
        if "team_id" in ids:
            request.member = require_role(request.user, ids.pop("team_id"), endpoint.role)
            request.team = request.member.team
            self.setting.enter_context(timezone.override(request.team.zone))
        request.endpoint, request.pager = endpoint, None
        request.asked = _read(endpoint.query_shape, _once_each(request.query_params))
        if request.method in ("POST", "PUT", "PATCH"):
            partial = request.method == "PATCH"
            request.sent = _read(endpoint.body or Strict, dict(request.data), partial=partial)
        return _reply(endpoint, request, endpoint.function(request, **ids))


def patterns(endpoints: Sequence[Endpoint]) -> list[URLPattern]:
    """An address is named after its first endpoint."""
    by_path: dict[str, list[Endpoint]] = {}
    for each in endpoints:
        by_path.setdefault(each.path, []).append(each)
    return [path(where, _view(its), name=its[0].name) for where, its in by_path.items()]


def _view(endpoints: list[Endpoint]) -> Callable[..., Any]:
    members: dict[str, Any] = {each.method.lower(): _handler(each) for each in endpoints}
    members["http_method_names"] = [*members, *["head"] * ("get" in members)]
    view: Any = type(endpoints[0].name, (Address,), members)
    return view.as_view()


def _handler(endpoint: Endpoint) -> Callable[..., HttpResponseBase]:
    def handle(self: Address, request: Any, **ids: int) -> HttpResponseBase:
        return self.serve(endpoint, request, ids)

    return described(endpoint)(handle)


def _once_each(query: Any) -> dict[str, str]:
    if repeated := [name for name, values in query.lists() if len(values) > 1]:
        raise ValidationError(dict.fromkeys(repeated, gettext("Give this only once.")))
    return query.dict()


def _read(shape: Shape, data: dict[str, Any], *, partial: bool = False) -> dict[str, Any]:
    reader = shape(data=data, partial=partial)
    reader.is_valid(raise_exception=True)
    return dict(reader.validated_data)


def _reply(endpoint: Endpoint, request: Any, result: Any) -> HttpResponseBase:
    if endpoint.file:
        return result
    if endpoint.each:
        page = result if request.pager else page_of(request, result)
        return request.pager.get_paginated_response(endpoint.each(page, many=True).data)
    headers = {"Location": endpoint.location(result)} if endpoint.location else None
    data = endpoint.reply(result).data if endpoint.reply else None
    return Response(data, status=endpoint.status, headers=headers)
