import http.client
import os
import signal
import socket
import subprocess
from urllib.parse import urlsplit

import pytest

from tests.browser.installation import installed, wait_for

ROLES = ["web", "quick", "solve", "clock"]


def running(*selection):
    command = ["ps", "-ww", "-o", "pid=,ppid=,stat=,args=", *selection]
    lines = subprocess.run(command, capture_output=True, text=True).stdout.splitlines()
    return [words for words in map(str.split, lines) if not words[2].startswith("Z")]


def children(site):
    return {
        words[words.index("--supervised") - 1]: int(words[0])
        for words in running("-A")
        if int(words[1]) == site.server.pid and "--supervised" in words
    }


def get(url, headers=None):
    parts = urlsplit(url)
    connection = http.client.HTTPConnection(parts.netloc, timeout=60)
    try:
        connection.request("GET", f"{parts.path}?{parts.query}", headers=headers or {})
        return connection.getresponse()
    finally:
        connection.close()


@pytest.fixture(scope="module")
def first_start(tmp_path_factory):
    with installed(tmp_path_factory) as installation:
        installation.environment["EVENSHIFT_DEMO"] = "1"  # must count for nothing without --demo
        yield installation.start()


def test_a_first_start_prints_two_working_addresses_and_nothing_else(first_start):
    assert get(f"{first_start.url}/healthz").status == 200
    assert get(f"{first_start.url}/static/evenshift.css").status == 200
    assert get(first_start.setup_url).status == 200
    assert len(first_start.output.splitlines()) == 2
    assert list(first_start.current_folder.iterdir()) == []


def test_mail_is_sent_by_a_worker_while_the_solver_is_busy(first_start):
    solver = children(first_start)["solve"]
    os.kill(solver, signal.SIGSTOP)
    try:
        first_start.python("""
            from accounts.tasks import deliver_mail
            deliver_mail.apply_async(["a@example.org", "From the solve queue", ""], queue="solve")
            deliver_mail.delay("a@example.org", "From the quick queue", "")
        """)
        first_start.wait_for_output("Subject: From the quick queue")
        assert "From the solve queue" not in first_start.output
    finally:
        os.kill(solver, signal.SIGCONT)
    first_start.wait_for_output("Subject: From the solve queue")


def test_a_process_that_dies_is_replaced(first_start):
    before = children(first_start)
    os.kill(before["web"], signal.SIGKILL)
    os.kill(before["quick"], signal.SIGKILL)
    first_start.python("""
        from accounts.tasks import deliver_mail
        deliver_mail.delay("a@example.org", "After the restart", "")
    """)
    assert get(f"{first_start.url}/healthz").status == 200
    first_start.wait_for_output("Subject: After the restart")
    assert children(first_start)["clock"] == before["clock"]


@pytest.mark.parametrize(
    "how",
    [
        signal.SIGTERM,  # what the workers get, whichever of the two the server gets
        pytest.param(signal.SIGINT, marks=pytest.mark.standalone),
        pytest.param(signal.SIGKILL, marks=pytest.mark.standalone),
    ],
    ids=repr,
)
def test_stopping_leaves_no_process_behind(site, how):
    site.python("""
        from accounts.tasks import deliver_mail
        for queue in ("quick", "solve"):
            deliver_mail.apply_async(["a@example.org", f"{queue} is up", ""], queue=queue)
    """)
    wait_for(lambda: site.output.count("-" * 79) == 2)  # the line that ends a printed mail
    assert "warning" not in site.output.lower()
    started = children(site)
    assert sorted(started) == sorted(ROLES)
    printed = site.output
    site.server.send_signal(how)
    assert site.server.wait(30) == (-how if how == signal.SIGKILL else 0)
    wait_for(lambda: not running("-p", ",".join(map(str, started.values()))), seconds=30)
    assert site.output == printed


@pytest.mark.standalone
def test_a_port_in_use_is_refused(installation):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        done = installation.run("serve", "--port", port)
    assert done.returncode == 2
    assert f"Port {port} is in use" in done.stderr


@pytest.mark.standalone
def test_the_demo_stays_on_loopback(installation):
    done = installation.run("serve", "--demo", "--host", "0.0.0.0", "--port", "0")
    assert done.returncode == 2
    assert "loopback" in done.stderr
    assert not installation.data.exists()


def test_the_demo_leaves_a_real_installation_alone(migrated):
    count = "from accounts.models import User; print(User.objects.count())"
    migrated.python("""
        from accounts.models import User
        User.objects.create_user("real@example.org", name="Real", is_administrator=True)
    """)
    done = migrated.run("serve", "--demo", "--port", "0")
    assert done.returncode == 2
    assert done.stderr.startswith("evenshift: ")
    assert migrated.python(count) == "1"


@pytest.mark.standalone
def test_a_database_that_is_down_is_named(installation):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        port = closed.getsockname()[1]
        installation.environment["DATABASE_URL"] = f"postgresql://127.0.0.1:{port}/roster"
        done = installation.run("serve", "--port", "0")
    assert done.returncode == 2
    assert done.stderr.startswith("evenshift: Cannot open the database roster")


@pytest.mark.standalone
def test_behind_a_proxy_the_named_host_is_served_with_secure_cookies(migrated):
    migrated.environment |= {"EVENSHIFT_HOSTS": "roster.example.org", "EVENSHIFT_HTTPS": "1"}
    site = migrated.start()
    proxied = {"Host": "roster.example.org", "X-Forwarded-For": "127.0.0.2"}
    reply = get(site.setup_url, proxied)
    assert reply.status == 200
    assert "Secure" in reply.headers["Set-Cookie"]
    assert get(site.setup_url, {"Host": "other.example.org"}).status == 400
