from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework.serializers import BooleanField, CharField, DictField

from accounts.models import Role
from rostering.api.core.endpoints import ApiRequest, endpoint
from rostering.api.core.shapes import body, id_field, list_of, shape
from rostering.api.subjects.people import list_contracts
from rostering.policy.models import Policy
from rostering.rules import actions
from rostering.rules.layers import Layers
from rostering.rules.listing import names_with_people
from rostering.rules.packs import available_packs
from solver.formats.json_format import rule_to_json
from solver.packs import Pack

RuleReply = shape(
    "Rule",
    key=CharField(),
    sentence=CharField(),
    is_law=BooleanField(help_text="Its key is one of the pack's."),
    definition=DictField(help_text="The rule as a problem file has it."),
)
PackReply = shape(
    "Pack", key=CharField(), name=CharField(), law=CharField(), not_checked=list_of(CharField)
)
Chosen = shape("ChosenPack", key=CharField(help_text='"" for none.'))


@endpoint(
    "GET rules/",
    Role.PLANNER,
    each=RuleReply,
    query={"contract": id_field(required=False, help_text="In place of the whole team.")},
)
def list_rules(request: ApiRequest) -> list[dict[str, Any]]:
    """The rules that hold, from the law and from the house"""
    contract = None
    if "contract" in request.asked:
        contract = get_object_or_404(list_contracts(request), pk=request.asked["contract"])
    layers, names = Layers.of(request.team), names_with_people(request.team)
    law = layers.law
    return [
        {
            "key": key,
            "sentence": rule.describe(names),
            "is_law": key in law,
            "definition": rule_to_json(rule),
        }
        for key, rule in {**layers.holding(contract), **layers.house_rules(contract)}.items()
    ]


@endpoint("POST rules/starting/", Role.MANAGER)
def add_starting_rules(request: ApiRequest) -> None:
    """Give a team without house rules the usual ones"""
    actions.add_starting_rules(team=request.team, by=request.user)


@endpoint("GET /packs/", None, each=PackReply)
def list_packs(request: ApiRequest) -> list[Pack]:
    """The working-time laws to choose from"""
    return available_packs()


@endpoint("GET rules/pack/", Role.PLANNER, reply=Chosen)
def get_pack(request: ApiRequest) -> dict[str, str]:
    """The team's working-time law"""
    return {"key": Policy.of(request.team).rule_pack}


@endpoint(
    "PUT rules/pack/",
    Role.MANAGER,
    body=body("ChosenPack", key=CharField(allow_blank=True, max_length=100)),
    reply=Chosen,
)
def choose_pack(request: ApiRequest) -> dict[str, str]:
    """Choose the working-time law

    It holds for every period that is not yet published. Departures from the former law may be
    dropped, as on the page.
    """
    actions.choose_pack(team=request.team, key=request.sent["key"], by=request.user)
    return get_pack(request)
