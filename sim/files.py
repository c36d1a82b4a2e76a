"""The files, in a simulation's working folder, by which the bench talks to the process that started it."""

SCRIPT = "script.bin"
TRACE = "trace.bin"
RECORD_BYTES = 16
"""The size of one command of the script, and of one event of the trace."""

PROGRESS = "progress.txt"
"""The bytes of the script read so far, then a count that changes for as long as the clock runs."""

COMPLETE = "complete"
"""Exists only once the bench has run to its end."""
