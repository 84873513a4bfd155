from django.urls import path

from rostering.policy import views

urlpatterns = [
    path("setup/team/", views.team_settings, name="team-settings"),
    path("setup/kudos/", views.fairness_settings, name="fairness-settings"),
    path("setup/trades/", views.trading_settings, name="trading-settings"),
]
