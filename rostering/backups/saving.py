"""From the database to a backup. It never migrates, so it can come first in an upgrade."""

import os
import tempfile
from importlib.metadata import version
from pathlib import Path
from typing import IO

from django.db import connection
from django.db.models import JSONField, Model, TextField
from django.db.models.functions import Cast
from django.utils import timezone

from rostering.backups import archive, databases, schema
from solver.formats import InputError

ROWS_AT_ONCE = 2000
JSON_ROWS_AT_ONCE = 25  # a stored problem can be a megabyte


def back_up(path: Path) -> int:
    """The file appears whole or not at all, for its owner alone. Returns the number of rows."""
    _require_free(path)
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".evenshift-") as folder:
        draft = Path(folder, "unfinished")
        draft.touch(mode=0o600)
        with draft.open("wb") as file:
            rows = write_backup(file)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    parent = os.open(path.parent, os.O_RDONLY)
    try:
        os.fsync(parent)  # or a power cut could undo the renaming
    finally:
        os.close(parent)
    return rows


def write_backup(file: IO[bytes]) -> int:
    name = connection.settings_dict["NAME"]
    if not schema.is_installation(schema.applied()):
        raise InputError(
            f"There is no installation in the database {name}. "
            "Set EVENSHIFT_DATA or DATABASE_URL as they are set for `evenshift serve`."
        )
    with databases.current().snapshot():
        migrations = schema.applied()
        if not schema.are_known(migrations):
            raise InputError(
                f"A newer Evenshift than this one has used the database {name}. "
                "Make the backup with that release."
            )
        header = archive.Header(version("evenshift"), timezone.now(), migrations)
        return archive.write(file, header, map(_table, schema.models_at(migrations).values()))


def _table(model: type[Model]) -> archive.Table:
    fields = model._meta.local_concrete_fields
    # As text, JSON's null stays apart from the database's, and no number is rounded.
    as_text = {each: Cast(each.name, TextField()) for each in fields if isinstance(each, JSONField)}
    rows = model._base_manager.order_by("pk").values_list(
        *(as_text.get(each, each.attname) for each in fields)  # type: ignore[call-overload]
    )
    return archive.Table(
        name=model._meta.db_table,
        columns=[str(each.column) for each in fields],
        last_id=databases.current().last_id(model) if model._meta.auto_field else 0,
        rows=rows.iterator(JSON_ROWS_AT_ONCE if as_text else ROWS_AT_ONCE),
    )


def _require_free(path: Path) -> None:
    if not path.exists():
        return
    if path.is_file():
        with path.open("rb") as file:
            if not file.read(1) or archive.is_backup(file):
                return
    raise InputError("This exists, and is not an earlier backup. Name a new file.", file=path)
