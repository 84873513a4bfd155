"""An endpoint is a function, with a declaration of who may call it, and what goes in and out."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

from rest_framework.pagination import LimitOffsetPagination
from rest_framework.serializers import Field, IntegerField

from accounts.access import TeamRequest
from accounts.models import Role
from rostering.api.core.shapes import Shape, body

PAGE_SIZE, LARGEST_PAGE = 100, 1000
TEAM = "teams/<int:team_id>/"

Function = TypeVar("Function", bound=Callable[..., Any])


class ApiRequest(TeamRequest):
    """What an endpoint receives. `member` and `team` are there under a team's address."""

    auth: Any
    sent: dict[str, Any]
    """The body, with its types checked."""
    asked: dict[str, Any]
    """The same of the query."""
    endpoint: "Endpoint"
    pager: LimitOffsetPagination | None


@dataclass(frozen=True, kw_only=True)
class Endpoint:
    function: Callable[..., Any]
    method: str
    path: str
    role: Role | None
    """None for any member of the team, and outside a team for anyone with a token."""
    body: Shape | None = None
    reply: Shape | None = None
    each: Shape | None = None
    """In place of `reply`, for a list in pages."""
    file: tuple[str, ...] = ()
    """In place of `reply`, the media types of a download."""
    query: Mapping[str, Field] = field(default_factory=dict)
    filters: Mapping[str, tuple[Field, str]] = field(default_factory=dict)
    """Optional parts of the query, each with its lookup."""
    status: int = 200
    location: Callable[[Any], str] | None = None

    @property
    def name(self) -> str:
        return self.function.__name__

    @property
    def subject(self) -> str:
        return self.function.__module__.rpartition(".")[2].replace("_", " ")

    @cached_property
    def query_shape(self) -> Shape:
        fields = {**self.query, **{name: each[0] for name, each in self.filters.items()}}
        if self.each:
            fields["limit"] = IntegerField(min_value=1, max_value=LARGEST_PAGE, default=PAGE_SIZE)
            fields["offset"] = IntegerField(min_value=0, max_value=10**9, default=0)
        return body(f"{self.name}_query", **fields)


ENDPOINTS: list[Endpoint] = []


def endpoint(route: str, role: Role | None, **options: Any) -> Callable[[Function], Function]:
    """`route` is a method and a path: under the team's, or with a first slash under /api/v1/."""
    method, _space, path = route.partition(" ")
    path = path[1:] if path.startswith("/") else TEAM + path
    if not options.keys() & {"reply", "each", "file"}:
        options["status"] = 204

    def register(function: Function) -> Function:
        ENDPOINTS.append(
            Endpoint(function=function, method=method, path=path, role=role, **options)
        )
        return function

    return register


def page_of(request: ApiRequest, things: Any) -> list[Any]:
    """Filtered and cut. An endpoint calls it only if it has more to fetch for each page."""
    for name, (_field, lookup) in request.endpoint.filters.items():
        if name in request.asked:
            things = things.filter(**{lookup: request.asked[name]})
    request.pager = LimitOffsetPagination()
    request.pager.default_limit = PAGE_SIZE
    return request.pager.paginate_queryset(things, request)


def own_unless_planner(request: ApiRequest, things: Any) -> Any:
    return things if request.member.may_plan else things.filter(member=request.member)
