from django.urls import include, path, re_path

from rostering.api import reference
from rostering.api.core.errors import unknown_path
from rostering.api.tokens import views

urlpatterns = [
    path("account/tokens/", views.tokens, name="tokens"),
    path("account/tokens/<int:token_id>/revoke/", views.revoke, name="token-revoke"),
    path("api/v1/schema/", reference.schema, name="api-schema"),
    path("api/v1/reference/", reference.page, name="api-reference"),
    path("api/v1/", include("rostering.api.routes")),
    re_path(r"^api(?:/|\Z)", unknown_path),
]
