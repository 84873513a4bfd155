import pytest

from rostering.imports.actions import apply_import, preview_import


class Importer:
    def __init__(self, ward):
        self.ward = ward

    def _asked(self, kind, table, by, answers):
        return {
            "kind": kind,
            "team": self.ward.team,
            "data": table.encode() if isinstance(table, str) else table,
            "answers": {key: str(answer) for key, answer in answers.items()},
            "by": (by or self.ward.manager).user,
        }

    def preview(self, kind, table, by=None, **answers):
        return preview_import(**self._asked(kind, table, by, answers))

    def faults(self, kind, table, **answers):
        found = self.preview(kind, table, **answers).faults
        return {(each.line, each.column): each.text for each in found}

    def apply(self, kind, table, by=None, **answers):
        """Whatever is applied was previewed just so, and changes nothing a second time."""
        asked = self._asked(kind, table, by, answers)
        seen = preview_import(**asked)
        done = apply_import(**asked, seen=seen.digest)
        assert done.entries == seen.entries
        again = preview_import(**asked)
        assert (again.changes, again.faults) == ([], [])
        return done


@pytest.fixture
def importer(ward):
    return Importer(ward)
