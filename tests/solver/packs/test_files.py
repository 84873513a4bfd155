import re
from datetime import time
from pathlib import Path

import pytest

from solver.formats import InputError
from solver.packs import find_pack, pack_files

MANUAL = Path(__file__).parents[3] / "docs" / "rules.md"
RULE = '[[rules]]\nid = "rest"\nkind = "rest"\nminutes = "11,5 h"\n'


@pytest.fixture
def load(tmp_path):
    def load(text, name="ours.toml", encoding="utf-8"):
        (tmp_path / name).write_text(text, encoding=encoding)
        return find_pack(Path(name).stem, [tmp_path])

    return load


def test_the_manuals_example_extends_its_base(load):
    [example] = re.findall(r"```toml\n(.*?)```", MANUAL.read_text(encoding="utf-8"), re.DOTALL)
    pack, base = load(example), find_pack("nl")
    rules = {rule.id: rule for rule in pack.rules}
    assert list(rules) == [*(rule.id for rule in base.rules), "nights-in-4-weeks"]
    assert (rules["daily-rest"].minutes, rules["daily-rest"].shortened) == (720, None)
    assert rules["nights-in-4-weeks"].night == pack.night == base.night
    assert pack.opt_outs == {"free-sundays", "nights-in-4-weeks"}
    assert (pack.notice_days, pack.not_checked) == (42, base.not_checked)


@pytest.mark.parametrize("key", pack_files())
def test_the_manual_lists_every_rule_of_a_pack(key):
    section = MANUAL.read_text(encoding="utf-8").split(f"### `{key}`")[1].split("\n#")[0]
    assert [rule.id for rule in find_pack(key).rules if f"`{rule.id}`" not in section] == []


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_pack_of_its_own_is_read_as_editors_save_it(load, encoding):
    text = f'name = "Zürich"\r\n[night]\r\nstarts = 22:00:00\r\n{RULE}'
    pack = load(text, "Ours.toml", encoding)
    assert (pack.key, pack.name, pack.night.starts) == ("ours", "Zürich", time(22))
    assert [rule.minutes for rule in pack.rules] == [690]


def test_a_file_may_replace_the_pack_that_it_extends(load):
    assert len(load(f'extends = "uk"\n{RULE}', "uk.toml").rules) == len(find_pack("uk").rules) + 1


def test_a_replaced_rule_loses_its_opt_out(load):
    assert not load(
        'extends = "uk"\n' + RULE.replace('id = "rest"', 'id = "average-hours"')
    ).opt_outs


def test_a_new_night_holds_for_the_rules_of_the_base(load):
    pack = load('extends = "nl"\n[night]\nstarts = "22:00"')
    [series] = (rule for rule in pack.rules if rule.id == "night-series")
    assert series.night.starts == time(22)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name = ", "not TOML"),
        ('name = "Empty"', "at least one rule"),
        (f"nmae = 1\n{RULE}", "nmae: There is no such key"),
        (f'extends = "fr"\n{RULE}', "extends: It must be one of"),
        (f'notice_days = "28"\n{RULE}', "notice_days: It should be a whole number"),
        (f'[night]\nstarts = "late"\n{RULE}', "night.starts"),
        ("rules = [1]", "rules[0]: A rule is a table with an id"),
        (RULE + RULE, "rules[1].id: Another rule has this id"),
        (RULE.replace("11,5 h", "inf h"), "rules[0].minutes"),
        (RULE.replace("11,5 h", "-1 h"), "rules[0].minutes"),
        (RULE.replace('kind = "rest"', 'kind = "apart"'), "no rule of the kind 'apart'"),
        (RULE + "opt_out = 1", "rules[0].opt_out"),
        (f"notice_days = 99999999999\n{RULE}", "notice_days"),
        (f"[night]\nminutes = 0\n{RULE}", "night.minutes"),
    ],
)
def test_a_broken_pack_names_the_file_the_place_and_the_cause(load, text, message):
    with pytest.raises(InputError, match=r"ours\.toml.*" + re.escape(message)):
        load(text)


def test_an_unknown_pack_lists_the_known_ones():
    with pytest.raises(InputError, match="de, eu, nl, uk"):
        find_pack("fr")


def test_a_pack_without_a_name_goes_by_its_file_and_extends_in_any_case(load):
    pack = load('name = ""\nextends = "UK"')
    assert (pack.name, pack.rules) == ("ours", find_pack("uk").rules)
