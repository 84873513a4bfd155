"""The OpenAPI schema, and the page that is rendered from it. Neither holds anyone's data."""

import json
from collections.abc import Callable, Iterator
from functools import cache, wraps
from threading import Lock
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import include, path
from django.utils import translation
from django.views.decorators.csrf import csrf_exempt
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.renderers import OpenApiJsonRenderer
from rest_framework.exceptions import MethodNotAllowed

from rostering.api.core.errors import handle

Node = dict[str, Any]
View = Callable[[HttpRequest], HttpResponse]

_LIMITS = {"minimum": "≥ {}", "maximum": "≤ {}", "maxLength": "≤ {} characters"}
_generating = Lock()  # drf-spectacular keeps state on the views


@cache
def schema_text() -> bytes:
    routes = [path("api/v1/", include("rostering.api.routes"))]
    with _generating, translation.override("en-gb"):
        return OpenApiJsonRenderer().render(
            SchemaGenerator(patterns=routes).get_schema(public=True)
        )


def _open_to_read(view: View) -> View:
    @wraps(view)
    def guarded(request: HttpRequest) -> HttpResponse:
        if request.method in ("GET", "HEAD"):
            return view(request)
        refusal = handle(MethodNotAllowed(request.method))
        refusal["Allow"] = "GET, HEAD"
        return refusal

    return csrf_exempt(login_not_required(guarded))


@_open_to_read
def schema(request: HttpRequest) -> HttpResponse:
    return HttpResponse(schema_text(), content_type="application/json")


@_open_to_read
def page(request: HttpRequest) -> HttpResponse:
    document = json.loads(schema_text())
    shapes = document["components"]["schemas"]
    subjects: dict[str, list[Node]] = {}
    for address, methods in document["paths"].items():
        for method, operation in methods.items():
            place = {"path": address, "method": method.upper()}
            subjects.setdefault(operation["tags"][0], []).append(operation | place)
    chosen = request.GET.get("subject", "")
    context = {
        "subjects": list(subjects),
        "chosen": chosen if chosen in subjects else "",
        "operations": [_operation(each, shapes) for each in subjects.get(chosen, ())],
        "error": list(_rows(shapes["Error"], shapes)),
        "site": request.build_absolute_uri("/"),
    }
    return render(request, "rostering/api/reference.html", context)


def _operation(operation: Node, shapes: Node) -> Node:
    asked = [each for each in operation.get("parameters", ()) if each["in"] == "query"]
    query = {
        "properties": {
            each["name"]: each["schema"] | {"description": each.get("description", "")}
            for each in asked
        },
        "required": [each["name"] for each in asked if each.get("required")],
    }
    status, reply = min(operation["responses"].items())
    return operation | {
        "who": operation["x-who"],
        "status": status,
        "kinds": list(reply.get("content", ())),
        "query": list(_rows(query, shapes)),
        "body": list(_rows(_json_of(operation.get("requestBody", {})), shapes)),
        "reply": list(_rows(_json_of(reply), shapes)),
    }


def _json_of(message: Node) -> Node:
    return message.get("content", {}).get("application/json", {}).get("schema", {})


def _resolved(node: Node, shapes: Node) -> Node:
    inner = node.get("allOf", [node])[0]
    return shapes[inner["$ref"].rpartition("/")[2]] | node if "$ref" in inner else node


def _rows(node: Node, shapes: Node, prefix: str = "") -> Iterator[Node]:
    """A row for each field, with those inside it straight after."""
    node = _resolved(node, shapes)
    for name, each in node.get("properties", {}).items():
        each = _resolved(each, shapes)
        inner = _resolved(each.get("items", each), shapes)
        kind = str(inner.get("format", inner.get("type", "any"))).replace("double", "number")
        notes = [text.format(inner[key]) for key, text in _LIMITS.items() if key in inner]
        notes = [] if inner.get("format") == "int64" else notes
        if "enum" in inner:
            notes.append(" | ".join(str(one) for one in inner["enum"] if one not in ("", None)))
        if "default" in each:
            notes.append(f"default {json.dumps(each['default'])}")
        listed = "[]" * ("items" in each)
        yield {
            "name": prefix + name,
            "kind": kind.replace("int64", "id") + listed + " or null" * each.get("nullable", False),
            "is_required": name in node.get("required", ()),
            "text": each.get("description", ""),
            "notes": ", ".join(notes),
        }
        yield from _rows(inner, shapes, f"{prefix}{name}{listed}.")
