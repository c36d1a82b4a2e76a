"""One pass of one input through a bank's models."""

import logging
from collections.abc import Iterator
from pathlib import Path
from typing import get_args

import numpy as np
from tqdm import tqdm

from fbhw.arrays import Floats
from fbhw.errors import InputError
from fbhw.flow.running.blocks import Block, Comparison, FloatSide, Gains
from fbhw.flow.running.result import Direction, Numbers, RunResult
from fbhw.formats.gains import GAIN, GainSource, linear_gains, nearest_words
from fbhw.formats.samples.stream import BankInput, Chunk, Samples, clipping_warning, to_values, to_words
from fbhw.formats.samples.writer import Output
from fbhw.modulation import modulation_of
from fbhw.plan.model import IntegerModel
from fbhw.spec.arguments import flag_argument
from fbhw.spec.keys import OneOf, checked
from fbhw.spec.tables import Side
from fbhw.store.stored import stored_bank

logger = logging.getLogger(__name__)

_DOUBLE_BITS = 53
# Symbols that were meant as values are levels such as ±1 to ±15, far under a port's full scale.
_LARGEST_LEVEL = 15
_LEAST_FULL_SCALE = 1 << 7


class Job:
    """Give `expected` to the reader, and its samples to `output`, `outputs` and `result`, in that order."""

    def __init__(
        self,
        folder: Path,
        direction: Direction,
        floating: bool,
        align: bool,
        gains: GainSource | None,
        gains_db: GainSource | None,
    ) -> None:
        checked("direction", direction, OneOf(get_args(Direction)))
        floating, align = flag_argument("floating", floating), flag_argument("align", align)
        if align and direction != "roundtrip":
            raise InputError(
                f"--align takes the delay out of a round trip, and does not apply to {direction}"
            )
        self._direction, self._floating, self._align = direction, floating, align
        design, use, build = stored_bank(folder)
        self._design, self._use = design, use
        self._sides: tuple[Side, ...] = use.sides if direction == "roundtrip" else (direction,)
        if not floating and not build:
            raise InputError(f"{folder}: this is a design with no hardware; run `fbhw build`, or use --float")
        self._plans = build.plans if build else None
        self._input = self._plans[self._sides[0]].input if self._plans else None
        self._output = self._plans[self._sides[-1]].output if self._plans and not floating else None
        self._delay = use.delay_words(design)
        modulation, takes_subbands = modulation_of(design), self._sides[0] == "synthesis"
        parts, self._output_parts = (modulation.parts(self._sides[end], use)[end] for end in (0, -1))
        self._input_frame, self._output_frame = (
            design.bands * modulation.rows(self._sides[end])[end] for end in (0, -1)
        )
        bands, are_symbols = design.bands if takes_subbands else None, takes_subbands and use.takes_symbols
        channels = build.record.channels if build else 1
        rate = max(round(hertz), 1) if build and (hertz := build.record.sample_rate_hz) else None
        hop, core = bands and design.layout.hop, build.record.cores.get(self._sides[0]) if build else None
        beat_words = core.input.words if core else 1
        self.expected = BankInput(bands, self._input, channels, rate, parts, are_symbols, hop, beat_words)

        self._notes: list[str] = []
        self._gains = self._checked_gains(gains, gains_db)
        if direction == "roundtrip" and use.lone_side:
            self.warn(
                f"this {use.title} was not designed for a round trip, which needs bank.oversampling = 2 and "
                'hardware.cores = "both"'
            )
        is_plain = direction == "roundtrip" and not floating and self._common_gain == 1
        self._lossless = bool(is_plain and build and build.record.lossless)
        self._sample_rate: int | None = None
        self._read = self._written = self._clipped = self._far_clipped = self._saturations = 0
        self._snr_db: float | None = None
        self._changed: int | None = None

    def _checked_gains(self, gains: GainSource | None, gains_db: GainSource | None) -> Floats | None:
        given = gains if gains_db is None else gains_db
        if given is None:
            return None
        if gains is not None and gains_db is not None:
            raise InputError("--gains and --gains-db both give the bands' gains: expected one of them")
        if self._direction != "roundtrip":
            raise InputError(
                f"gains act between the two halves of a roundtrip, and do not apply to {self._direction}"
            )
        if self._use.sides[0] != "analysis":
            raise InputError(
                f"gains act on subbands between the cores, where a {self._use.title} has its signal; "
                f"scale the {self._use.band_words} instead"
            )
        linear = linear_gains(given, self._design.bands, decibels=gains_db is not None)
        return linear if self._floating else nearest_words(linear).astype(float) * GAIN.lsb

    @property
    def _common_gain(self) -> float | None:
        """That of every band, unless they differ."""
        if self._gains is None:
            return 1.0
        return None if np.ptp(self._gains) else float(self._gains[0])

    def output(self, samples: Samples, numbers: Numbers | None, sample_rate: int | None) -> Output:
        bands, port, gives_subbands = self._design.bands, self._output, self._sides[-1] == "analysis"
        words, frame = samples.words // self.expected.parts, self._input_frame
        if words < frame and not self._align:
            noun = "words" if self.expected.bands else "samples"
            raise InputError(f"{samples.name}: {words} {noun} make no frame: expected at least {frame}")
        if numbers is None:
            as_words = port is not None and (samples.are_words or port.bits > _DOUBLE_BITS)
        else:
            as_words = checked("numbers", numbers, OneOf(get_args(Numbers))) == "words"
        if as_words and port is None:
            raise InputError("the floating-point model gives values, and has no words to write")
        self._sample_rate = sample_rate or samples.sample_rate or self.expected.sample_rate
        return Output(
            bands=bands if gives_subbands else None,
            channels=samples.channels,
            has_channel_axis=samples.has_channel_axis,
            port=port,
            as_words=as_words,
            most_words=words * self._output_frame // frame * self._output_parts,
            sample_rate=self._sample_rate,
            parts=self._output_parts,
            hop=self._design.layout.hop if gives_subbands else None,
            centre_hz=samples.centre_hz,
        )

    def outputs(self, samples: Samples) -> Iterator[Chunk]:
        channels = [self._blocks() for _ in range(samples.channels)]
        delay, gain, produced = self._delay * self.expected.parts, self._common_gain, 0
        with_input, with_words = (Comparison(delay, samples.channels) for _ in range(2))
        for chunk, is_padding in self._inputs(samples):
            taken, counted = self._taken(chunk), 0 if is_padding else len(chunk)
            output = _through(channels, taken)
            if self._direction == "roundtrip" and gain is not None:
                values = to_values(output, self._output)
                with_input.add(gain * to_values(chunk[:counted], self._input), values)
                if self._lossless:
                    with_words.add(to_values(taken[:counted], self._input), values)
            start, produced = produced, produced + len(output)
            if self._align:
                output = output[max(delay - start, 0) : max(delay + self._read - start, 0)]
            self._written += len(output)
            yield output
        self._saturations = sum(block.saturations for blocks in channels for block in blocks)
        self._snr_db, self._changed = with_input.snr_db, with_words.changed if self._lossless else None
        self._warn_of_aliasing()
        if warning := clipping_warning(self._far_clipped, self._read * samples.channels):
            self.warn(warning)

    def _blocks(self) -> list[Block]:
        plans = None if self._floating else self._plans
        blocks: list[Block] = [
            IntegerModel(plans[side]) if plans else FloatSide(self._design, side, self._use)
            for side in self._sides
        ]
        if self._gains is not None:
            blocks.insert(1, Gains(self._gains, self._use.parts, plans["analysis"].output if plans else None))
        return blocks

    def _inputs(self, samples: Samples) -> Iterator[tuple[Chunk, bool]]:
        """Each chunk, and whether it is the silence that pushes the end of an aligned round trip out."""
        hidden, peak = None if logger.isEnabledFor(logging.INFO) else True, 0
        bar = tqdm(total=samples.words, unit="words", unit_scale=True, delay=1, leave=False, disable=hidden)
        with bar:
            for chunk in samples.chunks(self._input):
                self._read += len(chunk)
                if self.expected.are_symbols and samples.are_words:
                    peak = max(peak, int(np.abs(chunk).max(initial=0)))
                yield chunk, False
                bar.update(len(chunk))
        if self._input and 0 < peak <= _LARGEST_LEVEL and -self._input.lowest >= _LEAST_FULL_SCALE:
            self.warn(
                f"the symbols are integers, and so words, of at most {peak} where full scale is "
                f"{-self._input.lowest}; values from -1 to 1 are floating-point numbers, such as 1.0"
            )
        if self._align:
            words = self._delay + self._input_frame - 1
            yield np.zeros((words * self.expected.parts, samples.channels)), True

    def _taken(self, chunk: Chunk) -> Chunk:
        """What the first model takes: values, or the port's words."""
        if self._floating or self._input is None:
            return to_values(chunk, self._input)
        words, clipped = to_words(chunk, self._input)
        self._clipped += clipped
        if clipped:  # Full scale itself is clipped by one LSB, which is no sign of a misreading.
            self._far_clipped += int(np.count_nonzero(np.abs(chunk) > self._input.full_scale))
        return words

    def _warn_of_aliasing(self) -> None:
        if self._gains is None or self._common_gain is not None or self._use.parts > 1:
            return
        # Two neighbours' aliases are equal and opposite, so what is left is as the step between their gains.
        steps = np.abs(np.diff(self._gains))
        band = int(steps.argmax())
        level = modulation_of(self._design).unequal_gain_aliasing_db("real") + 20 * np.log10(steps[band])
        self.warn(
            f"real subbands alias under unequal gains: the step between bands {band} and {band + 1} leaves "
            f'an alias of about {round(level)} dB at their common edge. bank.subbands = "complex" avoids it'
        )

    def warn(self, text: str) -> None:
        logger.warning("%s", text)
        self._notes.append(text)

    def result(self, samples: Samples, form: Output) -> RunResult:
        use, read, written = self._use, self._read // self.expected.parts, self._written // form.parts
        quality_db, layout = {use.quality: self._snr_db}, self._design.layout
        return RunResult(
            direction=self._direction,
            floating=self._floating,
            bands=self._design.bands,
            channels=samples.channels,
            input_words=read,
            output_words=written,
            unused_words=0 if self._align else read % self._input_frame,
            input_numbers="words" if samples.are_words else "values",
            output_numbers="words" if form.as_words else "values",
            clipped_inputs=self._clipped,
            saturations=self._saturations,
            delay_samples=self._delay,
            snr_db=quality_db.get("SNR"),
            sample_rate_hz=self._sample_rate,
            notes=(*samples.notes, *self._notes),
            use=use.kind,
            subbands=use.subbands,
            mer_db=quality_db.get("MER"),
            delay_frames=use.delay_frames if "delay_frames" in use.stored_keys else None,
            gains=None if self._gains is None else tuple(self._gains.tolist()),
            lossless=self._lossless,
            changed_samples=self._changed,
            samples="complex" if layout.sample_parts > 1 else "real",
            oversampling=layout.rows,
        )


def _through(channels: list[list[Block]], chunk: Chunk) -> Chunk:
    outputs = []
    for blocks, stream in zip(channels, chunk.T, strict=True):
        for block in blocks:
            stream = block.process(stream)
        outputs.append(stream)
    return np.stack(outputs, axis=1)
