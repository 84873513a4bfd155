from django.urls import path

from rostering.phone import views

urlpatterns = [
    path("manifest.webmanifest", views.manifest, name="manifest"),
    # At the root, because a worker serves only the addresses below its own.
    path("service-worker.js", views.service_worker, name="service-worker"),
    path("offline/", views.offline, name="offline"),
]
