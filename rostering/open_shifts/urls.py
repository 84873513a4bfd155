from django.urls import path

from rostering.open_shifts import views

PLACE = "roster/open/<int:period_id>/<int:day>"

urlpatterns = [
    path("roster/open/", views.open_shifts, name="open-shifts"),
    path(f"{PLACE}/claim/", views.claim, name="open-shift-claim"),
    path(f"{PLACE}/withdraw/", views.withdraw, name="open-shift-withdraw"),
    path(f"{PLACE}/urgent/", views.urgent, name="open-shift-urgent"),
]
