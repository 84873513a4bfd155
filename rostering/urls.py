from django.urls import include, path

TEAM_SUBJECTS = [
    "home",
    "guide",
    "shifts",
    "demand",
    "blocks",
    "levels",
    "rules",
    "policy",
    "history",
    "imports",
    "absences",
    "repairs",
    "periods",
    "obstacles",
    "wishes",
    "proposals",
    "adjusting",
    "runs",
    "stages",
    "drafts",
    "tradeoffs",
    "publishing",
    "roster",
    "changes",
    "open_shifts",
    "trades",
    "kudos",
    "fairness",
    "exports",
    "year",
]

handler500 = "rostering.operations.unavailable.server_error"

urlpatterns = [
    path("", include("accounts.urls")),
    path("", include("rostering.operations.urls")),
    path("notifications/", include("rostering.notifications.urls")),
    path("calendar/", include("rostering.feeds.urls")),
    path("", include("rostering.phone.urls")),
    path("", include("rostering.privacy.urls")),
    path("", include("rostering.api.urls")),
    *(path("teams/<int:team_id>/", include(f"rostering.{each}.urls")) for each in TEAM_SUBJECTS),
]
