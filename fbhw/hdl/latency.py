"""The time that a sample takes through both cores, wired together, from a source that cannot wait."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Protocol

from fbhw.plan.core import CorePlan
from fbhw.spec.tables import HardwareSpec

# A rate such as 100e6 / 3 is not exact in a double, and must not cost a clock.
_TOLERANCE = 1e-12


class _Scheduled(Protocol):
    @property
    def plan(self) -> CorePlan: ...
    @property
    def name(self) -> str: ...
    @property
    def clocks_per_sample(self) -> int: ...
    @property
    def fastest_clocks_per_sample(self) -> int: ...
    @property
    def latency_cycles(self) -> int: ...


def wired_cycles(cores: Iterable[_Scheduled]) -> int:
    """The `latency_cycles` of both cores' schedules, and the longest that beats wait at their inputs.

    A sequencer is ready for each beat, and a pipeline in one clock of each sample's. Two that share a reset
    are ready in the same clock, so the wait between them is known.
    """
    first, second = sorted(cores, key=lambda core: core.plan.use.sides.index(core.plan.side))
    clocks, pipelines = first.clocks_per_sample, [core.name == "pipeline" for core in (first, second)]
    sent = first.latency_cycles + _second_beat_cycles(first, second)
    waits = any(pipelines) * (clocks - 1) + all(pipelines) * (-sent % clocks)
    return sent + second.latency_cycles + waits


def _second_beat_cycles(first: _Scheduled, second: _Scheduled) -> int:
    """Where two beats of bands pass in the time of a sample, how long after the first the second does."""
    if first.plan.output_rows == 1 or first.clocks_per_sample == 1:
        return 0
    if first.name == "sequencer":
        return first.clocks_per_sample // 2
    return second.fastest_clocks_per_sample // 2 if second.name == "sequencer" else 1


@dataclass(frozen=True)
class Latency:
    """Of a round trip whose input comes back `delay_words` words late. `hardware` must have a sample rate.

    It is that of the slowest sample, which comes out first in its frame: a clock that is faster than it need
    be sends the rest of the frame sooner.
    """

    hardware: HardwareSpec
    frame_samples: int
    delay_words: int

    def milliseconds(self, cores_cycles: int) -> float:
        """With cores whose `wired_cycles` are `cores_cycles`."""
        return 1000 * (self._frames_cycles + cores_cycles) / self._clock_hz

    def spare_cycles(self, limit_ms: float) -> int:
        """The most `cores_cycles` within a limit. It is negative if even none are too many."""
        spare = round(limit_ms * self._clock_hz / 1000) - self._frames_cycles
        return spare - (self.milliseconds(spare) > limit_ms)

    @property
    def _frames_cycles(self) -> int:
        """The delay and the first core's frame pass at the source's pace, and the second's at the cores'."""
        hardware = self.hardware
        later_beats = self.frame_samples * hardware.channels // hardware.samples_per_clock - 1
        delay_beats = -(-self.delay_words * hardware.channels // hardware.samples_per_clock)
        at_source = (delay_beats + later_beats) * self._clock_hz / self._beats_hz
        return math.ceil(at_source * (1 - _TOLERANCE)) + later_beats * hardware.clocks_per_sample

    @property
    def _beats_hz(self) -> float:
        hardware = self.hardware
        assert hardware.sample_rate_hz
        return hardware.sample_rate_hz * hardware.channels / hardware.samples_per_clock

    @property
    def _clock_hz(self) -> float:
        """If none is given, the slowest that keeps up."""
        return self.hardware.clock_hz or self._beats_hz * self.hardware.clocks_per_sample
