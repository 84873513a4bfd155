from rostering.celery import app
from rostering.drafts.models import Draft
from rostering.drafts.satisfaction import are_outdated, find_ideals
from rostering.drafts.standing import Standing


@app.task
def update_ideals(draft_id: int) -> None:
    """If it is lost, the next look at the draft asks again."""
    draft = Draft.objects.select_related("period__team").get(pk=draft_id)
    standing = Standing.of(draft)
    if are_outdated(draft.ideals, standing.problem):
        ideals = find_ideals(standing.problem, standing.roster)
        Draft.objects.filter(pk=draft_id).update(ideals=ideals)
