"""What stands between a roster and its publication."""

from collections.abc import Sequence
from hashlib import sha256

from django.utils.translation import gettext as _

from accounts.access import Refused
from solver.checker import ABSENCE
from solver.rules import Violation

# A shift that does not exist has no times to publish, and nobody is in two places at once.
NEVER_OVERRIDDEN = (ABSENCE, "unknown-shift", "overlap")


def blockers(broken: Sequence[Violation]) -> list[Violation]:
    return [violation for violation in broken if violation.rule in NEVER_OVERRIDDEN]


def require_publishable(broken: Sequence[Violation]) -> None:
    if found := blockers(broken):
        message = _("This cannot be overridden, so the draft must change first: %(problem)s")
        raise Refused(message % {"problem": found[0].message})


def fingerprint(broken: Sequence[Violation]) -> str:
    """Ties a manager's reason to the very violations that they saw."""
    facts = sorted(
        (each.employee, each.rule, each.days, each.found, each.allowed) for each in broken
    )
    return sha256(repr(facts).encode()).hexdigest()


def require_legal(broken: Sequence[Violation], *, reason: str, seen: str) -> None:
    if not broken:
        return
    require_publishable(broken)
    if seen != fingerprint(broken):
        raise Refused(
            _("The rule checks have changed since you opened this page. Read them again.")
        )
    if not reason.strip():
        raise Refused(_("This roster breaks a rule. To publish it anyway, give your reason."))
