from django.urls import path

from rostering.absences import views

urlpatterns = [
    path("absence/", views.own, name="own-absences"),
    path("absence/ask/", views.ask, name="ask-absence"),
    path("absence/team/", views.team, name="absences"),
    path("absence/record/", views.record, name="record-absence"),
    path("absence/<int:absence_id>/", views.absence, name="absence"),
    path("absence/<int:absence_id>/answer/", views.answer, name="answer-absence"),
    path("absence/<int:absence_id>/withdraw/", views.withdraw, name="withdraw-absence"),
]
