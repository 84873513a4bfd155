"""For working on Evenshift. Not in the wheel."""
