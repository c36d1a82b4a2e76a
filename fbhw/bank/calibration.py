"""A user's own prototype, on its way to a bank. `Modulation.calibrated` finds its delay and its gain."""

import math
from dataclasses import dataclass

import numpy as np

from fbhw.arrays import Floats
from fbhw.bank.design import Design
from fbhw.errors import InputError

_LARGEST_EXPONENT = 300


@dataclass(frozen=True)
class Imported:
    """A bank from a user's own prototype. `notes` say what was found in it and done to it."""

    design: Design
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def normalised(taps: Floats, source: str) -> tuple[Floats, int]:
    """The taps over 2^exponent, the largest from ½ to 1 in size, and that exponent.

    A power of two loses no bit, and keeps squares of the taps in range whatever their scale.
    """
    if not taps.any():
        raise InputError(f"{source}: every coefficient is zero: expected a low-pass prototype")
    exponent = math.frexp(np.abs(taps).max())[1]
    if abs(exponent) > _LARGEST_EXPONENT:
        expected = f"2^-{_LARGEST_EXPONENT} to 2^{_LARGEST_EXPONENT}"
        raise InputError(f"{source}: the coefficients are of size 2^{exponent}: expected {expected}")
    return np.ldexp(taps, -exponent), exponent
