from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.utils.dates import WEEKDAYS_ABBR
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from accounts.access import TeamRequest, team_view
from accounts.forms.handling import posted, saved
from accounts.mail import mail_is_set_up
from accounts.models import Member, Role
from rostering.guide import actions
from rostering.guide.checklist import checklist_of, is_hidden, uninvited
from rostering.guide.forms import InviteAllForm, LawForm
from rostering.guide.plan import Plan
from rostering.guide.presets import presets, suggested_pack
from rostering.shifts.names import names_of


@team_view(Role.PLANNER)
def guide(request: TeamRequest) -> HttpResponse:
    team = request.team
    if request.method == "POST":
        shown = "hide" not in request.POST
        actions.show_guide(team=team, shown=shown, by=request.user)
        if not shown:
            messages.success(request, _("The checklist is hidden. You can find it under Set-up."))
        return redirect("home", team.pk)
    context = {"checklist": checklist_of(team), "is_hidden": is_hidden(team)}
    return render(request, "rostering/guide/guide.html", context)


@team_view(Role.MANAGER)
def choose_preset(request: TeamRequest) -> HttpResponse:
    """The presets; with `kind` in the query, what that one would add."""
    team, key = request.team, request.GET.get("kind")
    if key is None:
        return render(request, "rostering/guide/presets.html", {"presets": presets()})
    if (preset := presets().get(key)) is None:
        raise Http404
    form = LawForm(posted(request), initial={"pack": suggested_pack(team.timezone)})

    def apply() -> None:
        actions.apply_preset(team=team, preset=preset, **form.cleaned_data, by=request.user)

    if saved(form, apply):
        messages.success(request, _("The preset is in. You can change all of it under Set-up."))
        return redirect("home", team.pk)
    plan, names = Plan.of(preset, team), names_of(team)
    context = {
        "preset": preset,
        "plan": plan,
        "form": form,
        "weekdays": WEEKDAYS_ABBR.values(),
        "rules": [rule.describe(names) for rule in plan.rules],
        "rules_without_law": [rule.describe(names) for rule in plan.rules_without_law],
    }
    return render(request, "rostering/guide/preset.html", context)


@team_view(Role.MANAGER)
@never_cache
def invite_everyone(request: TeamRequest) -> HttpResponse:
    form = InviteAllForm(posted(request), uninvited(request.team).select_related("invitation"))
    links: dict[Member, str] = {}

    def invite() -> None:
        site_url = request.build_absolute_uri("/")
        links.update(actions.invite_all(emails=form.emails(), site_url=site_url, by=request.user))

    context = {"form": form, "mail_is_set_up": mail_is_set_up()}
    if saved(form, invite):
        # No redirect: the links would have to be stored to survive it.
        rows = [(member, email, links[member]) for member, email in form.emails().items()]
        return render(request, "rostering/guide/invited.html", context | {"rows": rows})
    return render(request, "rostering/guide/invite.html", context)
