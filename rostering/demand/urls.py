from django.urls import path
from django.views.generic import RedirectView

urlpatterns = [
    path("setup/demand/", RedirectView.as_view(url="/"), name="demand"),
]
