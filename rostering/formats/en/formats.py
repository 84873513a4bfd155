from rostering.formats import with_clock

TIME_FORMAT = with_clock()
DATETIME_FORMAT = with_clock("j M Y, ")
