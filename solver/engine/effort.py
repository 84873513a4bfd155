"""What a step of the search has used, and whether it must end."""

from threading import Event


class Effort:
    def __init__(self, halt: Event, most_searches: float) -> None:
        self.searches = 0
        self._halt, self._most_searches = halt, most_searches

    @property
    def is_halted(self) -> bool:
        return self._halt.is_set() or self.searches >= self._most_searches
