from django.urls import path

from rostering.obstacles import views

urlpatterns = [
    path("planning/<int:period_id>/obstacles/", views.period_obstacles, name="period-obstacles"),
    path("planning/drafts/<int:draft_id>/clashes/", views.draft_clashes, name="draft-clashes"),
    path("planning/drafts/<int:draft_id>/gap/", views.gap, name="draft-gap"),
]
