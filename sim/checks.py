"""Judging what a core did in each scenario against the models and its manifest."""

from collections.abc import Iterator

import numpy as np

from fbhw.arrays import Ints
from fbhw.plan.reference import Reference, interleave
from fbhw.results.verification import CoreVerification
from fbhw.sim.accuracy import Accuracy
from fbhw.sim.scenario import FLAG_LAG_CYCLES, CoreUnderTest, Scenario
from fbhw.sim.script import Event, Trace, due_cycles
from fbhw.sim.stimuli import NOISE
from fbhw.sim.words import WordPlace, differing, number_text, wrong_word_text
from fbhw.wordlength.bounds import error_bound_lsb

_MOST_FAILURES = 20
_STREAM_FAULTS = {
    Event.UNKNOWN: "an output was X",
    Event.UNSTABLE: "a stalled output word changed or was withdrawn",
    Event.COMBINATIONAL: "an output changed between clock edges",
    Event.EARLY: "m_axis_tvalid was high straight after a clock of reset",
    Event.STUCK: "the core stopped taking or giving words",
}


def judge(
    core: CoreUnderTest, scenarios: list[Scenario], traces: list[Trace], simulator: str
) -> CoreVerification:
    """The verdict on a simulation, which must have played every scenario."""
    reference = Reference(core.plan)
    played = [_Played(core, reference, *pair) for pair in zip(scenarios, traces, strict=False)]
    # Wrong words come first, since they say the most.
    failures = [f'{one.first_wrong_word()} (in "{one.scenario.name}")' for one in played if one.mismatches]
    failures += [f'{fault} (in "{one.scenario.name}")' for one in played for fault in one.faults()]
    if len(traces) != len(scenarios):
        failures.append(f"the simulation played {len(traces)} of {len(scenarios)} scenarios")
    if core.fastest_clocks_per_sample > core.clocks_per_sample:
        failures.append("fastest_clocks_per_sample is more than clocks_per_sample in the manifest")
    noise = next((one for one in played if one.scenario.name == NOISE and one.is_whole), None)
    mismatches = sum(one.mismatches for one in played) if played else None
    if noise is None:
        failures = [*failures[:_MOST_FAILURES], "no signal came through whole"]
        return CoreVerification(False, simulator, tuple(failures), mismatches)
    return CoreVerification(
        passed=not failures,
        simulator=simulator,
        failures=tuple(failures[:_MOST_FAILURES]),
        mismatches=mismatches,
        words=sum(len(one.words) for one in played) // core.outline.output.parts,
        cycles=max(int(trace.cycles.max(initial=0)) for trace in traces),
        scenarios=len(played),
        latency_cycles=int(noise.latencies.max()),
        clocks_per_sample=float(noise.sample_clocks.mean()),
        omissions=tuple(scenario.omission for scenario in scenarios if scenario.omission),
        snr_db=noise.accuracy.snr_db(core.design),
        snr_quantized_db=noise.accuracy.snr_db(core.quantized),
        error_lsb=max(one.accuracy.largest_error for one in played),
        error_bound_lsb=error_bound_lsb(core.plan, core.quantized),
        rms_error_lsb=noise.accuracy.rms_error,
        predicted_rms_error_lsb=noise.accuracy.predicted_rms_error,
    )


class _Played:
    """One scenario, and what the core did in it. Words are flat, in port order, and a part counts as one."""

    def __init__(self, core: CoreUnderTest, reference: Reference, scenario: Scenario, trace: Trace) -> None:
        self.core, self.scenario, self.trace = core, scenario, trace
        self.source, self.result = core.outline.input, core.outline.output
        self.given = trace.where(Event.GIVEN)
        self.words, self.given_cycles = trace.words, trace.cycles[self.given]
        self.taken_cycles = trace.cycles[trace.where(Event.TAKEN)]
        self.unknown_beats = trace.where(Event.UNKNOWN)[self.given]

        self.inputs = reference.inputs(scenario.words, core.outline.channels)
        outputs, self.clean_frames = reference.expected(self.inputs)
        self.expected = interleave(outputs)
        self.common = min(len(self.words), len(self.expected))
        took_all = len(self.taken_cycles) == scenario.beats(core)
        self.is_whole = len(self.words) == len(self.expected) and took_all

        self.unknown = self.unknown_beats.repeat(self.result.fields)
        self.wrong = np.ones(max(len(self.words), len(self.expected) * scenario.drains), bool)
        both = slice(self.common)
        self.wrong[both] = differing(self.words[both], self.expected[both], self.unknown[both])
        self.mismatches = int(self.wrong.sum())
        self.accuracy = Accuracy(core, self.inputs, self.clean_frames, self.words[: self.common])

    def first_wrong_word(self) -> str:
        index = int(self.wrong.argmax())
        found = number_text(self.words, index, self.unknown)
        return wrong_word_text(self._place(index), "the Verilog", found, number_text(self.expected, index))

    def faults(self) -> Iterator[str]:
        """Everything that is wrong, other than the values of words."""
        for event, meaning in _STREAM_FAULTS.items():
            if (at := self.trace.where(event)).any():
                place = self._place(int(self.given[: at.argmax()].sum()) * self.result.fields)
                yield f"{meaning} on clock {self.trace.cycles[at.argmax()]}, at {place}"
        yield from self._marks()
        # The model has not seen the part of a frame at the end, which the core may have begun.
        clean_beats = int(self.clean_frames.min()) * self.source.frame_beats
        yield from self._flag("overflow", Event.OVERFLOW, clean_beats, "saturation")
        yield from self._flag("frame_error", Event.FRAME_ERROR, self.scenario.wrong_last, "wrong tlast")
        if self.scenario.steady_from_cycle is not None:
            yield from self._steadiness()
        elif self.scenario.at_full_rate and self.is_whole:
            core = self.core
            is_stated = core.fastest_clocks_per_sample == core.clocks_per_sample
            key = "clocks_per_sample" if is_stated else "fastest_clocks_per_sample"
            yield from _claim(key, core.fastest_clocks_per_sample, self.sample_clocks)
            yield from _claim("latency_cycles", core.latency_cycles, self.latencies)
        if not self.mismatches:
            yield from self.accuracy.beyond_bound()
            if self.scenario.name == NOISE and self.is_whole:
                yield from self.accuracy.beyond_prediction()

    @property
    def sample_clocks(self) -> Ints:
        """From each sample that went in, or the last of the beats in its time, to the next."""
        return np.diff(self.taken_cycles[self.source.sample_beats - 1 :: self.source.sample_beats])

    @property
    def latencies(self) -> Ints:
        """Of each frame that went in and began to come out."""
        firsts = self.given_cycles[:: self.result.frame_beats]
        lasts = self.taken_cycles[self.source.frame_beats - 1 :: self.source.frame_beats]
        return firsts[: len(lasts)] - lasts[: len(firsts)]

    def _place(self, index: int) -> str:
        return WordPlace.of(self.core.outline, index).text

    def _marks(self) -> Iterator[str]:
        ports = {pin.name for pin in self.core.outline.pins}
        for mark, expected in self.result.marks(len(self.given_cycles)).items():
            port, found = f"m_axis_{mark}", self.trace.marks[mark]
            if port in ports and (wrong := (found != expected) & ~self.unknown_beats).any():
                at = int(wrong.argmax())
                yield f"{port} was {found[at]}, not {expected[at]}, at {self._place(at * self.result.fields)}"

    def _flag(self, port: str, event: Event, cause_beat: int | None, cause: str) -> Iterator[str]:
        """A flag must rise after beat `cause_beat` goes in, by the time that its frame is out, and stay."""
        running = ~self.trace.where(Event.IN_RESET)
        high, cycles = self.trace.where(event)[running], self.trace.cycles[running]
        rise = cycles[high.argmax()] if high.any() else np.inf
        caused, due, frame = np.inf, np.inf, (cause_beat or 0) // self.source.frame_beats
        if cause_beat is not None and cause_beat < len(self.taken_cycles):
            caused, frame_end = self.taken_cycles[cause_beat], (frame + 1) * self.result.frame_beats - 1
            if self.scenario.drains and frame_end < self.common // self.result.fields:
                due = self.given_cycles[frame_end] + FLAG_LAG_CYCLES
        if high.any() and rise <= caused:
            yield f"{port} rose on clock {rise}, before any {cause}"
        elif rise > due:
            yield f"{port} did not rise for the {cause} in frame {frame}"
        elif high.any() and not high[high.argmax() :].all():
            yield f"{port} fell without a reset"

    def _steadiness(self) -> Iterator[str]:
        core, period = self.core, self.core.clocks_per_sample
        offered = due_cycles(core, self.scenario)[: len(self.taken_cycles)]
        waits = self.taken_cycles - self.trace.first_cycle - offered
        if (late := waits >= period).any():
            at = int(late.argmax())
            yield (
                f"a word would be lost: beat {at}, offered {offered[at]} clocks after the reset, waited "
                f"{waits[at]} for tready, with clocks_per_sample = {period} and "
                f"reset_cycles = {core.reset_cycles}"
            )
        # Two beats in the time of a sample need not be evenly spaced.
        if self.result.sample_beats == 1:
            for fault in _claim("clocks_per_sample", period, np.diff(self.given_cycles)):
                yield f"{fault}, from one output beat to the next"
        yield from _claim("latency_cycles", core.latency_cycles, self.latencies)


def _claim(key: str, claimed: int, measured: Ints) -> Iterator[str]:
    if (other := measured[measured != claimed]).size:
        yield f"{key} is {claimed} in the manifest, but {other[0]} in the simulation"
