from datetime import date

from accounts.models import Absence

TABLE = """Who;Type;From;To;Status
Employee, Emma;Annual leave;7 Jan 2041;13/01/2041;Approved
cas colleague;ziek;2041-01-08;;
Cas Colleague;Leave;2041-02-01;2041-02-03;Declined
"""


def stored():
    return list(Absence.objects.approved().values_list("member__name", "kind", "last_day"))


def test_absences_are_recorded_and_a_later_list_moves_their_end(importer, ward):
    importer.apply("absences", TABLE, by=ward.planner)
    cas = ("Cas Colleague", "sickness", date(2041, 1, 8))
    assert stored() == [("Emma Employee", "leave", date(2041, 1, 13)), cas]
    done = importer.apply("absences", TABLE.replace("13/01", "15/01"))
    assert done.counts == {"added": 0, "changed": 1, "same": 1}
    assert stored() == [("Emma Employee", "leave", date(2041, 1, 15)), cas]


def test_an_unknown_name_or_kind_is_an_error_until_it_is_explained(importer, ward):
    table = "name,kind,date\nEma Employe,Jury duty,2041-01-07"
    faults = importer.faults("absences", table)
    assert set(faults) == {(2, "name"), (2, "kind")}
    assert "Did you mean 'Emma Employee'?" in faults[2, "name"]
    answers = {"name:Ema Employe": ward.employee.pk, "kind:jury duty": "leave"}
    importer.apply("absences", table, **answers)
    assert stored() == [("Emma Employee", "leave", date(2041, 1, 7))]


def test_rows_that_overlap_are_refused_as_on_the_page(importer):
    faults = importer.faults("absences", TABLE + "Emma Employee;leave;2041-01-12;2041-01-20;")
    assert "overlap another absence" in faults[5, ""]
