"""A round trip in each use: the chain that it passes through, the noise that tests it, and its target.

Where one core stands alone, the trip is through that core only.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from fbhw.arrays import Ints
from fbhw.bank.design import Design
from fbhw.bank.use import Use
from fbhw.modulation import modulation_of
from fbhw.modulation.model import FloatModel
from fbhw.plan.core import CorePlan
from fbhw.plan.format import Format
from fbhw.plan.model import IntegerModel
from fbhw.realisation.advice import largest_source
from fbhw.spec.tables import FixedSpec, Side, Spec, UseKind
from fbhw.wordlength.chain import Duty, Room
from fbhw.wordlength.sizing import time_port
from fbhw.wordlength.stimulus import Measurement, NoiseTarget, Stimulus
from fbhw.wordlength.widths import ChosenWidths

UNDER_INTERFERENCE_DB = 10
"""How far a transmultiplexer's round-off stays under its interference, unless `noise_lsb` is stated."""

# The widths are chosen on one noise, and measured on another.
PROBE_SEED, TEST_SEED = 1, 2
_WORDS = 1 << 16
_PLOTTED_SYMBOLS = 4096


class RoundTrip(ABC):
    """What a use asks of the words of its cores. `RoundTrip.of` gives the one for a use."""

    carries_symbols = False

    def __init__(self, use: Use) -> None:
        self.use = use

    @staticmethod
    def of(use: Use) -> "RoundTrip":
        return _BY_USE[use.kind](use)

    @property
    def sides(self) -> tuple[Side, ...]:
        """Those that it passes through, in turn."""
        return (self.use.lone_side,) if self.use.lone_side else self.use.sides

    @abstractmethod
    def duties(self, fixed: FixedSpec) -> tuple[Duty, ...]: ...

    def models(self, fixed: FixedSpec, sized: Mapping[Side, CorePlan]) -> tuple[Duty, ...]:
        """For any side that is not among the `sized` plans, and so is only ever a model."""
        return ()

    @abstractmethod
    def target(self, spec: Spec, test: Stimulus) -> NoiseTarget: ...

    def noise_unit(self, plans: Sequence[CorePlan]) -> float:
        """The value of one LSB of round-off, as `target` has it."""
        return plans[-1].output.lsb

    def reported(self, design: Design, plans: Sequence[CorePlan], measured: Measurement) -> Measurement:
        """What is said of the plans, of which this was `measured` on the test."""
        return measured

    @abstractmethod
    def advice(self, spec: Spec, chosen: ChosenWidths) -> str | None:
        """What to change, if the round-off misses its target."""

    @abstractmethod
    def _noise(self, seed: int, port: Format, shape: tuple[int, int]) -> Ints: ...

    def stimulus(self, design: Design, port: Format, seed: int = TEST_SEED) -> Stimulus:
        # The prototype's span, not a plan's history: every candidate plan must be judged on the same noise.
        settling_frames = 2 * (design.prototype.order // design.bands + 1)
        frames = settling_frames + -(-_WORDS // design.bands)
        modulation, first = modulation_of(design), self.sides[0]
        parts, rows = modulation.parts(first, self.use)[0], modulation.rows(first)[0]
        words = self._noise(seed, port, (frames, parts * rows * design.bands))
        values = (words.ravel() * port.lsb).view(complex if parts > 1 else float)
        for side in self.sides:
            values = FloatModel(design, side, self.use).process(values)
        delay = None if self.use.lone_side else parts * self.use.delay_words(design)
        return Stimulus(words, port.lsb, values.view(float).reshape(frames, -1), settling_frames, delay)


class _SplitTrip(RoundTrip):
    """Analysis, then synthesis, of uniform noise of half the full scale."""

    def duties(self, fixed: FixedSpec) -> tuple[Duty, ...]:
        room = Room.ROUNDED_SUBBANDS if fixed.lossless else Room.SUBBANDS
        output = time_port(fixed.output_bits)
        return Duty("analysis", time_port(fixed.input_bits), None), Duty("synthesis", None, output, room)

    def target(self, spec: Spec, test: Stimulus) -> NoiseTarget:
        return NoiseTarget(float(spec.fixed.noise_lsb), time_port(spec.fixed.output_bits).lsb)

    def advice(self, spec: Spec, chosen: ChosenWidths) -> str | None:
        noise_lsb, limit = chosen.measurement.noise_lsb, chosen.target_lsb
        if noise_lsb <= limit:
            return None
        mark = " (default)" if "noise_lsb" in spec.default_build_limits else ""
        found = f"The round-off is {noise_lsb:.3g} LSB rms, over fixed.noise_lsb = {limit:g}{mark}"
        if chosen.measurement.saturations:
            return f"{found}: noise of half the full scale saturates the output. Check the bank's gain."
        return f"{found}. {largest_source(chosen)}"

    def _noise(self, seed: int, port: Format, shape: tuple[int, int]) -> Ints:
        return np.random.default_rng(seed).integers(port.lowest // 2, -port.lowest // 2, shape, endpoint=True)


class _SymbolTrip(RoundTrip):
    """A transmultiplexer's sender, then its receiver, on random symbols of ± full scale."""

    carries_symbols = True

    def duties(self, fixed: FixedSpec) -> tuple[Duty, ...]:
        symbol = time_port(fixed.subband_bits or fixed.input_bits)
        sender = Duty("synthesis", symbol, time_port(fixed.output_bits))
        return sender, Duty("analysis", time_port(fixed.input_bits), symbol, grows=True)

    def target(self, spec: Spec, test: Stimulus) -> NoiseTarget:
        limit_lsb, interference_lsb = float(spec.fixed.noise_lsb), 0.0
        if "noise_lsb" in spec.default_build_limits:
            interference_lsb = math.sqrt(test.reconstruction_power) / test.lsb
            limit_lsb = interference_lsb * 10 ** (-UNDER_INTERFERENCE_DB / 20)
        # Symbols of only two values make few different sums, which may happen to round with little error.
        return NoiseTarget(limit_lsb, test.lsb, interference_lsb, is_typical=False)

    def advice(self, spec: Spec, chosen: ChosenWidths) -> str | None:
        measured = chosen.measurement
        if measured.saturations:
            return (
                f"Random full-scale symbols saturate {measured.saturations} of the sender's samples in the "
                f"test, for a modulation error ratio of {measured.snr_db:.1f} dB: raise fixed.crest_db."
            )
        if measured.noise_lsb <= chosen.target_lsb:
            return None
        limit = f"fixed.noise_lsb = {chosen.target_lsb:g}"
        if "noise_lsb" in spec.default_build_limits:
            limit = f"the {chosen.target_lsb:.3g} that lies {UNDER_INTERFERENCE_DB} dB under the interference"
        found = f"The received symbols' round-off is {measured.noise_lsb:.3g} LSB rms, over {limit}."
        if chosen.trial.loudest == chosen.unsized.cores[0].port_stage:
            return f"{found} The converters make the largest part: raise fixed.input_bits."
        return f"{found} {largest_source(chosen)}"

    def _noise(self, seed: int, port: Format, shape: tuple[int, int]) -> Ints:
        return _symbols(seed, port, shape)


class _ChanneliserTrip(_SplitTrip):
    """Analysis alone. A band has 1/M of white noise's power, so its unit is an input LSB over √M."""

    def duties(self, fixed: FixedSpec) -> tuple[Duty, ...]:
        return (Duty("analysis", time_port(fixed.input_bits), None),)

    def models(self, fixed: FixedSpec, sized: Mapping[Side, CorePlan]) -> tuple[Duty, ...]:
        return (Duty("synthesis", sized["analysis"].output, time_port(fixed.output_bits), Room.EVERY_TERM),)

    def target(self, spec: Spec, test: Stimulus) -> NoiseTarget:
        return NoiseTarget(float(spec.fixed.noise_lsb), test.lsb / math.sqrt(spec.bank.bands))

    def noise_unit(self, plans: Sequence[CorePlan]) -> float:
        return plans[0].input.lsb / math.sqrt(plans[0].bands)

    def advice(self, spec: Spec, chosen: ChosenWidths) -> str | None:
        lines = [super().advice(spec, chosen)]
        if spec.fixed.output_bits != spec.fixed.input_bits and not spec.fixed.subband_bits:
            lines.append(
                "fixed.output_bits is the synthesis side's. This core's output is fixed.subband_bits."
            )
        return " ".join(filter(None, lines)) or None


class _TransmitterTrip(_SplitTrip):
    """Synthesis alone. Its round-off is measured as any is, but the widths are chosen for louder input.

    That is random words of ± full scale, which also give the crest: the constants' error grows with level.
    """

    def duties(self, fixed: FixedSpec) -> tuple[Duty, ...]:
        symbol = time_port(fixed.subband_bits or fixed.input_bits)
        return (Duty("synthesis", symbol, time_port(fixed.output_bits)),)

    def models(self, fixed: FixedSpec, sized: Mapping[Side, CorePlan]) -> tuple[Duty, ...]:
        return (Duty("analysis", sized["synthesis"].output, sized["synthesis"].input, Room.EVERY_TERM),)

    def target(self, spec: Spec, test: Stimulus) -> NoiseTarget:
        return replace(super().target(spec, test), is_typical=False)

    def reported(self, design: Design, plans: Sequence[CorePlan], measured: Measurement) -> Measurement:
        loud = self.stimulus(design, plans[0].input, PROBE_SEED).measure(plans, self.noise_unit(plans))
        return replace(measured, crest_db=loud.crest_db, saturations=loud.saturations)

    def advice(self, spec: Spec, chosen: ChosenWidths) -> str | None:
        plans = chosen.trial.sized.plans
        if count := self.reported(chosen.unsized.quantized.design, plans, chosen.measurement).saturations:
            return f"Random words of full scale saturate {count} of the test's outputs: raise fixed.crest_db."
        return super().advice(spec, chosen)

    def _noise(self, seed: int, port: Format, shape: tuple[int, int]) -> Ints:
        return (_symbols if seed == PROBE_SEED else super()._noise)(seed, port, shape)


def _symbols(seed: int, port: Format, shape: tuple[int, int]) -> Ints:
    return np.random.default_rng(seed).choice([-port.highest, port.highest], shape)


_BY_USE: dict[UseKind, type[RoundTrip]] = {
    "split": _SplitTrip,
    "transmultiplexer": _SymbolTrip,
    "channeliser": _ChanneliserTrip,
    "transmitter": _TransmitterTrip,
}


def floating_snr_db(design: Design, use: Use) -> float | None:
    """Of the floating-point model's round trip, if any. Of symbols it is the modulation error ratio."""
    if use.lone_side:
        return None
    stimulus = RoundTrip.of(use).stimulus(design, time_port(FixedSpec.input_bits))
    return stimulus.snr_db(stimulus.reference)


def measure_round_trip(quantized: Design, plans: Mapping[Side, CorePlan]) -> Measurement:
    """Of the integer model. An exact one has an infinite SNR."""
    trip, in_turn, stimulus = _in_turn(quantized, plans)
    return trip.reported(quantized, in_turn, stimulus.measure(in_turn, trip.noise_unit(in_turn)))


def constellation(quantized: Design, plans: Mapping[Side, CorePlan]) -> list[list[float]]:
    """[sent, received] for the last symbols of a transmultiplexer's round trip."""
    _, (sender, receiver), stimulus = _in_turn(quantized, plans)
    received = IntegerModel(receiver).process(IntegerModel(sender).process(stimulus.words.ravel()))
    pairs = np.stack([stimulus.wanted.ravel(), received * receiver.output.lsb], axis=1)
    return list(pairs[-_PLOTTED_SYMBOLS:].tolist())


def _in_turn(quantized: Design, plans: Mapping[Side, CorePlan]) -> tuple[RoundTrip, list[CorePlan], Stimulus]:
    trip = RoundTrip.of(plans["analysis"].use)
    in_turn = [plans[side] for side in trip.sides]
    return trip, in_turn, trip.stimulus(quantized, in_turn[0].input)
