from django.urls import path

from rostering.runs import views

urlpatterns = [
    path("planning/<int:period_id>/runs/", views.start, name="run-start"),
    path("planning/<int:period_id>/runs/from/<int:draft_id>/", views.start, name="run-again"),
    path("planning/runs/<int:run_id>/", views.progress, name="run-progress"),
    path("planning/runs/<int:run_id>/stop/", views.stop, name="run-stop"),
    path("planning/runs/<int:run_id>/cancel/", views.cancel, name="run-cancel"),
    path("planning/runs/<int:run_id>/problem.json", views.download, name="run-download"),
]
