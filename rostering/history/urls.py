from django.urls import path

from rostering.history import views

urlpatterns = [
    path("setup/history/", views.history, name="history"),
    path("setup/history/audit/", views.audit, name="audit"),
    path("setup/history/worked-hours.csv", views.hours_template, name="hours-template"),
    path("setup/history/load/", views.load_history, name="load-history"),
    path("setup/history/remove/", views.remove_history, name="remove-history"),
    path(
        "setup/history/<int:member_id>/remove/", views.remove_history, name="remove-member-history"
    ),
]
