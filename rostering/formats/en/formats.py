# Shifts are told on the 24-hour clock.
TIME_FORMAT = "H:i"
