"""Small, shared builds of the uses beyond a real split."""

import numpy as np
from builds import shared_build, small_spec

_BANKS = {"complex": {"subbands": "complex"}, "transmultiplexer": {"use": "transmultiplexer"}}


def use_spec(name):
    """`name` is "complex", "transmultiplexer" or "lossless"."""
    if name == "lossless":
        spec = small_spec(lossless=True)
        sine_window = np.sin(np.pi * (np.arange(8) + 0.5) / 8)
        return spec | {"bank": {"bands": 4, "reconstruction": "perfect"}, "prototype": {"taps": sine_window}}
    spec = small_spec(order=29, input_bits=12)
    return spec | {"bank": spec["bank"] | _BANKS[name]}


def use_build(name):
    """Unverified, and not to be changed."""
    return shared_build(use_spec(name))
