"""Frequency responses on the fine grids from which every figure is read."""

import math
from collections.abc import Iterator

import numpy as np
from scipy import fft

from fbhw.arrays import Complexes, Floats, Ints

POINTS_PER_TAP = 64
COARSE_POINTS_PER_TAP = 16
_CHUNK_POINTS = 1 << 20
_DIRECTIONS = np.linspace(0, 2 * np.pi, 128, endpoint=False)


def grid_size(taps: float, points_per_tap: int = POINTS_PER_TAP) -> int:
    """Points round the unit circle for a filter of this many taps."""
    return max(4, 1 << math.ceil(math.log2(points_per_tap * taps)))


def polyphase(taps: Floats, period: int) -> Floats:
    """taps[..., row·period + phase] as [..., row, phase]."""
    *others, length = taps.shape
    padded = np.zeros((*others, length + -length % period), taps.dtype)
    padded[..., :length] = taps
    return padded.reshape(*others, -1, period)


def sweep(by_row: Floats, size: int) -> Iterator[tuple[Floats, Complexes]]:
    """The spectra along axis 0 at the angles 2πk/size from 0 to π, in chunks of bounded memory.

    Chunks come in no order, and an angle may come twice.
    """
    passes = 1
    while size * by_row[0].size > 2 * _CHUNK_POINTS * passes and size >= 2 * passes * len(by_row):
        passes *= 2
    step = 2 * np.pi / size
    angles = np.arange(size // passes // 2 + 1, dtype=np.float64) * (step * passes)
    yield np.asarray(angles), fft.rfft(by_row, size // passes, axis=0)
    lag = np.arange(len(by_row)).reshape(-1, *[1] * (by_row.ndim - 1))
    for offset in range(1, passes // 2 + 1):
        values = fft.fft(by_row * np.exp(-1j * step * offset * lag), size // passes, axis=0)
        index = np.arange(offset, size, passes)
        upper = len(index) // 2
        np.conjugate(values[upper:], out=values[upper:])
        yield step * np.minimum(index, size - index), values


def power_response(taps: Floats) -> Floats:
    """|P|² at evenly spaced frequencies from 0 to π."""
    size = grid_size(len(taps))
    power = np.empty(size // 2 + 1)
    for angles, values in sweep(taps, size):
        index: Ints = np.rint(angles * (size / (2 * np.pi))).astype(np.int64)
        power[index] = values.real**2 + values.imag**2
    return power


def response_at(taps: Floats, radians: float) -> np.complex128:
    return np.complex128(taps @ np.exp(-1j * radians * np.arange(len(taps))))


def gain_errors(gain: Complexes, count_phase: bool) -> Complexes | Floats:
    """T₀ − 1 for a round trip's gain T₀, or without `count_phase`, |T₀| − 1."""
    return (gain if count_phase else np.abs(gain)) - 1


def largest_sum(first: Complexes, second: Complexes, floor: float = 0.0) -> float:
    """The largest |first[row, i] + second[row, j]|, or `floor` if that is larger."""
    ceilings = np.abs(first).max(axis=1) + np.abs(second).max(axis=1)
    rows = np.argsort(-ceilings)
    width = first.shape[1] + second.shape[1]
    batch = max(1, (1 << 17) // (width * min(width, len(_DIRECTIONS))))
    for start in range(0, len(rows), batch):
        if ceilings[rows[start]] <= floor:
            break
        left, right = first[rows[start : start + batch]], second[rows[start : start + batch]]
        if width <= 4 * len(_DIRECTIONS):
            sums = left[:, :, None] + right[:, None, :]
        else:
            sums = _extremes(left) + _extremes(right)
        floor = max(floor, float(np.abs(sums).max()))
    return floor


def _extremes(points: Complexes) -> Complexes:
    """The farthest point of each row in each direction: the best pair is farthest in one and the same."""
    axes = np.array([np.cos(_DIRECTIONS), np.sin(_DIRECTIONS)]).T
    reach = axes @ np.stack([points.real, points.imag], axis=1)
    return np.take_along_axis(points, reach.argmax(axis=2), axis=1)


def decibels(amplitude: float) -> float:
    """An amplitude in dB, but never lower than −400 dB, so that it stays finite."""
    return float(20 * np.log10(max(amplitude, 1e-20)))
