import subprocess
import sys

from playwright.sync_api import expect

from rostering.api.tokens.actions import make_token
from rostering.models import Assignment
from tests.browser.axe import Axe
from tests.browser.installation import CHECKOUT, PATIENCE_SECONDS
from tests.cast import make_cast


def test_the_docs_example_runs_a_cycle_with_a_token_from_the_page(shared_site, page_of):
    cast = make_cast()
    page = page_of(cast.manager, "phone", "/account/tokens/")
    axe = Axe(page)
    page.reload()
    page.get_by_label("Name").fill("Trial")
    page.get_by_label("Read only").uncheck()
    page.get_by_role("button", name="Make the token").click()
    tokens = [page.get_by_label("Your new token").input_value()]
    assert not axe.faults()
    for member in (cast.employee, cast.colleague):
        tokens.append(make_token(name="Trial", is_read_only=False, days=7, by=member.user))

    script = [sys.executable, "-S", CHECKOUT / "docs/examples/cycle.py"]
    done = subprocess.run(
        [*script, shared_site.url, str(cast.team.pk), *tokens],
        capture_output=True,
        text=True,
        timeout=PATIENCE_SECONDS,
    )
    assert done.returncode == 0, done.stderr
    assert "0 places open, 0 rules broken\nPublished version 1" in done.stdout
    assert (
        done.stdout.count(" D ") == Assignment.objects.filter(member__team=cast.team).count() > 13
    )
    assert cast.employee.proposals.exists()

    page.get_by_role("link", name="API reference").click()
    page.get_by_role("link", name="Runs").click()
    page.get_by_text("Reply: 202").first.click()
    expect(page.get_by_text("The address to poll.").first).to_be_visible()
    assert not axe.faults()
