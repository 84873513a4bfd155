"""The result, and the quick way to one."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from accounts.access import TeamRequest, team_view
from accounts.forms.handling import posted, saved
from accounts.models import Role
from preferences import actions
from preferences.answers import WEIGHTS
from preferences.forms import LikesForm
from preferences.offer import OfferOf
from preferences.picture import picture_of
from preferences.questionnaire import questionnaire_of
from preferences.samples import samples_of


@team_view(Role.EMPLOYEE)
def overview(request: TeamRequest, offer_of: OfferOf) -> HttpResponse:
    questionnaire = questionnaire_of(request.member, offer_of)
    profile, offer = questionnaire.profile, questionnaire.offer
    picture = picture_of(profile.preferences, offer)
    page = {
        "questionnaire": questionnaire,
        "profile": profile,
        "is_new": not (profile.answers or profile.likes),
        "unfinished": None if profile.uses_likes else questionnaire.next_topic,
        "picture": picture,
        "samples": samples_of(picture, offer),
    }
    return render(request, "preferences/overview.html", page)


@team_view(Role.EMPLOYEE)
def likes(request: TeamRequest, offer_of: OfferOf) -> HttpResponse:
    member, questionnaire = request.member, questionnaire_of(request.member, offer_of)
    form = LikesForm(posted(request), profile=questionnaire.profile, offer=questionnaire.offer)
    if saved(form, lambda: actions.save_likes(member=member, likes=form.likes, by=request.user)):
        messages.success(request, _("Your preferences are saved."))
        return redirect("preferences", request.team.pk)
    page = {"form": form, "profile": questionnaire.profile}
    return render(request, "preferences/likes.html", page)


@team_view(Role.EMPLOYEE)
def weeks(request: TeamRequest, offer_of: OfferOf) -> HttpResponse:
    """A post agrees with the sample weeks. The page is for whoever does not."""
    questionnaire = questionnaire_of(request.member, offer_of)
    picture = picture_of(questionnaire.profile.preferences, questionnaire.offer)
    samples = samples_of(picture, questionnaire.offer)
    if samples is None:
        return redirect("preferences", request.team.pk)
    if request.method == "POST":
        actions.confirm(member=request.member, by=request.user)
        messages.success(request, _("That is all. Your answers count for every period to come."))
        return redirect("preferences", request.team.pk)
    profile = questionnaire.profile
    page = {"samples": samples, "questionnaire": questionnaire, "profile": profile}
    if samples.trade and not profile.uses_likes and WEIGHTS in questionnaire.topics:
        won, lost = (panel.subject for panel in samples.trade)
        swapped: dict[str, str] = {won: lost, lost: won}
        ranking = questionnaire.topics[WEIGHTS].ranking
        page["order"] = [swapped.get(each.code, each.code) for each in ranking]
    return render(request, "preferences/weeks.html", page)
