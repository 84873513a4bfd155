from datetime import date, timedelta
from decimal import Decimal
from enum import Enum
from typing import Any, ClassVar, Self
from uuid import uuid4
from zoneinfo import ZoneInfo

from django.conf import settings
from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import F, Q
from django.db.models.functions import Lower
from django.utils import timezone
from django.utils.translation import gettext_lazy as _


class UserManager(BaseUserManager["User"]):
    def create_user(self, email: str, password: str | None = None, **fields: Any) -> "User":
        user = self.model(email=email.strip().lower(), **fields)
        user.set_password(password)
        user.save()
        return user

    def able_to_sign_in(self) -> models.QuerySet["User"]:
        active = self.filter(is_active=True)
        return active if settings.DEMO else active.filter(is_demo=False)


class User(AbstractBaseUser):
    """Someone who can sign in. What they may do in a team is on their `Member`."""

    email = models.EmailField(_("email"), unique=True)
    name = models.CharField(_("name"), max_length=100)
    is_active = models.BooleanField(default=True)
    is_administrator = models.BooleanField(default=False)
    is_demo = models.BooleanField(default=False)
    # How they read: see accounts/locale.py. Left empty, each follows their browser's language.
    language = models.CharField(_("language"), max_length=10, blank=True)
    clock = models.PositiveSmallIntegerField(_("clock"), null=True, blank=True)
    first_weekday = models.PositiveSmallIntegerField(_("week starts on"), null=True, blank=True)
    browser_language = models.CharField(max_length=10, blank=True, editable=False)
    """What their browser last asked for, so that mail can follow it."""

    USERNAME_FIELD = EMAIL_FIELD = "email"
    REQUIRED_FIELDS = ["name"]

    objects: ClassVar[UserManager] = UserManager()

    def __str__(self) -> str:
        return self.name

    @property
    def can_sign_in(self) -> bool:
        return self.is_active and (settings.DEMO or not self.is_demo)


class AdministratorsLock(models.Model):
    """One row, locked by whoever changes who is an administrator, even while there is none."""

    def __str__(self) -> str:
        return "Administrators lock"


class Team(models.Model):
    name = models.CharField(_("name"), max_length=100)
    timezone = models.CharField(_("time zone"), max_length=64)

    class Meta:
        ordering = ["name", "pk"]

    def __str__(self) -> str:
        return self.name

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.timezone)

    def today(self) -> date:
        return timezone.localdate(timezone=self.zone)


class Skill(models.Model):
    team = models.ForeignKey(Team, models.CASCADE, related_name="skills")
    name = models.CharField(_("name"), max_length=50)
    # Stored rosters refer to it, so it stays when the name changes.
    code = models.CharField(max_length=60, editable=False)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint("team", "code", name="skill_code_once"),
            models.UniqueConstraint("team", Lower("name"), name="skill_name_once"),
        ]

    def __str__(self) -> str:
        return self.name


class Role(Enum):
    EMPLOYEE = "employee"
    PLANNER = "planner"
    MANAGER = "manager"


class MemberQuerySet(models.QuerySet["Member"]):
    def present(self, on: date) -> Self:
        """Those who have not left before that day."""
        return self.filter(Q(last_day=None) | Q(last_day__gte=on))

    def lasting_managers(self) -> Self:
        """The managers who can sign in and are not leaving. A team always keeps one."""
        return self.filter(is_manager=True, last_day=None, user__in=User.objects.able_to_sign_in())

    def employed(self, first: date, last: date) -> Self:
        """The employees who have a contract on any of those days."""
        contracts = Contract.objects.filter(member=models.OuterRef("pk")).during(first, last)
        return self.present(first).filter(models.Exists(contracts), is_employee=True)


class Member(models.Model):
    """A person in a team. They can be rostered before they have an account, and stay on record
    after they leave."""

    team = models.ForeignKey(Team, models.CASCADE, related_name="members")
    user = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="members")
    name = models.CharField(_("name"), max_length=100)
    is_employee = models.BooleanField(_("employee"), default=True)
    is_planner = models.BooleanField(_("planner"), default=False)
    is_manager = models.BooleanField(_("manager"), default=False)
    skills = models.ManyToManyField(Skill, blank=True, verbose_name=_("skills"))
    main_skill = models.ForeignKey(
        Skill, models.SET_NULL, "+", null=True, blank=True, verbose_name=_("usually works as")
    )
    last_day = models.DateField(_("last day"), null=True, blank=True)
    # A leaver can be shut out before their last day, and is still rostered until then.
    access_ended = models.BooleanField(default=False)
    erased_at = models.DateTimeField(null=True, editable=False)
    """Since then this is a nameless row, which keeps rosters and kudos whole."""

    objects = MemberQuerySet.as_manager()

    class Meta:
        ordering = [Lower("name"), "pk"]
        constraints = [models.UniqueConstraint("team", "user", name="member_once")]

    def __str__(self) -> str:
        return self.name

    @property
    def may_plan(self) -> bool:
        return self.is_planner or self.is_manager

    @property
    def has_left(self) -> bool:
        return self.last_day is not None and self.last_day < self.team.today()

    @property
    def has_access(self) -> bool:
        return not (self.access_ended or self.has_left)

    @property
    def roles(self) -> list[Role]:
        """The roles as they were given, without those that they imply."""
        return [role for role in Role if getattr(self, f"is_{role.value}")]

    def holds(self, role: Role) -> bool:
        """A manager may do all that a planner may."""
        return {
            Role.EMPLOYEE: self.is_employee,
            Role.PLANNER: self.may_plan,
            Role.MANAGER: self.is_manager,
        }[role]


class Invitation(models.Model):
    """The one link by which a member can get an account. It is deleted when it is used."""

    UNSENT = "unsent-"

    member = models.OneToOneField(Member, models.CASCADE, related_name="invitation")
    email = models.EmailField(blank=True)
    token_hash = models.CharField(max_length=64, unique=True)
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"Invitation for {self.member}"

    @property
    def has_expired(self) -> bool:
        return self.expires_at <= timezone.now()

    @property
    def is_unsent(self) -> bool:
        """It holds only the address so far, and no link leads to it."""
        return self.token_hash.startswith(self.UNSENT)


class ContractQuerySet(models.QuerySet["Contract"]):
    def during(self, first: date, last: date) -> Self:
        return self.filter(Q(ends_on=None) | Q(ends_on__gte=first), starts_on__lte=last)


def _hours_field(
    label: Any, most: int, **options: Any
) -> "models.DecimalField[Decimal | int, Decimal]":
    limits = [MinValueValidator(0), MaxValueValidator(most)]
    return models.DecimalField(label, max_digits=5, decimal_places=2, validators=limits, **options)


class Contract(models.Model):
    member = models.ForeignKey(Member, models.CASCADE, related_name="contracts")
    starts_on = models.DateField(_("first day"))
    ends_on = models.DateField(_("last day"), null=True, blank=True)
    weekly_hours = _hours_field(_("hours a week"), 80)
    hours_under = _hours_field(_("hours that a period may be under"), 999, default=Decimal(8))
    hours_over = _hours_field(_("hours that a period may be over"), 999, default=Decimal(8))

    objects = ContractQuerySet.as_manager()

    class Meta:
        ordering = ["starts_on"]
        constraints = [
            models.CheckConstraint(
                condition=Q(ends_on=None) | Q(ends_on__gte=F("starts_on")),
                name="contract_ends_after_it_starts",
                violation_error_message=_("The last day is before the first."),
            )
        ]

    def __str__(self) -> str:
        return f"{self.member}, {self.starts_on}"

    def covers(self, day: date) -> bool:
        return self.starts_on <= day and (self.ends_on is None or day <= self.ends_on)


class AbsenceQuerySet(models.QuerySet["Absence"]):
    def during(self, first: date, last: date) -> Self:
        return self.filter(first_day__lte=last, last_day__gte=first)

    def approved(self) -> Self:
        return self.filter(status=Absence.Status.APPROVED)

    def waiting(self) -> Self:
        return self.filter(status=Absence.Status.ASKED)

    def standing(self) -> Self:
        """Approved, or waiting for an answer. Of these, a member has at most one on any day."""
        return self.filter(status__in=(Absence.Status.ASKED, Absence.Status.APPROVED))


class Absence(models.Model):
    """Whole days away from work. Only an approved one bears on a roster."""

    class Kind(models.TextChoices):
        LEAVE = "leave", _("Leave")
        SICKNESS = "sickness", _("Sickness")
        TRAINING = "training", _("Training")

    class Status(models.TextChoices):
        ASKED = "asked", _("Waiting")
        APPROVED = "approved", _("Approved")
        DECLINED = "declined", _("Declined")
        WITHDRAWN = "withdrawn", _("Withdrawn")

    member = models.ForeignKey(Member, models.CASCADE, related_name="absences")
    kind = models.CharField(_("kind"), max_length=10, choices=Kind, default=Kind.LEAVE)
    first_day = models.DateField(_("first day"))
    last_day = models.DateField(_("last day"))
    reason = models.CharField(_("reason"), max_length=300, blank=True)
    minutes_a_day = models.PositiveSmallIntegerField(null=True, blank=True)
    """What each day counts for. Without it, a seventh of the contract's week."""
    status = models.CharField(max_length=10, choices=Status, default=Status.ASKED)
    entered_by = models.ForeignKey(Member, models.PROTECT, related_name="+", null=True)
    entered_at = models.DateTimeField(auto_now_add=True)
    decided_by = models.ForeignKey(Member, models.PROTECT, related_name="+", null=True)
    """Who last answered, changed or withdrew it."""
    decided_at = models.DateTimeField(null=True)
    note = models.CharField(max_length=300, blank=True)
    """What came with the answer."""

    objects = AbsenceQuerySet.as_manager()

    class Meta:
        ordering = ["first_day", "pk"]
        indexes = [models.Index(fields=["member", "last_day"])]
        constraints = [
            models.CheckConstraint(
                condition=Q(last_day__gte=F("first_day")), name="absence_ends_after_it_starts"
            )
        ]

    def __str__(self) -> str:
        return f"{self.member}, {self.first_day} to {self.last_day}"

    def get_kind_display(self) -> str:  # type: ignore[no-redef]
        """That of an erased person has no kind."""
        return str(self.Kind(self.kind).label if self.kind else _("Absence"))

    @property
    def days(self) -> int:
        return (self.last_day - self.first_day).days + 1

    @property
    def is_self_approved(self) -> bool:
        is_own = self.decided_by_id == self.member_id and self.kind != self.Kind.SICKNESS
        return is_own and self.status == self.Status.APPROVED

    def dates(self, first: date = date.min, last: date = date.max) -> list[date]:
        """Its days, as far as they lie between those two."""
        first, last = max(first, self.first_day), min(last, self.last_day)
        return [first + timedelta(days=day) for day in range((last - first).days + 1)]


class Mail(models.Model):
    """A mail in the outbox. It is deleted once it is sent, as it may hold a secret link."""

    to = models.TextField()
    subject = models.TextField()
    body = models.TextField()
    token = models.UUIDField(default=uuid4)
    """Makes its Message-ID, which is the same at every try."""
    created_at = models.DateTimeField(default=timezone.now)
    due_at = models.DateTimeField(default=timezone.now, db_index=True)
    tries = models.PositiveIntegerField(default=0)
    refusals = models.PositiveIntegerField(default=0)
    """The tries at which the server was up, and said that it would never take this mail."""
    expires_at = models.DateTimeField(null=True)
    """When the link in it stops working."""

    def __str__(self) -> str:
        return f"Mail {self.pk}"
