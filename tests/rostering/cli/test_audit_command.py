import json
import subprocess
import sys

import pytest

from rostering.cli.main import main

LATE = "employee,start,end\nZoë,2027-06-07 14:00,22:00\n"


@pytest.fixture
def audit(tmp_path, capsys):
    def run(table, *flags):
        (path := tmp_path / "hours.csv").write_text(table)
        usual = ["--rules", "eu", "--timezone", "Europe/Amsterdam"]
        return main(["audit", str(path), *usual, *flags]), *capsys.readouterr()

    return run


def test_legal_hours_say_what_was_not_checked(audit):
    status, out, _ = audit(LATE)
    assert status == 0
    assert "average-hours: Could be checked in full from Mon 27 Sep 2027" in out


def test_json(audit):
    status, out, _ = audit(LATE + "Zoë,2027-06-08 07:00,15:00", "--json")
    (violation,) = json.loads(out)["violations"]
    assert (status, violation["employee"], violation["rule"]) == (1, "Zoë", "daily-rest")
    assert json.loads(out)["unchecked"][0]["rule"] == "average-hours"


def test_every_error_goes_to_standard_error(audit):
    status, out, err = audit(LATE + "Bo,soon,15:00\nBo,2027-06-08 07:00,later", "--json")
    assert (status, out) == (2, "")
    assert "line 3, column 'start'" in err
    assert "line 4, column 'end'" in err


def test_it_asks_for_day_or_month(audit):
    table = LATE.replace("2027-06-07", "07/06/2027")
    status, _, err = audit(table)
    assert status == 2
    assert "--dates day-first or --dates month-first" in err
    assert "6 Jul 2027" in audit(table, "--dates", "month-first")[1]


@pytest.mark.parametrize("flags", [("--rules", "mars"), ("--timezone", "Europe")])
def test_an_unknown_pack_or_zone(audit, flags):
    status, _, err = audit(LATE, *flags)
    assert status == 2
    assert repr(flags[1]) in err


def test_an_organisations_pack_without_django(tmp_path, monkeypatch):
    (tmp_path / "packs").mkdir()
    (tmp_path / "packs/own.toml").write_text('rules = [{id = "a", kind = "length", most = "7 h"}]')
    (tmp_path / "hours.csv").write_text(LATE)
    monkeypatch.setenv("EVENSHIFT_DATA", str(tmp_path))
    code = "import sys; from rostering.cli.main import main; print(main(), 'django' in sys.modules)"
    flags = ["audit", tmp_path / "hours.csv", "--rules", "own", "--timezone", "UTC"]
    assert subprocess.check_output([sys.executable, "-c", code, *flags]).endswith(b"1 False\n")
