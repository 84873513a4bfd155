"""Wards in which every name and note is hostile, and says whose it is."""

from datetime import timedelta
from decimal import Decimal

from accounts.models import Skill
from preferences.actions import save_likes
from rostering.absences import actions as absences
from rostering.api.tokens.actions import make_token
from rostering.drafts.actions import set_cell
from rostering.feeds.actions import renew_feed
from rostering.kudos.actions import correct_kudos
from rostering.models import Draft, Review, Trade
from tests.routes import set_the_scene
from tests.ward import MONDAY, tasks_run

# A formula, a tag, both quotes, a terminal's escape, a line of a header or calendar, and formats.
HOSTILE = "=<i x='\">\x1b[2J\r\nEvil:%s{0}"
OURS, THEIRS, PRIVATE = "Ourward", "Theirward", "A private matter"


def plant(ward, mark):
    """The scene of tests/routes.py. Names come first, so that frozen records and mail hold them."""
    words, team, manager = HOSTILE + mark, ward.team, ward.manager.user
    team.name = words
    team.save()
    for number, member in enumerate([ward.employee, ward.colleague, ward.planner, ward.manager]):
        member.name = member.user.name = f"{words} {number}"
        member.save()
        member.user.save()
        make_token(name=words, is_read_only=True, days=7, by=member.user)
        renew_feed(by=member.user)
    for shift in team.shift_types.all():
        team.shift_types.filter(pk=shift.pk).update(name=words + shift.code)
    scene = set_the_scene(ward)

    Skill.objects.filter(team=team).update(name=words)
    team.scenarios.update(name=words)
    Trade.objects.filter(period__team=team).update(message=words, note=words)
    Review.objects.filter(draft__period__team=team).update(note=words)
    draft = Draft.objects.get(pk=scene.arguments["draft_id"])
    set_cell(draft=draft, member_id=ward.employee.pk, day=0, code="E", note=words, by=manager)
    day = MONDAY + timedelta(weeks=30)
    for member, reason in ((ward.employee, words), (ward.colleague, words + PRIVATE)):
        correct_kudos(member=member, amount=Decimal(2), reason=reason, by=manager)
        with tasks_run():
            asked = absences.ask(
                team=team, kind="leave", first_day=day, last_day=day, reason=reason, by=member.user
            )
            absences.answer(absence=asked, approve=True, note=reason, by=manager)
    return scene


def change_what_is_private(ward, scene, member):
    """None of this is a colleague's business."""
    period = scene.periods["propose"]
    save_likes(member=member, likes={"day": {"mon": 1, "sun": -1}}, by=member.user)
    member.wishes.create(date=period.starts_on + timedelta(days=1), shift_code="L", wanted=True)
    member.painted_weeks.create(since=MONDAY, preferred=[[0, 480, 720]], impossible=[[1, 0, 600]])
    ward.propose(period, member, ".NNN...")
    basis = {"before": "50.00", "asked": "11.37"}
    member.kudos_entries.create(kind="correction", amount="11.37", reason="More", basis=basis)
    member.contracts.update(weekly_hours="31.5", hours_over="17.43")
    member.absences.update(kind="training", reason="Another matter", note="Another answer")
