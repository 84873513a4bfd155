"""One member's part of the records that the whole team shares, where it is found by their id."""

from collections.abc import Iterator
from typing import Any

from django.db.models import QuerySet

from accounts.models import Member
from rostering.frozen import FrozenQuerySet
from rostering.models import Call, Draft, Edit, RuleSetting, Run, RunInput, Settlement, Version
from rostering.privacy.mentions import Mentions

Json = dict[str, Any]


def rewrite(rows: QuerySet[Any], **fields: Any) -> None:
    (rows.redact if isinstance(rows, FrozenQuerySet) else rows.update)(**fields)


def problems_of(member: Member) -> Iterator[tuple[QuerySet[Any], Json, Json]]:
    """Each stored problem that has them: its record, the problem, and their entry in it."""
    inputs = RunInput.objects.filter(run__period__team=member.team_id)
    for records in (inputs, Version.objects.filter(period__team=member.team_id)):
        # A few at a time, as one can be a megabyte.
        for pk, problem in records.values_list("pk", "problem").iterator(chunk_size=10):
            for entry in problem.get("employees", ()):
                if entry["id"] == str(member.pk):
                    yield records.filter(pk=pk), problem, entry


def parts_of(member: Member, *, with_private: bool) -> Iterator[Json]:
    who, team = str(member.pk), member.team_id

    def part(record: str, period: object, facts: object) -> Json:
        return {"team": member.team.name, "period": period, "record": record, "facts": facts}

    drafts = Draft.objects.filter(period__team=team)
    for period, number, cells, locks in drafts.values_list(
        "period__starts_on", "number", "cells", "locks"
    ):
        if who in cells:
            yield part(f"draft {number}", period, {"shifts": cells[who], "locks": locks.get(who)})
    versions = Version.objects.filter(period__team=team)
    for period, number, overridden in versions.values_list(
        "period__starts_on", "number", "overridden"
    ):
        if theirs := [each["message"] for each in overridden if each["employee"] == who]:
            yield part(f"version {number}", period, {"overridden": theirs})
    settlements = Settlement.objects.filter(version__period__team=team).order_by("pk")
    for period, appraisals in settlements.values_list("version__period__starts_on", "appraisals"):
        if who in appraisals:
            yield part("settlement", period, appraisals[who])
    seen = []
    for _record, problem, entry in problems_of(member):
        hidden = () if with_private else ("preferences", "wishes", "painting")
        facts = {key: value for key, value in entry.items() if key not in hidden}
        if (found := part("problem", problem["calendar"]["start"], facts)) not in seen:
            seen.append(found)
            yield found


def erase_from_problems(member: Member, stand_in: str) -> set[str]:
    """Returns every name that they have had there."""
    names = set()
    for record, problem, entry in problems_of(member):
        names.add(entry.get("name", ""))
        entry["name"] = stand_in
        entry.pop("wishes", None)
        entry.pop("painting", None)
        if entry.get("preferences"):
            entry["preferences"] = {}  # whether anyone has them changes how the rest are judged
        rewrite(record, problem=problem)
    return names


def erase_from_overrides(member: Member, mentions: Mentions) -> None:
    versions = Version.objects.filter(period__team=member.team_id).exclude(override_reason="")
    for pk, overridden, reason in versions.values_list("pk", "overridden", "override_reason"):
        theirs = [each for each in overridden if each["employee"] == str(member.pk)]
        for each in theirs:
            each["name"] = mentions.stand_in
        for each in overridden:
            each["message"] = mentions.removed_from(each["message"])
        if theirs and theirs == overridden:
            reason = "–"
        rewrite(versions.filter(pk=pk), overridden=overridden, override_reason=reason)


def erase_from_drafts(member: Member, mentions: Mentions) -> None:
    """The planner's notes to them go, and the locks stay."""

    def cleaned(owner: object, note: str) -> str:
        return "" if str(owner) == str(member.pk) else mentions.removed_from(note)

    drafts = Draft.objects.filter(period__team=member.team_id)
    for records in (drafts, Run.objects.filter(period__team=member.team_id)):
        for pk, locks in records.values_list("pk", "locks"):
            left = {
                owner: {day: cleaned(owner, note) for day, note in notes.items()}
                for owner, notes in locks.items()
            }
            if left != locks:
                records.filter(pk=pk).update(locks=left)
    for pk, ideals in drafts.values_list("pk", "ideals"):
        if ideals.get("best", {}).pop(str(member.pk), None) is not None:
            drafts.filter(pk=pk).update(ideals=ideals)
    edits = Edit.objects.filter(draft__in=drafts)
    for pk, owner, note in edits.values_list("pk", "member", "lock_before"):
        if note and cleaned(owner, note) != note:
            edits.filter(pk=pk).update(lock_before=cleaned(owner, note))


def erase_from_repairs(member: Member) -> None:
    """A repair on offer says how well it suits each helper."""
    for call in Call.objects.filter(member__team=member.team_id, found__isnull=False):
        repairs = (repair for offer in call.found or () for repair in offer["repairs"])
        helpers = (helper for repair in repairs for helper in repair["helpers"])
        if steps := [
            step for each in helpers if each["who"] == str(member.pk) for step in each["steps"]
        ]:
            for step in steps:
                step["liking"] = 0
            call.save(update_fields=["found"])


def pairing_rules(member: Member) -> list[RuleSetting]:
    """The team's rules that keep them with, or apart from, a colleague."""
    settings = RuleSetting.objects.filter(team=member.team_id, contract=None)
    return [
        each
        for each in settings
        if each.rule and str(member.pk) in (each.rule.get("one"), each.rule.get("other"))
    ]
