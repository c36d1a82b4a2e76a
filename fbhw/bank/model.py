"""The running bank in floating point: polyphase filtering and one fast transform a frame."""

from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike, NDArray
from scipy.fft import dct

from fbhw.arrays import Floats
from fbhw.bank.design import Design
from fbhw.bank.framing import Framer, could_be_channels, expected_shape, is_one_line
from fbhw.bank.use import SPLIT, Use
from fbhw.errors import InputError
from fbhw.spec.arguments import array_argument, instance_argument
from fbhw.spec.keys import MAX_CHANNELS, OneOf, checked
from fbhw.spec.tables import SIDES, Side


class FloatModel:
    """One side of a bank in floating point, on a stream cut into any chunks.

    `design` is the `design` of a build, or of what `design_bank` returns. `side` is "analysis" or
    "synthesis". Analysis frame k is complete once sample kM + M − 1 is in. Synthesis gives M samples a frame,
    with the gain of M that makes a round trip the input again, `design.delay_samples` late.

    With a build's `use` it computes what that build's core stands for: complex subbands are complex numbers,
    and a transmultiplexer has its sender's gain, and its receiver's delay and inverse gain.
    """

    def __init__(self, design: Design, side: Side, use: Use = SPLIT) -> None:
        self._design = instance_argument("design", design, Design, "`open_build(folder).design`")
        self._side: Side = checked("side", side, OneOf(SIDES))
        self._use = instance_argument("use", use, Use, "`Use.of(design, spec)`")
        if use.parts > 1 and design.prototype.structure == "frm-nonlinear":
            raise InputError('use.subbands = "complex": the structure "frm-nonlinear" has only "real" ones')
        self._channels: list[_Channel] = []

    def process(self, values: ArrayLike) -> NDArray[Any]:
        """The output of every frame that `values` completes.

        One channel goes in flat, as a row or a column, or as frames × bands of subbands, and comes out flat,
        with subbands in band order. Several channels, the same in every call, go in and come out as
        samples × channels and frames × bands × channels.
        """
        takes_complex, bands = self._use.parts > 1 and self._side == "synthesis", self._design.bands
        array = array_argument("the input", values, takes_complex)
        array = array.astype(complex if takes_complex else float, copy=False)
        has_channel_axis = self._has_channel_axis(array.shape)
        count = array.shape[-1] if has_channel_axis else 1
        if array.size == 0 and not has_channel_axis:
            return np.zeros(0, complex if self._use.parts > 1 and not takes_complex else float)
        self._channels = self._channels or [
            _Channel(self._design, self._side, self._use) for _ in range(count)
        ]
        if count != len(self._channels):
            before = len(self._channels)
            raise InputError(
                f"the input's shape is {array.shape}: expected as many channels as before, {before}"
            )
        if not has_channel_axis:
            return self._channels[0].process(array.ravel())
        streams = zip(self._channels, array.reshape(-1, count).T, strict=True)
        output = np.stack([channel.process(stream) for channel, stream in streams], axis=1)
        return output.reshape(-1, bands, count) if self._side == "analysis" else output

    def _has_channel_axis(self, shape: tuple[int, ...]) -> bool:
        bands = self._design.bands
        if self._side == "synthesis":
            if len(shape) == 3 and shape[1] == bands and 0 < shape[2] <= MAX_CHANNELS:
                return True
            if is_one_line(shape) or shape[1:] == (bands,):
                return False
        elif len(self._channels) > 1 and shape[1:] == (len(self._channels),):
            return True
        elif is_one_line(shape):
            return False
        elif len(shape) == 2 and could_be_channels(shape[1], shape[0]):
            return True
        expected = expected_shape(bands if self._side == "synthesis" else None)
        raise InputError(f"the input's shape is {shape}: expected {expected}")


class _Channel:
    def __init__(self, design: Design, side: Side, use: Use) -> None:
        self._side = side
        self._parts = [_Part(design, side, part, use.scale(side)) for part in range(use.parts)]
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
            np.einsum(
                "kjr,rj->kj", windows[:, -odd, :, 1 - odd :: 2], self._weights[:, odd], out=sums[:, odd]
            )
        return sums


def analyse(design: Design, samples: ArrayLike, use: Use = SPLIT) -> NDArray[Any]:
    """The subbands of a whole signal, in floating point. Samples after the last whole frame are not used.

    A flat signal, a row or a column gives frames × bands. Samples × channels gives frames × bands × channels.
    `use` is that of `FloatModel`.
    """
    output = FloatModel(design, "analysis", use).process(samples)
    if output.ndim == 3 and len(output) == 0 and np.size(samples):
        raise InputError(
            f"the input's shape is {np.shape(samples)}, which makes no frame of {design.bands} samples: "
            f"expected {expected_shape(None)}"
        )
    return output if output.ndim == 3 else output.reshape(-1, design.bands)


def synthesise(design: Design, frames: ArrayLike, use: Use = SPLIT) -> Floats:
    """Join subbands into a signal, in floating point.

    After `analyse`, that is the input again, `design.delay_samples` late.
    Frames × bands, or the same flat, gives samples. Frames × bands × channels gives samples × channels.
    `use` is that of `FloatModel`.
    """
    return FloatModel(design, "synthesis", use).process(frames)
