"""What each command does, as a function that writes files and runs tools. Start at `build.py`."""
