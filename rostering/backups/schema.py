"""The tables as they are after a given set of migrations, which need not be today's."""

from functools import cache

from django.apps import apps
from django.core.management.sql import emit_post_migrate_signal
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Model

from rostering.backups.archive import Migrations

LEFT_OUT = {"django_session", "operations_pulse", "operations_tasktally"}
"""A session that was ended since must not come back, and the others tell of processes long gone."""
_WITHOUT_MODEL = {"cache", "django_migrations"}
_BOOKKEEPING = {"django_content_type", "auth_permission", "accounts_administratorslock"}


def applied() -> Migrations:
    return frozenset(MigrationRecorder(connection).applied_migrations())


def is_installation(migrations: Migrations) -> bool:
    return any(app == "rostering" for app, _name in migrations)


def are_known(migrations: Migrations) -> bool:
    """False if some are of a later release."""
    loader = _loader()
    squashed = {key for each in loader.replacements.values() for key in each.replaces}
    return migrations <= loader.graph.nodes.keys() | squashed


@cache
def models_at(migrations: Migrations) -> dict[str, type[Model]]:
    """Those whose rows a backup holds, by table."""
    state = _loader().project_state(_nodes(migrations))
    models = state.apps.get_models(include_auto_created=True)
    by_table = {each._meta.db_table: each for each in models if not each._meta.proxy}
    return {table: by_table[table] for table in sorted(by_table.keys() - LEFT_OUT)}


def own_tables() -> list[str]:
    """Those in the database that are Evenshift's, of whichever release."""
    labels = {each.label for each in apps.get_app_configs()}
    if is_installation(migrations := applied()):
        labels |= {app for app, _name in migrations}
    named = LEFT_OUT | _WITHOUT_MODEL | _BOOKKEEPING
    prefixes = tuple(f"{label}_" for label in labels)
    tables = connection.introspection.table_names()
    return [table for table in tables if table in named or table.startswith(prefixes)]


def holds_data() -> bool:
    with connection.cursor() as cursor:
        for table in set(own_tables()) - LEFT_OUT - _WITHOUT_MODEL - _BOOKKEEPING:
            cursor.execute(f"SELECT 1 FROM {connection.ops.quote_name(table)} LIMIT 1")
            if cursor.fetchone():
                return True
    return False


def rebuild(migrations: Migrations) -> None:
    """Drop every table, and make those of that state."""
    tables = own_tables()
    with connection.schema_editor() as editor:
        for table in tables:
            editor.execute(editor.sql_delete_table % {"table": editor.quote_name(table)})
    _migrate(migrations)


def migrate_forward() -> bool:
    """Whether there was anything to do."""
    today = frozenset(_loader().graph.nodes)
    if today <= applied():
        return False
    _migrate(today)
    emit_post_migrate_signal(verbosity=0, interactive=False, db=connection.alias)
    return True


def _migrate(migrations: Migrations) -> None:
    def settle(action: str, *details: object) -> None:
        # All share one transaction, and PostgreSQL alters no table that has checks waiting.
        if action == "apply_success" and connection.vendor == "postgresql":
            connection.check_constraints()

    executor = MigrationExecutor(connection, settle)
    # The last of each app alone: to aim at one that is applied already would mean going back.
    targets = list({app: (app, name) for app, name in _nodes(migrations)}.values())
    executor.migrate(targets)


def _nodes(migrations: Migrations) -> list[tuple[str, str]]:
    """In the order in which they are applied."""
    graph = _loader().graph
    plan = dict.fromkeys(key for leaf in graph.leaf_nodes() for key in graph.forwards_plan(leaf))
    return [key for key in plan if key in migrations]


@cache
def _loader() -> MigrationLoader:
    return MigrationLoader(None)
