from django.urls import path
from django.views.generic import RedirectView

urlpatterns = [
    path("setup/shifts/", RedirectView.as_view(url="/"), name="shift-types"),
]
