"""A table as a signal or as subbands."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from fbhw.bank.framing import expected_shape
from fbhw.formats.cells import Misread, note, noting, reading
from fbhw.formats.columns import HINT, ColumnNames, picked, without_axes
from fbhw.formats.opener import open_table
from fbhw.formats.samples.shapes import IS_REAL, are_channels, by_channel, chunk_scale, shaped_samples
from fbhw.formats.samples.stream import BankInput, Chunk, Samples
from fbhw.formats.samples.writer import column_titles
from fbhw.formats.table import BLOCK_NUMBERS, BitWidths, Column, Request, Stated, Table
from fbhw.formats.words import RADIX_NAMES, WIDEST_WORD, port_word
from fbhw.spec.keys import MAX_CHANNELS, OneOf, Whole, checked
from fbhw.spec.raw_types import RawTypeName

CHUNK_WORDS = BLOCK_NUMBERS
_RADIXES = {"hex": 16, "binary": 2, "octal": 8, "decimal": 10}
_WITH_FLAGS = Request(
    for_raw="state their type, as in --raw float32 or --raw int16",
    for_radix="say which with --radix decimal or --radix hex",
    for_choice=HINT,
)


def stated_options(
    columns: str | int | Sequence[str | int] | None,
    radix: str | None,
    valid: int | str | None,
    raw: str | None,
    channels: int | None,
) -> Stated:
    """The arguments, checked. `fbhw.run` describes each."""
    return Stated(
        columns=None if columns is None else checked("columns", columns, ColumnNames()),
        radix=None if radix is None else _RADIXES[checked("radix", radix, OneOf(tuple(_RADIXES)))],
        valid=None if valid is None else checked("valid", [valid], ColumnNames())[0],
        raw=None if raw is None else checked("raw", raw, RawTypeName()),
        channels=None if channels is None else checked("channels", channels, Whole(1, MAX_CHANNELS)),
    )


def open_samples(path: Path, expected: BankInput, stated: Stated | None = None) -> Samples:
    """The samples in a file, not yet read. The content says what kind of file it is."""
    width, bits = expected.frame if expected.frame > 1 else None, expected.port and expected.port.bits
    request = replace(_WITH_FLAGS, **vars(stated or Stated()), width=width, bits=bits or WIDEST_WORD)
    request = replace(request, beat=(expected.beat_words, expected.parts))
    with reading(path), noting(path.name) as notes:
        samples = _samples(open_table(path, request), expected, request)
    return replace(samples, name=str(path), notes=tuple(notes))


def array_samples(array: Chunk, expected: BankInput) -> Samples:
    """An array in memory, shaped as in a `.npy` file."""
    with reading("the array"), noting("the array") as notes:
        if array.dtype.kind not in "iufc":
            raise Misread(f"expected integers or real numbers, but the type is {array.dtype}")
        samples = _samples(Table.of(array, layout="array"), expected, Request())
    return replace(samples, name="the array", notes=tuple(notes))


def _samples(table: Table, expected: BankInput, request: Request) -> Samples:
    if table.size == 0:
        raise Misread("there are no samples")
    columns = list(table.columns)
    if table.layout == "rows" and not table.is_picked and not table.unsigned and table.shape[0] > 1:
        columns = without_axes(table, len(columns) % expected.frame == 1 if expected.bands else len(columns))
    table = table.keeping(columns).linear()
    table = _port_words(table, table.unsigned, expected, request) if table.unsigned else table
    # Our own complex subbands may be run again as real channels.
    is_binding = not request.raw and (expected.bands or not table.signal_rate)
    if table.parts not in (None, expected.parts) and is_binding:
        _refuse_other_kind("comment" if table.signal_rate else "type", expected)
    samples = _interleaved(_laid_out(table, expected, request), expected, request.channels)
    is_lone = samples.channels == expected.frame == 1 and not (request.channels or request.columns)
    if is_lone and (table.channels or 1) > 1:
        ways = f"--channels {table.channels} if they take turns, or --channels 1"
        raise Misread(f"the header says {table.channels} channels, and there is one column: give {ways}")
    if request.columns and not table.is_picked:
        columns, source = picked(list(map(Column, range(samples.channels))), request.columns), samples.source
        places = [column.place for column in columns]
        samples = samples.regrouped(samples.words, len(places), lambda: (c[:, places] for c in source()))
    samples = replace(samples, sample_rate=_signal_rate(table, expected), centre_hz=table.centre_hz)
    _compare(samples, expected)
    return samples


def _signal_rate(table: Table, expected: BankInput) -> int | None:
    """A header may hold the rate of subbands rounded, so a known rate that fits it is taken."""
    hop = expected.row_samples if table.layout == "tracks" else 1
    known = (table.signal_rate, expected.sample_rate) if hop > 1 else ()
    fitting = (rate for rate in known if rate and max(round(rate / hop), 1) == table.rate)
    return next(fitting, round(table.rate * hop)) if table.rate else None


def _compare(samples: Samples, expected: BankInput) -> None:
    """Neither difference changes a word, since every channel has the same bank, which knows no hertz."""
    if (built := expected.channels) not in (1, samples.channels) and not expected.may_interleave:
        hint = f"; give --channels {built} if they are interleaved" if samples.channels == 1 else ""
        note(f"the build has {built} channels and this has {samples.channels}; each is run{hint}")
    if samples.sample_rate and expected.sample_rate and samples.sample_rate != expected.sample_rate:
        note(
            f"the rate is {samples.sample_rate} Hz and the build's is {expected.sample_rate} Hz; nothing is "
            f"resampled, so the bands lie at {samples.sample_rate / expected.sample_rate:.4g} times the "
            "report's frequencies"
        )


def _port_words(table: Table, widths: BitWidths, expected: BankInput, request: Request) -> Table:
    """Words that are written as bits are the port's two's complement."""
    if expected.parts > 1 and table.layout == "stream":
        remedy = "give .npy, or a column for each part"
        raise Misread(f"complex words cannot be read from vectors, which may pack both parts; {remedy}")
    bits, radix = request.bits or WIDEST_WORD, RADIX_NAMES[table.radix or 16]
    width = widths.bits or widths.written or bits
    tops = ((block >> (width - 1)).any() for block in table.blocks(CHUNK_WORDS))
    if width < bits and not request.radix and any(tops):
        raise Misread(
            f"the words have {width} bits and the port has {bits}, so it is ambiguous whether the highest "
            f"are negative; sign-extend them, or give --radix {radix.removesuffix('adecimal')} if none is"
        )
    if request.radix is None:
        note(f"read {radix} words, as {bits}-bit two's complement")
    least_bits = max(bits, widths.bits or 0)
    return table.mapped(np.frompyfunc(lambda word: port_word(word, least_bits, widths.written), 1, 1))


def _laid_out(table: Table, expected: BankInput, request: Request) -> Samples:
    if table.layout == "array":
        return shaped_samples(table, expected, CHUNK_WORDS)
    rows, width, frame = table.shape[0], table.size // table.shape[0], expected.frame
    is_text, is_row = table.layout == "rows", rows == 1 and not expected.bands and width > frame
    if is_stream := table.layout == "stream" or (is_text and (is_row or width == 1)):
        rows, width = table.size, 1
    blocks = table.mapped(lambda block: block.reshape(-1, width)).blocks
    numbers = CHUNK_WORDS * chunk_scale(expected.channels if is_stream else width // frame)
    samples = Samples(rows, width, width > 1, table.kind == "i", partial(blocks, numbers))
    if expected.parts > (table.parts or 1) and not (is_text and "band0" in str(table.columns[0])):
        if not expected.bands and width % 2 and not request.raw:
            raise Misread(f"this is a real-valued recording, with no channel for Q: {IS_REAL}")
        note("took the numbers for real and imaginary parts in turn")
    if is_stream and (table.parts or 1) > expected.parts and request.channels is None:
        note("took the real and imaginary parts for two channels")
        return _stream(samples, expected, 2)
    if is_stream:
        # A column of decimals, or a list, is one channel's signal.
        is_lone = frame == 1 and (table.columns or table.name) and not table.unsigned
        return samples if is_lone else _stream(samples, expected, request.channels)
    if is_text and expected.bands and not table.is_picked:
        _check_subband_columns(table, expected, request.channels or expected.channels)
    if is_text and not expected.bands and not are_channels(width // frame, rows, expected):
        raise Misread(f"there are {width} columns of {rows} samples: expected {expected_shape(None)}")
    return _from_columns(samples, expected, "columns" if is_text else "channels")


def _interleaved(samples: Samples, expected: BankInput, channels: int | None) -> Samples:
    """One stream as `channels` that take turns word by word, as on the ports."""
    if channels is None or channels == samples.channels:
        return samples
    if samples.channels > 1:
        raise Misread(f"--channels is {channels}, but the file has {samples.channels}; --columns picks some")
    step = channels * expected.frame
    if samples.words % step:
        raise Misread(
            f"{samples.words} words are no whole number of {'frames' if expected.bands else 'samples'} "
            f"for each of {channels} channels; --channels says how many there are"
        )

    def source() -> Iterator[Chunk]:
        rest = None
        for chunk in samples.source():
            words = chunk if rest is None else np.concatenate([rest, chunk])
            whole = len(words) - len(words) % step
            rest = words[whole:]
            yield by_channel(words[:whole], channels, expected.parts)

    return samples.regrouped(samples.words // channels, channels, source)


def _stream(samples: Samples, expected: BankInput, channels: int | None) -> Samples:
    """Words that have no channels of their own, and so have the build's unless the user says otherwise."""
    if channels is None and expected.channels > 1:
        note(f"took the words for {expected.channels} channels in turn; --channels says otherwise")
    samples = _interleaved(samples, expected, channels or expected.channels)
    if samples.words % expected.frame:
        raise Misread(f"there are {samples.words} numbers: expected a multiple of {expected.frame}")
    return samples


def _from_columns(table: Samples, expected: BankInput, noun: str) -> Samples:
    """`table` has a channel for each column. A row has channel 0's bands, then channel 1's."""
    frame, channels = expected.frame, table.channels // expected.frame
    if table.channels % frame or table.channels > frame * MAX_CHANNELS:
        each = "one" if expected.parts == 1 else "a real and an imaginary part"
        wanted = f"subbands, with {each} for each of {expected.bands} bands"
        raise expected.unlike(f"there are {table.channels} {noun}: expected {wanted}")
    by_frames = partial(by_channel, channels=channels, parts=frame)
    return table.regrouped(table.words * frame, channels, lambda: map(by_frames, table.source()))


def _check_subband_columns(table: Table, expected: BankInput, channels: int) -> None:
    """Under our own titles there may be any number of channels; otherwise one, or the build's."""
    frame, columns, titles = expected.frame, len(table.columns), table.columns[0].titles[-1:]
    first_titles = {column_titles(1, count, parts)[0]: parts for count in (1, 2) for parts in (1, 2)}
    titled_parts = first_titles.get(titles[0]) if titles else None
    if titled_parts not in (None, expected.parts):
        _refuse_other_kind("titles", expected)
    if titled_parts and titles[0].startswith("channel"):
        return
    if columns not in (frame, frame * channels):
        parts = ", a real and an imaginary part for each band" if expected.parts > 1 else ""
        raise expected.unlike(f"there are {columns} columns: expected subbands, as frames x {frame}{parts}")
    if columns > frame:
        note(f"took the first {frame} columns for the bands of channel 0, and so on")


def _refuse_other_kind(witness: str, expected: BankInput) -> None:
    found, taken = ("real", "complex") if expected.parts > 1 else ("complex", "real")
    if expected.bands:
        raise Misread(f"by the file's {witness} these subbands are {found}, and this bank's are {taken}")
    remedy = IS_REAL if expected.parts > 1 else 'this bank takes real ones, unlike bank.modulation = "dft"'
    raise Misread(f"by its {witness} this is a {found}-valued recording: {remedy}")
