"""Small, shared builds of the uses beyond a real split."""

import tempfile
from functools import cache

import numpy as np
from builds import _scratch, small_spec

import fbhw

_BANKS = {"complex": {"subbands": "complex"}, "transmultiplexer": {"use": "transmultiplexer"}}


def use_spec(name):
    """`name` is "complex", "transmultiplexer" or "lossless"."""
    if name == "lossless":
        spec = small_spec(lossless=True)
        sine_window = np.sin(np.pi * (np.arange(8) + 0.5) / 8)
        return spec | {"bank": {"bands": 4, "reconstruction": "perfect"}, "prototype": {"taps": sine_window}}
    spec = small_spec(order=29, input_bits=12)
    return spec | {"bank": spec["bank"] | _BANKS[name]}


@cache
def use_build(name):
    """Unverified, and not to be changed."""
    return fbhw.build(use_spec(name), tempfile.mkdtemp(dir=_scratch()), verify=False)
