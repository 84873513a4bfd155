from django.urls import path

from rostering.publishing import views

urlpatterns = [
    path("planning/drafts/<int:draft_id>/review/", views.ask, name="review-ask"),
    path("planning/reviews/<int:review_id>/", views.review, name="review"),
    path("planning/reviews/<int:review_id>/withdraw/", views.withdraw, name="review-withdraw"),
    path("planning/<int:period_id>/revise/", views.reopen, name="period-revise"),
    path("planning/<int:period_id>/keep/", views.keep_published, name="period-keep"),
]
