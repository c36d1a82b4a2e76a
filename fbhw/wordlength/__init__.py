"""Headroom, round-off noise and the width of each word, for a chain of one core or two.

A `Chain` is sized on a `Stimulus` for a `NoiseTarget`. Start at `widths.py`.
"""
