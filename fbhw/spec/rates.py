"""The rate of a core's ports: from hertz to clocks and words a beat, and the keys that contradict others."""

import math
from collections.abc import Mapping
from dataclasses import replace

from fbhw.spec.keys import MAX_CLOCKS_PER_SAMPLE, Refusal, accepted
from fbhw.spec.tables import HardwareSpec

BEAT_KEYS = ("clocks_per_sample", "samples_per_clock")
"""The keys that the two rates in hertz settle between them."""

# A rate such as 100e6 / 3 is not exact in a double, and must not cost a clock.
_TOLERANCE = 1e-12


def hardware_spec(keys: Mapping[str, object], bands: int, oversampling: int = 1) -> HardwareSpec:
    """The `[hardware]` table of a bank of `bands` bands, checked, and with the rate of its beats worked out.

    A key whose value is None counts as left out. A beat of bands has `oversampling` words for each sample.
    """
    given = {key: accepted(f"hardware.{key}", value) for key, value in keys.items() if value is not None}
    hardware = HardwareSpec(**given)
    causes = ["samples_per_clock"]
    if beat := _beat_from_hertz(hardware, bands // oversampling):
        causes = ["clock_hz", "sample_rate_hz"]
        for key in BEAT_KEYS:
            if given.get(key, beat[key]) != beat[key]:
                channels = f" for {hardware.channels} channels" if hardware.channels > 1 else ""
                reason = f"those rates give {key} = {beat[key]}{channels}; remove {key}, or clock_hz"
                raise _conflict(hardware, [key, *causes], reason)
        clocks, words = (beat[key] for key in BEAT_KEYS)
        hardware = replace(hardware, clocks_per_sample=clocks, samples_per_clock=words)

    lanes, frame_words = hardware.samples_per_clock, bands // oversampling * hardware.channels
    if lanes > 1 and hardware.clocks_per_sample > 1:
        reason = "one is slower than a sample a clock, one faster; remove one"
        raise _conflict(hardware, list(BEAT_KEYS), reason)
    if frame_words % lanes:
        nearest = " or ".join(map(str, _divisors_around(frame_words, lanes)))
        whole = (
            "their product" if oversampling == 1 else f"their product over bank.oversampling = {oversampling}"
        )
        raise Refusal(
            f"hardware.samples_per_clock = {lanes} with bank.bands = {bands} and hardware.channels = "
            f"{hardware.channels}: expected a divisor of {whole}, {frame_words}, such as {nearest}",
            "hardware.samples_per_clock",
            "bank.bands",
            *(["hardware.channels"] if "channels" in given else []),
        )
    if lanes > 1 and hardware.schedule == "sequencer":
        reason = f'a sequencer takes many clocks for a sample, not {lanes} samples a clock; use "pipeline"'
        raise _conflict(hardware, ["schedule", *causes], reason)
    return hardware


def _beat_from_hertz(hardware: HardwareSpec, hop: int) -> dict[str, int] | None:
    """The most clocks, or else the fewest words a beat, that keep up; None unless both rates are given."""
    if hardware.clock_hz is None or hardware.sample_rate_hz is None:
        return None
    clocks = hardware.clock_hz / (hardware.sample_rate_hz * hardware.channels) * (1 + _TOLERANCE)
    if clocks >= 1:
        return {"clocks_per_sample": min(math.floor(clocks), MAX_CLOCKS_PER_SAMPLE), "samples_per_clock": 1}
    frame_words, needed = hop * hardware.channels, math.ceil(1 / clocks)
    if needed > frame_words:
        reason = (
            f"that is {needed} words a clock, and a core takes at most a frame, {frame_words}; "
            f"raise clock_hz to {hardware.sample_rate_hz / hop:.13g}"
        )
        raise _conflict(hardware, ["sample_rate_hz", "clock_hz"], reason)
    return {"clocks_per_sample": 1, "samples_per_clock": _divisors_around(frame_words, needed)[-1]}


def _divisors_around(number: int, near: int) -> list[int]:
    """The greatest divisor under `near`, and the least from it on, where there are such."""
    small = [one for one in range(1, math.isqrt(number) + 1) if number % one == 0]
    divisors = sorted({*small, *(number // one for one in small)})
    return [one for one in divisors if one < near][-1:] + [one for one in divisors if one >= near][:1]


def _conflict(hardware: HardwareSpec, keys: list[str], reason: str) -> Refusal:
    def setting(key: str) -> str:
        value = getattr(hardware, key)
        return f'hardware.{key} = "{value}"' if isinstance(value, str) else f"hardware.{key} = {value:.12g}"

    return Refusal(f"{' with '.join(map(setting, keys))}: {reason}", *(f"hardware.{key}" for key in keys))
