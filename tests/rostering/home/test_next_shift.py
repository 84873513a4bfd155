from datetime import datetime

from django.utils import timezone

from accounts.models import Absence
from rostering.home.shifts import next_shift_of
from tests.cast import signed_in
from tests.ward import MONDAY


def test_the_next_shift_is_told_in_words_in_the_teams_time(ward, django_assert_num_queries):
    ward.published(employee="EE.NN..", colleague="ELLN...")
    told = {
        "2040-12-31 05:00": ("Monday 7 January at 06:00", "in 7 days", ["Cas Colleague"]),
        "2041-01-05 23:30": ("Monday at 06:00", "in 2 days", ["Cas Colleague"]),
        "2041-01-06 21:10": ("Tomorrow at 06:00", "in 8 hours", ["Cas Colleague"]),
        "2041-01-07 00:30": ("Today at 06:00", "in 5 hours", ["Cas Colleague"]),
        "2041-01-07 05:59": ("Today at 06:00", "in 1 minute", ["Cas Colleague"]),
        "2041-01-07 06:00": ("Until 14:00", "now", ["Cas Colleague"]),
        "2041-01-07 14:00": ("Tomorrow at 06:00", "in 16 hours", []),
        "2041-01-11 03:00": ("Until 06:00", "now", ["Cas Colleague"]),  # last night's shift
    }
    for moment, expected in told.items():
        now = datetime.fromisoformat(f"{moment}+01:00")
        with timezone.override(ward.team.zone), django_assert_num_queries(2):
            shift = next_shift_of(ward.employee, now)
            assert (shift.when, shift.how_soon, shift.colleagues) == expected
            assert shift.day == (shift.assignment.date - MONDAY).days
    assert next_shift_of(ward.employee, datetime.fromisoformat("2041-01-12 06:00+01:00")) is None


def test_it_heads_the_home_page_without_those_who_are_away(ward):
    ward.published(employee="EEEE...", colleague="EEEE...")
    client = signed_in(ward.employee)
    home = client.get(ward.url("home")).text
    assert home.index("With Cas Colleague") < home.index("Your roster is out")

    away = {"first_day": MONDAY, "last_day": MONDAY, "status": "approved"}
    Absence.objects.create(member=ward.colleague, **away)
    assert "Nobody else is on this shift" in client.get(ward.url("home")).text
    Absence.objects.create(member=ward.employee, **away)
    assert "Tuesday 8 January at 06:00" in client.get(ward.url("home")).text
