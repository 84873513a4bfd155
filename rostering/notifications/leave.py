"""Telling people of a request for leave, and of what became of it. A reason is never sent."""

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import Absence, Member
from rostering.absences.queries import dates_in_words, may_answer
from rostering.notifications.models import Event, Notification
from rostering.notifications.sending import Message, notify


def tell_of_entry(absence: Absence) -> None:
    """A request goes to those who may answer it, and what holds at once to its owner."""
    if absence.status != Absence.Status.ASKED:
        _tell_owner(absence, "recorded")
        return
    owner = absence.member
    managers = owner.team.members.filter(is_manager=True).exclude(pk=owner.pk)

    def compose(manager: Member) -> Message:
        title = _("%(name)s asks for time off") % {"name": owner.name}
        return Message(title, _facts(absence), reverse("absence", args=[owner.team_id, absence.pk]))

    readers = [each for each in managers if may_answer(each, absence)]
    notify(readers, Event.LEAVE, key=_request_key(absence), compose=compose)


def tell_of_outcome(absence: Absence) -> None:
    """It was answered or withdrawn, so the request no longer needs any manager."""
    requests = Notification.objects.filter(
        member__team=absence.member.team_id, key=_request_key(absence), read_at=None
    )
    requests.update(read_at=timezone.now())
    _tell_owner(absence, absence.status, absence.note)


def tell_of_new_dates(absence: Absence) -> None:
    _tell_owner(absence, "changed")


def _tell_owner(absence: Absence, what: str, note: str = "") -> None:
    owner, by = absence.member, absence.decided_by
    if by is None or by == owner:
        return

    def compose(member: Member) -> Message:
        title = {
            "recorded": _("%(name)s has recorded an absence for you"),
            "changed": _("%(name)s has changed the days of your absence"),
            "approved": _("%(name)s has approved your request"),
            "declined": _("%(name)s has declined your request"),
            "withdrawn": _("%(name)s has withdrawn your absence"),
        }[what] % {"name": by.name}
        text = f"{_facts(absence)}\n{note}".strip()
        return Message(title, text, reverse("own-absences", args=[owner.team_id]))

    notify([owner], Event.LEAVE, key=f"absence:{absence.pk}:{absence.decided_at}", compose=compose)


def _request_key(absence: Absence) -> str:
    return f"absence:{absence.pk}:asked"


def _facts(absence: Absence) -> str:
    # Mail is read on lock screens, and kept by others: it does not say that someone is ill.
    if absence.kind == Absence.Kind.SICKNESS:
        return dates_in_words(absence)
    return f"{absence.get_kind_display()}, {dates_in_words(absence)}"
