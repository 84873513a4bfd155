from django.urls import include, path

TEAM_SUBJECTS = [
    "home",
    "guide",
    "shifts",
    "demand",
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
    "drafts",
    "publishing",
    "roster",
    "changes",
    "open_shifts",
    "trades",
    "kudos",
    "fairness",
]

urlpatterns = [
    path("", include("accounts.urls")),
    path("", include("rostering.operations.urls")),
    path("notifications/", include("rostering.notifications.urls")),
    path("calendar/", include("rostering.feeds.urls")),
    path("", include("rostering.phone.urls")),
    path("", include("rostering.api.urls")),
    *(path("teams/<int:team_id>/", include(f"rostering.{each}.urls")) for each in TEAM_SUBJECTS),
]
