"""The ways to design a prototype of given orders. Start at `dispatch.py`."""
