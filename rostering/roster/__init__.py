"""The published roster, as the team sees it."""
