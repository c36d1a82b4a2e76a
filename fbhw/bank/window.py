"""What a bare list of taps says about itself: its shape, the bands that it suits, its delay and its gain."""

from dataclasses import dataclass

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


def suited_bands(taps: Floats) -> float:
    """The M that puts π/2M at the −3 dB point of a low-pass."""
    gain = _magnitude(taps)
    half_power = gain[0] / np.sqrt(2)
    below = int(np.argmax(gain < half_power))
    crossing = below - (half_power - gain[below]) / (gain[below - 1] - gain[below])
    return float((len(gain) - 1) / (2 * crossing))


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
        if low_pass_fault(plain) or abs(2 * suited_bands(plain) / period - 1) > 0.1:
            continue
        if _leakage(plain, period) < min(_leakage(taps, period) / 10, 1e-3):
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


def mirrored_length(half: Floats, bands: int) -> int | None:
    """Whether the centre tap stands once or twice: the length that makes clearly the better bank, if any.

    A tap too many or too few puts a kink at the centre, which fills the stopband, and moves the cut-off,
    which distorts.
    """
    faults = {}
    for length in (2 * len(half) - 1, 2 * len(half)):
        taps = mirrored(half, length)
        leakage = _leakage(taps, max(4 * bands // 3, 3)) if length >= bands else np.inf
        distortion = Reconstruction.at(taps, bands, length - 1).distortion
        # A window of 2M taps never distorts, but aliases unless its polyphase parts have equal energy.
        energies = np.bincount(np.arange(length) % bands, taps**2)
        faults[length] = (np.sqrt(leakage) + 1e-15) * (distortion + energies.std() / energies.mean() + 1e-15)
    better, worse = sorted(faults, key=lambda length: faults[length])
    return better if 1.5 * faults[better] < faults[worse] else None


def _leakage(taps: Floats, period: int) -> float:
    """The share of the energy that lies past 2π/period."""
    power = _magnitude(taps) ** 2
    return float(power[2 * len(power) // period :].sum() / power.sum())


@dataclass(frozen=True)
class Reconstruction:
    """A round trip at one system delay D. `distortion` is what is left once `gain` is divided out."""

    delay: int
    gain: float
    distortion: float

    @classmethod
    def at(cls, taps: Floats, bands: int, delay: int) -> "Reconstruction":
        return cls._from_square(_square(taps), bands, delay)

    @classmethod
    def best(cls, taps: Floats, bands: int) -> "Reconstruction":
        square = _square(taps)
        if is_symmetric(taps):
            return cls._from_square(square, bands, len(taps) - 1)
        # At the right delay, every other tap of p ∗ p that is a multiple of 2M away is nearly zero.
        index = np.arange(len(square))
        energy = np.bincount(index % (2 * bands), square**2)[index % (2 * bands)]
        usable = (index >= bands - 1) & (square >= square[bands - 1 :].max() / 2)
        purity = np.where(usable, square**2 / np.maximum(energy, 1e-300), -1)
        return cls._from_square(square, bands, max(int(purity.argmax()), bands - 1))

    @classmethod
    def _from_square(cls, square: Floats, bands: int, delay: int) -> "Reconstruction":
        """The round trip's impulse response is ±2M·(p ∗ p) at D + 2Ml, and zero elsewhere."""
        if delay >= len(square):
            return cls(delay, 0.0, np.inf)
        response = 2 * bands * square[delay % (2 * bands) :: 2 * bands]
        padded = np.pad(response, (0, (1 << (64 * len(response)).bit_length()) - len(response)))
        transfer = np.fft.rfft(np.roll(padded, -(delay // (2 * bands))))
        # Midway between the extremes is the gain that leaves the least distortion.
        gain = float(transfer.real.max() + transfer.real.min()) / 2
        return cls(delay, gain, float(np.abs(transfer / gain - 1).max()) if gain > 0 else np.inf)


def _square(taps: Floats) -> Floats:
    """p ∗ p."""
    size = 1 << (2 * len(taps)).bit_length()
    return np.fft.irfft(np.fft.rfft(taps, size) ** 2, size)[: 2 * len(taps) - 1]
