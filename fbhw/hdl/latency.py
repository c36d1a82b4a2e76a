"""The time that a sample takes through both cores, wired together, from a source that cannot wait."""

import math
from dataclasses import dataclass

from fbhw.spec.tables import HardwareSpec


@dataclass(frozen=True)
class Latency:
    """Of a round trip whose input comes back `delay_words` words late. `hardware` must have a sample rate."""

    hardware: HardwareSpec
    hop: int
    delay_words: int

    def milliseconds(self, cores_cycles: int) -> float:
        """With cores whose `latency_cycles` add up to `cores_cycles`."""
        return self._filters_ms + 1000 * cores_cycles / self._clock_hz

    def spare_cycles(self, limit_ms: float) -> int:
        """The most `cores_cycles` within a limit. It is negative if even none are too many."""
        return math.floor((limit_ms - self._filters_ms) * self._clock_hz / 1000)

    @property
    def _sample_rate_hz(self) -> float:
        assert self.hardware.sample_rate_hz
        return self.hardware.sample_rate_hz

    @property
    def _filters_ms(self) -> float:
        """Each core gathers a frame before it starts on it."""
        return 1000 * (self.delay_words + 2 * (self.hop - 1)) / self._sample_rate_hz

    @property
    def _clock_hz(self) -> float:
        """If none is given, the slowest that keeps up."""
        hardware = self.hardware
        beats_hz = self._sample_rate_hz * hardware.channels / hardware.samples_per_clock
        return hardware.clock_hz or beats_hz * hardware.clocks_per_sample
