from django.urls import path

from rostering.blocks import views

urlpatterns = [
    path("setup/demand/blocks/", views.blocks, name="blocks"),
    path("preferences/week/own/", views.week, name="own-week"),
    path("preferences/week/paint/", views.paint, name="paint-week"),
]
