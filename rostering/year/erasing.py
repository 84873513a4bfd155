"""What erasing a person does to the stored years, which know them by id alone."""

from accounts.models import Member
from rostering.year.models import YearRun


def erase_from_years(member: Member) -> None:
    """Their own cost gives way to the team's average. Their hours stay, so that plans add up."""
    runs = YearRun.objects.filter(scenario__team=member.team_id, has_named_costs=True)
    for run in runs.select_related("scenario"):
        rate = float(run.scenario.hourly_cost)
        for worker in run.problem["workers"]:
            if worker["id"] == str(member.pk):
                worker["fixed_cost"] = round(rate * sum(worker["hours"]), 2)
                if "hourly_cost" in worker:
                    worker["hourly_cost"] = rate
        run.save(update_fields=["problem"])
