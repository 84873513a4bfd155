from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from rest_framework.serializers import BooleanField, CharField, ChoiceField, FloatField

from accounts.models import Role
from preferences.actions import save_likes
from preferences.forms import MARKS, LikesForm
from preferences.models import Profile, Wish
from rostering.api.core.endpoints import ApiRequest, endpoint
from rostering.api.core.forms import checked
from rostering.api.core.shapes import body, day_field, shape
from rostering.wishes import actions
from rostering.wishes.offer import offer_of
from solver.preferences import SUBJECTS

_mark = ChoiceField([mark for mark, _label in MARKS], help_text="Dislike, neutral or like.")
Liking = shape(
    "Liking",
    subject=ChoiceField(SUBJECTS),
    option=CharField(),
    label=CharField(),
    mark=_mark,
    weight=FloatField(help_text="How much its subject counts."),
)
Preferences = shape(
    "Preferences",
    uses_likes=BooleanField(help_text="Otherwise the marks are the nearest to your questionnaire."),
    likes=Liking(many=True),
)
Like = body("Like", subject=ChoiceField(SUBJECTS), option=CharField(max_length=60), mark=_mark)
WishReply = shape(
    "Wish",
    Wish,
    "date wanted",
    shift=CharField(source="shift_code", help_text='A shift type\'s code, or "" for the day off.'),
)
_shift = {"allow_blank": True, "max_length": 8}


@endpoint("GET preferences/", Role.EMPLOYEE, reply=Preferences)
def get_preferences(request: ApiRequest) -> dict[str, Any]:
    """Your own preferences

    Nobody else can read them, not even a manager.
    """
    profile, offer = _profile(request), offer_of(request.member)
    form, scales = LikesForm(None, profile=profile, offer=offer), profile.preferences
    likes = [
        {
            "subject": subject,
            "option": option.code,
            "label": option.label,
            "mark": form.fields[f"{subject}-{option.code}"].initial,
            "weight": scales[subject].weight if subject in scales else 0,
        }
        for subject in offer.subjects
        for option in offer.options[subject]
    ]
    return {"uses_likes": profile.uses_likes, "likes": likes}


@endpoint(
    "PUT preferences/",
    Role.EMPLOYEE,
    body=body("Likes", likes=Like(many=True, max_length=300)),
    reply=Preferences,
)
def set_preferences(request: ApiRequest) -> dict[str, Any]:
    """Say what you like and dislike

    What you do not name is neutral. These marks then count in place of the questionnaire.
    """
    about = {"profile": _profile(request), "offer": offer_of(request.member)}
    marks = dict.fromkeys(LikesForm(None, **about).fields, 0)  # type: ignore[arg-type]
    for index, like in enumerate(request.sent["likes"]):
        if (name := f"{like['subject']}-{like['option']}") not in marks:
            text = _("There is no “%(option)s” to choose.") % like
            raise ValidationError({f"likes.{index}.option": text})
        marks[name] = like["mark"]
    checked(form := LikesForm(marks, **about))  # type: ignore[arg-type]
    save_likes(member=request.member, likes=form.likes, by=request.user)
    return get_preferences(request)


@endpoint(
    "GET wishes/",
    Role.EMPLOYEE,
    each=WishReply,
    filters={
        "first": (day_field(required=False), "date__gte"),
        "last": (day_field(required=False), "date__lte"),
    },
)
def list_wishes(request: ApiRequest) -> QuerySet[Wish]:
    """Your own wishes for dates"""
    return request.member.wishes.all()


@endpoint(
    "POST wishes/",
    Role.EMPLOYEE,
    body=body("Wish", date=day_field(), shift=CharField(**_shift), wanted=BooleanField()),
    reply=WishReply,
    status=201,
)
def make_wish(request: ApiRequest) -> Wish:
    """Wish for a shift or a day off, or against a shift

    Earlier wishes for that day that disagree make way.
    """
    day, shift, wanted = (request.sent[name] for name in ("date", "shift", "wanted"))
    actions.make_wish(member=request.member, day=day, shift=shift, wanted=wanted, by=request.user)
    return Wish(date=day, shift_code=shift, wanted=wanted)


@endpoint(
    "DELETE wishes/",
    Role.EMPLOYEE,
    query={"date": day_field(), "shift": CharField(required=False, **_shift)},
)
def drop_wishes(request: ApiRequest) -> None:
    """Drop a day's wishes, or the one about a shift"""
    day, shift = request.asked["date"], request.asked.get("shift")
    actions.drop_wishes(member=request.member, day=day, shift=shift, by=request.user)


def _profile(request: ApiRequest) -> Profile:
    return Profile.objects.filter(member=request.member).first() or Profile(member=request.member)
