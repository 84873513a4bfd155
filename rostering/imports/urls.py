from django.urls import path

from rostering.imports import views

urlpatterns = [
    path("setup/import/", views.imports, name="imports"),
    path("setup/import/<slug:kind>/", views.import_table, name="import"),
    path(
        "setup/import/<slug:kind>/template.<slug:extension>", views.template, name="import-template"
    ),
]
