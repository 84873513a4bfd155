from django.db import transaction
from django.db.models import QuerySet
from django.forms import model_to_dict
from django.shortcuts import get_object_or_404
from rest_framework.serializers import BooleanField, ChoiceField, IntegerField

from accounts import skills
from accounts.forms.people import SkillForm
from accounts.models import Role, Skill
from rostering.api.core.endpoints import ApiRequest, endpoint
from rostering.api.core.forms import body_from, checked
from rostering.api.core.shapes import shape
from rostering.shifts import actions
from rostering.shifts.forms import ShiftTypeForm
from rostering.shifts.hours import paid_minutes
from rostering.shifts.models import Colour, ShiftType

SKILL, SHIFT = "skills/<int:skill_id>/", "shift-types/<int:shift_id>/"

SkillReply = shape("Skill", Skill, "id code name")
SkillBody = body_from("Skill", SkillForm)
ShiftReply = shape(
    "ShiftType",
    ShiftType,
    "id code name starts ends break_minutes colour is_retired",
    paid_minutes=(IntegerField(), paid_minutes),
)
NewShift = body_from(
    "NewShiftType", ShiftTypeForm, colour=ChoiceField(Colour.values, default=Colour.AMBER.value)
)
ShiftChange = body_from("ShiftType", ShiftTypeForm, without="code", is_retired=BooleanField())


@endpoint("GET shift-types/", None, each=ShiftReply)
def list_shift_types(request: ApiRequest) -> QuerySet[ShiftType]:
    """Shift types

    Their times are on the team's clock.
    """
    return request.team.shift_types.own()


@endpoint("POST shift-types/", Role.PLANNER, body=NewShift, reply=ShiftReply, status=201)
def add_shift_type(request: ApiRequest) -> ShiftType:
    """Add a shift type

    Its code cannot be changed later. One that ends no later than it starts ends the next day.
    """
    fields = checked(ShiftTypeForm(request.sent, initial={}))
    return actions.add_shift_type(team=request.team, **fields, by=request.user)


@endpoint(f"PATCH {SHIFT}", Role.PLANNER, body=ShiftChange, reply=ShiftReply)
@transaction.atomic
def change_shift_type(request: ApiRequest, shift_id: int) -> ShiftType:
    """Change a shift type, retire it or bring it back"""
    shift = get_object_or_404(request.team.shift_types.own(), pk=shift_id)
    fields = checked(ShiftTypeForm(model_to_dict(shift) | request.sent, initial={}))
    del fields["code"]
    if "is_retired" in request.sent:
        actions.set_retired(shift=shift, retired=request.sent["is_retired"], by=request.user)
    return actions.change_shift_type(shift=shift, **fields, by=request.user)


@endpoint(f"DELETE {SHIFT}", Role.PLANNER)
def delete_shift_type(request: ApiRequest, shift_id: int) -> None:
    """Delete a shift type that was never used"""
    shift = get_object_or_404(request.team.shift_types.own(), pk=shift_id)
    actions.delete_shift_type(shift=shift, by=request.user)


@endpoint("GET skills/", None, each=SkillReply)
def list_skills(request: ApiRequest) -> QuerySet[Skill]:
    """Skills"""
    return request.team.skills.all()


@endpoint("POST skills/", Role.PLANNER, body=SkillBody, reply=SkillReply, status=201)
def add_skill(request: ApiRequest) -> Skill:
    """Add a skill"""
    return skills.add_skill(team=request.team, **checked(SkillForm(request.sent)), by=request.user)


@endpoint(f"PATCH {SKILL}", Role.PLANNER, body=SkillBody, reply=SkillReply)
def rename_skill(request: ApiRequest, skill_id: int) -> Skill:
    """Rename a skill

    Its code stays.
    """
    skill = get_object_or_404(request.team.skills, pk=skill_id)
    fields = checked(SkillForm({"name": skill.name} | request.sent))
    skills.rename_skill(skill=skill, **fields, by=request.user)
    return skill


@endpoint(f"DELETE {SKILL}", Role.PLANNER)
def remove_skill(request: ApiRequest, skill_id: int) -> None:
    """Remove a skill that nobody has"""
    skills.remove_skill(skill=get_object_or_404(request.team.skills, pk=skill_id), by=request.user)
