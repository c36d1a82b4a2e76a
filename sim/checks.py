"""Judging what a core did in each scenario against the models and its manifest."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fbhw.arrays import Bools, Floats, Ints
from fbhw.bank.design import Design
from fbhw.bank.model import FloatModel
from fbhw.plan.model import IntegerModel
from fbhw.sim.scenario import FLAG_LAG_CYCLES, CoreUnderTest, Scenario
from fbhw.sim.script import Event, Trace
from fbhw.sim.stimuli import NOISE
from fbhw.wordlength.bounds import error_bound_lsb

_MOST_FAILURES = 20
_STREAM_FAULTS = {
    Event.UNKNOWN: "an output was X",
    Event.UNSTABLE: "a stalled output word changed or was withdrawn",
    Event.COMBINATIONAL: "an output changed between clock edges",
    Event.EARLY: "m_axis_tvalid was high straight after a clock of reset",
    Event.STUCK: "the core stopped taking or giving words",
}


@dataclass(frozen=True)
class CoreVerification:
    """What the simulation of one core showed. A figure is `None` where it could not be measured.

    `mismatches` counts the words that were wrong, missing or extra against the integer model. `snr_db` is
    against the floating-point design, and `snr_quantized_db` against the floating-point model of the
    quantised filters, which is also what `error_lsb` and its bound refer to.
    """

    passed: bool
    simulator: str
    failures: tuple[str, ...]
    mismatches: int | None = None
    words: int = 0
    cycles: int = 0
    scenarios: int = 0
    snr_db: float | None = None
    snr_quantized_db: float | None = None
    error_lsb: float | None = None
    error_bound_lsb: float | None = None
    latency_cycles: int | None = None
    clocks_per_sample: float | None = None


def judge(
    core: CoreUnderTest, scenarios: list[Scenario], traces: list[Trace], simulator: str
) -> CoreVerification:
    """The verdict on a run, which must have played every scenario."""
    bound = error_bound_lsb(core.plan)
    runs = [_Run(core, scenario, trace) for scenario, trace in zip(scenarios, traces, strict=False)]
    # Wrong words come first, since they say the most.
    failures = [f'{run.first_wrong_word()} (in "{run.scenario.name}")' for run in runs if run.mismatches]
    failures += [f'{fault} (in "{run.scenario.name}")' for run in runs for fault in run.faults(bound)]
    if len(traces) != len(scenarios):
        failures.append(f"the simulation played {len(traces)} of {len(scenarios)} scenarios")
    noise = next((run for run in runs if run.scenario.name == NOISE and run.is_whole), None)
    if noise is None:
        return CoreVerification(
            False,
            simulator,
            (*failures[:_MOST_FAILURES], "no signal came through whole"),
            sum(run.mismatches for run in runs) if runs else None,
        )
    return CoreVerification(
        passed=not failures,
        simulator=simulator,
        failures=tuple(failures[:_MOST_FAILURES]),
        mismatches=sum(run.mismatches for run in runs),
        words=sum(len(run.words) for run in runs),
        cycles=max(int(trace.cycles.max(initial=0)) for trace in traces),
        scenarios=len(runs),
        snr_db=noise.snr_db(core.design),
        snr_quantized_db=noise.snr_db(core.quantized),
        error_lsb=max(run.error_lsb for run in runs),
        error_bound_lsb=bound,
        latency_cycles=int(noise.latencies.max()),
        clocks_per_sample=float(np.diff(noise.taken_cycles).mean()),
    )


class _Run:
    """One scenario, and what the core did in it."""

    def __init__(self, core: CoreUnderTest, scenario: Scenario, trace: Trace) -> None:
        self.core, self.scenario, self.trace, self.bands = core, scenario, trace, core.bands
        self.given = trace.where(Event.GIVEN)
        self.words, self.given_cycles = trace.data[self.given], trace.cycles[self.given]
        self.taken_cycles = trace.cycles[trace.where(Event.TAKEN)]
        self.unknown = trace.where(Event.UNKNOWN)[self.given]

        model = IntegerModel(core.plan)
        self.expected = model.process(scenario.words)
        self.saturating_frame = self._first_saturating_frame() if model.saturations else None
        self.common = min(len(self.words), len(self.expected))
        self.is_whole = len(self.words) == len(self.expected) and len(self.taken_cycles) == len(
            scenario.words
        )

        self.wrong = np.ones(max(len(self.words), len(self.expected) * scenario.drains), bool)
        self.wrong[: self.common] = self.words[: self.common] != self.expected[: self.common]
        self.wrong[: len(self.words)] |= self.unknown
        self.mismatches = int(self.wrong.sum())

    def first_wrong_word(self) -> str:
        index = int(self.wrong.argmax())
        found = "nothing" if index >= len(self.words) else "X" if self.unknown[index] else self.words[index]
        expected = self.expected[index] if index < len(self.expected) else "nothing"
        return f"first wrong word at {self._place(index)}: the Verilog gave {found}, the model {expected}"

    def faults(self, bound_lsb: float) -> Iterator[str]:
        """Everything that is wrong, other than the values of words."""
        for event, meaning in _STREAM_FAULTS.items():
            if (at := self.trace.where(event)).any():
                place = self._place(int(self.given[: at.argmax()].sum()))
                yield f"{meaning} on clock {self.trace.cycles[at.argmax()]}, at {place}"
        if self.core.side == "analysis":
            band = np.arange(len(self.words)) % self.bands
            yield from self._sideband("m_axis_tlast", self.trace.where(Event.LAST), band == self.bands - 1)
            yield from self._sideband("m_axis_tuser", self.trace.user, band)
        yield from self._overflow()
        yield from self._flag("frame_error", Event.FRAME_ERROR, self.scenario.wrong_last, "wrong tlast")
        if self.scenario.at_full_rate and self.is_whole:
            yield from self._timing()
        if not self.mismatches and self.error_lsb > bound_lsb:
            yield (
                f"the output is {self.error_lsb:.3g} LSB from the floating-point model of quantized.json, "
                f"where the formats allow {bound_lsb:.3g}"
            )

    @cached_property
    def error_lsb(self) -> float:
        """The largest distance from the floating-point model, before anything saturates."""
        frames = self.saturating_frame
        count = self.common if frames is None else min(self.common, frames * self.bands)
        return float(np.abs(self.words[:count] - self._ideal(self.core.quantized)[:count]).max(initial=0))

    @property
    def latencies(self) -> Ints:
        return self.given_cycles[:: self.bands] - self.taken_cycles[self.bands - 1 :: self.bands]

    def snr_db(self, design: Design) -> float:
        ideal = self._ideal(design)
        # The floor keeps the figure finite where the words are wide enough to equal the doubles.
        signal = max(float(ideal @ ideal), 1e-200)
        return float(10 * np.log10(signal / max(np.sum((self.words - ideal) ** 2), signal * 1e-32)))

    def _ideal(self, design: Design) -> Floats:
        plan = self.core.plan
        return FloatModel(design, plan.side).process(self.scenario.words * plan.input.lsb) / plan.output.lsb

    def _first_saturating_frame(self) -> int:
        model, frame = IntegerModel(self.core.plan), -1
        while not model.saturations:
            frame += 1
            model.process(self.scenario.words[frame * self.bands : (frame + 1) * self.bands])
        return frame

    def _place(self, index: int) -> str:
        frame, band = divmod(index, self.bands)
        if self.core.side == "analysis":
            return f"frame {frame}, band {band}"
        return f"frame {frame}, sample {index} (in the place of band {band})"

    def _sideband(self, port: str, events: Ints | Bools, expected: Ints | Bools) -> Iterator[str]:
        found = events[self.given]
        if (wrong := (found != expected) & ~self.unknown).any():
            at = int(wrong.argmax())
            yield f"{port} was {int(found[at])}, not {int(expected[at])}, at {self._place(at)}"

    def _overflow(self) -> Iterator[str]:
        frame = self.saturating_frame
        # The model has not seen the part of a frame at the end, which the core may have begun.
        first_word = len(self.expected) if frame is None else frame * self.bands
        yield from self._flag("overflow", Event.OVERFLOW, first_word, "saturation")

    def _flag(self, port: str, event: Event, cause_word: int | None, cause: str) -> Iterator[str]:
        """A flag must rise after word `cause_word` goes in, by the time that its frame is out, and stay."""
        running = ~self.trace.where(Event.IN_RESET)
        high, cycles = self.trace.where(event)[running], self.trace.cycles[running]
        rise = cycles[high.argmax()] if high.any() else np.inf
        caused, due = np.inf, np.inf
        if cause_word is not None and cause_word < len(self.taken_cycles):
            caused, frame_end = self.taken_cycles[cause_word], (cause_word // self.bands + 1) * self.bands - 1
            if self.scenario.drains and frame_end < self.common:
                due = self.given_cycles[frame_end] + FLAG_LAG_CYCLES
        if high.any() and rise <= caused:
            yield f"{port} rose on clock {rise}, before any {cause}"
        elif cause_word is not None and rise > due:
            yield f"{port} did not rise for the {cause} in frame {cause_word // self.bands}"
        elif high.any() and not high[high.argmax() :].all():
            yield f"{port} fell without a reset"

    def _timing(self) -> Iterator[str]:
        claims = (
            ("clocks_per_sample", self.core.clocks_per_sample, np.diff(self.taken_cycles)),
            ("latency_cycles", self.core.latency_cycles, self.latencies),
        )
        for key, claimed, measured in claims:
            if (other := measured[measured != claimed]).size:
                yield f"{key} is {claimed} in the manifest, but {other[0]} in the simulation"
