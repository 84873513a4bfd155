from datetime import date

from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext

from tests.cast import hire
from tests.rostering.api.calling import Api, endpoints, scene_of
from tests.rostering.api.roles import ADMINISTRATOR, ADMITTED, ANY_TOKEN, IN_A_TEAM
from tests.ward import MONDAY


def status(api, name, ids):
    with transaction.atomic():
        reply = api.send(name, ids)
        transaction.set_rollback(True)
    return reply.status_code


def test_the_table_holds_every_endpoint():
    assert set(endpoints()) == {*ANY_TOKEN, *ADMINISTRATOR, *IN_A_TEAM}


def test_every_endpoint_admits_only_its_roles(ward):
    ids_for = scene_of(ward)
    apis = {role: Api(getattr(ward, role)) for role in ADMITTED}
    nobody, reader = Api(ward.manager), Api(ward.manager, is_read_only=True)
    nobody.headers = {}
    for name, endpoint in endpoints().items():
        ids, _period = ids_for(endpoint)
        assert status(nobody, name, ids) == 401, name
        if endpoint.method != "GET":
            assert reader.send(name, ids).json["message"] == "This token can only read.", name
        for role, api in apis.items() if name in IN_A_TEAM else ():
            if name in ADMITTED[role]:
                assert status(api, name, ids) in (endpoint.status, 400, 409), (role, name)
            else:
                assert status(api, name, ids) == (404 if role == "outsider" else 403), (role, name)
        if name in IN_A_TEAM and endpoint.path.count("<") > 1:
            elsewhere = ids | {"team_id": ward.outsider.team_id}
            refusals = (400, 404) if endpoint.body else (404,)  # an empty body is read first
            assert status(apis["outsider"], name, elsewhere) in refusals, name
    apis["manager"].create_team(name="New", timezone="UTC", expect=403)


def test_access_ends_with_the_role_or_the_job(ward, manager, planner):
    planner.list_runs()
    manager.change_member(ward.planner, roles=["employee"])
    planner.list_runs(expect=403)
    manager.record_leaving(ward.planner, last_day=date(2090, 1, 1), at_once=True)
    planner.get_team(expect=404)
    assert planner.get_me()["memberships"] == planner.list_teams() == []
    manager.undo_leaving(ward.planner)
    assert planner.get_team()["name"] == "Birch ward"


def test_an_employee_gets_only_their_own(ward, employee, colleague):
    ward.colleague.kudos_entries.create(kind="opening", amount="61.37")
    ward.colleague.contracts.update(hours_over="17.43")
    ids_for = scene_of(ward)
    ids, period = ids_for(endpoints()["list_proposals"])
    ward.propose(period, ward.colleague, "NNNN...")

    def all_that_is_read_by(api):
        reads = (each for each in endpoints().values() if each.method == "GET" and not each.file)
        theirs = {"member_id": ward.colleague.pk}
        return "".join(api.send(each.name, ids_for(each)[0] | theirs).text for each in reads)

    own, others = all_that_is_read_by(colleague), all_that_is_read_by(employee)
    for secret in ("61.37", "17.43", "A private matter", '"N","N"'):
        assert (secret in own, secret in others) == (True, False), secret
    employee.get_absence(ward.colleague.absences.get(), expect=404)
    colleague.withdraw_absence(ids["absence_id"], expect=404)


def test_query_counts_of_lists_do_not_grow(ward, manager, employee):
    def counts():
        ids_for, found = scene_of(ward), {}
        for role, api in (("manager", manager), ("employee", employee)):
            for name in ADMITTED[role]:
                if (endpoint := endpoints()[name]).each:
                    query = {"first": MONDAY} if name == "list_demand" else {}
                    with CaptureQueriesContext(connection) as queries:
                        assert api.send(name, ids_for(endpoint)[0], query).status_code == 200, name
                    found[role, name] = len(queries)
        return found

    hire(ward.team, "First Extra")
    with transaction.atomic():
        small = counts()
        transaction.set_rollback(True)
    for number in range(6):
        hire(ward.team, f"Extra {number}")
    assert counts() == small
