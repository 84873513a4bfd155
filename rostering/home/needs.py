"""What needs this person now."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.models import Member
from rostering.home.absences import absence_needs
from rostering.home.adjusting import round_need, volunteer_need
from rostering.home.changes import change_needs
from rostering.home.guide import planning_needs
from rostering.home.need import Need
from rostering.home.preferences import preference_needs
from rostering.home.repairs import repair_needs
from rostering.home.trades import trade_needs
from rostering.kudos.ledger import settlement_of
from rostering.periods.announcements import moment_in_words, what_is_asked
from rostering.periods.models import Period, Stage
from rostering.periods.turnout import turnout_of, with_preferences
from rostering.proposals.feedback import Feedback
from rostering.proposals.queries import latest_proposal, sketch_of
from rostering.publishing.queries import current_version, latest_review


def needs_of(member: Member) -> list[Need]:
    needs = [*repair_needs(member), *change_needs(member)] if member.may_plan else []
    needs += absence_needs(member)
    needs += trade_needs(member)
    for period in member.team.periods.filter(ends_on__gte=member.team.today()):
        if member.is_employee:
            needs += _as_employee(member, period)
        if member.may_plan:
            needs += _as_planner(member, period)
    if member.is_employee:
        needs += preference_needs(member)
    if member.may_plan:
        needs += planning_needs(member)
    return sorted(needs, key=lambda need: not need.urgent)


def _as_employee(member: Member, period: Period) -> Iterator[Need]:
    place = [period.team_id, period.pk]
    if period.stage == Stage.PUBLISHED or period.is_reopened:
        if period.starts_on > period.team.today():
            yield _published(member, period, reverse("own-roster", args=place))
        return
    if period.stage == Stage.DRAFT or not period.employees().filter(pk=member.pk).exists():
        return
    url, proposal = reverse("propose", args=place), latest_proposal(period, member)
    deadline = {"deadline": moment_in_words(period.deadline)}
    if period.from_preferences:
        yield _without_proposals(member, period, url)
    elif period.takes_volunteers and proposal:
        yield volunteer_need(period, proposal)
    elif not period.takes_proposals:
        if proposal:
            text = _("Your proposal is in, and the planner is closing the gaps.")
        else:
            text = _("You did not submit a proposal, so a schedule will be made for you.")
        action = _("See your proposal") if proposal else _("Open")
        yield Need(_("The roster is being made"), text, action, url, False, period)
    elif proposal is None:
        text = what_is_asked(period)
        yield Need(_("Propose your schedule"), text, _("Write your schedule"), url, True, period)
    elif broken := Feedback(period, proposal).broken:
        text = _("Something has changed since you submitted it. %(problem)s")
        text %= {"problem": broken[0].message}
        yield Need(_("Your proposal no longer fits"), text, _("Mend it"), url, True, period)
    elif proposal.same_as(sketch_of(period, member)):
        text = _("You can change it until %(deadline)s.") % deadline
        yield Need(_("Your proposal is in"), text, _("Look or change"), url, False, period)
    else:
        text = _("Submit them by %(deadline)s, or your earlier proposal counts.") % deadline
        yield Need(
            _("You have changes that are not submitted"), text, _("Go on"), url, True, period
        )


def _without_proposals(member: Member, period: Period, url: str) -> Need:
    if not period.takes_proposals:
        text = _("The planner is making it from everyone's preferences.")
        return Need(_("The roster is being made"), text, _("See what you said"), url, False, period)
    text = what_is_asked(period)
    is_silent = not with_preferences(period, [member])
    return Need(_("Have your say in the next roster"), text, _("Open"), url, is_silent, period)


def _published(member: Member, period: Period, url: str) -> Need:
    version = current_version(period)
    settlement = settlement_of(version) if version else None
    moves = settlement.moves.filter(member=member).count() if settlement else 0
    text = _("See when you work, and with whom.")
    if moves:
        text = ngettext(
            "%(count)d of your shifts was moved. Read why, and what you earned.",
            "%(count)d of your shifts were moved. Read why, and what you earned.",
            moves,
        ) % {"count": moves}
    return Need(_("Your roster is out"), text, _("See your roster"), url, False, period)


def _as_planner(member: Member, period: Period) -> Iterator[Need]:
    url = period.get_absolute_url()
    if period.stage == Stage.DRAFT and period.opens_at:
        text = _("It opens by itself on %(moment)s.") % {"moment": moment_in_words(period.opens_at)}
        yield Need(_("A period is ready to open"), text, _("Go to the period"), url, False, period)
    elif period.stage == Stage.ADJUST:
        yield round_need(period)
    elif period.stage == Stage.DRAFT:
        text = _("Employees cannot see it until you open it.")
        yield Need(
            _("A period is waiting to be opened"), text, _("Go to the period"), url, True, period
        )
    elif period.stage == Stage.PROPOSE:
        turnout = turnout_of(period)
        text = _("%(count)d of %(total)d are in. They close %(deadline)s.") % {
            "count": len(turnout.proposed),
            "total": turnout.total,
            "deadline": moment_in_words(period.deadline),
        }
        title = _("Proposals are coming in")
        if period.from_preferences:
            title = _("Preferences are coming in")
        yield Need(title, text, _("See who is missing"), url, False, period)
    elif period.stage == Stage.OPTIMISE:
        review, action = latest_review(period), _("Make the roster")
        if review:
            title, text = _("The manager sent the roster back"), review.note
        elif period.is_reopened:
            title = _("A new version is being made")
            text = _("Send it for review, or keep the published roster.")
        elif period.drafts.exists():
            title, text = _("A draft is ready"), _("Check it, and send it for review.")
            action = _("Go to the period")
        elif period.from_preferences:
            title, text = _("Preferences are in"), _("Make the roster, and send it for review.")
        else:
            title, text = (
                _("Proposals are in"),
                _("Close the gaps, and send the roster for review."),
            )
        yield Need(title, text, action, url, True, period)
    elif period.stage == Stage.REVIEW and (review := latest_review(period)):
        if member.is_manager:
            text = _("%(name)s asks you to publish it.") % {"name": review.asked_by.name}
            url = reverse("review", args=[period.team_id, review.pk])
            yield Need(_("A roster is waiting for you"), text, _("Review"), url, True, period)
        else:
            text = _("The manager will publish it, or send it back.")
            action = _("Go to the period")
            yield Need(_("The roster is in review"), text, action, url, False, period)
