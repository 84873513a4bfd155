from django.urls import path

from rostering.home import views

urlpatterns = [path("", views.home, name="home")]
