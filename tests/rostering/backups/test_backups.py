import gzip
import io
import json
import shutil
import subprocess
import threading
import tracemalloc
from dataclasses import replace

import pytest
from django.contrib.sessions.models import Session
from django.db import connection, connections, transaction
from django.db.models import JSONField, Value

from accounts.models import Mail, Member, Team
from rostering.backups import archive, saving, schema
from rostering.backups.restoring import restore
from rostering.cli.main import main
from rostering.models import Call, Token
from tests.browser.installation import EVENSHIFT
from tests.cast import signed_in
from tests.upgrade.sample import NOW, fill, meaning

ODD_JSON = {"big": 2**70 + 1, "sum": 0.1 + 0.2, "small": 1e-7, "text": "\\N\t'é😀", "none": [None]}


@pytest.fixture
def database(migrated, django_db_blocker, monkeypatch):
    """One of its own, since a restore commits and will not share it."""
    monkeypatch.setattr("django.utils.timezone.now", lambda: NOW)
    monkeypatch.setattr("rostering.backups.databases.PATIENCE_SECONDS", 0.3)
    with migrated.queried(django_db_blocker):
        yield


@pytest.fixture
def file(database, tmp_path):
    """The backup of one team with one member. Another team has been made since."""
    Team.objects.create(name="Before", timezone="UTC").members.create(name="Emma")
    assert main(["backup", str(tmp_path / "backup")]) == 0
    Team.objects.create(name="After", timezone="UTC")
    return tmp_path / "backup"


def every_row():
    """Read without the backup's code."""
    passing = {"django_migrations", "django_session", "operations_pulse", "operations_tasktally"}
    passing.add("cache")  # which a restore makes only under the product's own settings
    tables = set(connection.introspection.table_names()) - passing
    found = {}
    with connection.cursor() as cursor:
        for table in tables:
            cursor.execute(f"SELECT * FROM {table} ORDER BY 1")
            rows, names = cursor.fetchall(), [column[0] for column in cursor.description]
            found[table] = [dict(zip(names, each, strict=True)) for each in rows]
    return found


def teams():
    return [team.name for team in Team.objects.order_by("pk")]


def edited(content, old, new):
    text = gzip.decompress(content)
    assert old in text
    return gzip.compress(text.replace(old, new, 1))


def as_of(content, last_migration):
    """The backup that a release would have made which had no later migration."""
    header, _rows = archive.verify(io.BytesIO(content))
    later = {key for key in header.migrations if key[0] == "rostering" and key[1] > last_migration}
    header, older = replace(header, migrations=header.migrations - later), io.BytesIO()

    def narrowed(table):
        fields = schema.models_at(header.migrations)[table.name]._meta.concrete_fields
        places = [table.columns.index(each.column) for each in fields]
        rows = ([each[at] for at in places] for each in table.rows)
        return replace(table, columns=[each.column for each in fields], rows=rows)

    tables = archive.tables(io.BytesIO(content))
    known = schema.models_at(header.migrations)
    archive.write(older, header, (narrowed(each) for each in tables if each.name in known))
    return older


def in_another_connection(work):
    def run():
        try:
            work()
        finally:
            connection.close()

    thread = threading.Thread(target=run)
    thread.start()
    thread.join(20)
    assert not thread.is_alive(), "It was kept waiting."


@pytest.mark.usefixtures("database")
def test_every_row_survives_a_move_to_sqlite_and_back_and_an_upgrade(migrated, request, tmp_path):
    """With DATABASE_URL set, that is from PostgreSQL to SQLite, and from SQLite to PostgreSQL."""
    ward, file = fill(), tmp_path / "backup"
    absence = ward.employee.absences.get()
    for member, found in (
        (ward.colleague, Value(None, JSONField())),
        (ward.planner, None),
        (ward.manager, ODD_JSON),
    ):
        Call.objects.create(absence=absence, member=member, found=found)
    deleted = Team.objects.create(name="Gone", timezone="UTC").pk
    Team.objects.filter(pk=deleted).delete()
    signed_in(ward.employee)
    before, meant = every_row(), meaning()
    assert sum(map(bool, before.values())) > 60
    assert main(["backup", str(file)]) == 0
    assert file.stat().st_mode & 0o777 == 0o600

    # This spares the migrations. Beside PostgreSQL it has no tables, and the restore makes them.
    folder = shutil.copytree(request.getfixturevalue("_template").data, tmp_path / "elsewhere")
    sqlite = migrated.environment | {"DATABASE_URL": "", "EVENSHIFT_DATA": str(folder)}
    elsewhere = {"env": sqlite, "stdout": subprocess.PIPE}
    subprocess.run([EVENSHIFT, "restore", "-"], input=file.read_bytes(), check=True, **elsewhere)
    moved = subprocess.run([EVENSHIFT, "backup", "-"], check=True, **elsewhere).stdout
    Member.objects.update(name="Changed since")
    assert not restore(io.BytesIO(moved), replace=True).was_upgraded
    assert every_row() == before
    assert not Session.objects.exists()
    assert Team.objects.create(name="Next", timezone="UTC").pk == deleted + 1

    assert restore(as_of(moved, "0009"), replace=True).was_upgraded
    assert every_row().keys() == before.keys()
    assert meaning() == meant
    assert not Token.objects.exists()  # which that release did not have


def test_a_backup_shows_one_moment_and_keeps_no_writer_waiting(file, monkeypatch):
    read = saving._table

    @transaction.atomic
    def write():
        Team.objects.create(name="Meanwhile", timezone="UTC").members.create(name="Cas")

    def read_after_a_write(model):
        if model._meta.model_name in ("member", "team"):
            in_another_connection(write)
        return read(model)

    before = every_row()
    monkeypatch.setattr(saving, "_table", read_after_a_write)
    assert main(["backup", str(file)]) == 0
    assert teams() == ["Before", "After", "Meanwhile", "Meanwhile"]
    assert main(["restore", str(file), "--replace"]) == 0
    assert every_row() == before


def test_a_restore_that_cannot_be_done_says_why_and_changes_nothing(file, capsys):
    good, before = file.read_bytes(), every_row()
    middle = len(good) // 2
    flipped = good[:middle] + bytes([good[middle] ^ 1]) + good[middle + 1 :]
    last_line = gzip.decompress(good).splitlines(keepends=True)[-1]
    newer = edited(good, b'"migrations":[', b'"migrations":[["rostering","9999_later"],')
    without_parent = edited(good, b'[1,"Before"', b'[7,"Before"')

    def refusal(content, *options):
        file.write_bytes(content)
        assert main(["restore", str(file), *options]) == 2
        assert every_row() == before
        return capsys.readouterr().err

    assert "holds data already" in refusal(good)
    for content, words in (
        (b"", "not a file that"),
        (b"name,hours\n", "not a file that"),
        (good[:middle], "cut off"),
        (good[:-1], "cut off"),
        (flipped, "damaged"),
        (edited(good, last_line, b""), "rows are missing"),
        (edited(good, b'"version":1', b'"version":2'), "A newer Evenshift"),
        (newer, "A newer Evenshift"),
    ):
        assert words in refusal(content, "--replace")
        assert words in refusal(content, "--check")
    # These are found only when the old rows, and in the last case the old tables, have gone.
    for content, words in (
        (edited(good, b'"Before"', b"null"), "refuses a row of accounts_team"),
        (edited(good, b'"timezone"', b'"zone"'), "wrong columns"),
        (without_parent, "refers to one that is missing"),
        (as_of(without_parent, "0002").getvalue(), "refers to one that is missing"),
    ):
        assert words in refusal(content, "--replace")
    assert Team.objects.create(name="Next", timezone="UTC").pk == 3


def test_a_restore_is_refused_while_another_process_is_connected(file, capsys):
    other = connections.create_connection("default")
    other.introspection.table_names()
    try:
        assert main(["restore", str(file), "--check"]) == 0
        assert main(["restore", str(file), "--replace"]) == 2
    finally:
        other.close()
    assert "Stop Evenshift" in capsys.readouterr().err
    assert teams() == ["Before", "After"]
    assert main(["restore", str(file), "--replace"]) == 0
    assert teams() == ["Before"]


def test_a_backup_that_fails_leaves_the_last_one_and_spares_other_files(file, monkeypatch, capsys):
    def disk_full(model):
        raise OSError(28, "No space left on device")

    earlier, notes = file.read_bytes(), file.with_name("notes")
    notes.write_text("Mine")
    monkeypatch.setattr(saving, "_table", disk_full)
    for target, words in (
        (file, "No space left"),
        (notes, "not an earlier backup"),
        (file.parent, "not an earlier backup"),
        (file.parent / "missing" / "backup", "No such file"),
    ):
        assert main(["backup", str(target)]) == 2
        assert words in capsys.readouterr().err
    left = {each: each.read_bytes() for each in file.parent.iterdir()}
    assert left == {file: earlier, notes: b"Mine"}

    with connection.cursor() as cursor:
        for statement, words in (
            ("UPDATE django_migrations SET name = 'later' WHERE id = 1", "A newer Evenshift"),
            ("DROP TABLE django_migrations", "There is no installation"),
        ):
            cursor.execute(statement)
            assert main(["backup", str(file)]) == 2
            assert words in capsys.readouterr().err


def test_rows_pass_through_without_being_kept(file, monkeypatch):
    monkeypatch.setattr(saving, "ROWS_AT_ONCE", 10)
    body = json.dumps(list(range(4000)))
    Mail.objects.bulk_create(Mail(body=body) for _ in range(500))
    tracemalloc.start()
    try:
        assert main(["backup", str(file)]) == main(["restore", str(file), "--replace"]) == 0
        _now, most = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert Mail.objects.filter(body=body).count() == 500
    assert most < len(body) * 500 / 3
