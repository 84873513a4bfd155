from base64 import b64decode
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.http import HttpResponse, QueryDict
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from rest_framework.serializers import (
    BooleanField,
    CharField,
    ChoiceField,
    DateField,
    DictField,
    IntegerField,
)

from accounts.models import Role
from rostering.api.core.endpoints import ApiRequest, endpoint
from rostering.api.core.forms import checked
from rostering.api.core.shapes import body, list_of, shape
from rostering.api.subjects.drafts import DRAFT
from rostering.api.subjects.publishing import VERSION, list_versions
from rostering.drafts.views import draft_or_404
from rostering.exports.downloads import MEDIA_TYPES, TABLE_FORMATS
from rostering.exports.forms import RangeForm
from rostering.exports.payroll import Payroll, payroll_of
from rostering.exports.payroll_files import payroll_download
from rostering.exports.roster import export_draft, export_version
from rostering.exports.roster_files import roster_download
from rostering.imports.actions import apply_import, preview_import
from rostering.imports.forms import SourceForm
from rostering.imports.kinds import KINDS
from rostering.imports.preview import Outcome, Preview

TABLES = tuple(MEDIA_TYPES[each].partition(";")[0] for each in TABLE_FORMATS)
FORMAT = {"format": ChoiceField(TABLE_FORMATS, default="xlsx")}
RANGE = {"first": DateField(), "last": DateField()}

_measures = "worked night weekend holiday leave sickness training absent contract difference"
PayLine = shape(
    "PayLine",
    member=IntegerField(source="member.pk"),
    name=CharField(source="member.name"),
    days_away=IntegerField(),
    minutes=shape("Minutes", **{each: IntegerField() for each in _measures.split()})(),
)
Hours = shape(
    "Hours",
    **RANGE,
    lines=PayLine(many=True),
    unpublished=list_of(DateField, help_text="Days without a published roster or history."),
)
Table = body(
    "Table",
    kind=ChoiceField(list(KINDS)),
    file=CharField(required=False, help_text="A workbook or CSV file, in base 64."),
    text=CharField(required=False, trim_whitespace=False, help_text="Or the table as text."),
    answers=DictField(child=CharField(), required=False, help_text="By each question's `key`."),
    seen=CharField(
        required=False, help_text="A preview's `digest`, to import only what it showed."
    ),
)
Question = shape(
    "ImportQuestion",
    key=CharField(),
    label=CharField(),
    choices=DictField(child=CharField()),
    answer=CharField(),
    error=CharField(),
    is_open=BooleanField(),
)
PreviewReply = shape(
    "ImportPreview",
    is_ready=BooleanField(),
    digest=CharField(),
    entries=shape(
        "ImportEntry",
        outcome=ChoiceField(Outcome.values),
        subject=CharField(),
        details=list_of(CharField),
    )(many=True),
    faults=list_of(CharField, help_text="Each with its row and column."),
    notes=list_of(CharField),
    questions=(Question(many=True), lambda preview: list(preview.questions.values())),
)


@endpoint("GET hours/", Role.PLANNER, reply=Hours, query=RANGE)
def get_hours(request: ApiRequest) -> Payroll:
    """Time worked per person, for payroll

    Nights, weekends and holidays are parts of `worked`, and may overlap.
    """
    return payroll_of(team=request.team, **checked(RangeForm(request.asked)), by=request.user)


@endpoint("GET hours/file/", Role.PLANNER, file=TABLES, query=RANGE | FORMAT)
def download_hours(request: ApiRequest) -> HttpResponse:
    """The same as a file"""
    extension = request.asked["format"]
    return payroll_download(get_hours(request), extension, single_shifts=False).response()


@endpoint(f"GET {VERSION}file/", None, file=TABLES, query=FORMAT)
def download_version(request: ApiRequest, period_id: int, number: int) -> HttpResponse:
    """A published roster as a file"""
    version = get_object_or_404(list_versions(request, period_id), number=number)
    roster = export_version(version=version, by=request.user)
    return roster_download(roster, request.asked["format"]).response()


@endpoint(f"GET {DRAFT}file/", Role.PLANNER, file=TABLES, query=FORMAT)
def download_draft(request: ApiRequest, draft_id: int) -> HttpResponse:
    """A draft as a file"""
    roster = export_draft(draft=draft_or_404(request, draft_id), by=request.user)
    return roster_download(roster, request.asked["format"]).response()


@endpoint("POST imports/preview/", Role.PLANNER, body=Table, reply=PreviewReply)
def preview_table(request: ApiRequest) -> Preview:
    """What importing a table would do

    Nothing is stored. Some kinds need a manager, as on the pages.
    """
    return preview_import(**_job(request))


@endpoint("POST imports/", Role.PLANNER, body=Table, reply=PreviewReply)
def import_table(request: ApiRequest) -> Preview:
    """Import a table

    All or nothing: with a fault or an open question it is refused. Repeating it changes nothing.
    """
    return apply_import(**_job(request), seen=request.sent.get("seen"))


def _job(request: ApiRequest) -> dict[str, Any]:
    sent, typed, files = request.sent, QueryDict(mutable=True), {}
    typed["text"] = sent.get("text", "")
    if "file" in sent:
        try:
            content = b64decode("".join(sent["file"].split()), validate=True)
        except ValueError:
            raise ValidationError({"file": _("This is not base 64.")}) from None
        files["file"] = SimpleUploadedFile("table", content)
    checked(form := SourceForm(typed, files))
    asked = {"kind": sent["kind"], "answers": sent.get("answers", {})}
    return asked | {"team": request.team, "data": form.table, "by": request.user}
