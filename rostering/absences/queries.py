"""Who may do what with an absence, and how its dates read."""

from django.utils.formats import date_format

from accounts.access import is_only_manager
from accounts.models import Absence, Member


def may_answer(member: Member, absence: Absence) -> bool:
    """A manager's own request goes to another manager, if the team has one who can sign in."""
    if not member.is_manager:
        return False
    return absence.member_id != member.pk or is_only_manager(member)


def may_change(member: Member, absence: Absence) -> bool:
    """Or record it directly. That is no way round having one's own leave approved."""
    needs_answer = absence.member_id == member.pk and absence.kind != Absence.Kind.SICKNESS
    return may_answer(member, absence) if needs_answer else member.may_plan


def may_withdraw(member: Member, absence: Absence) -> bool:
    is_own = absence.member_id == member.pk
    if absence.status != Absence.Status.APPROVED:
        return is_own and absence.status == Absence.Status.ASKED
    is_ahead = absence.kind != Absence.Kind.SICKNESS and absence.first_day > member.team.today()
    return (is_own and is_ahead) or may_change(member, absence)


def dates_in_words(absence: Absence) -> str:
    first, last = absence.first_day, absence.last_day
    if first == last:
        return date_format(last, "D j M Y")
    opening = "D j M" if first.year == last.year else "D j M Y"
    return f"{date_format(first, opening)} – {date_format(last, 'D j M Y')}"
