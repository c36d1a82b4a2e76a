"""The plan of a core: its stages and formats, their rules, exact rewrites, and the integer model.

Start at `stage.py`, and then `core.py`.
"""
