"""Both cores in turn, for the builds that promise something of the pair: transmultiplexers and lossless ones.

The second core is fed the words that the first core's Verilog gave. So that both can be simulated at once,
among their other scenarios, it gets those that the first should give. `BackToBack.corrected` has the
scenarios to play again if the first gave any others.
"""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from fbhw.arrays import Ints
from fbhw.plan.core import CorePlan
from fbhw.plan.model import IntegerModel
from fbhw.plan.reference import Reference, interleave
from fbhw.results.manifest import Manifest
from fbhw.results.verification import LinkVerification, LosslessVerification
from fbhw.sim.accuracy import ideal_output
from fbhw.sim.channels import Signal, deal
from fbhw.sim.scenario import FLAG_LAG_CYCLES, CoreUnderTest, Scenario
from fbhw.sim.script import Event, Trace
from fbhw.sim.signals.generator import Signals
from fbhw.spec.tables import Side
from fbhw.wordlength.stimulus import ratio_db

Pair = Mapping[Side, CoreUnderTest]
Traces = Mapping[Scenario, Trace]

# The ratio of the fewest symbols has a standard error of 0.3 dB.
_FEWEST_SYMBOLS = 512
_MER_MARGIN_DB = 3
_CREST_MARGIN_DB = 1


class BackToBack:
    """A test of the two cores as a pair, in which the second is given what the first should put out.

    `scenarios` has what each side must play. No word affects the output for more than `history_frames`.
    """

    def __init__(self, cores: Pair, seed: int, effort: int) -> None:
        self.first, self.second = (cores[side] for side in cores["analysis"].plan.use.sides)
        self.channels = self.first.outline.channels
        self.history_frames = self.first.plan.history_frames + self.second.plan.history_frames
        self.signals = Signals(self.first, np.random.default_rng([seed, len(cores)]), effort)
        self.scenarios: dict[Side, list[Scenario]] = {self.first.side: [], self.second.side: []}
        self._models = {side: Reference(core.plan) for side, core in cores.items()}

    def corrected(self, traces: Traces) -> list[Scenario]:
        """Puts what the first core gave in the second's scenarios, and returns those that this changed."""
        changed, following = [], self.scenarios[self.second.side]
        unread_bits = 64 - self.second.plan.input.bits
        for number, scenario in enumerate(self.scenarios[self.first.side]):
            if (given := _given(self.first, scenario, traces)) is not None:
                words = given << unread_bits >> unread_bits
                if not np.array_equal(words, following[number].words):
                    following[number] = replace(following[number], words=words)
                    changed.append(following[number])
        return changed

    def _add(self, name: str, words: Ints) -> None:
        model = self._models[self.first.side]
        between = interleave(model.expected(model.inputs(words, self.channels))[0])
        for core, taken in (self.first, words), (self.second, between):
            scenario = Scenario(f"back to back: {name}", taken, linger_cycles=FLAG_LAG_CYCLES)
            self.scenarios[core.side].append(scenario)

    def _passages(self, traces: Traces) -> list[tuple[Ints, Ints, Ints]]:
        """What went in, between and out, with a signal for each channel. Nothing, if a word is missing."""
        passages, (ahead, behind) = [], (self._models[side] for side in self.scenarios)
        for first, second in zip(*self.scenarios.values(), strict=True):
            given = _given(self.second, second, traces)
            if given is None or _given(self.first, first, traces) is None:
                return []
            taken, output = (ahead.inputs(words, self.channels) for words in (first.words, given))
            passages.append((taken, behind.inputs(second.words, self.channels), output))
        return passages


class Link(BackToBack):
    """A transmultiplexer's sender into its receiver. `mer_db` and `crest_db` are what the manifest claims."""

    def __init__(self, cores: Pair, seed: int, effort: int, mer_db: float, crest_db: float) -> None:
        super().__init__(cores, seed, effort)
        self._claims = mer_db, crest_db
        plan, signals = self.first.plan, self.signals
        # From here on, a symbol comes back with the interference of all its neighbours.
        self._settled = max(self.history_frames, plan.use.delay_frames)
        symbols = max(4 * signals.budget_beats * self.first.outline.lanes, _FEWEST_SYMBOLS)
        frames = self._settled + -(-symbols // (plan.bands * self.channels))
        signs = signals.rng.choice([-1, 1], (self.channels, frames, *signals.shape))
        self._add("random symbols", interleave(signs * plan.input.highest))

    def judge(self, traces: Traces) -> LinkVerification | None:
        """It is None if no signal came through."""
        if not (passages := self._passages(traces)) or not passages[0][1][:, self._settled :].any():
            return None
        (symbols, signal, output), (claimed_mer_db, claimed_crest_db) = passages[0], self._claims
        sender, receiver, use = self.first.plan, self.second.plan, self.first.plan.use
        received = output[:, self._settled :] * receiver.output.lsb
        sent = symbols[:, self._settled - use.delay_frames :][:, : received.shape[1]] * sender.input.lsb
        power, error_power = float(np.mean(sent**2)), float(np.mean((received - sent) ** 2))
        mer_db = ratio_db(power, error_power)
        crest_db = ratio_db(1, float(np.mean((signal[:, self._settled :] / sender.output.lowest) ** 2)))
        saturations = self._saturations(sender, symbols) + self._saturations(receiver, signal)

        # Clipping, and errors of a whole LSB in coarse symbols, are too rare for two signals to agree on.
        expected = 10 ** (-claimed_mer_db / 10) + receiver.output.lsb**2 / 12 / power
        if saturations:
            ideal = ideal_output(self.first.quantized, sender, symbols)
            expected += float(np.sum((signal - ideal) ** 2) / np.sum(ideal[:, self._settled :] ** 2))
        failures = []
        late_samples = self.first.quantized.delay_samples + use.offset_samples
        if late_samples != use.delay_frames * sender.bands:
            failures.append(
                f"the frames do not line up: with offset_samples = {use.offset_samples}, the signal is "
                f"{late_samples} samples late, where delay_frames = {use.delay_frames} needs "
                f"{use.delay_frames * sender.bands}"
            )
        if mer_db < ratio_db(1, expected) - _MER_MARGIN_DB:
            failures.append(
                f"mer_db is {claimed_mer_db:.1f} in the manifest, but {mer_db:.1f} in the simulation"
            )
        if abs(crest_db - claimed_crest_db) > _CREST_MARGIN_DB:
            failures.append(
                f"crest_db is {claimed_crest_db:.1f} in the manifest, but {crest_db:.1f} in the simulation"
            )
        return LinkVerification(not failures, tuple(failures), sent.size, mer_db, crest_db, saturations)

    def _saturations(self, plan: CorePlan, signals: Ints) -> int:
        count = 0
        for signal in signals[self._models[plan.side].expected(signals)[1] < signals.shape[1]]:
            (model := IntegerModel(plan)).process(signal.ravel())
            count += model.saturations
        return count


class LosslessTrip(BackToBack):
    """Analysis into synthesis, on the input that drives the words between them hardest."""

    def __init__(self, cores: Pair, seed: int, effort: int) -> None:
        super().__init__(cores, seed, effort)
        signals, core = self.signals, self.first
        self._bands = int(np.clip(8 * signals.frames // signals.depth, 1, core.bands))
        noise = signals.full_scale(2 * signals.frames)
        extremes = np.where(signals.full_scale(signals.frames) < 0, signals.port.lowest, signals.port.highest)
        patterns = signals.worst_cases("analysis", self._bands)
        # The frames at the end only push the others through.
        cases = [
            Signal(name, np.concatenate([*pieces, signals.full_scale(self.history_frames)]))
            for name, pieces in (("full-scale noise", [noise, extremes]), ("worst-case patterns", [patterns]))
        ]
        for name, words in deal(cases, self.channels, self.history_frames, signals.full_scale):
            self._add(name, words)

    def judge(self, traces: Traces) -> LosslessVerification | None:
        """It is None if no signal came through."""
        if not (passages := self._passages(traces)):
            return None
        delay = self.first.quantized.delay_samples
        shift = self.second.plan.output.fraction_bits - self.first.plan.input.fraction_bits
        failures, samples, changed = [], 0, 0
        for scenario, (taken, _, given) in zip(self.scenarios["analysis"], passages, strict=True):
            taken, given = (words.reshape(self.channels, -1) for words in (taken, given))
            expected = np.pad(taken, ((0, 0), (delay, 0)))[:, : given.shape[1]] << shift
            wrong = np.argwhere((given != expected).T)
            samples, changed = samples + given.size, changed + len(wrong)
            for sample, channel in wrong[:1]:
                place = f"output sample {sample}" + (f" of channel {channel}" if self.channels > 1 else "")
                failures.append(
                    f"not lossless: {place} is {given[channel, sample]}, and the input {delay} samples "
                    f'earlier makes it {expected[channel, sample]} (in "{scenario.name}")'
                )
        return LosslessVerification(not failures, tuple(failures), samples, changed, self._bands)


def pair_test(cores: Pair, seed: int, effort: int, record: Manifest) -> BackToBack | None:
    """The test of what a manifest claims of its cores as a pair, if it claims anything."""
    if len(cores) == 1:
        return None
    if record.use.sides[0] == "synthesis":
        claims = record.snr_db, record.crest_db  # None is JSON's word for an infinite ratio.
        return Link(cores, seed, effort, *(math.inf if it is None else it for it in claims))
    return LosslessTrip(cores, seed, effort) if record.lossless else None


def _given(core: CoreUnderTest, scenario: Scenario, traces: Traces) -> Ints | None:
    """The core's words, unless some were missing, extra or X."""
    trace = traces.get(scenario)
    if trace is None or trace.where(Event.UNKNOWN).any():
        return None
    return trace.words if len(trace.words) == scenario.beats(core) * core.outline.output.fields else None
