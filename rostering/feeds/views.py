from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import cache_control, never_cache
from django.views.decorators.http import conditional_page, require_POST, require_safe

from accounts.access import UserRequest
from accounts.guessing import look_up
from accounts.locale import as_read_by
from rostering.feeds import actions
from rostering.feeds.models import Feed
from rostering.feeds.writing import calendar_of


@never_cache
def feed_page(request: UserRequest) -> HttpResponse:
    page = {}
    if feed := Feed.objects.filter(user=request.user).exclude(key=None).first():
        # The secret is in the query, as errors are logged with their path.
        address = request.build_absolute_uri(f"{reverse('feed-file')}?key={feed.key}")
        page = {"address": address, "webcal": f"webcal:{address.partition(':')[2]}"}
    return render(request, "rostering/feeds/feed.html", page)


@require_POST
def renew(request: UserRequest) -> HttpResponse:
    actions.renew_feed(by=request.user)
    messages.success(request, _("Your new address is ready."))
    return redirect("feed")


@require_POST
def switch_off(request: UserRequest) -> HttpResponse:
    actions.switch_off_feed(by=request.user)
    messages.success(request, _("The address no longer works. Remove it from your calendar too."))
    return redirect("feed")


@login_not_required
@require_safe
@cache_control(private=True, no_cache=True)
@conditional_page
def feed_file(request: HttpRequest) -> HttpResponse:
    feed = look_up(request, "feed", request.GET.get("key", ""), _feed_with)
    if feed is None or not feed.user.can_sign_in:
        raise Http404
    with as_read_by(feed.user):
        content = calendar_of(feed)
    headers = {"X-Robots-Tag": "noindex"}
    return HttpResponse(content, content_type="text/calendar; charset=utf-8", headers=headers)


def _feed_with(key: str) -> Feed | None:
    if not key or not key.isprintable():  # PostgreSQL cannot look for a NUL
        return None
    return Feed.objects.select_related("user").filter(key=key).first()
