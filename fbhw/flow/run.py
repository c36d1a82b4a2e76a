"""A bank's models, on a user's own signal."""

import logging
import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike
from tqdm import tqdm

from fbhw.arrays import Floats
from fbhw.bank.design import SIDES, Side
from fbhw.bank.model import FloatModel
from fbhw.errors import InputError
from fbhw.formats.samples.columns import ColumnNames
from fbhw.formats.samples.notation import RADIXES
from fbhw.formats.samples.reader import array_samples, open_samples
from fbhw.formats.samples.stream import Chunk, Expected, Samples, Stated, to_values, to_words
from fbhw.formats.samples.writer import MAX_SAMPLE_RATE, Output, check_target, write_samples
from fbhw.plan.model import IntegerModel
from fbhw.spec.arguments import array_argument, flag_argument, path_argument
from fbhw.spec.keys import MAX_CHANNELS, OneOf, Whole, checked
from fbhw.store.folder import Build, open_build
from fbhw.store.stored import has_hardware, stored_design
from fbhw.store.writing import replacing

logger = logging.getLogger(__name__)

Direction = Literal["analysis", "synthesis", "roundtrip"]
Numbers = Literal["words", "values"]

DEFAULT_SAMPLE_RATE = 48000
_DOUBLE_BITS = 53


@dataclass(frozen=True)
class RunResult:
    """Lengths count the words of one channel, and `saturations` and `clipped_inputs` those of all.

    `snr_db` compares a round trip with its input, `delay_samples` earlier; it is None if there is nothing
    to compare. `unused_words` end the input without making up a frame. `sample_rate_hz` is the
    signal's, if the caller, the file or the build gives it. `notes` say what the reader skipped or guessed.
    """

    direction: Direction
    floating: bool
    bands: int
    channels: int
    input_words: int
    output_words: int
    unused_words: int
    input_numbers: Numbers
    output_numbers: Numbers
    clipped_inputs: int
    saturations: int
    delay_samples: int
    snr_db: float | None
    sample_rate_hz: int | None = None
    notes: tuple[str, ...] = ()


def run(
    folder: str | PathLike[str],
    direction: Direction,
    source: str | PathLike[str],
    target: str | PathLike[str],
    *,
    floating: bool = False,
    align: bool = False,
    numbers: Numbers | None = None,
    sample_rate: int | None = None,
    columns: str | int | Sequence[str | int] | None = None,
    radix: Literal["hex", "binary", "octal", "decimal"] | None = None,
    valid: str | int | None = None,
    raw: str | None = None,
    channels: int | None = None,
) -> RunResult:
    """Put the file `source` through the bit-accurate model of the build in `folder`, and write `target`.

    `direction` is "analysis", "synthesis" or "roundtrip". Both files may be `.npy`, CSV or WAV, and `source`
    also FLAC, hexadecimal or binary vectors, or an instrument's export. Each channel runs on its own.
    `floating` runs the floating-point design instead. `align` takes the delay out of a round trip.
    `numbers` says whether to write the port's "words" or their "values"; by default, whichever `source`
    holds. `sample_rate` is for a WAV `target`, in hertz: by default that of `source`, or the build's, or
    48000.

    The rest say how to read `source`. `columns` picks columns or channels, by title or by number from 1.
    `radix` is that of words in text. `valid` is a column that is 0 in the rows to leave out. `raw` is the
    type of a file with no header, such as "int16" or "float32". `channels` take turns in a single stream.
    """
    source, target = path_argument("source", source), path_argument("target", target)
    stated = Stated(
        columns=None if columns is None else checked("columns", columns, ColumnNames()),
        radix=None if radix is None else RADIXES[checked("radix", radix, OneOf(tuple(RADIXES)))],
        valid=None if valid is None else checked("valid", [valid], ColumnNames())[0],
        raw=raw,
        channels=None if channels is None else checked("channels", channels, Whole(1, MAX_CHANNELS)),
    )
    if source.exists() and target.exists() and source.samefile(target):
        raise InputError(f"{target}: the output is the input file, which would be lost; choose another name")
    if sample_rate is not None:
        sample_rate = checked("sample_rate", sample_rate, Whole(1, MAX_SAMPLE_RATE))
    if target.suffix.lower() == ".wav":
        if numbers is not None and checked("numbers", numbers, OneOf(get_args(Numbers))) == "words":
            raise InputError(f"{target}: a WAV file holds values; write words to .npy or .csv")
        numbers = "values"
    job = _Job(path_argument("folder", folder), direction, floating, align)
    samples = open_samples(source, job.expected, stated)
    form = job.output(samples, numbers, sample_rate)
    check_target(target, form)
    with replacing(target) as draft:
        write_samples(draft, job.outputs(samples), form)
    return job.result(samples, form)


def run_array(
    folder: str | PathLike[str],
    direction: Direction,
    array: ArrayLike,
    *,
    floating: bool = False,
    align: bool = False,
    numbers: Numbers | None = None,
) -> tuple[Chunk, RunResult]:
    """`run` on an array in memory: the output, and the figures of the run.

    A signal is samples or samples × channels, and subbands are frames × bands or frames × bands × channels.
    Integers are the words on the ports, and floating-point numbers are values.
    """
    job = _Job(path_argument("folder", folder), direction, floating, align)
    samples = array_samples(array_argument("the array", array), job.expected)
    form = job.output(samples, numbers, None)
    return np.concatenate(list(map(form.array, job.outputs(samples)))), job.result(samples, form)


def _channels_and_rate(build: Build | None) -> tuple[int, int | None]:
    """They only inform defaults and warnings, so a build whose spec is lost or damaged still runs."""
    if build is not None:
        with suppress(InputError):
            rate = build.spec.hardware.sample_rate_hz
            return build.spec.hardware.channels, None if rate is None else max(round(rate), 1)
    return 1, None


class _Comparison:
    """The SNR of a stream against the input of `delay` samples before."""

    def __init__(self, delay: int, channels: int) -> None:
        self._waiting, self._early = np.zeros((0, channels)), delay
        self._signal = self._noise = 0.0

    def add(self, inputs: Floats, outputs: Floats) -> None:
        late = outputs[self._early :]
        self._early -= len(outputs) - len(late)
        waiting = np.concatenate([self._waiting, inputs])
        due, self._waiting = waiting[: len(late)], waiting[len(late) :]
        self._signal += float(np.sum(due**2))
        self._noise += float(np.sum((late[: len(due)] - due) ** 2))

    @property
    def snr_db(self) -> float | None:
        if self._signal == 0:
            return None
        return 10 * (math.log10(self._signal) - math.log10(self._noise)) if self._noise else math.inf


class _Job:
    """One pass of one input through the models."""

    def __init__(self, folder: Path, direction: Direction, floating: bool, align: bool) -> None:
        checked("direction", direction, OneOf(get_args(Direction)))
        floating, align = flag_argument("floating", floating), flag_argument("align", align)
        if align and direction != "roundtrip":
            raise InputError(
                f"--align takes the delay out of a round trip, and does not apply to {direction}"
            )
        self._direction, self._floating, self._align = direction, floating, align
        self._sides: tuple[Side, ...] = SIDES if direction == "roundtrip" else (direction,)
        self._design = stored_design(folder)
        if not floating and not has_hardware(folder):
            raise InputError(f"{folder}: this is a design with no hardware; run `fbhw build`, or use --float")
        build = open_build(folder) if has_hardware(folder) else None
        self._plans = build.plans if build else None
        self._input = self._plans[self._sides[0]].input if self._plans else None
        self._output = self._plans[self._sides[-1]].output if self._plans and not floating else None
        bands = self._design.bands if direction == "synthesis" else None
        self.expected = Expected(bands, self._input, *_channels_and_rate(build))
        self._sample_rate: int | None = None
        self._read = self._written = self._clipped = self._saturations = 0
        self._snr_db: float | None = None

    def output(self, samples: Samples, numbers: Numbers | None, sample_rate: int | None) -> Output:
        bands, port = self._design.bands, self._output
        if samples.words < bands and not self._align:
            raise InputError(
                f"{samples.name}: {samples.words} samples make no frame: expected at least {bands}"
            )
        if numbers is None:
            as_words = port is not None and (samples.are_words or port.bits > _DOUBLE_BITS)
        else:
            as_words = checked("numbers", numbers, OneOf(get_args(Numbers))) == "words"
        if as_words and port is None:
            raise InputError("the floating-point model gives values, and has no words to write")
        self._sample_rate = sample_rate or samples.sample_rate or self.expected.sample_rate
        return Output(
            bands=bands if self._direction == "analysis" else None,
            channels=samples.channels,
            has_channel_axis=samples.has_channel_axis,
            port=port,
            as_words=as_words,
            most_words=samples.words,
            sample_rate=min(self._sample_rate or DEFAULT_SAMPLE_RATE, MAX_SAMPLE_RATE),
        )

    def outputs(self, samples: Samples) -> Iterator[Chunk]:
        channels = [[self._model(side) for side in self._sides] for _ in range(samples.channels)]
        delay = self._design.delay_samples
        comparison, produced = _Comparison(delay, samples.channels), 0
        for chunk, is_padding in self._inputs(samples):
            output = self._process(channels, chunk)
            if self._direction == "roundtrip":
                values = to_values(chunk[:0] if is_padding else chunk, self._input)
                comparison.add(values, to_values(output, self._output))
            start, produced = produced, produced + len(output)
            if self._align:
                output = output[max(delay - start, 0) : max(delay + self._read - start, 0)]
            self._written += len(output)
            yield output
        models = [model for channel in channels for model in channel if isinstance(model, IntegerModel)]
        self._saturations, self._snr_db = sum(model.saturations for model in models), comparison.snr_db

    def _model(self, side: Side) -> IntegerModel | FloatModel:
        if self._floating or self._plans is None:
            return FloatModel(self._design, side)
        return IntegerModel(self._plans[side])

    def _inputs(self, samples: Samples) -> Iterator[tuple[Chunk, bool]]:
        """Each chunk, and whether it is the silence that pushes the end of an aligned round trip out."""
        hidden = None if logger.isEnabledFor(logging.INFO) else True
        with tqdm(
            total=samples.words, unit="words", unit_scale=True, delay=1, leave=False, disable=hidden
        ) as bar:
            for chunk in samples.chunks(self._input):
                self._read += len(chunk)
                yield chunk, False
                bar.update(len(chunk))
        if self._align:
            yield np.zeros((self._design.delay, samples.channels)), True

    def _process(self, channels: list[list[IntegerModel | FloatModel]], chunk: Chunk) -> Chunk:
        if self._floating or self._input is None:
            chunk = to_values(chunk, self._input)
        else:
            chunk, clipped = to_words(chunk, self._input)
            self._clipped += clipped
        outputs = []
        for models, stream in zip(channels, chunk.T, strict=True):
            for model in models:
                stream = model.process(stream)
            outputs.append(stream)
        return np.stack(outputs, axis=1)

    def result(self, samples: Samples, form: Output) -> RunResult:
        return RunResult(
            direction=self._direction,
            floating=self._floating,
            bands=self._design.bands,
            channels=samples.channels,
            input_words=self._read,
            output_words=self._written,
            unused_words=self._read - self._written,
            input_numbers="words" if samples.are_words else "values",
            output_numbers="words" if form.as_words else "values",
            clipped_inputs=self._clipped,
            saturations=self._saturations,
            delay_samples=self._design.delay_samples,
            snr_db=self._snr_db,
            sample_rate_hz=self._sample_rate,
            notes=samples.notes,
        )
