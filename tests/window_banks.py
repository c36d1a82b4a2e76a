"""Working banks made from windows, and specs for them: they need no optimiser."""

from functools import cache

import numpy as np
from scipy.optimize import brentq
from scipy.signal import firwin

from fbhw.bank.design import Design
from fbhw.bank.prototype import Prototype
from fbhw.spec import BankSpec, FixedSpec, HardwareSpec, Limits, Spec


def _half_power_at_band_edge(bands, prototype_of):
    def excess(cutoff):
        taps = prototype_of(cutoff).taps
        return abs(taps @ np.exp(-0.5j * np.pi / bands * np.arange(len(taps)))) - np.sqrt(0.5)

    prototype = prototype_of(brentq(excess, 0.4 / bands, 0.9 / bands))
    return Design(bands, 1.0, prototype.order, "standard", prototype)


def _lowpass(order, cutoff):
    return firwin(order + 1, cutoff, window=("kaiser", 8))


@cache
def kaiser_bank(bands, order):
    return _half_power_at_band_edge(bands, lambda cutoff: Prototype.direct(_lowpass(order, cutoff)))


@cache
def ifir_bank(bands, interpolation):
    base_order, mask = 12 * bands // interpolation, _lowpass(9 * interpolation, 1 / interpolation)
    return _half_power_at_band_edge(
        bands,
        lambda cutoff: Prototype(
            "ifir", interpolation, _lowpass(base_order, cutoff * interpolation), (mask,)
        ),
    )


def sine_bank(bands):
    """It reconstructs perfectly."""
    window = np.sin(np.pi * (np.arange(2 * bands) + 0.5) / (2 * bands)) / (np.sqrt(2) * bands)
    return Design(bands, 1.0, 2 * bands - 1, "standard", Prototype.direct(window))


def spec_for(design, limits=None, architecture="frm", **fixed):
    return Spec(
        "bank",
        BankSpec(design.bands, design.rolloff),
        Limits(**limits or {}),
        fixed=FixedSpec(**fixed),
        hardware=HardwareSpec(architecture),
    )
