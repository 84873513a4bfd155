"""The page fixtures must notice what goes wrong, or every browser test would pass too easily."""


def test_a_script_error_and_a_server_error_are_noticed(phone, faults):
    broken = {"status": 500, "content_type": "text/html", "body": "<script>missing()</script>"}
    phone.route("**/*", lambda route: route.fulfill(**broken))
    phone.goto("http://localhost/")
    assert len(faults) == 2
    assert "Status 500" in faults[0]
    assert "missing is not defined" in faults[1]
    faults.clear()
