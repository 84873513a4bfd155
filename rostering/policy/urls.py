from django.urls import path
from django.views.generic import RedirectView

urlpatterns = [
    path("setup/team/", RedirectView.as_view(url="/"), name="team-settings"),
]
