from django.urls import path

from rostering.trades import views

urlpatterns = [
    path("roster/trades/", views.trades, name="trades"),
    path("roster/trades/give/<int:assignment_id>/", views.give, name="trade-give"),
    path("roster/trades/exchange/<int:assignment_id>/", views.exchange, name="trade-exchange"),
    path("roster/trades/<int:trade_id>/", views.decide, name="trade-decide"),
    path("roster/trades/<int:trade_id>/accept/", views.accept, name="trade-accept"),
    path("roster/trades/<int:trade_id>/back-out/", views.back_out, name="trade-back-out"),
]
