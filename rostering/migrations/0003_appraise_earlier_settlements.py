from typing import Any

from django.db import migrations


def appraise(apps: Any, schema_editor: Any) -> None:
    """Earlier settlements counted kept days, and wrote them in their entries."""
    for settlement in apps.get_model("rostering", "Settlement").objects.all():
        for member, basis in settlement.entries.values_list("member", "basis"):
            days, kept = basis["days"], basis["kept"]
            settlement.appraisals[str(member)] = {
                "value": kept or 0,
                "best": days,
                "shifts": days / 2,
                "frozen": kept is None,
                "satisfaction": None,
                "changed_days": None if kept is None else days - kept,
                "lost": 0 if kept is None else days - kept,
            }
        settlement.save(update_fields=["appraisals"])


class Migration(migrations.Migration):
    dependencies = [("rostering", "0002_kudos_settings_and_corrections")]

    operations = [migrations.RunPython(appraise, migrations.RunPython.noop)]
