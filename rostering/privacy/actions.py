"""Erasing a person. Their member stays, nameless, so that rosters and kudos still add up."""

from collections.abc import Collection

from django.contrib.auth import SESSION_KEY
from django.contrib.sessions.models import Session
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.access import Refused
from accounts.models import Absence, Invitation, Mail, Member, Role, User
from accounts.teams import lock_as, lock_people, lock_team
from accounts.users import lock_administrators, require_administrator
from rostering.models import Notification, Run, Trade
from rostering.periods.locks import lock_period
from rostering.privacy import shared
from rostering.privacy.inventory import HOLDINGS
from rostering.privacy.mentions import Mentions
from rostering.privacy.person import Person
from rostering.runs.models import UNDER_WAY
from rostering.year.erasing import erase_from_years


@transaction.atomic
def erase_member(*, member: Member, by: User) -> None:
    """A leaver of the manager's team, with their account if it serves nothing else."""
    lock_as(Role.MANAGER, team=member.team_id, by=by)
    lock_people(Member.objects.filter(pk=member.pk))
    member.refresh_from_db()
    require_erasable(member)
    _erase(Person([member], member.user if account_goes_too(member) else None))


@transaction.atomic
def erase_account(*, user: User, by: User) -> None:
    """The account, and the person in every team that they were in."""
    lock_administrators()
    require_administrator(by)
    if user == by:
        raise Refused(_("Another administrator must erase your own account."))
    for team in user.members.order_by("team_id").values_list("team", flat=True):
        lock_team(team)
    lock_people(user.members.all())
    person = Person.of(user)
    for member in person.members:
        require_erasable(member)
    _erase(person)


def require_erasable(member: Member) -> None:
    facts = {"name": member.name, "team": member.team.name}
    if member.erased_at:
        raise Refused(_("This person has been erased already."))
    if not member.has_left:
        text = _("%(name)s is still in %(team)s. They can be erased after their last day.")
        raise Refused(text % facts)
    if Run.objects.filter(period__team=member.team_id, status__in=UNDER_WAY).exists():
        raise Refused(_("A roster is being made in %(team)s. Try again when it is done.") % facts)


def account_goes_too(member: Member) -> bool:
    user = member.user
    return bool(user and not user.is_administrator and user.members.count() == 1)


def _erase(person: Person) -> None:
    for member in person.members:
        _erase_from_team(member)
    if person.user:
        Mail.objects.filter(to__iexact=person.user.email).delete()
        _sign_out(person.user)
    # The account goes last, as the other rows are found through it.
    for holding in reversed(HOLDINGS):
        if holding.deleted:
            holding.about(person).delete()
        elif holding.blanked:
            shared.rewrite(holding.about(person), **holding.blanked)


def _erase_from_team(member: Member) -> None:
    for period in member.team.periods.values_list("pk", flat=True):
        lock_period(period)  # nobody copies their name into a new run or draft meanwhile
    require_erasable(member)
    stand_in = _("Former colleague %(number)d") % {"number": member.pk}
    invited = list(Invitation.objects.filter(member=member).values_list("email", flat=True))
    names = {member.name, *invited, *shared.erase_from_problems(member, stand_in)}
    if member.user:
        names |= {member.user.name, member.user.email}
    colleagues = member.team.members.exclude(pk=member.pk).values_list("name", flat=True)
    mentions = Mentions(names, colleagues=list(colleagues), stand_in=stand_in)

    _erase_messages(member, mentions, invited)
    _erase_from_notes(member, mentions)
    shared.erase_from_overrides(member, mentions)
    shared.erase_from_drafts(member, mentions)
    shared.erase_from_repairs(member)
    erase_from_years(member)
    for setting in shared.pairing_rules(member):
        setting.delete()
    member.absences.exclude(status=Absence.Status.APPROVED).delete()
    member.name, member.user, member.erased_at = stand_in, None, timezone.now()
    member.save()


def _erase_messages(member: Member, mentions: Mentions, invited: Collection[str]) -> None:
    """Those that name them, or tell of a trade or an absence of theirs under an earlier name."""
    trades = list(Trade.objects.involving(member).values_list("pk", "given"))
    keys = (
        *(f"trade:{pk}:" for pk, _given in trades),
        *(f"offer:{given}:" for _pk, given in trades),
        *(f"absence:{pk}:" for pk in member.absences.values_list("pk", flat=True)),
    )
    for each in Notification.objects.filter(member__team=member.team_id):
        if f"{each.key}:".startswith(keys) or mentions.found_in(each.title, each.text):
            each.delete()
    Mail.objects.filter(to__in=invited, subject__contains=member.team.name).delete()
    for mail in Mail.objects.filter(subject__contains=member.team.name):
        if mentions.found_in(mail.subject, mail.body):
            row = Mail.objects.filter(pk=mail.pk)
            if mail.expires_at:  # a colleague's invitation, which they still need
                row.update(body=mentions.removed_from(mail.body))
            else:
                row.delete()


def _erase_from_notes(member: Member, mentions: Mentions) -> None:
    for holding in HOLDINGS:
        for name in holding.notes:
            rows = holding.rows.filter(**{holding.team: member.team_id})
            longest = getattr(holding.model._meta.get_field(name), "max_length", None)
            for pk, text in rows.exclude(**{name: ""}).values_list("pk", name):
                if mentions.found_in(text):
                    cleaned = mentions.removed_from(text)[:longest]
                    shared.rewrite(rows.filter(pk=pk), **{name: cleaned})


def _sign_out(user: User) -> None:
    Session.objects.filter(expire_date__lte=timezone.now()).delete()
    for session in Session.objects.all():
        if session.get_decoded().get(SESSION_KEY) == str(user.pk):
            session.delete()
