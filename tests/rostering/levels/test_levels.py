import re
from datetime import time, timedelta
from io import BytesIO

import pytest
from django.db import transaction
from django.utils import timezone
from python_calamine import CalamineWorkbook

from accounts.models import Absence, Skill
from rostering.absences.actions import record
from rostering.drafts.actions import add_draft
from rostering.drafts.standing import Standing
from rostering.feeds.models import Feed
from rostering.feeds.writing import calendar_of
from rostering.imports.actions import apply_import, preview_import
from rostering.imports.kinds import KINDS
from rostering.levels.actions import choose_way, set_levels, set_limits
from rostering.levels.needs import design_of, week_of
from rostering.levels.shortages import level_shortages
from rostering.levels.stretches import Stretch
from rostering.models import Call, ShiftType
from rostering.open_shifts.actions import claim_shift, mark_urgent
from rostering.open_shifts.gaps import gaps_of
from rostering.periods.actions import create_period
from rostering.problems.build import build_problem
from rostering.repairs.offers import offers_of
from tests.cast import hire, signed_in
from tests.routes import EMPLOYEE, MEMBER, TEAM_ROUTES, Scene, all_routes
from tests.ward import MONDAY, tasks_run

MIXED = "0900+240.phone+30b+210.chat"
PHONE = "0900+240.phone"


@pytest.fixture
def desk(ward):
    """On weekdays, one on the phone until 13:00, and one on the chat from 13:30 to 17:00."""
    team, by = ward.team, ward.planner.user
    choose_way(team=team, way="levels", by=by)
    set_limits(team=team, earliest=time(9), latest=time(13), step=60, longest=480, by=by)
    for code, stretch in (("phone", Stretch(540, 780, 1)), ("chat", Stretch(810, 1020, 1))):
        skill = Skill.objects.create(team=team, code=code, name=code.title())
        set_levels(team=team, weekdays=range(5), skill=skill, stretches=[stretch], by=by)
        for member in (ward.employee, ward.colleague):
            member.skills.add(skill)
            member.contracts.update(weekly_hours=20, hours_under=20, hours_over=20)
    return ward


def week(desk, starts_on=MONDAY):
    period = create_period(
        team=desk.team,
        starts_on=starts_on,
        ends_on=starts_on + timedelta(6),
        proposals_close_at=timezone.now(),
        by=desk.planner.user,
    )
    period.stage = "optimise"
    period.save()
    return period


def drafted(desk, period, employee, colleague=()):
    problem = build_problem(period)
    rows = {str(desk.employee.pk): employee, str(desk.colleague.pk): colleague}
    roster = {each.id: (*rows.get(each.id, ()), *[""] * 7)[:7] for each in problem.employees}
    return add_draft(period=period, problem=problem, roster=roster, keep=0)


def lines(*typed):
    data = {"card": "skill", "skill-TOTAL_FORMS": len(typed), "skill-INITIAL_FORMS": 0}
    for at, line in enumerate(typed):
        data |= dict(
            zip((f"skill-{at}-{n}" for n in ("start", "end", "wanted")), line, strict=True)
        )
    return data


def test_typing_copying_and_limits(ward):
    client, url, before = signed_in(ward.planner), ward.url("levels") + "?day=0", ward.period()
    assert "Staffing levels" not in client.get(ward.url("import", "staff")).text
    assert "People" in client.post(ward.url("demand-way"), {"way": "levels"}, follow=True).text
    for typed, cause in [
        ([("09:00", "12:00", 2), ("11:00", "13:00", 1)], "09:00–12:00 overlaps 11:00–13:00"),
        ([("09:10", "12:00", 2)], "quarter of an hour"),
        ([("22:00", "06:00", 2)], "on the next day"),
        ([("09:00", "", 2)], "Fill in from, until and how many"),
    ]:
        page = client.post(url, lines(*typed)).text
        assert cause in page
        assert f'value="{typed[0][0]}"' in page
    client.post(url, lines(("18:00", "00:00", 1), ("09:15", "12:00", 2), ("12:00", "13:00", 2)))
    client.post(url, {"copy": "", "to": [1, 5]})
    day = [Stretch(555, 780, 2), Stretch(1080, 1440, 1)]
    assert week_of(ward.team) == {(weekday, None): day for weekday in (0, 1, 5)}

    limits = client.get(ward.url("shift-limits")).context["form"].initial | {"slot": 60}
    refused = client.post(ward.url("shift-limits"), limits).context["form"]
    assert refused.errors == {"step": ["It must be a multiple of 60 minutes."]}
    client.post(ward.url("shift-limits"), limits | {"step": 60, "longest": 480, "break_minutes": 0})
    period = week(ward, MONDAY + timedelta(7))
    assert design_of(period).levels[0].start == 540

    choose_way(team=ward.team, way="shifts", by=ward.planner.user)
    assert build_problem(period).design
    assert period.from_preferences
    assert build_problem(before).design is None


def test_importing_a_list_or_a_forecast(desk):
    asked = {"kind": "levels", "team": desk.team, "by": desk.planner.user}
    wide = b"Time\tSkill\tMon\tSat\n9:00\tPhone\t2\t\n9:15\tPhone\t2\t1\n9:30\tPhone\t3\t1\n"
    apply_import(data=wide, **asked)
    phone, found = desk.team.skills.get(code="phone"), week_of(desk.team)
    assert found[0, phone] == [(540, 570, 2), (570, 585, 3)]
    assert (found[1, phone], found[5, phone]) == ([(540, 780, 1)], [(555, 585, 1)])
    bad = b"day,from,until,people\nMon-Fri,9:00,12:00,2\nTue,11:00,13:00,1\nSoon,9:00,10:00,x\n"
    faults = preview_import(data=bad, **asked).faults
    assert [(each.line, each.column) for each in faults] == [(3, ""), (4, "day"), (4, "people")]
    own = signed_in(desk.planner).get(desk.url("import-template", "levels", "csv")).content
    assert not preview_import(data=own, **asked).changes


def test_a_run_designs_the_shifts_and_keeps_an_edit(desk):
    period, client = week(desk), signed_in(desk.planner)
    draft = desk.optimise(period)
    assert (draft.figures["short"], draft.figures["broken"]) == (0, 0)
    url = desk.url("draft-shift", draft) + f"?member={desk.employee.pk}&day=5"
    typed = {"start": "09:00", "what0": "phone", "until0": "13:00", "what1": ":break"}
    typed |= {"until1": "13:30"}
    assert "cannot start or end with a break" in client.post(url, typed).text
    assert 'id="board"' in client.post(url, typed | {"what2": "chat", "until2": "17:00"}).text
    draft.refresh_from_db()
    assert desk.optimise(period, locks_of=draft).cells[str(desk.employee.pk)][5] == MIXED


def test_levels_that_cannot_be_met_are_told_once(desk):
    phone, by = desk.team.skills.get(code="phone"), desk.planner.user
    set_levels(
        team=desk.team, weekdays=range(7), skill=phone, stretches=[Stretch(480, 780, 3)], by=by
    )
    reach, people, hours = level_shortages(build_problem(week(desk)))
    assert reach.endswith("reaches 08:00–09:00.")
    assert people.startswith("Phone needs more people at once than can work on Mon 7 Jan")
    assert hours == "The levels ask for 122 h 30 min, and the contracts allow 80 h at most."


def test_gaps_are_stretches_and_become_open_shifts(desk):
    period = week(desk)
    draft = drafted(desk, period, [MIXED, MIXED, MIXED, PHONE], ["", "", "", "", MIXED])
    (gap,) = Standing.of(draft).gaps
    assert gap.label == "Chat, Thu 10 Jan, 13:30–17:00"
    client = signed_in(desk.planner)
    assert '<span id="short">3.5</span>' in client.get(draft.get_absolute_url()).text
    who = client.get(desk.url("draft-gap", draft), {"demand": gap.demand.id}).context
    assert [name for name, _hindrance in who["free"]] == ["Cas Colleague"]

    desk.publish(draft)
    period.refresh_from_db()
    place = {"period": period, "day": 3, "code": "1300+240.chat"}
    assert list(gaps_of(period)) == [(3, place["code"])]
    mark_urgent(**place, by=desk.planner.user)
    assert claim_shift(**place, by=desk.colleague.user).assignment.paid_minutes == 240
    assert not gaps_of(period)


def test_a_sick_call_offers_the_shift_to_those_with_its_skills(desk):
    hire(desk.team, "Ann Unskilled").contracts.update(hours_under=99)
    period = week(desk)
    desk.publish(drafted(desk, period, [MIXED] * 3, ["", "", "", MIXED, MIXED]))
    with tasks_run():
        days = {"first_day": MONDAY, "last_day": MONDAY}
        record(member=desk.employee, kind="sickness", **days, by=desk.planner.user)
    call = Call.objects.get()
    (offer,) = offers_of(call)
    assert [each.cells for each in offer.repairs] == [{(str(desk.colleague.pk), 0): MIXED}]
    assert list(gaps_of(period)) == [(0, MIXED)]
    assert "09:00–17:00" in signed_in(desk.planner).get(desk.url("cover", call)).text


def test_every_page_of_such_a_team(desk):
    published, planned = week(desk), week(desk, MONDAY + timedelta(7))
    desk.publish(drafted(desk, published, [MIXED, MIXED, PHONE], ["", "", "", MIXED]))
    drafted(desk, planned, [PHONE])
    draft = drafted(desk, planned, [MIXED], ["", PHONE])
    review = desk.review(draft)
    planned.save()
    waiting = week(desk, MONDAY + timedelta(14))
    waiting.stage, waiting.proposals_close_at = "propose", timezone.now() + timedelta(1)
    waiting.save()
    kept, offered, _other = desk.employee.assignments.all()
    away = {"first_day": MONDAY, "last_day": MONDAY + timedelta(8)}
    known = {
        "team_id": desk.team.pk,
        "member_id": desk.colleague.pk,
        "contract_id": desk.colleague.contracts.get().pk,
        "draft_id": draft.pk,
        "review_id": review.pk,
        "assignment_id": kept.pk,
        "trade_id": published.trades.create(given=offered, taker=desk.colleague).pk,
        "absence_id": Absence.objects.create(member=desk.colleague, **away).pk,
        "day": 0,
        "number": 1,
        "key": "part",
        "kind": "levels",
        "extension": "xlsx",
    }
    cell = f"?member={desk.employee.pk}&day=0"
    queries = {"compare": "?draft=1&draft=2", "draft-cell": cell, "draft-shift": cell}
    queries |= {"wish": f"?date={waiting.starts_on}", "payroll": f"?period={published.pk}"}
    employee, manager, pages = signed_in(desk.employee), signed_in(desk.manager), {}
    routes = all_routes()
    for name in sorted(each for each in TEAM_ROUTES if {*routes[each]} <= {*known, "period_id"}):
        client = employee if name in (*EMPLOYEE, *MEMBER) else manager
        for period in (waiting, planned, published)[-3 if "period_id" in routes[name] else -1 :]:
            with transaction.atomic():
                response = client.get(Scene(known, {"others": period}, queries).url(name))
                transaction.set_rollback(True)
            if response.status_code == 200:
                pages[name] = response
    for kind in KINDS:
        assert manager.get(desk.url("import-template", kind, "csv")).status_code == 200
    texts = {name: each.text for name, each in pages.items() if "html" in each["Content-Type"]}
    shown = {name: re.sub(r"<[^>]*>", "", text) for name, text in texts.items()}
    assert len(shown) > 50
    assert [name for name, text in shown.items() if "+240" in text] == []
    assert [name for name, text in texts.items() if text.count("<li") > 60] == []
    for name in ("draft", "review", "team-roster", "print-roster"):
        assert "09:00 <small>17:00</small>" in texts[name]
    for name in ("draft", "review", "roster-cover"):
        assert "Need and cover" in shown[name]
    assert "09:00–13:00 Phone13:00–13:30 Break13:30–17:00 Chat" in shown["roster-day"]
    assert "Phone, Chat" not in shown["shift-types"] + shown["wish"]
    assert ShiftType.objects.filter(is_designed=True).count() == 2
    file = employee.get(desk.url("roster-file", published), {"format": "xlsx"})
    book = CalamineWorkbook.from_filelike(BytesIO(file.content))
    rows = {row[0]: row for row in book.get_sheet_by_index(0).to_python()}
    assert (rows["Emma Employee"][1], rows["Emma Employee"][8]) == ("09:00\n17:00", 19)
    assert b"13:30\xe2\x80\x9317:00 Chat" in calendar_of(Feed(user=desk.employee.user))
