from django.urls import path

from rostering.drafts import views

urlpatterns = [
    path("planning/<int:period_id>/proposals/", views.proposals, name="proposals"),
    path("planning/<int:period_id>/compare/", views.compare, name="compare"),
    path("planning/drafts/<int:draft_id>/", views.draft, name="draft"),
    path("planning/drafts/<int:draft_id>/cell/", views.cell, name="draft-cell"),
    path("planning/drafts/<int:draft_id>/edit/", views.edit, name="draft-edit"),
    path("planning/drafts/<int:draft_id>/undo/", views.undo, name="draft-undo"),
]
