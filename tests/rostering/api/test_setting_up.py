from base64 import b64encode
from datetime import timedelta

from solver.rules import Rest
from tests.rostering.api.calling import faults
from tests.ward import MONDAY

TUESDAY = MONDAY + timedelta(days=1)


def test_people_and_contracts_meet_the_pages_checks(ward, manager):
    assert faults(manager.add_member(name="Nina", skills=[1], expect=400)) == ["skills"]
    skill = manager.rename_skill(manager.add_skill(name="ICU"), name="Intensive care")
    nina = manager.add_member(name="Nina", skills=[skill["id"]])
    assert manager.change_member(nina, name="Nina New") == nina | {"name": "Nina New"}
    assert "Nina New" in manager.remove_skill(skill, expect=409)["message"]
    manager.change_member(ward.manager, roles=["planner"], expect=409)
    slips = manager.add_contract(nina, starts_on="0026-01-01", weekly_hours=81, expect=400)
    assert sorted(faults(slips)) == ["starts_on", "weekly_hours"]
    manager.add_contract(nina, starts_on="2030-01-01", weekly_hours=24)
    later = manager.add_contract(nina, starts_on="2031-01-01", weekly_hours=28.5)
    assert manager.change_contract(later, hours_over=4) == later | {"hours_over": 4}
    manager.remove_contract(later)
    assert [each["ends_on"] for each in manager.list_contracts(member=nina["id"])] == ["2030-12-31"]
    assert faults(manager.change_team(timezone="Mars/Base", expect=400)) == ["timezone"]
    assert manager.change_team(name="Oak")["timezone"] == "Europe/Amsterdam"
    ward.manager.user.is_administrator = True
    ward.manager.user.save()
    assert manager.create_team(name="Elm", timezone="UTC") in manager.list_teams()


def test_shifts_demand_and_rules(ward, manager):
    day = manager.add_shift_type(code="D", name="Day", starts="09:00", ends="17:00")
    manager.change_shift_type(day, break_minutes=480, is_retired=True, expect=400)
    assert manager.change_shift_type(day, break_minutes=30)["paid_minutes"] == 450
    needs = [{"shift": code, "weekday": 0, "wanted": 2} for code in "DX"]
    assert faults(manager.set_weekly_demand(needs=needs, expect=400)) == ["needs.1"]
    manager.set_weekly_demand(needs=needs[:1])
    assert needs[0] | {"skill": ""} in manager.list_weekly_demand()

    def wanted():
        return [n["wanted"] for n in manager.list_demand(first=MONDAY) if n["shift"] == "D"]

    manager.set_demand_exceptions(first=MONDAY, needs=[{"shift": "D", "wanted": 5}])
    assert wanted() == [5]
    manager.remove_demand_exceptions(first=MONDAY)
    assert wanted() == [2]
    assert "nl" in [each["key"] for each in manager.list_packs()]
    manager.choose_pack(key="atlantis", expect=409)
    ward.rule(Rest(id="house", minutes=12 * 60))
    assert manager.choose_pack(key="nl") == manager.get_pack() == {"key": "nl"}
    assert {each["is_law"] for each in manager.list_rules()} == {True, False}


def test_absences(ward, manager, planner, employee):
    asked = employee.ask_for_leave(first_day=MONDAY, reason="A wedding")
    assert (asked["status"], asked["last_day"]) == ("asked", str(MONDAY))
    assert manager.answer_absence(asked, approve=True, minutes_a_day=457)["minutes_a_day"] == 457
    planner.change_absence(asked, minutes_a_day=1, expect=403)
    assert planner.change_absence(asked, last_day=TUESDAY)["minutes_a_day"] == 457
    sick = {"member": ward.employee.pk, "kind": "sickness", "first_day": TUESDAY}
    planner.record_absence(**sick, expect=409)
    planner.record_absence(**sick | {"member": ward.outsider.pk}, expect=400)
    employee.withdraw_absence(asked)
    assert [planner.record_absence(**sick)] == employee.list_absences(status="approved")


def test_preferences_and_wishes(ward, employee):
    soon = ward.team.today() + timedelta(days=9)
    like = {"subject": "part", "option": "night", "mark": -1}
    employee.set_preferences(likes=[like | {"option": "noon"}], expect=400)
    likes = employee.set_preferences(likes=[like])["likes"]
    assert [(each["option"], each["mark"]) for each in likes if each["mark"]] == [("night", -1)]
    assert [employee.make_wish(date=soon, shift="", wanted=True)] == employee.list_wishes()
    employee.drop_wishes(date=soon)
    assert employee.list_wishes() == []


def test_an_import_is_previewed_and_all_or_nothing(manager, planner):
    table = "Name;Hours a week\nNina New;24\n"
    planner.preview_table(kind="staff", text=table, expect=403)
    manager.import_table(kind="staff", text=table + "Bo;many\n", expect=409)
    preview = manager.preview_table(kind="staff", text=table)
    assert manager.list_members(name="Nina") == []
    manager.import_table(kind="staff", file="é", expect=400)
    file = b64encode(table.encode()).decode()
    assert manager.import_table(kind="staff", file=file, seen=preview["digest"]) == preview
    assert len(manager.list_members(name="Nina")) == 1
