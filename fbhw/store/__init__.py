"""The build folder: opening it, writing it all at once, and what it was made from. Start at `folder.py`."""
