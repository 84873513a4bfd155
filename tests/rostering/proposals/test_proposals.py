from datetime import timedelta

import pytest
from django.utils import timezone

from accounts.access import Refused
from rostering.frozen import FrozenError
from rostering.models import Period, Policy, Proposal, Sketch
from rostering.proposals import actions
from rostering.proposals.feedback import Feedback
from rostering.proposals.tasks import help_with_sketch
from rostering.tasks import tick
from tests.cast import signed_in
from tests.ward import MONDAY, notices, row, tasks_run, text_of

NEXT_MONDAY = MONDAY + timedelta(days=7)


class Phone:
    def __init__(self, ward, period):
        self.ward, self.period, self.client = ward, period, signed_in(ward.employee)

    def tap(self, day, **choice):
        url = self.ward.url("propose-day", self.period, day)
        return self.client.post(url, choice, headers={"HX-Request": "true"}).text

    def write(self, text):
        return [self.tap(day, shift=shift) for day, shift in enumerate(row(text)) if shift][-1]

    def sheet(self, day):
        response = self.client.get(self.ward.url("propose-day", self.period, day))
        return {shift.code: choice.objection for shift, choice in response.context["choices"]}

    def fill(self, do):
        with tasks_run():
            self.client.post(self.ward.url("propose-fill", self.period), {"do": do})
        return self.shifts

    def submit(self):
        return notices(self.client.post(self.ward.url("propose-submit", self.period)))

    @property
    def sketch(self):
        return Sketch.objects.get(period=self.period)

    @property
    def shifts(self):
        return text_of(self.sketch.shifts)

    @property
    def is_legal(self):
        return not Feedback(self.period, self.sketch).broken


@pytest.fixture
def phone(ward):
    return Phone(ward, ward.period())


def test_a_tap_is_saved_at_once_and_the_hours_follow(phone):
    page = phone.write(".L")
    assert phone.shifts == ".L....."
    assert "of 24–40 h" in page
    assert "16 h to go" in page


def test_a_broken_rule_is_told_in_words_and_stops_the_submission(phone):
    assert "Only 8 h of rest between Late, Mon 7 Jan and Early, Tue 8 Jan" in phone.write("LEE")
    assert "breaks a rule" in phone.submit()
    assert not Proposal.objects.exists()
    assert phone.shifts == "LEE...."


def test_too_few_hours_stop_the_submission(phone):
    phone.write("EE")
    assert "it must be at least 24 h" in phone.submit()


def test_choices_that_break_a_rule_say_so_before_the_tap(phone):
    phone.write("L")
    assert [code for code, objection in phone.sheet(1).items() if objection] == ["E"]


def test_a_change_after_submitting_makes_a_new_proposal_and_a_double_tap_does_not(phone):
    phone.write("EEE")
    phone.submit()
    phone.submit()
    assert "Submit your changes" in phone.tap(3, shift="L")
    phone.submit()
    assert [text_of(each.shifts) for each in Proposal.objects.all()] == ["EEE....", "EEEL..."]
    with pytest.raises(FrozenError):
        Proposal.objects.first().save()


def test_pins_stay_within_the_teams_budget(phone, ward):
    Policy.objects.create(team=ward.team, pin_budget=1)
    phone.tap(0, do="pin")
    assert "You can pin 1 day in a period" in phone.tap(1, do="pin")
    phone.tap(0, do="unpin")
    phone.tap(1, do="pin")
    assert phone.sketch.pinned == [1]


def test_unavailable_days_stay_within_the_teams_budget(phone, ward):
    Policy.objects.create(team=ward.team, unavailable_budget=1)
    phone.tap(0, do="unavailable")
    assert "You can mark 1 day" in phone.tap(1, do="unavailable")
    assert phone.sketch.unavailable == [0]


def test_a_night_may_not_run_into_an_unavailable_day(phone):
    phone.write(".E")
    phone.tap(1, do="unavailable")
    assert phone.shifts == "......."
    assert "runs into a day marked as unavailable" in phone.sheet(0)["N"]
    assert not any(phone.sheet(1).values())


def test_nothing_is_taken_after_the_deadline_even_before_the_clock_has_ticked(phone):
    phone.write("EEE")
    Period.objects.update(proposals_close_at=timezone.now())
    assert "closed" in phone.tap(4, shift="E")
    assert "closed" in phone.submit()
    assert phone.shifts == "EEE...."


def test_finish_it_for_me_keeps_what_was_chosen_and_can_be_undone(phone):
    phone.write("..N")
    phone.tap(0, shift="")
    phone.tap(5, do="unavailable")
    shifts = phone.fill("finish")
    assert (shifts[0], shifts[2], shifts[5]) == (".", "N", ".")
    assert phone.is_legal
    assert phone.fill("undo") == "..N...."


def test_finish_it_for_me_says_when_nothing_is_legal(phone, ward):
    for day in range(6):
        phone.tap(day, do="unavailable")
    phone.fill("finish")
    assert (
        "No schedule keeps all your rules"
        in phone.client.get(ward.url("propose", phone.period)).text
    )


def test_a_tap_overtakes_help_that_is_under_way(phone, ward):
    sketch = actions.ask_for_help(period=phone.period, kind="finish", by=ward.employee.user)
    phone.write("L")
    help_with_sketch(sketch.pk)
    assert phone.shifts == "L......"


def test_help_that_the_queue_lost_is_asked_for_again(phone, ward):
    actions.ask_for_help(period=phone.period, kind="finish", by=ward.employee.user)
    Sketch.objects.update(help_asked_at=timezone.now() - timedelta(minutes=1))
    tick()
    assert phone.is_legal


def test_copying_keeps_the_weekdays(ward):
    ward.proposed("EE..LL.")
    wednesday = Phone(ward, ward.period(starts_on=NEXT_MONDAY + timedelta(days=2)))
    assert wednesday.fill("copy") == "..LL.EE"


def test_copying_mends_what_the_published_edge_forbids(ward):
    ward.publish(ward.draft(ward.proposed("EE...NN")))
    phone = Phone(ward, ward.period(starts_on=NEXT_MONDAY))
    assert "between Night, Sun 13 Jan and Early, Mon 14 Jan" in phone.sheet(0)["E"]
    assert phone.fill("copy").endswith("E...NN")
    assert phone.is_legal


def test_the_edge_holds_towards_a_later_published_period_too(ward):
    ward.publish(ward.draft(ward.proposed(starts_on=NEXT_MONDAY)))
    assert "Early, Mon 14 Jan" in Phone(ward, ward.period()).sheet(6)["N"]


def test_there_is_nothing_to_copy_in_a_first_period(phone, ward):
    with pytest.raises(Refused, match="no earlier proposal"):
        actions.ask_for_help(period=phone.period, kind="copy", by=ward.employee.user)


def test_starting_again_keeps_pinned_days(phone):
    phone.write("EEE")
    phone.tap(1, do="pin")
    assert phone.fill("clear") == ".E....."


def test_the_edge_holds_towards_their_own_proposal_for_the_period_before(ward):
    ward.proposed("EE...NN")
    assert "Night, Sun 13 Jan" in Phone(ward, ward.period(starts_on=NEXT_MONDAY)).sheet(0)["E"]
