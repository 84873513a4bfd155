"""What stands between a roster and its publication."""

from collections.abc import Sequence
from hashlib import sha256

from django.utils.translation import gettext as _

from accounts.access import Refused
from solver.checker import ABSENCE
from solver.rules import Violation

# A shift that does not exist has no times to publish, and nobody is in two places at once.
NEVER_OVERRIDDEN = (ABSENCE, "unknown-shift", "overlap")


def is_blocked(broken: Sequence[Violation]) -> bool:
    return any(violation.rule in NEVER_OVERRIDDEN for violation in broken)


def fingerprint(broken: Sequence[Violation]) -> str:
    """Ties a manager's reason to the very violations that they saw."""
    facts = sorted(
        (each.employee, each.rule, each.days, each.found, each.allowed) for each in broken
    )
    return sha256(repr(facts).encode()).hexdigest()


def require_legal(broken: Sequence[Violation], *, reason: str, seen: str) -> None:
    if not broken:
        return
    if is_blocked(broken):
        raise Refused(
            _(
                "Someone has a shift that they cannot work at all. That cannot be overridden: "
                "send the roster back."
            )
        )
    if seen != fingerprint(broken):
        raise Refused(
            _("The rule checks have changed since you opened this page. Read them again.")
        )
    if not reason.strip():
        raise Refused(_("This roster breaks a rule. To publish it anyway, give your reason."))
