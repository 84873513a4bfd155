"""What each choice on the Kudos tab means, by field and value."""

from django.utils.translation import gettext_lazy as _

EXPLANATIONS = {
    "from_preferences": {
        "False": _("Everyone writes their own schedule, and as few days as possible are moved."),
        "True": _(
            "Nobody writes a schedule. People give their preferences, their wishes and the days "
            "on which they cannot work, and the roster is made for them."
        ),
    },
    "weighting": {
        "root": _("Each further loss weighs more, so several people lose a little."),
        "share": _("A tenth of anyone's schedule weighs the same, whatever their contract."),
        "square": _("The first loss weighs most, so a few people lose much and the rest nothing."),
        "product": _("One shift weighs the same for everyone, so part-timers lose a larger share."),
        "sum": _("Kudos are still counted, but only the team's total satisfaction decides."),
    },
    "normalisation": {
        "extreme": _(
            "Everyone's worst schedule is 0 and their best is 1, so strong words gain nothing."
        ),
        "social": _(
            "Also allows for how hard a preference is to meet in this team, so that wanting what "
            "everybody wants does not come at the others' cost. It uses part of a run's time."
        ),
    },
    "recalculation": {
        "best": _("Kudos × best ÷ what they got. Wanting the impossible earns nothing."),
        "ratio": _("Kudos × neutral ÷ what they got. A very poor schedule earns very much."),
        "bounded": _("The same, but one period at most doubles a balance."),
        "difference": _("Kudos + neutral − what they got. Larger contracts move faster."),
    },
    "scaling": {
        "multiply": _("Whoever holds more kudos gives up more, so old gains fade."),
        "add": _("Everyone gives up, or gets, as many kudos."),
    },
}
