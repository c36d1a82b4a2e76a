"""The files, in a simulation's working folder, by which the bench talks to the process that started it."""

SCRIPT = "script.bin"
TRACE = "trace.bin"
CHUNK_BYTES = 8
"""A command of the script, and an event of the trace, is a whole number of chunks of this size."""

PROGRESS = "progress.txt"
"""The bytes of the script read so far, then a count that changes for as long as the clock runs."""

COMPLETE = "complete"
"""Exists only once the bench has run to its end."""
