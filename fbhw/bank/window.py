"""What a bare list of taps says about itself: its shape, and the bands that it suits."""

import numpy as np

from fbhw.arrays import Floats

_OVERSAMPLING = 8
_SYMMETRY_TOLERANCE = 1e-3


def _magnitude(taps: Floats) -> Floats:
    """From DC to π."""
    return np.abs(np.fft.rfft(taps, 1 << max(_OVERSAMPLING * len(taps), 4096).bit_length()))


def is_symmetric(taps: Floats) -> bool:
    return bool(np.abs(taps - taps[::-1]).max() <= _SYMMETRY_TOLERANCE * np.abs(taps).max())


def low_pass_fault(taps: Floats) -> str | None:
    """Why a filter is not a low-pass, however poor a one; None if it is."""
    gain = _magnitude(taps)
    if gain[0] < gain.max() / 2:
        return f"its gain peaks at {gain.argmax() / (len(gain) - 1):.3g} pi, and not at DC"
    stopped = np.flatnonzero(gain < gain[0] / 4)
    if len(stopped) == 0:
        return "it has no stopband"
    peak = stopped[0] + gain[stopped[0] :].argmax()
    if gain[peak] > gain[0] / 2:
        return f"it has another passband, at {peak / (len(gain) - 1):.3g} pi"
    return None


def suited_period(taps: Floats) -> float:
    """The `Layout.period` that puts the cutoff at the −3 dB point of a low-pass."""
    gain = _magnitude(taps)
    half_power = gain[0] / np.sqrt(2)
    below = int(np.argmax(gain < half_power))
    crossing = below - (half_power - gain[below]) / (gain[below - 1] - gain[below])
    return float((len(gain) - 1) / crossing)


def unflipped(taps: Floats, period: int) -> Floats:
    return np.where(np.arange(len(taps)) // period % 2, -taps, taps)


def flip_period(taps: Floats) -> int | None:
    """2M, if this is the window of a codec with M bands: a prototype with every other block of 2M taps
    negated.

    A flip shows as a jump between neighbours that would otherwise be close, so the candidates are the
    periods whose undoing makes the taps smoother. This needs no M, so it holds when the spec has M wrong.
    """
    for period in _jumping_periods(taps, len(taps) // 2):
        plain = unflipped(taps, period)
        if low_pass_fault(plain) or abs(suited_period(plain) / period - 1) > 0.1:
            continue
        if leakage_past(plain, period) < min(leakage_past(taps, period) / 10, 1e-3):
            return period
    return None


def _jumping_periods(taps: Floats, longest: int) -> list[int]:
    jumps = np.diff(taps) ** 2 - (taps[1:] + taps[:-1]) ** 2
    gains = {period: float(jumps[period - 1 :: period].sum()) for period in range(4, longest + 1, 2)}
    return [period for period in sorted(gains, key=lambda period: -gains[period])[:4] if gains[period] > 0]


def is_half(taps: Floats) -> bool:
    """Whether taps rise to their peak at one end, as half of a symmetric low-pass does."""
    low, high = sorted(np.abs(taps[[0, -1]]))
    return len(taps) > 1 and bool(high >= 0.98 * np.abs(taps).max() > 2 * low)


def mirrored(half: Floats, length: int) -> Floats:
    """The whole filter of a half that ends at its centre. An odd `length` has the centre tap once."""
    return np.concatenate([half, half[: length - len(half)][::-1]])


def half_flip_period(half: Floats) -> int | None:
    """`flip_period`, of the first half of a window."""
    for period in _jumping_periods(half, len(half) - 1):
        whole = mirrored(unflipped(half, period), 2 * len(half) - 1)
        if flip_period(unflipped(whole, period)) == period:
            return period
    return None


def leakage_past(taps: Floats, period: int) -> float:
    """The share of the energy that lies past 2π/period."""
    power = _magnitude(taps) ** 2
    return float(power[2 * len(power) // period :].sum() / power.sum())
