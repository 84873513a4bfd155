from typing import Any

from django.db.models import QuerySet
from rest_framework.serializers import BooleanField, CharField, DateField, FloatField, IntegerField

from accounts.models import Role
from rostering.api.core.endpoints import ApiRequest, endpoint
from rostering.api.core.forms import body_from
from rostering.api.core.shapes import body, day_field, duty_field, id_field, list_of, shape
from rostering.api.subjects.periods import PERIOD, day_in, get_period
from rostering.api.subjects.rosters import Finding, Row, findings_of, rows_of
from rostering.api.subjects.runs import BY_PERIOD
from rostering.drafts import actions
from rostering.drafts.forms import EditForm
from rostering.drafts.models import Draft
from rostering.drafts.standing import Standing
from rostering.drafts.views import draft_or_404
from rostering.publishing.legality import fingerprint

DRAFT = "drafts/<int:draft_id>/"

Figures = shape(
    "Figures",
    short=IntegerField(help_text="Places that are not filled."),
    over=IntegerField(),
    changed_days=IntegerField(),
    people_moved=IntegerField(),
    mean_kept=FloatField(allow_null=True),
    least_kept=FloatField(allow_null=True),
    broken=IntegerField(help_text="Musts that are broken."),
)
Summary = shape(
    "Draft",
    Draft,
    "id period number run from_version created_at",
    figures=Figures(help_text="When it was last checked."),
)
Lock = shape("Lock", member=IntegerField(), date=DateField(), note=CharField())
Gap = shape(
    "Gap", date=DateField(), duty=duty_field(), wanted=IntegerField(), staffed=IntegerField()
)
Checked = shape(
    "CheckedDraft",
    id=IntegerField(),
    period=IntegerField(),
    figures=Figures(),
    rows=Row(many=True),
    locks=Lock(many=True),
    gaps=Gap(many=True),
    violations=Finding(many=True),
    unchecked=list_of(CharField, help_text="Rules that need more history than there is."),
    seen=CharField(help_text="Names the broken musts. Send it when you publish in spite of them."),
)
_cell = {"member": id_field(), "date": day_field()}
Edit = body_from("Edit", EditForm, without="day do code", **_cell, duty=duty_field())


@endpoint("GET drafts/", Role.PLANNER, each=Summary, filters=BY_PERIOD)
def list_drafts(request: ApiRequest) -> QuerySet[Draft]:
    """Drafts"""
    return Draft.objects.filter(period__team=request.team).defer("cells", "ideals").order_by("pk")


@endpoint(f"POST {PERIOD}drafts/", Role.PLANNER, reply=Summary, status=201)
def create_draft(request: ApiRequest, period_id: int) -> Draft:
    """Make a draft of the proposals as they are"""
    return actions.draft_from_proposals(period=get_period(request, period_id), by=request.user)


@endpoint(f"GET {DRAFT}", Role.PLANNER, reply=Checked)
def get_draft(request: ApiRequest, draft_id: int) -> dict[str, Any]:
    """A draft's roster, checked against today's data"""
    draft = draft_or_404(request, draft_id)
    return _checked(draft, actions.check_again(draft))


@endpoint(f"POST {DRAFT}edit/", Role.PLANNER, body=Edit, reply=Checked)
def edit_draft(request: ApiRequest, draft_id: int) -> dict[str, Any]:
    """Give someone a shift or a day off

    The cell is locked, and the person reads the note once the roster is published.
    """
    draft, sent = draft_or_404(request, draft_id), request.sent
    change = {"code": sent["duty"], "note": sent.get("note", "")}
    return _checked(draft, actions.set_cell(**_where(request, draft), **change))


@endpoint(
    f"POST {DRAFT}lock/",
    Role.PLANNER,
    body=body("Lock", **_cell, locked=BooleanField(default=True)),
    reply=Checked,
)
def lock_cell(request: ApiRequest, draft_id: int) -> dict[str, Any]:
    """Lock or unlock a cell"""
    draft, locked = draft_or_404(request, draft_id), request.sent["locked"]
    return _checked(draft, actions.lock_cell(**_where(request, draft), locked=locked))


@endpoint(f"POST {DRAFT}undo/", Role.PLANNER, reply=Checked)
def undo_edit(request: ApiRequest, draft_id: int) -> dict[str, Any]:
    """Undo the latest edit"""
    draft = draft_or_404(request, draft_id)
    return _checked(draft, actions.undo(draft=draft, by=request.user))


def _where(request: ApiRequest, draft: Draft) -> dict[str, Any]:
    day = day_in(draft.period, request.sent["date"])
    return {"draft": draft, "member_id": request.sent["member"], "day": day, "by": request.user}


def _checked(draft: Draft, standing: Standing) -> dict[str, Any]:
    period, date_of = draft.period, draft.period.calendar.date_of
    return {
        "id": draft.pk,
        "period": period.pk,
        "figures": standing.figures,
        "rows": rows_of(period, standing.roster),
        "locks": [
            {"member": who, "date": date_of(int(day)), "note": note}
            for who, days in draft.locks.items()
            for day, note in days.items()
        ],
        "gaps": [
            {
                "date": date_of(gap.demand.day),
                "duty": gap.demand.code,
                "wanted": gap.demand.wanted,
                "staffed": gap.staffed,
            }
            for gap in standing.gaps
        ],
        "violations": findings_of(period, (each for _name, each in standing.findings)),
        "unchecked": list(standing.unchecked),
        "seen": fingerprint(standing.broken),
    }
