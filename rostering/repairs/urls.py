from django.urls import path

from rostering.repairs import views

urlpatterns = [
    path("absence/ill/", views.sick_call, name="sick-call"),
    path("absence/cover/<int:call_id>/", views.cover, name="cover"),
    path("absence/cover/<int:call_id>/apply/", views.apply, name="apply-repair"),
    path("absence/cover/<int:call_id>/again/", views.search_again, name="find-cover"),
    path("absence/cover/<int:call_id>/back/<int:vacancy_id>/", views.give_back, name="give-back"),
]
