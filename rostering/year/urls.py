from django.urls import path

from rostering.year import editing, views

ONE = "planning/year/<int:scenario_id>/"
CANDIDATE = ONE + "people/candidates/<int:candidate_id>/"

urlpatterns = [
    path("my-year/", views.own, name="own-year"),
    path("planning/year/", views.scenarios, name="year-plans"),
    path("planning/year/compare/", views.compare, name="year-compare"),
    path(ONE, views.plan, name="year-plan"),
    path(ONE + "progress/", views.progress, name="year-progress"),
    *(
        path(f"{ONE}{step}/", views.act, {"step": step}, name=f"year-{step}")
        for step in ("again", "stop", "cancel", "copy", "delete")
    ),
    path(ONE + "accept/", views.accept, name="year-accept"),
    path(ONE + "withdraw/", views.withdraw, name="year-withdraw"),
    path(ONE + "hours.<slug:extension>", views.hours_file, name="year-hours"),
    path(ONE + "problem.json", views.problem_file, name="year-problem"),
    path(ONE + "assumptions/", editing.assumptions, name="year-assumptions"),
    path(ONE + "demand/", editing.figures, name="year-figures"),
    path(ONE + "people/", editing.people, name="year-people"),
    path(ONE + "people/<int:member_id>/", editing.person, name="year-person"),
    path(ONE + "people/candidates/", editing.candidate, name="year-add-candidate"),
    path(CANDIDATE, editing.candidate, name="year-candidate"),
    path(CANDIDATE + "remove/", editing.remove_candidate, name="year-remove-candidate"),
]
