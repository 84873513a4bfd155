from django.urls import path

from rostering.kudos import views

urlpatterns = [path("kudos/", views.kudos, name="kudos")]
