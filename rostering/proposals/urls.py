from django.urls import path

from rostering.proposals import views

urlpatterns = [
    path("propose/<int:period_id>/", views.propose, name="propose"),
    path("propose/<int:period_id>/days/<int:day>/", views.day, name="propose-day"),
    path("propose/<int:period_id>/fill/", views.fill, name="propose-fill"),
    path("propose/<int:period_id>/submit/", views.submit, name="propose-submit"),
]
