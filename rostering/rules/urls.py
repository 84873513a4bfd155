from django.urls import path
from django.views.generic import RedirectView

urlpatterns = [
    path("setup/rules/", RedirectView.as_view(url="/"), name="rules"),
    path("setup/rules/contracts/<int:contract_id>/", RedirectView.as_view(url="/"), name="contract-rules"),
]
