from django.urls import include, path

from rostering.blocks.views import preferences
from rostering.wishes import views
from rostering.wishes.offer import offer_of

urlpatterns = [
    path("preferences/", preferences, {"offer_of": offer_of}, name="preferences"),
    path("preferences/", include("preferences.urls"), {"offer_of": offer_of}),
    path("wishes/", views.wishes, name="wishes"),
    path("wishes/day/", views.wish, name="wish"),
]
