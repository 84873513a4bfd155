from django.urls import path

from rostering.roster import views

urlpatterns = [
    path("roster/", views.roster, name="roster"),
    path("roster/print/", views.on_paper, name="print-roster"),
    path("roster/<int:period_id>/", views.own, name="own-roster"),
    path("roster/<int:period_id>/team/", views.team, name="team-roster"),
    path("roster/<int:period_id>/days/<int:day>/", views.day, name="roster-day"),
]
