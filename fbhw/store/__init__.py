"""The build folder, written all at once. Start at `folder.py`."""
