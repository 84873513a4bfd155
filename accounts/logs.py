"""What may go into the log. It withholds any other text: see docs/monitoring.md."""


class Harmless(str):
    """Text that the code chose, and that no user or other server can have written."""


def facts(**values: Harmless | str | float | None) -> dict[str, object]:
    """Fields of a line, for a logger's `extra`."""
    return {"facts": values}
