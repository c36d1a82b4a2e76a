"""What comes back from a round trip, on the noise or the symbols that the round-off is defined on."""

import math
from collections.abc import Mapping

import numpy as np

from fbhw.bank.design import Design
from fbhw.bank.use import Use
from fbhw.plan.core import CorePlan
from fbhw.plan.model import IntegerModel
from fbhw.spec import FixedSpec
from fbhw.spec.tables import Side
from fbhw.wordlength.noise import Stimulus
from fbhw.wordlength.stimulus import Measurement

_SEED = 2
_PLOTTED_SYMBOLS = 4096


def floating_snr_db(design: Design, use: Use) -> float:
    """Of the floating-point model. For a transmultiplexer it is the modulation error ratio."""
    stimulus = Stimulus(design, FixedSpec.input_bits, _SEED, use)
    error_power = stimulus.reconstruction_power
    return 10 * math.log10(np.mean(stimulus.samples**2) / error_power) if error_power else math.inf


def measure_round_trip(quantized: Design, plans: Mapping[Side, CorePlan]) -> Measurement:
    """Of the integer model. An exact one has an infinite SNR."""
    return _stimulus(quantized, plans).measure(plans)


def constellation(quantized: Design, plans: Mapping[Side, CorePlan]) -> list[list[float]]:
    """[sent, received] for the last symbols of a transmultiplexer's round trip."""
    sender, receiver, stimulus = plans["synthesis"], plans["analysis"], _stimulus(quantized, plans)
    received = IntegerModel(receiver).process(IntegerModel(sender).process(stimulus.words))
    sent = np.roll(stimulus.samples, sender.use.delay_frames * sender.bands)
    return list(np.stack([sent, received * receiver.output.lsb], axis=1)[-_PLOTTED_SYMBOLS:].tolist())


def _stimulus(quantized: Design, plans: Mapping[Side, CorePlan]) -> Stimulus:
    use = plans["analysis"].use
    return Stimulus(quantized, plans[use.sides[0]].input.bits, _SEED, use)
