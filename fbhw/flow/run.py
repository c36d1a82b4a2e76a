"""A bank's models, on a user's own signal."""

from collections.abc import Sequence
from contextlib import ExitStack
from os import PathLike
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from fbhw.errors import InputError
from fbhw.flow.running.job import Job
from fbhw.flow.running.result import Direction, Numbers, RunResult
from fbhw.formats.gains import GainSource
from fbhw.formats.radio.types import BARE_TYPES, SIGMF_SUFFIXES, recording_files
from fbhw.formats.samples.reader import array_samples, open_samples, stated_options
from fbhw.formats.samples.recordings import write_recording
from fbhw.formats.samples.stream import Chunk
from fbhw.formats.samples.writer import MAX_SAMPLE_RATE, SUFFIXES, check_target, write_samples
from fbhw.spec.arguments import array_argument, path_argument
from fbhw.spec.keys import OneOf, Whole, checked
from fbhw.store.protected import check_not_protected, is_same_file
from fbhw.store.writing import replacing


def run(
    folder: str | PathLike[str],
    direction: Direction,
    source: str | PathLike[str],
    target: str | PathLike[str],
    *,
    floating: bool = False,
    align: bool = False,
    numbers: Numbers | None = None,
    gains: GainSource | None = None,
    gains_db: GainSource | None = None,
    sample_rate: int | None = None,
    columns: str | int | Sequence[str | int] | None = None,
    radix: Literal["hex", "binary", "octal", "decimal"] | None = None,
    valid: str | int | None = None,
    raw: str | None = None,
    channels: int | None = None,
) -> RunResult:
    """Put the file `source` through the bit-accurate model of the build in `folder`, and write `target`.

    `direction` is "analysis", "synthesis" or "roundtrip". Both files may be `.npy`, CSV, WAV or SigMF, or I
    and Q in `.cf32`, `.cs16`, `.cs8` or `.cu8`. `source` may also be `.mat`, a memory image, source code or
    an instrument's export. Each channel runs on its own. `floating` runs the floating-point design instead.
    `align` takes the delay out of a round trip. `numbers` says whether to write the port's "words" or their
    "values"; by default, whichever `source` holds. `sample_rate` is the signal's in hertz, for a WAV or SigMF
    `target`: by default that of `source`, or the build's, or for WAV 48000.

    `gains` multiplies each band of a round trip by its own real gain, as the gain block does, and `gains_db`
    does so in decibels. Each is an array or a file of one gain for each band. A transmultiplexer sends with
    "synthesis" and receives with "analysis", and its "roundtrip" takes symbols and gives symbols.

    The rest say how to read `source`. `columns` picks columns or channels, by title or by number from 1, or
    one of several arrays by its name. `radix` is that of words in text. `valid` is a column that is 0 in the
    rows to leave out; with a `tvalid`, its `tready` counts too. `raw` is the type of a file with no header,
    such as "int16" or "float32". `channels` take turns in a single stream.

    The result counts the `saturations`, and has a round trip's `delay_samples` and `snr_db`.
    """
    source, target = path_argument("source", source), path_argument("target", target)
    stated, targets = stated_options(columns, radix, valid, raw, channels), recording_files(target)
    for name, given in {"source": source, "gains": gains, "gains_db": gains_db}.items():
        file = path_argument(name, given) if isinstance(given, str | PathLike) else None
        if file and any(is_same_file(one, other) for one in recording_files(file) for other in targets):
            role = "input" if name == "source" else "gains'"
            raise InputError(
                f"{target}: the output is the {role} file, which would be lost; choose another name"
            )
    if sample_rate is not None:
        sample_rate = checked("sample_rate", sample_rate, Whole(1, MAX_SAMPLE_RATE))
    if (suffix := target.suffix.lower()) in (".wav", *BARE_TYPES, *SIGMF_SUFFIXES):
        if numbers is not None and checked("numbers", numbers, OneOf(get_args(Numbers))) == "words":
            kind = "WAV" if suffix == ".wav" else "radio"
            raise InputError(f"{target}: a {kind} file holds values; write words to .npy or .csv")
        numbers = "values"
    job = Job(folder := path_argument("folder", folder), direction, floating, align, gains, gains_db)
    for file in targets:
        check_not_protected(file, folder)
    samples = open_samples(source, job.expected, stated)
    form = job.output(samples, numbers, sample_rate)
    check_target(target, form)
    with ExitStack() as stack:
        drafts = [stack.enter_context(replacing(file)) for file in targets]
        if suffix in SUFFIXES:
            write_samples(drafts[0], job.outputs(samples), form)
        elif clipped := write_recording(target, drafts, job.outputs(samples), form):
            job.warn(
                f"clipped {clipped} numbers, as the integers of a {suffix} file span [-1, 1); .cf32 holds any"
            )
    return job.result(samples, form)


def run_array(
    folder: str | PathLike[str],
    direction: Direction,
    array: ArrayLike,
    *,
    floating: bool = False,
    align: bool = False,
    numbers: Numbers | None = None,
    gains: GainSource | None = None,
    gains_db: GainSource | None = None,
) -> tuple[Chunk, RunResult]:
    """Put an array through the bit-accurate model of the build in `folder`, as `run` does a file.

    `direction` is "analysis", "synthesis" or "roundtrip", and the options are those of `run`. Returns the
    output array, and the figures that `run` returns.

    A signal is samples or samples × channels, and subbands are frames × bands or frames × bands × channels.
    Integers are the words on the ports, and floating-point numbers are values, with signals in [−1, 1).
    Complex subbands are complex values, or words with a further, last axis of two: real, then imaginary.
    So are a channeliser's samples, and its subbands are rows × bands.
    """
    job = Job(path_argument("folder", folder), direction, floating, align, gains, gains_db)
    samples = array_samples(array_argument("the array", array, may_be_complex=True), job.expected)
    form = job.output(samples, numbers, None)
    return np.concatenate(list(map(form.array, job.outputs(samples)))), job.result(samples, form)
