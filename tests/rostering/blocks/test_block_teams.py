import re
from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.utils import timezone

from accounts.access import Refused
from accounts.models import Skill
from rostering.absences.actions import record
from rostering.absences.effect import effect_of
from rostering.blocks.actions import paint, set_adjacent, set_blocks, set_figures
from rostering.blocks.models import Block
from rostering.blocks.plans import blocks_of
from rostering.drafts.standing import Standing
from rostering.kudos.ledger import balances
from rostering.levels.actions import choose_way
from rostering.models import Call, Policy
from rostering.open_shifts.gaps import gaps_of
from rostering.periods.actions import create_period
from rostering.periods.turnout import turnout_of
from rostering.privacy.shared import erase_from_problems, parts_of
from rostering.problems.build import build_problem
from rostering.repairs.offers import offers_of
from rostering.trades.actions import accept, offer
from tests.cast import signed_in
from tests.ward import MONDAY, tasks_run

MORNING, NOON, BOTH = "0800+240", "1200+240", "0800+240+240"
HTMX = {"HX-Request": "true"}


def block(start, *wanted, hours=4, skill=None):
    wanted = [*wanted, *[0] * 7][:7]
    return Block(start=60 * start, end=60 * (start + hours), wanted=wanted, skill=skill)


def plan(ward, *blocks):
    set_blocks(team=ward.team, blocks=blocks, most=2, by=ward.planner.user)


def painted(member, mark, *cells):
    paint(member=member, cells=cells, mark=mark, by=member.user)


def week(ward, number=0, stage="optimise"):
    period = create_period(
        team=ward.team,
        starts_on=MONDAY + timedelta(weeks=number),
        ends_on=MONDAY + timedelta(6, weeks=number),
        proposals_close_at=timezone.now() + timedelta(1),
        by=ward.planner.user,
    )
    period.stage = stage
    period.save()
    return period


@pytest.fixture
def desk(ward):
    """Two volunteers, and one needed on the mornings and afternoons of Monday and Tuesday."""
    choose_way(team=ward.team, way="blocks", by=ward.planner.user)
    plan(ward, block(8, 1, 1), block(12, 1, 1))
    for member in (ward.employee, ward.colleague):
        member.contracts.update(weekly_hours=0)
    return ward


def typed(*lines, most=2):
    data = {"block-TOTAL_FORMS": len(lines), "block-INITIAL_FORMS": 0, "most": most}
    for at, line in enumerate(lines):
        names = (f"block-{at}-{name}" for name in ("start", "end", "day0", "day6"))
        data |= dict(zip(names, line, strict=False))
    return data


def test_the_planner_types_the_blocks_and_loses_nothing_to_a_mistake(ward):
    client, url = signed_in(ward.planner), ward.url("blocks")
    assert url in client.get(ward.url("demand")).text
    client.post(ward.url("demand-way"), {"way": "blocks"})
    assert client.get(ward.url("demand")).url == url
    hourly = [(f"{hour:02}:00", f"{hour + 1:02}:00", 1) for hour in range(20)]
    for lines, cause in [
        ([("08:10", "12:00", 1)], "08:10–12:00 does not start and end on a quarter"),
        ([("08:00", "12:00", 1), ("08:00", "10:00", 1)], "start together on the same day"),
        ([("08:00", "12:00")], "Fill in from, until and how many"),
        ([("08:00", "08:00", 1)], "another time than it starts"),
        ([("08:00", "12:00", -1)], "Mon: Ensure"),
        (hourly, "With 20 blocks in a day and up to 3 for each person"),
    ]:
        page = client.post(url, typed(*lines, most=3)).text
        assert cause in page
        assert f'value="{lines[0][0]}"' in page
    client.post(url, typed(("22:00", "02:00", "", 2), ("08:00", "12:00", 1)))
    period = week(ward)
    found = [(each.day, each.shift, each.wanted) for each in build_problem(period).demands]
    assert found == [(0, MORNING, 1), (6, "2200+240", 2)]
    assert period.from_preferences


def test_a_painting_carries_over_but_never_changes_a_closed_period(desk):
    emma, closed = desk.employee, week(desk, stage="propose")

    def painting(period):
        return build_problem(period).employees_by_id[str(emma.pk)].painting

    assert not turnout_of(closed).proposed
    painted(emma, "impossible", "0-480-720", "0-720-960")
    assert turnout_of(closed).proposed == [emma]
    desk.team.periods.update(stage="optimise")
    following, first = week(desk, 1, "propose"), painting(closed)
    assert painting(following) == first
    client, url = signed_in(emma), desk.url("paint-week")
    answer = client.post(url, {"cell": "0-720-960", "mark": "preferred"}, headers=HTMX).json()
    assert answer["summary"] == "Preferred: 1. Possible: 2. Impossible: 1."
    assert painting(closed) == first != painting(following)

    plan(desk, block(11, 1, hours=2), block(13, 1, hours=2), block(22, *[0] * 6, 1))
    client.post(url, {"cell": "6-1320-1560", "mark": "impossible"})
    answer = client.post(url, {"adjacent": "on"}, headers=HTMX).json()
    assert list(answer["marks"].values()) == ["impossible", "preferred", "impossible"]
    assert painting(following).adjacent
    assert "have changed" in client.post(url, {"cell": "1", "mark": "possible"}, follow=True).text
    with pytest.raises(PermissionDenied):
        paint(member=emma, cells=["0-660-780"], mark="possible", by=desk.colleague.user)


def test_only_volunteers_give_their_own_figures_and_skills_hold(desk):
    emma, cas = desk.employee, desk.colleague
    client, figures = signed_in(emma), {"least": 4, "most": 3, "unit": "blocks"}
    assert "more than your most" in client.post(desk.url("own-week"), figures).text
    client.post(desk.url("own-week"), figures | {"least": ""})
    set_figures(member=cas, least=0, most=4, unit="hours", by=cas.user)
    till = Skill.objects.create(team=desk.team, code="till", name="Till")
    cas.skills.add(till)
    plan(desk, block(8, 1, 1, 1, 1), block(12, 1, 1, skill=till))
    assert "0-720-960" not in client.get(desk.url("preferences")).text
    draft = desk.optimise(week(desk))
    counts = [sum(map(bool, draft.cells[str(each.pk)])) for each in (emma, cas)]
    assert (counts, Standing.of(draft).score.short) == ([3, 1], 2)
    assert "own figures allow at most 16 h" in signed_in(desk.planner).get(
        desk.url("draft", draft)
    ).text.replace("&#x27;", "'")
    cas.contracts.update(weekly_hours=8)
    with pytest.raises(Refused, match="Your contract"):
        set_figures(member=cas, least=0, most=1, unit="hours", by=cas.user)


def test_the_roster_is_published_settled_traded_and_mended_like_any_other(desk):
    emma, cas = desk.employee, desk.colleague
    Policy.objects.filter(team=desk.team).update(trades_need_approval=False)
    for member, most in ((emma, 2), (cas, 4)):
        set_figures(member=member, least=0, most=most, unit="blocks", by=member.user)
    painted(emma, "preferred", "0-480-720", "0-720-960")
    painted(emma, "impossible", "1-480-720")
    painted(cas, "preferred", "0-480-720", "0-720-960", "1-480-720")
    set_adjacent(member=cas, adjacent=True, by=cas.user)
    set_adjacent(member=emma, adjacent=True, by=emma.user)
    period = week(desk)
    draft = desk.optimise(period)
    rows = [draft.cells[str(each.pk)][:2] for each in (emma, cas)]
    assert rows == [[BOTH, ""], ["", BOTH]]
    desk.publish(draft)
    period.refresh_from_db()
    kudos = balances([emma, cas])
    assert kudos[cas.pk] > 50 > kudos[emma.pk]
    assert (
        "Preferred: 1 of your 2 blocks" in signed_in(cas).get(desk.url("own-roster", period)).text
    )
    assert not gaps_of(period)

    before = blocks_of(period)
    plan(desk, block(9, 1))
    assert blocks_of(period) == before
    with pytest.raises(Refused) as refusal:
        offer(given=cas.assignments.get(), to=emma, by=cas.user)
    assert "impossible" not in str(refusal.value)

    with tasks_run():
        absence = record(
            member=emma, kind="sickness", first_day=MONDAY, last_day=MONDAY, by=desk.planner.user
        )
    assert list(gaps_of(period)) == [(0, MORNING), (0, NOON)]
    (found,) = offers_of(Call.objects.get())
    assert [each.cells for each in found.repairs][:1] == [{(str(cas.pk), 0): BOTH}]
    assert effect_of(absence)[0].supply[0].needed == 1

    assert "painting" in str(list(parts_of(emma, with_private=True)))
    assert "painting" not in str(list(parts_of(emma, with_private=False)))
    erase_from_problems(emma, "Nobody")
    assert "painting" not in str(list(parts_of(emma, with_private=True)))


def test_a_day_of_blocks_can_be_given_away(desk):
    emma, cas = desk.employee, desk.colleague
    Policy.objects.filter(team=desk.team).update(trades_need_approval=False)
    set_figures(member=cas, least=0, most=4, unit="blocks", by=cas.user)
    painted(emma, "preferred", "0-480-720", "0-720-960")
    desk.publish(desk.optimise(week(desk)))
    accept(trade=offer(given=emma.assignments.get(), to=cas, by=emma.user), by=cas.user)
    assert [each.shift.code for each in cas.assignments.filter(removed_in=None)] == [BOTH, BOTH]


def test_the_pages_of_such_a_team_speak_in_times(desk):
    plan(desk, block(8, 1, 1, 1), block(16, 1, 1, 3))
    emma = desk.employee
    painted(emma, "preferred", "0-480-720", "0-960-1200")
    painted(emma, "impossible", "2-480-720", "2-960-1200")
    set_figures(member=emma, least=1, most=4, unit="blocks", by=emma.user)
    period, waiting = week(desk), week(desk, 1, "propose")
    draft, shown = desk.optimise(period), {}

    def visit(who, name, *place, **query):
        response = signed_in(who).get(desk.url(name, *place), query)
        assert response.status_code == 200
        shown[name] = re.sub(r"<[^>]*>", "", response.text)

    visit(desk.planner, "draft", draft)
    visit(desk.planner, "draft-cell", draft, member=emma.pk, day=0)
    visit(desk.planner, "draft-gap", draft, demand="2/1600+240")
    desk.publish(draft)
    for name in ("own-roster", "team-roster"):
        visit(emma, name, period)
    visit(emma, "open-shifts")
    visit(emma, "propose", waiting)
    assert [name for name, text in shown.items() if "+240" in text] == []
    assert "08:00–12:00 + 16:00–20:00" in shown["draft-cell"]
    assert "16:00–20:00 needs 3 people" in shown["draft"]
    assert "marked as impossible" in shown["draft-gap"]
    assert "Your preferences are in." in shown["propose"]
