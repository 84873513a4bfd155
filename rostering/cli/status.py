"""Exit statuses. The last two are the shell's own for SIGINT and SIGPIPE."""

DONE = 0
RULE_BROKEN = 1
BAD_INPUT = 2
INTERRUPTED = 130
READER_LEFT = 141
