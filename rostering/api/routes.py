"""The endpoints' addresses. Importing a subject registers its endpoints."""

from importlib import import_module

from rostering.api.core.endpoints import ENDPOINTS
from rostering.api.core.serving import patterns

SUBJECTS = [
    *("teams", "people", "shifts", "demand", "rules", "absences", "periods", "preferences"),
    *("proposals", "adjusting", "runs", "drafts", "publishing", "kudos", "trades", "open_shifts"),
    *("sick_calls", "notifications", "spreadsheets"),
]
for subject in SUBJECTS:
    import_module(f"rostering.api.subjects.{subject}")

app_name = "api"
urlpatterns = patterns(ENDPOINTS)
