from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from accounts.access import UserRequest
from accounts.mail import can_be_mailed
from rostering.notifications import actions
from rostering.notifications.queries import notifications_of, subscriptions_of

PAGE_SIZE = 25


@never_cache  # going back to it must show what has been read since
def inbox(request: UserRequest) -> HttpResponse:
    shown = notifications_of(request.user).filter(in_app=True)
    page = {
        "page": Paginator(shown, PAGE_SIZE).get_page(request.GET.get("page")),
        "newest_unread": shown.filter(read_at=None).first(),
        "days_kept": actions.KEPT_FOR.days,
    }
    return render(request, "rostering/notifications/inbox.html", page)


@never_cache
def notification(request: UserRequest, notification_id: int) -> HttpResponse:
    if opened := actions.open_notification(notification_id=notification_id, by=request.user):
        return redirect(opened.path)
    messages.warning(request, _("That notification has been cleared, or is for another account."))
    return redirect("notifications")


@require_POST
def read_all(request: UserRequest, notification_id: int) -> HttpResponse:
    actions.mark_all_read(up_to=notification_id, by=request.user)
    return redirect("notifications")


def choices(request: UserRequest) -> HttpResponse:
    has_mail = can_be_mailed(request.user)
    if request.method == "POST":
        actions.subscribe(
            in_app=request.POST.getlist("in_app"),
            by_mail=request.POST.getlist("by_mail") if has_mail else None,
            by=request.user,
        )
        messages.success(request, _("Your choices are saved."))
        return redirect("notification-choices")
    page = {"subscriptions": subscriptions_of(request.user), "has_mail": has_mail}
    return render(request, "rostering/notifications/choices.html", page)
