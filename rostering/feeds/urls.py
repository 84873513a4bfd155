from django.urls import path

from rostering.feeds import views

urlpatterns = [
    path("", views.feed_page, name="feed"),
    path("renew/", views.renew, name="feed-renew"),
    path("off/", views.switch_off, name="feed-off"),
    path("shifts.ics", views.feed_file, name="feed-file"),
]
