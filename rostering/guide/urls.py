from django.urls import path

from rostering.guide import views

urlpatterns = [
    path("setup/guide/", views.guide, name="guide"),
    path("setup/guide/presets/", views.choose_preset, name="presets"),
    path("setup/people/invite/", views.invite_everyone, name="invite-everyone"),
]
