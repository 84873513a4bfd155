from django.urls import path

from rostering.periods import views

urlpatterns = [
    path("planning/", views.periods, name="periods"),
    path("planning/new/", views.add, name="period-add"),
    path("planning/<int:period_id>/", views.period, name="period"),
    path("planning/<int:period_id>/dates/", views.change, name="period-change"),
    path("planning/<int:period_id>/delete/", views.delete, name="period-delete"),
    path("planning/<int:period_id>/open/", views.open_proposals, name="period-open"),
    path("planning/<int:period_id>/reopen/", views.reopen_proposals, name="period-reopen"),
    path("planning/<int:period_id>/close/", views.close_proposals, name="period-close"),
    path("planning/<int:period_id>/adjust/open/", views.open_adjusting, name="adjust-open"),
    path("planning/<int:period_id>/adjust/close/", views.close_adjusting, name="adjust-close"),
]
