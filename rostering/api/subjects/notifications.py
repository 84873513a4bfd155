from django.db.models import QuerySet
from django.http import Http404
from rest_framework.serializers import BooleanField, ChoiceField, IntegerField

from rostering.api.core.endpoints import ApiRequest, endpoint
from rostering.api.core.shapes import body, id_field, shape
from rostering.notifications import actions
from rostering.notifications.models import Event, Notification
from rostering.notifications.queries import notifications_of

Reply = shape(
    "Notification",
    Notification,
    "id event title text path created_at read_at",
    team=IntegerField(source="member.team_id"),
)


@endpoint(
    "GET /notifications/",
    None,
    each=Reply,
    filters={
        "unread": (BooleanField(required=False), "read_at__isnull"),
        "event": (ChoiceField(Event.values, required=False), "event"),
    },
)
def list_notifications(request: ApiRequest) -> QuerySet[Notification]:
    """Your notifications from all your teams, newest first"""
    return notifications_of(request.user).filter(in_app=True)


@endpoint("POST /notifications/<int:notification_id>/open/", None)
def open_notification(request: ApiRequest, notification_id: int) -> None:
    """Mark one as read, and the change that it tells of as seen"""
    if not actions.open_notification(notification_id=notification_id, by=request.user):
        raise Http404


@endpoint("POST /notifications/read/", None, body=body("Read", up_to=id_field()))
def read_notifications(request: ApiRequest) -> None:
    """Mark all as read, up to an id"""
    actions.mark_all_read(**request.sent, by=request.user)
