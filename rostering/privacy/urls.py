from django.urls import path

from rostering.privacy import views

MEMBER = "teams/<int:team_id>/setup/people/<int:member_id>"

urlpatterns = [
    path("account/data/", views.own_data, name="own-data"),
    path(f"{MEMBER}/data/", views.member_data, name="member-data"),
    path(f"{MEMBER}/erase/", views.erase_member, name="erase-member"),
    path("administrators/erase/", views.find_account, name="find-account"),
    path("administrators/erase/<int:user_id>/", views.erase_account, name="erase-account"),
]
