"""Compiles a plan into a sequencer's program, and says how fast and how large that core is.

In order: `sums` lists what must be computed, `loops` finds what repeats, `ring` places the words in the RAM,
`pieces` cuts the products to fit the multiplier, `assembly` writes the instructions, and `encoding` and
`table` fill the ROMs. A `schedule` is one way to do all that, with its cost, and `fitting` picks one.
"""
