from django.urls import path

from rostering.levels import roster_views, views

urlpatterns = [
    path("setup/demand/levels/", views.levels, name="levels"),
    path("setup/demand/levels/limits/", views.limits, name="shift-limits"),
    path("setup/demand/way/", views.choose_way, name="demand-way"),
    path("planning/drafts/<int:draft_id>/cover/", roster_views.draft_cover, name="draft-cover"),
    path("planning/drafts/<int:draft_id>/shift/", roster_views.cell, name="draft-shift"),
    path("roster/<int:period_id>/cover/", roster_views.roster_cover, name="roster-cover"),
]
