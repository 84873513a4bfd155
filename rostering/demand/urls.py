from django.urls import path

from rostering.demand import views

EXCEPTIONS = "setup/demand/exceptions/"

urlpatterns = [
    path("setup/demand/", views.pattern, name="demand"),
    path(EXCEPTIONS, views.exceptions, name="demand-exceptions"),
    path(EXCEPTIONS + "change/", views.change_dates, name="change-demand-dates"),
    path(EXCEPTIONS + "remove/", views.remove_exceptions, name="remove-demand-exceptions"),
]
