from datetime import date, timedelta

import pytest

from accounts.invitations import open_invitation
from accounts.models import Mail, Member, Skill
from rostering.exports.workbook import format_workbook
from rostering.imports.actions import NotImported
from tests.cast import signed_in

CLEAN = """name,email,hours a week,skills,roles,first day,last day
Zoë Müller,zoe@example.org,32.5,ICU; Senior,planner,2024-03-01,
Jan de Vries,,24,ICU,,1998-06-15,2041-12-31
"""
SAVED_OTHERWISE = [
    "Personeel 2026\r\n\r\nAchternaam;Tussenvoegsel;Voornaam;Uren per week;E-mail;Rol;Vaardigheden;"
    "In dienst;Uit dienst\r\n;;;(uur)\r\n"
    "Müller;;Zoë;32,5;ZOE@example.org ;Planner;ICU, Senior;1-3-24;"
    "31-12-9999\r\n\r\nVries;de;Jan;24 uur;-;;icu;15-6-98;31-12-2041\r\nTotaal;;;56,5\r\n".encode(
        "cp1252"
    ),
    format_workbook(
        [
            ["Staff"],
            ["Start date", "Full name", "Hours", "Skill 1", "Skill 2", "Role", "Mail", "End"],
            [
                date(2024, 3, 1),
                "Zoë  Müller",
                "32:30",
                "ICU",
                "Senior",
                "Planner",
                "zoe@example.org",
            ],
            [date(1998, 6, 15), "Jan de Vries", 24, "ICU", None, None, None, date(2041, 12, 31)],
        ]
    ),
]


def test_people_are_added_with_contracts_skills_and_an_unsent_invitation(importer, ward):
    assert importer.preview("staff", CLEAN).counts == {"added": 4, "changed": 0, "same": 0}
    assert not Skill.objects.exists()
    importer.apply("staff", CLEAN)
    zoe, jan = (Member.objects.get(name=name) for name in ("Zoë Müller", "Jan de Vries"))
    assert (zoe.is_employee, zoe.is_planner, jan.last_day) == (True, True, date(2041, 12, 31))
    assert list(zoe.contracts.values_list("weekly_hours", "starts_on")) == [
        (32.5, date(2024, 3, 1))
    ]
    assert [each.name for each in zoe.skills.all()] == ["ICU", "Senior"]
    assert zoe.invitation.email == "zoe@example.org"
    assert not Mail.objects.exists()
    assert open_invitation(zoe.invitation.token_hash) is None

    client = signed_in(ward.manager)
    assert "1 invitation is ready" in client.get(ward.url("people")).text
    assert "zoe@example.org" in client.get(ward.url("invite-everyone")).text


@pytest.mark.parametrize("table", SAVED_OTHERWISE, ids=["dutch-csv", "workbook"])
def test_an_untidy_list_gives_the_clean_one_s_result(importer, table):
    untidy = importer.preview("staff", table)
    assert (untidy.faults, untidy.entries) == ([], importer.preview("staff", CLEAN).entries)


def test_every_error_has_its_place_and_nothing_is_stored(importer):
    table = CLEAN + "Bo,bo@,lots,,,soon,\nJan de Vries,,8\nAl,zoe@example.org,8\nDi,,32,5,,,,x\n"
    assert set(importer.faults("staff", table)) == {
        *((4, column) for column in ("email", "hours a week", "first day")),
        (5, "name"),
        (6, ""),
        (7, ""),
    }
    with pytest.raises(NotImported, match="already the address of Zoë"):
        importer.apply("staff", table)
    assert (Member.objects.count(), Skill.objects.count()) == (5, 0)


def test_it_asks_about_dates_full_time_and_a_name_that_is_nearly_known(importer, ward):
    table = "name,FTE,start\nEma Employee,80%,\nBo,0.5,01/02/2026"
    assert list(importer.preview("staff", table).questions) == ["dates"]
    answers = {"dates": "month-first"}
    assert importer.preview("staff", table, **answers).open_questions[0].key == "full_time"
    answers["full_time"] = "36"
    asked = importer.preview("staff", table, **answers).questions["name:Ema Employee"]
    assert "Emma Employee" in asked.help
    importer.apply("staff", table, **answers, **{asked.key: ward.employee.pk})
    assert float(ward.employee.contracts.get().weekly_hours) == 28.8
    assert Member.objects.get(name="Bo").contracts.get().starts_on == date(2026, 1, 2)


def test_new_hours_from_a_later_day_leave_the_running_contract(importer, ward):
    day = ward.team.today() + timedelta(days=30)
    importer.apply("staff", f"name,hours,from\nEmployee Emma,20,{day}")
    assert list(ward.employee.contracts.values_list("weekly_hours", "ends_on")) == [
        (32, day - timedelta(days=1)),
        (20, None),
    ]


def test_a_manager_cannot_shut_themselves_out(importer, ward):
    importer.apply("staff", "name,role\nMax Manager,employee")
    ward.manager.refresh_from_db()
    assert (ward.manager.is_manager, ward.manager.is_employee) == (True, True)
    assert "shut you out" in importer.faults("staff", "name,left\nMax Manager,2020-01-01")[2, ""]
