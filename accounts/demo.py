"""The demo's accounts. They are worth nothing unless the installation runs as a demo."""

DEMO_EMAILS: dict[str, str] = {
    role: f"{role}@demo.invalid" for role in ("employee", "planner", "manager", "administrator")
}
