from django.urls import path

from rostering.shifts import views

ONE = "setup/shifts/<int:shift_id>/"

urlpatterns = [
    path("setup/shifts/", views.shift_types, name="shift-types"),
    path("setup/shifts/add/", views.add, name="add-shift-type"),
    path("setup/shifts/add-usual/", views.add_usual, name="add-usual-shift-types"),
    path(ONE, views.change, name="change-shift-type"),
    path(ONE + "retire/", views.set_retired, {"retired": True}, name="retire-shift-type"),
    path(ONE + "bring-back/", views.set_retired, {"retired": False}, name="bring-back-shift-type"),
    path(ONE + "delete/", views.delete, name="delete-shift-type"),
]
