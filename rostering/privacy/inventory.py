"""Every model with a path to a person: what an export has of it, and what erasing does to it.

A test walks the models, and fails for one that is missing here.
"""

from django.utils.translation import gettext_lazy as _

from rostering.privacy.holding import Holding

ROSTERS = "Rosters, cover and hours add up only with it."
KUDOS = "The others' kudos were worked out from it."
STEPS = "It says who took a step, by a member who is then nameless."
POSTS = "It is a post that a year plan could fill, and nobody in particular."
TEAMS = "It is the team's. Their steps are listed, and their part is in `shared.py`."

ACCOUNT = (
    Holding("accounts.User", _("Account"), ("id",), omitted=("password",), deleted=True),
    Holding(
        "rostering.Feed", _("Calendar feed"), ("user",), omitted=("key", "namespace"), deleted=True
    ),
    Holding("rostering.Subscription", _("Choices of notifications"), ("user",), deleted=True),
    Holding("rostering.Token", _("API tokens"), ("user",), omitted=("digest",), deleted=True),
    Holding("mfa.Authenticator", _("Two-factor codes"), ("user",), omitted=("data",), deleted=True),
    Holding("socialaccount.SocialAccount", _("Single sign-on"), ("user",), deleted=True),
    Holding(
        "socialaccount.SocialToken",
        owners=("account__user",),
        not_exported="It is a secret key.",
        deleted=True,
    ),
    Holding("account.EmailAddress", _("Email addresses"), ("user",), deleted=True),
    Holding(
        "account.EmailConfirmation",
        owners=("email_address__user",),
        not_exported="It is a secret key.",
        deleted=True,
    ),
)

EMPLOYMENT = (
    Holding("accounts.Member", _("Teams"), ("id",), kept=ROSTERS),
    Holding("accounts.Member_skills", _("Skills"), kept=ROSTERS),
    Holding("accounts.Invitation", _("Invitations"), omitted=("token_hash",), deleted=True),
    Holding("accounts.Contract", _("Contracts"), kept=ROSTERS),
    Holding(
        "rostering.RuleSetting",
        _("Personal rules"),
        ("contract__member",),
        blanked={"reason": ""},
        notes=("reason",),
        team="team",
    ),
    Holding(
        "accounts.Absence",
        _("Absences"),
        # Who asked and who answered would tell leave from sickness.
        blanked={"kind": "", "reason": "", "note": "", "entered_by": None, "decided_by": None},
        notes=("reason", "note"),
    ),
    Holding(
        "rostering.Arrangement", _("Assumptions in year plans"), omitted=("scenario",), deleted=True
    ),
    Holding("rostering.PlannedHours", _("Hours moved by a year plan"), kept=ROSTERS),
    Holding("rostering.Call", _("Calls for cover"), omitted=("found",), kept=ROSTERS),
    Holding("rostering.Vacancy", _("Shifts left open"), ("call__member",), kept=ROSTERS),
)

WANTS = (
    Holding("preferences.Profile", _("Preferences"), private=True, deleted=True),
    Holding("rostering.PaintedWeek", _("Painted weeks"), private=True, deleted=True),
    Holding("preferences.Wish", _("Wishes"), private=True, deleted=True),
    Holding(
        "rostering.OpeningPreferences",
        _("Preferences when an adjust round opened"),
        private=True,
        blanked={"scales": {}},
    ),
    Holding("rostering.Sketch", _("Schedules being written"), private=True, deleted=True),
    Holding("rostering.Proposal", _("Proposals"), kept=KUDOS),
    Holding("rostering.VolunteeredMove", _("Volunteered moves"), ("proposal__member",), kept=KUDOS),
)

WORK = (
    Holding("rostering.Assignment", _("Published shifts"), kept=ROSTERS),
    Holding("rostering.HoursEntry", _("Hours over and under the contract"), kept=ROSTERS),
    Holding("rostering.PastShift", _("Imported shifts"), kept=ROSTERS),
    Holding("rostering.PastRecord", _("Days of imported history"), kept=ROSTERS),
    Holding("rostering.Edit", _("Changes by hand in drafts"), kept=ROSTERS),
    Holding(
        "rostering.Trade",
        _("Trades"),
        ("given__member", "taker"),
        private=("message",),
        blanked={"message": "", "note": ""},
        notes=("message", "note"),
        team="period__team",
    ),
    Holding("rostering.Trade_offered_to", _("Offers received"), private=True, kept=STEPS),
    Holding("rostering.Claim", _("Requests for open shifts"), kept=KUDOS),
    Holding(
        "rostering.Entry",
        _("Kudos"),
        omitted=("key", "made_by"),
        blanked={"reason": ""},
        notes=("reason",),
    ),
    Holding(
        "rostering.MovedShift",
        _("Moved shifts"),
        private=True,
        blanked={"note": ""},
        notes=("note",),
    ),
    Holding("rostering.Sighting", _("Changes seen"), kept=STEPS),
    Holding("rostering.Notification", _("Notifications"), private=True, deleted=True),
    Holding(
        "rostering.Notification_versions",
        owners=("notification__member",),
        not_exported="It only ties a notification to a version.",
        deleted=True,
    ),
)

SHARED = (
    Holding("rostering.Run", owners=(), not_exported=TEAMS, kept=ROSTERS),
    Holding("rostering.RunInput", owners=(), not_exported=TEAMS, kept=ROSTERS),
    Holding("rostering.Comparison", owners=(), not_exported=TEAMS, kept=ROSTERS),
    Holding("rostering.OpenedPoint", owners=(), not_exported=TEAMS, kept=ROSTERS),
    Holding("rostering.Draft", owners=(), not_exported=TEAMS, kept=ROSTERS),
    Holding(
        "rostering.Review",
        owners=(),
        not_exported=TEAMS,
        kept=STEPS,
        notes=("note",),
        team="draft__period__team",
    ),
    Holding(
        "rostering.Version",
        owners=(),
        not_exported=TEAMS,
        kept=ROSTERS,
        notes=("override_reason",),
        team="period__team",
    ),
    Holding(
        "rostering.Scenario",
        owners=(),
        not_exported=TEAMS,
        kept=STEPS,
        notes=("name",),
        team="team",
    ),
    Holding("rostering.Candidate", owners=(), not_exported=POSTS, kept=POSTS),
    Holding("rostering.Candidate_skills", owners=(), not_exported=POSTS, kept=POSTS),
    Holding("rostering.YearRun", owners=(), not_exported=TEAMS, kept=STEPS),
    Holding("rostering.Change", owners=(), not_exported=TEAMS, kept=STEPS),
    Holding("rostering.Settlement", owners=(), not_exported=TEAMS, kept=KUDOS),
)

HOLDINGS = (*ACCOUNT, *EMPLOYMENT, *WANTS, *WORK, *SHARED)
