def one_line(text: str) -> str:
    """For a mail's header or a calendar, which have no way to write most control characters."""
    return " ".join("".join(" " if each < " " or each == "\x7f" else each for each in text).split())
