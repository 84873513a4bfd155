import pytest

from rostering.models import Draft
from tests.cast import hire, signed_in
from tests.ward import notices, text_of


class Desk:
    def __init__(self, ward):
        self.ward, self.client = ward, signed_in(ward.planner)
        self.draft = ward.draft(ward.proposed())

    def edit(self, day, member=None, **change):
        cell = {"member": (member or self.ward.employee).pk, "day": day}
        return self.client.post(self.ward.url("draft-edit", self.draft), cell | change).text

    def undo(self):
        return self.client.post(self.ward.url("draft-undo", self.draft)).text

    @property
    def state(self):
        draft, who = Draft.objects.get(pk=self.draft.pk), str(self.ward.employee.pk)
        return text_of(draft.cells[who]), draft.locks.get(who, {})


@pytest.fixture
def desk(ward):
    return Desk(ward)


def test_an_edit_is_checked_marked_and_locked(desk):
    board = desk.edit(0, code="L", note="Training")
    assert "Only 8 h of rest" in board
    assert "Late, was Early, locked, breaks a rule" in board
    assert desk.state == ("LEEE...", {"0": "Training"})
    assert Draft.objects.get().figures["broken"] == 1


def test_undo_goes_back_step_by_step(desk):
    desk.edit(4, code="E")
    desk.edit(4, do="unlock")
    desk.edit(0, do="lock")
    assert desk.state == ("EEEEE..", {"0": ""})
    desk.undo()
    desk.undo()
    assert desk.state == ("EEEEE..", {"4": ""})
    desk.undo()
    assert desk.state == ("EEEE...", {})
    assert "nothing to undo" in desk.undo()


@pytest.mark.parametrize(
    ("day", "code", "cause"), [(0, "X", "cannot be given X"), (7, "E", "not in this roster")]
)
def test_an_impossible_edit_is_refused_and_leaves_nothing_to_undo(desk, day, code, cause):
    assert cause in desk.edit(day, code=code)
    assert not desk.draft.edits.exists()


def test_somebody_of_another_team_cannot_be_put_in(desk, ward):
    assert "not in this roster" in desk.edit(0, ward.outsider, code="E")


def test_a_cell_shows_what_each_choice_would_break(desk, ward):
    cell = {"member": ward.employee.pk, "day": 0}
    options = desk.client.get(ward.url("draft-cell", desk.draft), cell).context["options"]
    assert {each["choice"].code for each in options if each["choice"].objection} == {"L", "N"}


def test_a_draft_in_review_cannot_be_edited(desk, ward):
    ward.review(desk.draft)
    assert "with the manager" in desk.edit(4, code="E")
    assert desk.state == ("EEEE...", {})


def test_someone_hired_since_gets_a_row(desk, ward):
    assert "Nel New</b>: Only 8 h of work" in desk.edit(6, hire(ward.team, "Nel New"), code="E")


def test_drafts_are_compared_side_by_side(desk, ward):
    ward.optimise(desk.draft.period, keep=0.4)
    url = ward.url("compare", desk.draft.period)
    response = desk.client.get(url, {"draft": [1, 2]})
    assert [standing.figures["short"] for _, standing in response.context["columns"]] == [3, 0]
    assert "was a day off" in response.text
    assert "Tick from 2" in notices(desk.client.get(url, {"draft": [1]}))
