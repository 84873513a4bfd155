from django.db import connection


def test_health_needs_no_sign_in(client, db):
    reply = client.get("/healthz")
    assert (reply.status_code, reply.content) == (200, b"ok\n")


def test_health_fails_with_the_database(client, db):
    with connection.cursor() as cursor:
        cursor.execute("ALTER TABLE django_migrations RENAME TO gone")
    assert client.get("/healthz").status_code == 503
