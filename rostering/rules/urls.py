from django.urls import path

from rostering.rules import law_views, views

TEAM = "setup/rules/"
CONTRACT = "setup/rules/contracts/<int:contract_id>/"

urlpatterns = [
    path(TEAM, views.rules, name="rules"),
    path(TEAM + "start/", views.add_starting, name="add-starting-rules"),
    path(TEAM + "set/<slug:entry>/", views.edit, name="set-rule"),
    path(TEAM + "remove/", views.remove, name="remove-rule"),
    path(TEAM + "law/", law_views.choose, name="choose-pack"),
    path(TEAM + "law/change/", law_views.change, name="change-law-rule"),
    path(TEAM + "law/lift/", law_views.lift, name="lift-law-rule"),
    path(CONTRACT, views.rules, name="contract-rules"),
    path(CONTRACT + "set/<slug:entry>/", views.edit, name="set-contract-rule"),
    path(CONTRACT + "lift/", views.lift, name="lift-contract-rule"),
    path(CONTRACT + "remove/", views.remove, name="remove-contract-rule"),
    path(CONTRACT + "law/change/", law_views.change, name="change-contract-law-rule"),
    path(CONTRACT + "law/lift/", law_views.lift, name="lift-contract-law-rule"),
]
