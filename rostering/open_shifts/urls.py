from django.urls import path

from rostering.open_shifts import views

urlpatterns = [
    path("roster/open/", views.open_shifts, name="open-shifts"),
]
