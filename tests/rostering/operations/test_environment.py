import sqlite3
import stat
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.db import connection, transaction

from rostering.operations import environment


def test_the_data_folder_is_made_private(tmp_path, monkeypatch):
    monkeypatch.setenv("EVENSHIFT_DATA", str(tmp_path / "new" / "data"))
    assert stat.S_IMODE(environment.data_folder().stat().st_mode) == 0o700


def test_processes_that_start_together_agree_on_one_private_key(tmp_path):
    with ThreadPoolExecutor(8) as pool:
        [key] = set(pool.map(environment.secret_key, [tmp_path] * 8))
    [file] = tmp_path.iterdir()
    assert len(key) >= 50
    assert stat.S_IMODE(file.stat().st_mode) == 0o600


def test_a_given_key_is_not_stored(tmp_path, monkeypatch):
    monkeypatch.setenv("EVENSHIFT_SECRET_KEY", "given")
    assert environment.secret_key(tmp_path) == "given"
    assert list(tmp_path.iterdir()) == []


def test_host_names_come_on_top_of_loopback(monkeypatch):
    monkeypatch.setenv("EVENSHIFT_HOSTS", "a.example.org, [2001:db8::1],")
    assert {"localhost", "a.example.org", "[2001:db8::1]"} <= set(environment.hosts())


@pytest.mark.parametrize(
    ("name", "value", "read"),
    [
        ("EVENSHIFT_HOSTS", "https://example.org", lambda _: environment.hosts()),
        ("EVENSHIFT_HOSTS", "example.org:8000", lambda _: environment.hosts()),
        ("EVENSHIFT_DATA", f"{__file__}/data", lambda _: environment.data_folder()),
        ("EVENSHIFT_HTTPS", "perhaps", lambda _: environment.flag("EVENSHIFT_HTTPS")),
        ("EVENSHIFT_URL", "roster.example.org", lambda _: environment.site_url()),
        ("EVENSHIFT_SMTP_PORT", "smtp", lambda _: environment.smtp_port("tls")),
        ("DATABASE_URL", "mysql://me:hunter2@localhost/db", environment.database),
        ("DATABASE_URL", "postgresql://me:hunter2@localhost:port/db", environment.database),
        ("DATABASE_URL", "postgresql://me:hunter2@localhost", environment.database),
        ("DATABASE_URL", "hunter2", environment.database),
        ("REDIS_URL", ":hunter2@localhost", lambda _: environment.redis_url()),
    ],
)
def test_a_bad_variable_is_named_without_its_password(name, value, read, tmp_path, monkeypatch):
    monkeypatch.setenv(name, value)
    with pytest.raises(ImproperlyConfigured, match=name) as raised:
        read(tmp_path)
    assert "hunter2" not in str(raised.value)


@pytest.mark.skipif(connection.vendor != "sqlite", reason="about SQLite")
@pytest.mark.django_db(transaction=True)
def test_a_transaction_on_sqlite_locks_out_writers_at_once_but_not_readers():
    other = sqlite3.connect(connection.settings_dict["NAME"], timeout=0)
    with transaction.atomic():
        assert other.execute("PRAGMA journal_mode").fetchone() == ("wal",)
        with pytest.raises(sqlite3.OperationalError, match="locked"):
            other.execute("BEGIN IMMEDIATE")
    other.close()
