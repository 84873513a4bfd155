from django.urls import path

from rostering.stages import views

urlpatterns = [
    path("planning/<int:period_id>/first/", views.start, name="stage-start"),
    path("planning/<int:period_id>/first/from/<int:draft_id>/", views.start, name="stage-again"),
]
