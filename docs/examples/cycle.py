"""A whole cycle through Evenshift's API, with the standard library alone.

    python cycle.py SITE TEAM_ID MANAGER_TOKEN [EMPLOYEE_TOKEN ...]

It adds two made-up people and publishes a roster, so give it a team that is only for trying.
"""

import json
import sys
import time
from datetime import UTC, datetime, timedelta
from urllib.error import HTTPError
from urllib.parse import urljoin
from urllib.request import Request, urlopen

site, team_id, manager, *employees = sys.argv[1:]
team = f"{site.rstrip('/')}/api/v1/teams/{team_id}/"


def call(method, path, token=manager, **body):
    headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}
    data = json.dumps(body, default=str).encode() if body else None
    try:
        with urlopen(Request(urljoin(team, path), data, headers, method=method)) as reply:
            return json.loads(reply.read() or "null")
    except HTTPError as error:
        sys.exit(f"{method} {path}: {error.code} {json.load(error)['message']}")


def every(path, token=manager):
    while path:
        page = call("GET", path, token)
        yield from page["results"]
        path = page["next"]


# The manager sets the team up: a law, one shift that needs two people a day, and staff.
today = datetime.now(UTC).date()
monday = today + timedelta(days=28 - today.weekday())
week = [monday + timedelta(days=day) for day in range(7)]
call("PUT", "rules/pack/", key="nl")
call("POST", "shift-types/", code="D", name="Day", starts="08:00", ends="16:30", break_minutes=30)
call("POST", "demand/weekly/", needs=[{"shift": "D", "weekday": n, "wanted": 2} for n in range(7)])
for name in ("Ada Example", "Bo Example"):
    member = call("POST", "members/", name=name, roles=["employee"])
    call("POST", f"members/{member['id']}/contracts/", starts_on=monday, weekly_hours=24)

closes = datetime.now(UTC) + timedelta(days=7)
period = call("POST", "periods/", starts_on=week[0], ends_on=week[-1], proposals_close_at=closes)
here = f"periods/{period['id']}/"
call("POST", here + "open/")

# Every employee proposes Monday to Thursday, which leaves the end of the week short.
for token in employees:
    call("POST", here + "sketch/", token, days=[{"date": day, "shift": "D"} for day in week[:4]])
    call("POST", here + "proposals/", token)
call("POST", here + "close/")

# A worker makes the roster.
run = call("POST", here + "runs/", keep=50, seconds=10, work=10)
while run["is_under_way"]:
    time.sleep(0.5)
    run = call("GET", run["url"])
if run["status"] != "done":
    sys.exit(f"The run ended as {run['status']}.")
figures = call("GET", f"drafts/{run['draft']}/")["figures"]
print(f"{figures['short']} places open, {figures['broken']} rules broken")

review = call("POST", f"drafts/{run['draft']}/review/")
version = call("POST", f"reviews/{review['id']}/publish/")
print(f"Published version {version['number']}")
for shift in every(f"assignments/?period={period['id']}&limit=10"):
    print(shift["date"], shift["shift"], shift["name"])
for line in call("GET", f"hours/?first={week[0]}&last={week[-1]}")["lines"]:
    print(f"{line['name']}: {line['minutes']['worked'] / 60:g} hours")
