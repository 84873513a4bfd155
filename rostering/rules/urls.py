from django.urls import path

from rostering.rules import views

TEAM = "setup/rules/"
CONTRACT = "setup/rules/contracts/<int:contract_id>/"

urlpatterns = [
    path(TEAM, views.rules, name="rules"),
    path(TEAM + "start/", views.add_starting, name="add-starting-rules"),
    path(TEAM + "set/<slug:entry>/", views.edit, name="set-rule"),
    path(TEAM + "remove/", views.remove, name="remove-rule"),
    path(CONTRACT, views.rules, name="contract-rules"),
    path(CONTRACT + "set/<slug:entry>/", views.edit, name="set-contract-rule"),
    path(CONTRACT + "lift/", views.lift, name="lift-contract-rule"),
    path(CONTRACT + "remove/", views.remove, name="remove-contract-rule"),
]
