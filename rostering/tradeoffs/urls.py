from django.urls import path

from rostering.tradeoffs import views

urlpatterns = [
    path("planning/<int:period_id>/trade-offs/", views.trade_offs, name="trade-offs"),
    path("planning/<int:period_id>/trade-offs/stop/", views.stop, name="trade-offs-stop"),
    path("planning/<int:period_id>/trade-offs/open/", views.open_point, name="trade-offs-open"),
]
