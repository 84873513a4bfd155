from django.urls import path

from rostering.exports import views

urlpatterns = [
    path("roster/<int:period_id>/file/", views.version_file, name="roster-file"),
    path("periods/drafts/<int:draft_id>/file/", views.draft_file, name="draft-file"),
    path("periods/hours/", views.hours, name="payroll"),
]
