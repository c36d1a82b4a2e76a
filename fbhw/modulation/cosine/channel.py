"""One channel of one side in floating point: polyphase filtering and one fast transform a frame."""

from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from scipy.fft import dct

from fbhw.arrays import Floats
from fbhw.bank.design import Design
from fbhw.bank.framing import Framer
from fbhw.bank.use import Use
from fbhw.spec.tables import Side


def part_scale(use: Use, side: Side) -> float:
    """The factor on each part of a side. Each part of complex subbands returns half the signal."""
    return use.scale(side) / (use.parts if side == "synthesis" else 1)


class Channel:
    def __init__(self, design: Design, side: Side, use: Use) -> None:
        self._side = side
        self._parts = [_Part(design, side, part, part_scale(use, side)) for part in range(use.parts)]
        self._delayed = np.zeros(use.offset_samples if side == "analysis" else 0)

    def process(self, values: NDArray[Any]) -> NDArray[Any]:
        if len(self._delayed):
            values, self._delayed = np.split(np.concatenate([self._delayed, values]), [len(values)])
        if len(self._parts) == 1:
            return self._parts[0].process(values)
        real, imaginary = self._parts
        if self._side == "analysis":
            return real.process(values) + 1j * imaginary.process(values)
        return real.process(values.real) + imaginary.process(values.imag)


class _Part:
    """A real bank: the whole of a side, or one of the twins that make complex subbands."""

    def __init__(self, design: Design, side: Side, part: int, scale: float) -> None:
        bands, taps = design.bands, design.taps(side)
        self._side, self._bands, self._carrier = side, bands, design.carrier(side, part)
        self._framer, self._signs = Framer(bands, np.float64), self._carrier.signs.astype(float)

        # Taps 2M apart fall on the same bin, so the filter is 2M short sums, each fed by every other frame.
        taps = np.pad(taps, (0, -len(taps) % (2 * bands)))
        bins, signs = self._carrier.fold(np.arange(len(taps)))
        weights = (signs * taps).reshape(-1, 2, bands) * (scale if side == "analysis" else scale * bands)
        self._weights = np.ascontiguousarray(weights[::-1])
        self._bin_of_sum = bins[: 2 * bands].reshape(2, bands)
        self._sums_of_bin = np.argsort(bins[: 2 * bands], kind="stable").reshape(bands, 2).T
        self._history = np.zeros((2 * len(weights) - 1, 1 if side == "analysis" else 2, bands))

    def process(self, values: Floats) -> Floats:
        step = self._analyse if self._side == "analysis" else self._synthesise
        return self._framer.apply(step, values)

    def _analyse(self, frames: Floats) -> Floats:
        sums = self._filter(frames[:, None, ::-1]).reshape(len(frames), -1)
        bins = sums.take(self._sums_of_bin[0], axis=1)
        bins += sums.take(self._sums_of_bin[1], axis=1)
        if not self._carrier.half_integer:
            bins[:, 0] *= 2  # SciPy's DCT-III gives bin 0 half the weight of the others
        return np.asarray(dct(bins, 4 if self._carrier.half_integer else 3, overwrite_x=True) * self._signs)

    def _synthesise(self, frames: Floats) -> Floats:
        bins = dct(frames * self._signs, 4 if self._carrier.half_integer else 2, overwrite_x=True)
        sums = self._filter(bins.take(self._bin_of_sum, axis=1))
        return sums[:, 0] + sums[:, 1]

    def _filter(self, frames: Floats) -> Floats:
        """For each frame, the sums over those that are an even, then an odd, number of frames older."""
        line = np.concatenate([self._history, frames])
        self._history = line[len(frames) :]
        windows = sliding_window_view(line, len(self._history) + 1, axis=0)
        sums = np.empty((len(frames), 2, self._bands))
        for odd in (0, 1):
            own = windows[:, -odd, :, 1 - odd :: 2]
            np.einsum("kjr,rj->kj", own, self._weights[:, odd], out=sums[:, odd])
        return sums
