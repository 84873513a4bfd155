"""Schemathesis, in process. API_FUZZ_CASES makes it deeper."""

import os
from collections import Counter
from datetime import timedelta
from pprint import pformat
from random import Random

from django.db import transaction
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis.errors import Unsatisfiable
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.core.failures import FailureGroup
from schemathesis.specs.openapi import checks

from tests.rostering.api.calling import Api, endpoints, scene_of, schema
from tests.rostering.api.roles import ADMITTED, IN_A_TEAM

CASES = int(os.environ.get("API_FUZZ_CASES", "3"))
CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
]
DATES = ("date", "first", "last", "first_day", "last_day")


def cases_of(operation, mode, ids):
    found = []

    @seed(7)
    @settings(
        max_examples=CASES,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(operation.as_strategy(generation_mode=mode, path_parameters=ids))
    def collect(case):
        found.append(case)

    try:
        collect()
    except Unsatisfiable:
        assert mode == GenerationMode.NEGATIVE  # nothing about it can be wrong
    return found


def grounded(value, real, random):
    """Most ids, codes and dates become real ones, so that a case reaches the action."""
    if isinstance(value, list):
        return [grounded(each, real, random) for each in value]
    if not isinstance(value, dict):
        return value
    return {
        name: random.choice(real[name])
        if name in real and random.random() < 0.8
        else grounded(each, real, random)
        for name, each in value.items()
    }


def test_no_request_crashes_or_breaks_the_schema(ward, settings):
    settings.API_REQUESTS_A_MINUTE = 10**9
    ids_for, random, statuses = scene_of(ward), Random(7), Counter()
    apis = {"manager": Api(ward.manager), "employee": Api(ward.employee)}
    failures = {}
    shifts = list(ward.employee.assignments.values_list("pk", flat=True))
    for name, endpoint in endpoints().items():
        operation, (ids, period) = schema().find_operation_by_id(name), ids_for(endpoint)
        days = [str(period.starts_on + timedelta(days=day)) for day in range(7)]
        real = dict.fromkeys(DATES, days) | {
            **dict.fromkeys(("member", "to"), (ward.employee.pk, ward.colleague.pk)),
            **dict.fromkeys(("shift", "duty"), ("E", "L", "")),
            **dict.fromkeys(("given", "asked"), shifts),
            **{key: [ids[f"{key}_id"]] for key in ("period", "contract")},
            "locks_of": [ids["draft_id"]],
        }
        in_path = {key: value for key, value in ids.items() if f"{{{key}}}" in operation.path}
        has_input = endpoint.body or endpoint.query_shape().fields
        modes = list(GenerationMode) if has_input else [GenerationMode.POSITIVE]
        roles = [role for role in apis if name in ADMITTED[role] or name not in IN_A_TEAM]
        for mode in modes:
            for case in cases_of(operation, mode, in_path):
                if mode == GenerationMode.POSITIVE:
                    case.body, case.query = grounded([case.body, case.query], real, random)
                for role in roles:
                    with transaction.atomic():
                        reply = case.call(headers=apis[role].headers)
                        transaction.set_rollback(True)
                    try:
                        case.validate_response(reply, checks=CHECKS)
                    except FailureGroup as group:
                        failures[name] = (role, case.query, case.body, *map(str, group.exceptions))
                    statuses[reply.status_code] += 1
    print(statuses.total(), "requests:", dict(statuses))
    assert not failures, pformat(failures)
    assert statuses[401] + statuses[404] < statuses.total() / 10
    assert min(statuses[200], statuses[201], statuses[400], statuses[409]) > 0
