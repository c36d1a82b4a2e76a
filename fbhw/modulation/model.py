"""The running bank in floating point, on arrays of any accepted shape."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fbhw.arrays import Floats
from fbhw.bank.design import Design
from fbhw.bank.framing import could_be_channels, expected_shape, is_one_line
from fbhw.bank.use import SPLIT, Use
from fbhw.errors import InputError
from fbhw.modulation import modulation_of
from fbhw.modulation.base import ChannelModel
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
        self._modulation = modulation_of(design)
        self._channels: list[ChannelModel] = []

    def process(self, values: ArrayLike) -> NDArray[Any]:
        """The output of every frame that `values` completes.

        One channel goes in flat, as a row or a column, or as frames × bands of subbands, and comes out flat,
        with subbands in band order. Several channels, the same in every call, go in and come out as
        samples × channels and frames × bands × channels.
        """
        takes_complex, gives_complex = (parts > 1 for parts in self._modulation.parts(self._side, self._use))
        array = array_argument("the input", values, takes_complex)
        array = array.astype(complex if takes_complex else float, copy=False)
        has_channel_axis = self._has_channel_axis(array.shape)
        count = array.shape[-1] if has_channel_axis else 1
        if array.size == 0 and not has_channel_axis:
            return np.zeros(0, complex if gives_complex else float)
        if not self._channels:
            self._channels = [self._modulation.channel_model(self._side, self._use) for _ in range(count)]
        if count != len(self._channels):
            expected = f"as many channels as before, {len(self._channels)}"
            raise InputError(f"the input's shape is {array.shape}: expected {expected}")
        if not has_channel_axis:
            return self._channels[0](array.ravel())
        streams = zip(self._channels, array.reshape(-1, count).T, strict=True)
        output = np.stack([channel(stream) for channel, stream in streams], axis=1)
        return output.reshape(-1, self._design.bands, count) if self._side == "analysis" else output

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
