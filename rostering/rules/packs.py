"""The rule packs of this installation: those that ship, and the organisation's own files."""

from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain
from pathlib import Path

from django.conf import settings
from django.utils.translation import gettext as _

from accounts.access import Refused
from accounts.models import Team
from rostering.policy.models import Policy
from rostering.rules.models import CONTRACT_HOURS
from solver.formats import InputError
from solver.packs import SUFFIX, Pack, pack_files, read_pack

PACK_FOLDERS: list[Path] = [settings.DATA_DIR / "packs"]
LONGEST_KEY = 100


@dataclass(frozen=True)
class Shelf:
    """Every pack file: those that can be used, and what is wrong with each of the others."""

    packs: list[Pack]
    faults: list[str]

    @classmethod
    def read(cls) -> "Shelf":
        shelf = cls([], [])
        for path in pack_files(PACK_FOLDERS).values():
            try:
                shelf.packs.append(_read(path))
            except InputError as error:
                shelf.faults.append(str(error))
        shelf.packs.sort(key=lambda pack: pack.name.casefold())
        return shelf


def available_packs() -> list[Pack]:
    """By name. A broken file is left out; `Shelf` has its fault."""
    return Shelf.read().packs


def pack_by_key(key: str) -> Pack:
    """Raises `InputError` if its file is missing or broken."""
    path = pack_files(PACK_FOLDERS).get(key)
    if path is None:
        raise InputError(_("The file is missing."), file=key + SUFFIX)
    return _read(path)


def pack_of(team: Team) -> Pack | None:
    """Refuses if the team's pack cannot be read: without it, rosters would pass unchecked."""
    key = Policy.of(team).rule_pack
    try:
        return pack_by_key(key) if key else None
    except InputError as error:
        text = _(
            "Nothing can be checked for %(team)s, as its working-time law cannot be read. "
            "%(fault)s An administrator can mend the file, or a manager can choose another law "
            "under Set-up, Rules."
        )
        raise Refused(text % {"team": team, "fault": error}) from error


def state_of_own_packs() -> tuple[object, ...]:
    """It differs once one of the organisation's files is added, changed or removed."""
    state = []
    for path in chain.from_iterable(folder.glob("*") for folder in PACK_FOLDERS):
        with suppress(OSError):
            status = path.stat()
            state.append((path, status.st_size, status.st_mtime_ns, status.st_ctime_ns))
    return tuple(state)


def readable_pack_of(team: Team) -> Pack | None:
    """For the pages that mend things. Never check a roster with this."""
    try:
        return pack_of(team)
    except Refused:
        return None


def _read(path: Path) -> Pack:
    try:
        pack = read_pack(path)
    except InputError as error:
        error.file = path.name  # where the server keeps it is no business of a page
        raise
    keys = [rule.id for rule in pack.rules]
    if CONTRACT_HOURS in keys:
        cause = _("The id %(id)s is kept for each contract's own hours.") % {"id": CONTRACT_HOURS}
        raise InputError(cause, file=path.name)
    if max(map(len, [pack.key, *keys])) > LONGEST_KEY:
        cause = _("The file's name and each id may have at most %(count)d characters.")
        raise InputError(cause % {"count": LONGEST_KEY}, file=path.name)
    # The catalogues hold the texts of the packs that ship.
    notes = tuple(map(_, pack.not_checked))
    return replace(pack, name=_(pack.name), law=_(pack.law), not_checked=notes)
