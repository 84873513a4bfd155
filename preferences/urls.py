"""Whoever includes these passes `offer_of` to every view."""

from django.urls import path

from preferences.views import profile, questions

urlpatterns = [
    path("", profile.overview, name="preferences"),
    path("quick/", profile.likes, name="preferences-likes"),
    path("weeks/", profile.weeks, name="preferences-weeks"),
    path("next/", questions.go_on, name="preferences-next"),
    path("<slug:key>/", questions.summary, name="preferences-topic"),
    path("<slug:key>/order/", questions.rank, name="preferences-rank"),
    path("<slug:key>/difference/", questions.difference, name="preferences-difference"),
    path("<slug:key>/skip/", questions.skip, name="preferences-skip"),
]
