"""What comes back from analysis and synthesis, measured on the noise that `noise_lsb` is defined on."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from fbhw.bank.design import SIDES, Design, Side
from fbhw.plan.core import CorePlan
from fbhw.plan.model import IntegerModel
from fbhw.spec import FixedSpec
from fbhw.wordlength.noise import Stimulus

_SEED = 2


class RoundTrip(NamedTuple):
    snr_db: float
    """The input over all that the output differs from it by: distortion, aliasing and round-off."""
    noise_lsb: float
    """The round-off alone, in output LSBs rms."""


def floating_snr_db(design: Design) -> float:
    """Of the floating-point model, on white noise."""
    stimulus = Stimulus(design, FixedSpec.input_bits, _SEED)
    return _snr_db(stimulus, stimulus.reconstruction_power)


def round_trip(quantized: Design, plans: Mapping[Side, CorePlan]) -> RoundTrip:
    """Of the integer model, on white noise of half the full scale. An exact one has an infinite SNR."""
    stimulus, lsb = Stimulus(quantized, plans["analysis"].input.bits, _SEED), plans["synthesis"].output.lsb
    words = stimulus.words
    for side in SIDES:
        words = IntegerModel(plans[side]).process(words)
    output = words.astype(float) * lsb
    error = output - np.roll(stimulus.samples, quantized.delay_samples)
    return RoundTrip(
        _snr_db(stimulus, stimulus.error_power(stimulus.reference + error)),
        math.sqrt(stimulus.error_power(output)) / lsb,
    )


def _snr_db(stimulus: Stimulus, error_power: float) -> float:
    return 10 * math.log10(np.mean(stimulus.samples**2) / error_power) if error_power else math.inf
