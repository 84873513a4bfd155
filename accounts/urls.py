from django.urls import include, path
from django.views.generic import TemplateView

frame = TemplateView.as_view(template_name="base.html")

urlpatterns = [
    path("", frame, name="start"),
    path("teams/", frame, name="teams"),
    path("account/", frame, name="profile"),
    path("account/", include("allauth.urls")),
    path("teams/<int:team_id>/setup/people/", frame, name="people"),
    path("teams/<int:team_id>/setup/people/<int:member_id>/", frame, name="member"),
    path("teams/<int:team_id>/setup/skills/", frame, name="skills"),
]
