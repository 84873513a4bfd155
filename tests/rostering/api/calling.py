"""A client that calls endpoints by name, and holds every reply against the schema."""

import json
import re
from functools import cache
from uuid import uuid4

import schemathesis
from django.core.wsgi import get_wsgi_application
from werkzeug.test import Client

from rostering.api.core.endpoints import ENDPOINTS
from rostering.api.reference import schema_text
from rostering.api.tokens.actions import make_token
from tests.routes import set_the_scene

application = cache(get_wsgi_application)


@cache
def schema():
    loaded = schemathesis.openapi.from_dict(json.loads(schema_text()))
    loaded.app = application()
    loaded.config.generation.update(with_security_parameters=False)  # or many are a mere 401
    return loaded


def endpoints():
    schema_text()  # importing the routes registers them
    return {each.name: each for each in ENDPOINTS}


def token_of(member, is_read_only=False):
    return make_token(name=uuid4().hex, is_read_only=is_read_only, days=7, by=member.user)


def path_of(endpoint, ids):
    return "/api/v1/" + re.sub(r"<int:(\w+)>", lambda m: str(ids[m[1]]), endpoint.path)


class Api:
    def __init__(self, member, **options):
        self.team_id = member.team_id
        self.headers = {"Authorization": f"Bearer {token_of(member, **options)}"}

    def raw(self, method, path, **options):
        return Client(application()).open(path, method=method, headers=self.headers, **options)

    def send(self, name, ids, fields=None):
        endpoint = endpoints()[name]
        path = path_of(endpoint, {"team_id": self.team_id} | ids)
        fields = json.loads(json.dumps(fields or {}, default=str))
        part = "query_string" if endpoint.method in ("GET", "DELETE") else "json"
        return self.raw(endpoint.method, path, **{part: fields})

    def __getattr__(self, name):
        """`api.get_run(run)`: ids in the order of the address, then the body or the query."""
        endpoint = endpoints()[name]
        keys = [key for key in re.findall(r"<int:(\w+)>", endpoint.path) if key != "team_id"]

        def call(*ids, expect=endpoint.status, **fields):
            ids = [
                each["id"] if isinstance(each, dict) else getattr(each, "pk", each) for each in ids
            ]
            self.last = reply = self.send(name, dict(zip(keys, ids, strict=True)), fields)
            assert reply.status_code == expect, reply.text
            schema().find_operation_by_id(name).validate_response(reply)
            if not reply.is_json:
                return reply.data
            return reply.json["results"] if endpoint.each and expect == 200 else reply.json

        return call


def faults(error):
    return [each["field"] for each in error["details"]]


def scene_of(ward, scene=None):
    """For an endpoint, the ids of the things with which it can do most."""
    scene = scene or set_the_scene(ward)
    by_word = {
        "propose": ("sketch", "proposals", "close/"),
        "adjust": ("cover", "move-offers", "/moves", "close-adjusting"),
        "versions": ("versions", "moved-shifts", "open-shifts", "revise"),
    }

    def ids_for(endpoint):
        stage = next(
            (k for k, v in by_word.items() if any(w in endpoint.path for w in v)), "others"
        )
        period = scene.periods[stage]
        own = {"member_id": ward.employee.pk, "period_id": period.pk, "move_id": 1}
        return scene.arguments | own, period

    return ids_for
