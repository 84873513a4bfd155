import json

from rostering.cli.main import main
from rostering.drafts import actions
from rostering.kudos.stories import stories_of
from solver.formats import problem_to_json
from tests.cast import signed_in
from tests.solver import wards
from tests.ward import text_of


def test_weekends_are_settled_kept_and_explained(ward):
    period = ward.proposed("EEE..E.", "...EE.E")
    first = ward.optimise(period, first="weekends", stage_only=True, keep=0.5)
    assert all(set(days) == {5, 6} for days in first.locked_cells().values())
    page = signed_in(ward.planner).get(first.get_absolute_url())
    assert (page.context["weekends"].halves, first.is_sketch) == (0, True)

    rest = ward.optimise(period, locks_of=first, keep=0.5)
    assert sorted(text_of(row[5:]) for row in rest.cells.values()) == ["..", "EE"]
    version = ward.publish(rest)
    stories = [*stories_of(version, ward.employee), *stories_of(version, ward.colleague)]
    assert {story.move.cause for story in stories} == {"weekends"}
    assert "The weekends were settled first" in " ".join(stories[0].why)


def test_a_loose_lock_is_changed_undone_and_handed_on(ward):
    period, who = ward.proposed("EEEE...", "....EEE"), str(ward.employee.pk)
    draft = ward.optimise(period, first="days-nights", stage_only=True)
    assert list(draft.locked_cells()[who].values()) == [":day"] * 4 + [""] * 3
    cell = {"draft": draft, "member_id": ward.employee.pk, "by": ward.planner.user}
    actions.set_cell(day=0, code="L", **cell)
    assert draft.locked_cells()[who][0] == "L"
    actions.undo(draft=draft, by=ward.planner.user)
    assert draft.all_locks.kind(who, 0) == {"loose": ":day", "stage": "days-nights"}

    actions.lock_loosely(day=5, lock=":work", note="Thanks", **cell)
    again = ward.optimise(period, locks_of=draft, first="days-off", stage_only=True)
    assert again.all_locks.without("days-off").on(again.cells) == {who: {5: ":work"}}
    version = ward.publish(ward.optimise(period, locks_of=again))
    told = [(each.move.cause, each.note) for each in stories_of(version, ward.employee)]
    assert told == [("planner", "Thanks")]


def test_a_stage_with_nothing_to_settle_is_refused_in_the_form(ward):
    period = ward.proposed("EEEE.", "....E")
    asked = {"first": "weekends", "keep": 65, "seconds": 5, "seed": 0}
    page = signed_in(ward.planner).post(ward.url("stage-start", period), asked).text
    assert "No shift is worked on a weekend" in page
    assert 'value="65"' in page
    assert not period.runs.exists()


def test_the_command_writes_a_stage_and_keeps_it_as_edited(tmp_path, capsys):
    problem = wards.ward(wards.person("A"), wards.person("B"), wanted={"E": "1111111"})
    source, locks, out = (tmp_path / name for name in ("ward.json", "locks.csv", "out.csv"))
    source.write_text(json.dumps(problem_to_json(problem)))

    def solve(*flags):
        return main(["solve", str(source), "--work", "1", *map(str, flags)])

    assert solve("--first", "weekends", "--stage-only", "--out", locks) == 0
    assert "Half weekends    0 (0.0%)" in capsys.readouterr().out
    rows = sorted(line[2:] for line in locks.read_text().splitlines()[1:])
    assert rows == ["?,?,?,?,?,,", "?,?,?,?,?,E,E"]
    locks.write_text(locks.read_text().replace("?,E,E", ":night,,L"))
    assert solve("--locks", locks, "--out", out) == 0
    assert ",N,,L" in out.read_text()
    assert solve("--stage-only", "--out", out) == 2
    assert "--first: Say which stage" in capsys.readouterr().err
