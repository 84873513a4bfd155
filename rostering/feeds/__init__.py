"""Each person's shifts, for the calendar on their phone."""
