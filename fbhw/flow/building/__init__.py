"""The steps of `fbhw design` and `fbhw build`: reading a user's prototype, quantising, and the manifest.

Start at `integers.py`, which quantises a design or reuses an earlier build's integers.
"""
