import re
from datetime import timedelta

from tests.cast import hire, signed_in
from tests.ward import MONDAY, notices


def rows_of(response):
    """A day that is not published is a question mark."""
    return {
        line.name: "".join(
            "?" if "unpublished" in marks else code or "."
            for marks, code in re.findall(r'class="([^"]*)"[^>]*>(\w*)<', line.cells)
        )
        for line in response.context["printout"].grid.lines
    }


def test_four_weeks_run_across_periods_and_show_only_what_is_published(ward):
    client, url = signed_in(ward.employee), ward.url("print-roster")
    assert "No roster has been published yet" in client.get(url).text
    ward.published("EEEE...", "....EEE", starts_on=MONDAY + timedelta(days=2))
    newcomer = hire(ward.team, "Nina New")
    second = ward.proposed("LLLL...", "...LLLL", starts_on=MONDAY + timedelta(days=9))
    ward.propose(second, newcomer, "..EEEE.")
    ward.publish(ward.draft(second))
    ward.draft(ward.proposed("NNNN...", "NNNN...", starts_on=MONDAY + timedelta(days=16)))

    response = client.get(url)
    assert rows_of(response) == {
        "Cas Colleague": "??....EEE...LLLL" + "?" * 12,
        "Emma Employee": "??EEEE...LLLL..." + "?" * 12,
        "Nina New": "??.........EEEE." + "?" * 12,
    }
    assert "Late 14:00–22:00" in response.text
    assert "Night" not in response.text
    from_a_thursday = client.get(url, {"from": "2041-01-17"})
    assert rows_of(from_a_thursday)["Emma Employee"] == "..LLLL..." + "?" * 19

    from_the_period = client.get(url, {"from": "2041-01-09"})
    assert rows_of(from_the_period)["Emma Employee"] == "EEEE...LLLL..." + "?" * 14

    for wrong in ("soon", "2041-02-30", "0001-01-01", "9999-12-31", "2041-06-03"):
        response = client.get(url, {"from": wrong})
        assert response.context["first"] == MONDAY
        assert "No roster is published for that week" in notices(response)
