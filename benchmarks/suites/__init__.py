"""One module for each benchmark, with `run(data: Path) -> list[str]`: the targets missed."""
