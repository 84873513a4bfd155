from django.urls import path

from rostering.operations.health import health

urlpatterns = [path("healthz", health, name="health")]
