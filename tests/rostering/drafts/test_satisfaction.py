import pytest

from rostering.drafts.satisfaction import find_ideals, satisfaction_of
from solver.preferences import Scale
from tests.solver.wards import person, row, ward


@pytest.mark.standalone
def test_ideals_that_a_worker_found_hold_for_the_pages_own_copy_of_the_problem():
    def problem():
        likes = {"part": Scale(values={"early": 4, "evening": 3, "night": 0})}
        return ward(person(preferences=likes))

    roster = {problem().employees[0].id: row("EEE....")}
    ideals = find_ideals(problem(), roster)
    assert list(satisfaction_of(problem(), roster, ideals).values()) == [pytest.approx(1)]
