"""One channel of one side in floating point: polyphase filtering and one FFT a row."""

from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray
from scipy import fft

from fbhw.arrays import Complexes
from fbhw.bank.design import Design
from fbhw.bank.figures.spectrum import polyphase
from fbhw.bank.framing import Framer
from fbhw.spec.tables import Side


class DftChannel:
    def __init__(self, design: Design, side: Side, scale: float) -> None:
        bands, self._layout = design.bands, design.layout
        rows, taps = self._layout.rows, design.prototype.taps
        self._delay_samples = design.delay_samples
        if side == "analysis":
            # Oldest sample first.
            self._weights = np.ascontiguousarray(polyphase(scale * taps, bands)[::-1, ::-1])
            self._history = np.zeros(self._weights.size - self._layout.hop, complex)
            self._framer, self._step = Framer(bands, np.complex128, output_words=rows * bands), self._analyse
        else:
            self._weights = polyphase(scale * self._layout.hop * taps, bands)
            self._history = np.zeros(self._weights.size, complex)
            self._framer, self._step = (
                Framer(rows * bands, np.complex128, output_words=bands),
                self._synthesise,
            )

    def process(self, values: NDArray[Any]) -> NDArray[Any]:
        return self._framer.apply(self._step, values)

    def _analyse(self, frames: Complexes) -> Complexes:
        bands, hop, rows = self._layout.bands, self._layout.hop, self._layout.rows
        line = np.concatenate([self._history, frames.ravel()])
        self._history = line[frames.size :]
        windows = sliding_window_view(line, self._weights.size)[::hop].reshape(-1, *self._weights.shape)
        sums = np.einsum("tlp,lp->tp", windows, self._weights).reshape(len(frames), rows, bands)
        for row in range(rows - 1):  # a bin is its samples' index, counted from reset
            sums[:, row] = np.roll(sums[:, row], (row + 1) * hop, axis=1)
        return np.asarray(fft.fft(sums, overwrite_x=True).reshape(len(frames), -1))

    def _synthesise(self, frames: Complexes) -> Complexes:
        """The history is what earlier rows have added to the samples to come."""
        bands, hop, rows = self._layout.bands, self._layout.hop, self._layout.rows
        bins, size = fft.ifft(frames.reshape(-1, rows, bands), norm="forward"), len(frames) * bands
        line = np.concatenate([self._history, np.zeros(size)])
        for row in range(rows):
            turned = np.roll(bins[:, row], self._delay_samples - row * hop, axis=1)
            for block, weights in enumerate(self._weights):
                line[row * hop + block * bands :][:size] += (turned * weights).ravel()
        self._history = line[size:]
        return line[:size].reshape(-1, bands)
