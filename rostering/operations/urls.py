from django.urls import path

from rostering.operations import views
from rostering.operations.health import health

urlpatterns = [
    path("healthz", health, name="health"),
    path("health", views.full_health, name="full-health"),
    path("metrics", views.metrics, name="metrics"),
    path("administrators/status/", views.status, name="status"),
]
