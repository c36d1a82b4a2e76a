"""The user's own signal, and what each point's cores make of it."""

import hashlib
import logging
from dataclasses import dataclass
from os import PathLike

import numpy as np
from numpy.typing import ArrayLike

from fbhw.bank.design import Design, layout_of
from fbhw.bank.use import PARTS, use_class
from fbhw.errors import InputError
from fbhw.flow.running.blocks import Comparison, FloatSide
from fbhw.formats.samples.reader import CHUNK_WORDS, array_samples, open_samples
from fbhw.formats.samples.stream import BankInput, Chunk, clipping_warning, to_values, to_words
from fbhw.formats.table import Stated
from fbhw.plan.model import IntegerModel
from fbhw.realisation.realise import Realisation
from fbhw.spec.arguments import array_argument, path_argument
from fbhw.spec.tables import Side, Spec
from fbhw.wordlength.sizing import time_port

logger = logging.getLogger(__name__)

SignalSource = str | PathLike[str] | ArrayLike
# It is held in memory, and goes to every worker.
_MOST_NUMBERS = 1 << 25


@dataclass(frozen=True, eq=False)
class OwnSignal:
    """`numbers` are words × channels: the words on the first core's port, or values."""

    numbers: Chunk
    digest: str


class SignalReader:
    """Reads a file or an array as `fbhw run` would for each point's build, but no more often than needed."""

    def __init__(self, source: SignalSource, stated: Stated) -> None:
        is_file = isinstance(source, str | PathLike)
        self._file = path_argument("input", source) if is_file else None
        self._array = np.zeros(0) if is_file else array_argument("input", source, may_be_complex=True)
        self._stated = stated
        self._by_input: dict[tuple[BankInput, int], OwnSignal] = {}
        self._by_digest: dict[str, OwnSignal] = {}

    def signal_for(self, spec: Spec) -> OwnSignal:
        expected = _expected(spec)
        key = expected, spec.bank.bands * (layout_of(spec.bank).rows if expected.bands else 1)
        if key not in self._by_input:
            signal = self._read(*key)
            self._by_input[key] = self._by_digest.setdefault(signal.digest, signal)
        return self._by_input[key]

    def _read(self, expected: BankInput, frame_words: int) -> OwnSignal:
        if self._file:
            samples = open_samples(self._file, expected, self._stated)
        else:
            samples = array_samples(self._array, expected)
        if (count := samples.words * samples.channels) > _MOST_NUMBERS:
            raise InputError(
                f"{samples.name}: it holds {count} numbers, and every point runs them all: "
                f"expected at most {_MOST_NUMBERS}; give a part of it"
            )
        numbers = np.concatenate(list(samples.chunks(expected.port)))
        if len(numbers) < frame_words * expected.parts:
            raise InputError(f"{samples.name}: it makes no frame: expected at least {frame_words} words")
        if not numbers.any():
            raise InputError(f"{samples.name}: every sample is 0, so it has no SNR")
        clipped = 0 if samples.are_words else int(np.count_nonzero(np.abs(numbers) > 1))
        if warning := clipping_warning(clipped, numbers.size):
            logger.warning("%s: %s", samples.name, warning)
        shape = f"{numbers.dtype} {numbers.shape}".encode()
        return OwnSignal(numbers, hashlib.sha256(shape + numbers.tobytes()).hexdigest())


def _expected(spec: Spec) -> BankInput:
    """What the bank takes first: a signal, or the symbols that it sends."""
    bank, fixed, hardware = spec.bank, spec.fixed, spec.hardware
    rate = max(round(hardware.sample_rate_hz), 1) if hardware.sample_rate_hz else None
    if not use_class(spec.use_kind).takes_symbols:
        parts = layout_of(bank).sample_parts
        return BankInput(None, time_port(fixed.input_bits), hardware.channels, rate, parts)
    port = time_port(fixed.subband_bits or fixed.input_bits)
    return BankInput(
        bank.bands, port, hardware.channels, rate, PARTS[bank.subbands], True, layout_of(bank).hop
    )


def on_signal(
    signal: OwnSignal, design: Design, realised: Realisation, built: tuple[Side, ...]
) -> dict[str, int | float]:
    """The `built` cores in a row against `design`: the SNR of their output, and what they had to clip.

    The second core alone is fed by the first side in floating point.
    """
    use, plans = realised.use, realised.plans
    sides = built if use.lone_side else use.sides[: max(map(use.sides.index, built)) + 1]
    unbuilt, cores = sides[: -len(built)], sides[-len(built) :]
    comparison, saturations, clipped = Comparison(0, 1), 0, 0
    for channel in signal.numbers.T:
        ideal = {side: FloatSide(design, side, use) for side in sides}
        models = {side: IntegerModel(plans[side]) for side in cores}
        for start in range(0, len(channel), CHUNK_WORDS):
            chunk = channel[start : start + CHUNK_WORDS]
            values = to_values(chunk, plans[sides[0]].input)
            for side in unbuilt:
                chunk = values = ideal[side].process(values)
            words, too_large = to_words(chunk, plans[cores[0]].input)
            clipped += too_large
            for side in cores:
                values, words = ideal[side].process(values), models[side].process(words)
            comparison.add(values[:, None], to_values(words, plans[cores[-1]].output)[:, None])
        saturations += sum(model.saturations for model in models.values())
    snr = {} if comparison.snr_db is None else {"signal_snr_db": comparison.snr_db}
    return {**snr, "saturations": int(saturations), "clipped_inputs": clipped}
