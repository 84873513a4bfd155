from datetime import timedelta

from tests.rostering.api.calling import faults
from tests.ward import MONDAY, tasks_run, text_of

WEEK = [str(MONDAY + timedelta(days=day)) for day in range(7)]


def test_from_a_new_period_to_a_volunteered_move(ward, planner, employee, colleague):
    dates = {"starts_on": WEEK[0], "ends_on": WEEK[6], "proposals_close_at": "2040-12-01T12:00"}
    assert faults(planner.create_period(**dates | {"ends_on": "2141-01-01"}, expect=400))
    period = planner.create_period(**dates, adjust_closes_at="2040-12-05T12:00Z")
    assert period["proposals_close_at"] == "2040-12-01T12:00:00+01:00"
    employee.get_period(period, expect=404)
    assert planner.open_period(period)["stage"] == "propose"
    assert faults(planner.change_period(period, ends_on=WEEK[5], expect=400)) == ["ends_on"]
    assert planner.change_period(period, publish_by="2040-12-10")["adjust_closes_at"]
    days = [{"date": day, "shift": "E"} for day in WEEK[:4]]
    slip = employee.write_sketch(period, days=[*days, {"date": WEEK[4], "shift": "X"}], expect=400)
    assert faults(slip) == ["days.4"]
    assert text_of(employee.get_sketch(period)["schedule"]["shifts"]) == "......."
    employee.submit_proposal(period, expect=409)
    for api in (employee, colleague):
        api.write_sketch(period, days=[*days, {"date": WEEK[0], "pinned": True}])
        assert api.submit_proposal(period)["pinned"] == WEEK[:1]
    assert len(planner.list_proposals(period)) == 2
    employee.list_cover(period, expect=409)

    assert planner.close_period(period)["stage"] == "adjust"
    employee.write_sketch(period, days=days, expect=409)
    assert sum(max(each["lacking"], 0) for each in employee.list_cover(period)) == 3
    offer = employee.list_move_offers(period)[0]
    move = employee.take_move(period, cells=offer["cells"], kudos=offer["kudos"])
    assert (employee.list_moves(period), move["cells"]) == ([move], offer["cells"])
    employee.undo_move(period, move)
    assert employee.list_moves(period) == []
    assert planner.close_adjusting(period)["stage"] == "optimise"
    assert planner.open_adjusting(period, adjust_closes_at="2040-12-06T12:00")["stage"] == "adjust"
    assert (
        planner.reopen_period(period, proposals_close_at="2040-12-07T12:00")["stage"] == "propose"
    )


def test_from_a_run_to_a_published_roster_with_reasons(ward, manager, planner, employee):
    period = ward.proposed()
    assert faults(planner.start_run(period, keep=101, expect=400)) == ["keep"]
    run = planner.start_run(period)
    assert planner.raw("GET", planner.last.headers["Location"]).json == run
    planner.start_run(period, expect=409)
    assert planner.stop_run(run)["stop_wanted"]
    assert planner.cancel_run(run)["status"] == "cancelled"
    with tasks_run():
        run = planner.start_run(period, keep=0, work=5)
    assert planner.get_draft(planner.get_run(run)["draft"])["gaps"] == []

    draft, cell = planner.create_draft(period), {"member": ward.employee.pk, "date": WEEK[0]}
    assert planner.lock_cell(draft, **cell)["locks"] == [cell | {"note": ""}]
    assert planner.undo_edit(draft)["locks"] == []
    checked = planner.edit_draft(draft, **cell, duty="L", note="Sorry")
    assert "rest" in [each["rule"] for each in checked["violations"] if each["is_must"]]
    assert b"Emma" in planner.download_draft(draft, format="csv")
    planner.withdraw_review(planner.ask_for_review(draft))
    assert manager.send_back(planner.ask_for_review(draft), note="Why?")["answered_at"]
    review = planner.ask_for_review(draft)
    assert manager.list_reviews(is_open="true") == [review]
    manager.publish(review, override_reason="Agreed", expect=409)
    with tasks_run():
        manager.publish(review, override_reason="Agreed", seen=checked["seen"])

    roster = employee.get_version(period, 1)
    assert [text_of(each["shifts"]) for each in roster["rows"]] == ["EEEE...", "LEEE..."]
    assert (roster["overridden"], roster["override_reason"]) == ([], "")
    assert planner.get_version(period, 1)["override_reason"] == "Agreed"
    (moved,) = employee.list_moved_shifts(period)
    assert (moved["dates"], moved["cause"], moved["note"]) == (WEEK[:1], "planner", "Sorry")
    for _twice in range(2):
        manager.correct_kudos(ward.employee, amount=-1.5, reason="A slip", token="once")
    ledger = employee.list_kudos_entries(ward.employee)
    assert [each["entry"]["kind"] for each in ledger] == ["opening", "period", "correction"]
    assert [each["kudos"] for each in employee.list_balances()] == [ledger[-1]["total"]]
    hours = planner.get_hours(first=WEEK[0], last=WEEK[6])
    assert [each["minutes"]["worked"] for each in hours["lines"]] == [32 * 60] * 2
    assert planner.download_hours(first=WEEK[0], last=WEEK[6]).startswith(b"PK")
    assert planner.revise_period(period)["from_version"] == 1
    assert planner.keep_published(period)["stage"] == "published"


def test_a_trade_and_an_open_shift(ward, manager, planner, employee, colleague):
    period = ward.published("EEEE...", "...EEE.")
    (shift,) = employee.list_assignments(member=ward.employee.pk, last=WEEK[0])
    assert employee.get_trade_options(shift)["takers"][0]["name"] == "Cas Colleague"
    colleague.offer_trade(given=shift["id"], expect=404)
    assert employee.back_out_of_trade(employee.offer_trade(given=shift["id"]))["decided_at"]
    trade = employee.offer_trade(given=shift["id"], message="Please")
    assert colleague.list_trades() == [trade]
    assert colleague.accept_trade(trade)["status"] == "accepted"
    assert manager.decide_trade(trade, approve=True)["status"] == "done"
    changes = {each["member"]: each["was"] for each in employee.list_differences(period, 2)}
    assert changes == {ward.employee.pk: shift, ward.colleague.pk: None}

    (gap,) = employee.list_open_shifts()
    place = {"date": gap["date"], "duty": gap["duty"]}
    assert employee.claim_shift(period, **place)["status"] == "waiting"
    employee.withdraw_claim(period, **place)
    planner.mark_urgent(period, **place)
    assert employee.claim_shift(period, **place) in employee.list_claims(status="granted")

    newest, *older = employee.list_notifications(unread="true")
    colleague.open_notification(newest, expect=404)
    employee.open_notification(newest)
    assert employee.list_notifications(unread="true") == older
    employee.read_notifications(up_to=newest["id"])
    assert employee.list_notifications(unread="true") == []


def test_a_sick_call_is_repaired(ward, planner):
    ward.published()
    with tasks_run():
        call = planner.report_sickness(member=ward.employee.pk, first_day=WEEK[0])["call"]
    repair = planner.get_sick_call(call)["repairs"][0]
    planner.apply_repair(call, token="stale", expect=409)
    assert planner.apply_repair(call, token=repair["token"])["vacancies"][0]["is_covered"]
    assert [each["name"] for each in planner.list_assignments(last=WEEK[0])] == ["Cas Colleague"]
