from rostering.formats import rewriting, with_clock

DATE_FORMAT = "j b Y"
TIME_FORMAT = with_clock()
DATETIME_FORMAT = with_clock("j b Y, ")

# Months have no capital.
__getattr__ = rewriting(lambda pattern: pattern.replace("M", "b"))
