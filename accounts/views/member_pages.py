"""What the pages about one member share."""

from typing import Any

from django.forms import BaseForm
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from accounts.access import TeamRequest
from accounts.models import Member


def member_of(request: TeamRequest, member_id: int) -> Member:
    return get_object_or_404(request.team.members, pk=member_id)


def back_to(request: TeamRequest, member: Member) -> HttpResponse:
    """To the member's page, unless a manager has just shut themselves out of it."""
    if member.pk == request.member.pk and not (
        member.user_id and member.has_access and member.may_plan
    ):
        return redirect("start")
    return redirect("member", member.team_id, member.pk)


def member_form_page(
    request: TeamRequest, member: Member, form: BaseForm, **words: Any
) -> HttpResponse:
    back = reverse("member", args=[member.team_id, member.pk])
    context = {"layout": "setup.html", "form": form, "back": back, **words}
    return render(request, "form_page.html", context)
