from django.urls import path

from rostering.fairness import views

urlpatterns = [
    path("planning/fairness/", views.team, name="fairness"),
    path("planning/fairness/<int:member_id>/", views.person, name="fairness-of"),
    path("planning/fairness/<int:member_id>/correct/", views.correct, name="correct-kudos"),
]
