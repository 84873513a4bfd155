"""The sum behind an entry in the ledger, in sentences for its owner."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

from django.utils.formats import number_format
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rostering.kudos.models import Entry
from rostering.templatetags.figures import signed
from solver.appraisal import Appraisal
from solver.kudos import made_good

Basis = Mapping[str, Any]


def sum_behind(entry: Entry) -> str:
    match entry.kind:
        case Entry.Kind.PERIOD:
            sentences = _period(entry.basis)
        case Entry.Kind.REVISION:
            sentences = _revision(entry)
        case Entry.Kind.CORRECTION | Entry.Kind.AWARD:
            sentences = _payment(entry)
        case Entry.Kind.LEVELLING:
            sentences = _levelling(entry)
        case _:
            return _("Everyone starts at the team's average.")
    return " ".join(sentences)


def _period(basis: Basis) -> Iterator[str]:
    appraisal = _appraisal(basis)
    if appraisal is None:
        yield _("You are not in this roster.")
        return
    if appraisal.frozen:
        yield _frozen(appraisal, basis)
        return
    recalculation = basis.get("recalculation", "best")
    extra = made_good(appraisal.standing("", Decimal(basis["before"])), recalculation)
    facts = {
        "before": number_format(Decimal(basis["before"])),
        "earned": signed(Decimal(basis["earned"]) - extra),
        "levelling": signed(basis["levelling"]),
        "kept": _figure(appraisal.best - (appraisal.changed_days or 0)),
    } | {name: _figure(getattr(appraisal, name)) for name in ("value", "best", "shifts")}
    is_plain = appraisal.changed_days is not None and facts["value"] == facts["kept"]
    if is_plain and recalculation == "best" and not appraisal.changed_days:
        yield _("Your whole proposal was kept.")
    elif is_plain and recalculation == "best" and appraisal.value >= 1:
        text = _(
            "%(kept)s of your %(best)s days were kept, "
            "so your %(before)s was multiplied by %(best)s/%(kept)s: %(earned)s."
        )
        yield text % facts
    else:
        yield from _worth(appraisal, facts)
        yield _recalculation(appraisal, recalculation, facts)
    promise = {"promised": signed(f"{appraisal.promised:.2f}"), "extra": signed(extra)}
    if extra:
        text = _("To pay exactly the %(promised)s promised for volunteering: %(extra)s.")
        yield text % promise
    elif appraisal.promised:
        yield _("That includes the %(promised)s promised for volunteering.") % promise
    if Decimal(basis["before"]) < 1 and recalculation != "difference":
        yield _("A balance below 1 changes as one of 1 would.")
    if basis.get("scaling") == "add":
        yield _("Levelling the team back to 50, by the same for each: %(levelling)s.") % facts
    else:
        yield _("Levelling the team back to 50: %(levelling)s.") % facts
    after = sum(Decimal(basis[each]) for each in ("before", "earned", "levelling"))
    if after in (0, 100):
        yield _("A balance goes no further than %(limit)d.") % {"limit": after}


def _appraisal(basis: Basis) -> Appraisal | None:
    if "appraisal" in basis:
        return Appraisal(**basis["appraisal"]) if basis["appraisal"] else None
    # The first entries counted days alone.
    days, kept = basis["days"], basis["kept"]
    return Appraisal(
        value=kept or 0,
        best=days,
        shifts=days / 2,
        frozen=kept is None,
        satisfaction=None,
        changed_days=None if kept is None else days - kept,
        lost=days - (kept or 0),
    )


def _frozen(appraisal: Appraisal, basis: Basis) -> str:
    if not basis.get("from_preferences"):
        return _("You did not propose, so your kudos stayed as they were.")
    if appraisal.shifts:
        return _("You had stated no preferences, so your kudos stayed as they were.")
    return _("You had no shifts, so your kudos stayed as they were.")


def _worth(appraisal: Appraisal, facts: Mapping[str, str]) -> Iterator[str]:
    if appraisal.changed_days is None:
        text = _(
            "By your preferences each shift scores from 0 to 2, and yours scored %(value)s in all."
        )
        yield text % facts
        return
    yield _("%(kept)s of your %(best)s days were kept.") % facts
    if appraisal.lost != appraisal.changed_days:
        yield ngettext(
            "By your preferences, the changed day counts as %(lost)s.",
            "By your preferences, the changed days count as %(lost)s.",
            appraisal.changed_days,
        ) % {"lost": _figure(appraisal.lost)}
    if appraisal.helped:
        text = _("Proposing shifts that too few wanted counts as %(helped)s more given up.")
        yield text % {"helped": _figure(appraisal.helped)}
    if facts["value"] != facts["kept"]:
        yield _("That leaves %(value)s.") % facts


def _recalculation(appraisal: Appraisal, recalculation: str, facts: Mapping[str, str]) -> str:
    if recalculation == "difference":
        text = _(
            "A neutral schedule scores %(shifts)s, so you get %(shifts)s − %(value)s: %(earned)s."
        )
    elif recalculation == "bounded" and appraisal.value < appraisal.shifts:
        text = _(
            "A neutral schedule scores %(shifts)s, "
            "so your %(before)s was multiplied by 2 − %(value)s/%(shifts)s: %(earned)s."
        )
    elif recalculation != "best":
        text = _(
            "A neutral schedule scores %(shifts)s, "
            "so your %(before)s was multiplied by %(above)s/%(below)s: %(earned)s."
        )
    elif appraisal.changed_days is None:
        text = _(
            "The best you could have had is %(best)s, "
            "so your %(before)s was multiplied by %(above)s/%(below)s: %(earned)s."
        )
    else:
        text = _("So your %(before)s was multiplied by %(above)s/%(below)s: %(earned)s.")
    above = appraisal.best if recalculation == "best" else appraisal.shifts
    ratio = {"above": _figure(max(above, 1)), "below": _figure(max(appraisal.value, 1))}
    return text % {**facts, **ratio}


def _revision(entry: Entry) -> Iterator[str]:
    yield _("The roster was published again.")
    yield from _period(entry.basis)
    now = Decimal(entry.basis["earned"]) + Decimal(entry.basis["levelling"])
    was = Decimal(entry.basis["was"])
    text = _("That makes %(now)s where the last version made %(was)s: a difference of %(owed)s.")
    yield text % {"now": signed(now), "was": signed(was), "owed": signed(now - was)}
    if rest := entry.amount - (now - was):
        text = _("Keeping the team at 50, and each balance from 0 to 100: %(rest)s.")
        yield text % {"rest": signed(rest)}


def _payment(entry: Entry) -> Iterator[str]:
    facts = {
        "name": entry.made_by.name if entry.made_by else "",
        "before": number_format(Decimal(entry.basis["before"])),
        "asked": signed(entry.basis["asked"]),
    }
    if entry.kind == Entry.Kind.CORRECTION:
        yield _("%(name)s corrected your %(before)s by %(asked)s.") % facts
    else:
        yield _("You were awarded %(asked)s on your %(before)s.") % facts
    if entry.amount != Decimal(entry.basis["asked"]):
        text = _("Balances stay from 0 to 100, so it came to %(amount)s.")
        yield text % {"amount": signed(entry.amount)}


def _levelling(entry: Entry) -> Iterator[str]:
    basis = entry.basis
    facts = {
        "theirs": signed(-Decimal(basis["total"])),
        "amount": signed(entry.amount),
    }
    if basis["of"] == Entry.Kind.CORRECTION:
        yield _("A manager corrected a colleague's kudos by %(theirs)s.") % facts
    else:
        yield _("A colleague was awarded %(theirs)s.") % facts
    if basis["scaling"] == "add":
        text = _("To keep the team at 50, the others share that equally. Your part: %(amount)s.")
    else:
        text = _(
            "To keep the team at 50, the others share that in proportion to their kudos. "
            "Your part: %(amount)s."
        )
    yield text % facts


def _figure(number: float) -> str:
    return number_format(Decimal(f"{number:.2f}".rstrip("0").rstrip(".")))
