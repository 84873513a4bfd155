from django.urls import path

from rostering.changes import views

urlpatterns = [
    path("roster/<int:period_id>/versions/", views.versions, name="versions"),
    path(
        "roster/<int:period_id>/versions/<int:number>/told/<int:member_id>/",
        views.told,
        name="version-told",
    ),
]
