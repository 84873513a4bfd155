from django.urls import path

from rostering.adjusting import views

urlpatterns = [
    path("adjust/<int:period_id>/", views.adjust, name="adjust"),
    path("adjust/<int:period_id>/cover/", views.cover, name="adjust-cover"),
    path("adjust/<int:period_id>/take/", views.take, name="adjust-take"),
    path("adjust/<int:period_id>/undo/", views.undo, name="adjust-undo"),
]
