"""From a spec to a floating-point prototype. Start at `designer.py`.

`orders/` searches for a shape, `methods/` design one shape, and `optimiser/` is the solver under them.
"""
