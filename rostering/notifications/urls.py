from django.urls import path

from rostering.notifications import views

urlpatterns = [
    path("", views.inbox, name="notifications"),
    path("choices/", views.choices, name="notification-choices"),
    path("<int:notification_id>/", views.notification, name="notification"),
    path("<int:notification_id>/read-all/", views.read_all, name="notifications-read"),
]
