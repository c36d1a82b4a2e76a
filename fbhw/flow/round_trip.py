"""What comes back from analysis and synthesis, measured on the noise that `noise_lsb` is defined on."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from fbhw.arrays import Floats
from fbhw.bank.design import SIDES, Design, Side
from fbhw.bank.model import analyse, synthesise
from fbhw.bank.use import Use
from fbhw.plan.core import CorePlan
from fbhw.plan.model import IntegerModel
from fbhw.spec import FixedSpec
from fbhw.wordlength.noise import Stimulus

_SEED = 2
_SYMBOLS = 1 << 16
_PLOTTED_SYMBOLS = 4096


class RoundTrip(NamedTuple):
    snr_db: float
    """The input over all that the output differs from it by: distortion, aliasing and round-off."""
    noise_lsb: float
    """The round-off alone, in output LSBs rms."""


def floating_snr_db(design: Design, use: Use) -> float:
    """Of the floating-point model, on white noise or, for a transmultiplexer, on random symbols."""
    if use.is_transmultiplexer:
        signs = _signs(design, use, _SYMBOLS)
        sent, received = _settled(design, use, signs, analyse(design, synthesise(design, signs, use), use))
        error_power = float(np.mean((received - sent) ** 2))
        return -10 * math.log10(error_power) if error_power else math.inf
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


def constellation(quantized: Design, plans: Mapping[Side, CorePlan]) -> list[list[float]]:
    """[sent, received] for some symbols of ± full scale, through a transmultiplexer's cores back to back."""
    sender, receiver = plans["synthesis"], plans["analysis"]
    use, port = sender.use, sender.input
    words = np.where(_signs(quantized, use, _PLOTTED_SYMBOLS) > 0, port.highest, -port.highest)
    received = IntegerModel(receiver).process(IntegerModel(sender).process(words)).reshape(words.shape)
    pairs = _settled(quantized, use, words * port.lsb, received.astype(float) * receiver.output.lsb)
    return list(np.stack(pairs, axis=1)[:_PLOTTED_SYMBOLS].tolist())


def _settling_frames(design: Design) -> int:
    return 2 * (design.prototype.order // design.bands + 1)


def _signs(design: Design, use: Use, symbols: int) -> Floats:
    """Frames × bands of ±1, of which at least `symbols` come back with every neighbour's interference."""
    frames = _settling_frames(design) + use.delay_frames + -(-symbols // design.bands)
    return np.random.default_rng(_SEED).choice([-1.0, 1.0], (frames, design.bands))


def _settled(design: Design, use: Use, sent: Floats, received: Floats) -> tuple[Floats, Floats]:
    late = received[_settling_frames(design) + use.delay_frames :]
    return sent[_settling_frames(design) :][: len(late)].ravel(), late.ravel()


def _snr_db(stimulus: Stimulus, error_power: float) -> float:
    return 10 * math.log10(np.mean(stimulus.samples**2) / error_power) if error_power else math.inf
