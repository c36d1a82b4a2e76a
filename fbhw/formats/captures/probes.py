"""A logic analyser's capture as a table of words, with a column for each bus and a row for each beat."""

import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Literal

import numpy as np

from fbhw.formats.captures.analysers import AnalyserCsv, Probe, ProbedRow, open_analyser
from fbhw.formats.captures.packed import is_packed, unpacked
from fbhw.formats.cells import Misread, listed, note
from fbhw.formats.columns import HINT, picked
from fbhw.formats.table import Column, Request, Slab, Table, left_out
from fbhw.formats.words import RADIX_NAMES, WIDEST_WORD, port_word
from fbhw.textfile import shown

_FLAG = re.compile(r"(?i)(valid|vld)(_\w+)?$")


def read_probes(path: Path, request: Request) -> Table | None:
    """None for an ordinary table. Any table whose rows `request.valid` picks is read as a capture."""
    capture = open_analyser(path, request.radix, any_titles=request.valid is not None)
    if capture is None:
        return None
    flags = [] if request.valid is None else _handshake(capture, request.valid)
    others = [probe for probe in capture.probes if probe not in flags]
    wanted = [_probe_named(capture, name) for name in request.columns or ()]
    wanted = wanted or [probe for probe in others if (probe.bits or 0) > 1] or others
    is_decimal = all(len(probe.places) == 1 and capture.radix(probe) == 10 for probe in wanted)
    if is_decimal and not capture.is_analysers and not flags:
        return None
    wanted = wanted if request.columns else _without_index(capture, wanted)
    if not wanted:
        raise Misread(f"the capture has no probe; {HINT}")
    if not request.columns:
        used = {place for probe in wanted + flags for place in probe.places}
        left_out((_column(c) for c in capture.columns if c.places[0] not in used), f"; {HINT}")

    def beats() -> Iterator[list[int]]:
        rows = (_beat(row, wanted) for row in capture.rows(wanted + flags))
        return (words for words in rows if words is not None)

    if len(wanted) == 1 and is_packed(wanted[0], request, (word for (word,) in beats())):
        count = _survey(capture, wanted, flags)
        return unpacked(_column(wanted[0]), request, count, lambda: (word for (word,) in beats()))
    widths = [_signed_width(capture, probe, request.bits) for probe in wanted]

    def blocks(numbers: int) -> Iterator[Slab]:
        rows = (
            [port_word(word, bits, None) if bits else word for word, bits in zip(words, widths, strict=True)]
            for words in beats()
        )
        while block := list(islice(rows, max(numbers // len(wanted), 1))):
            yield np.array(block, object)

    shape = _survey(capture, wanted, flags), len(wanted)
    columns = tuple(Column(place, (probe.title,), "words") for place, probe in enumerate(wanted))
    layout: Literal["rows", "tracks"] = "rows" if len(wanted) == 1 else "tracks"
    return Table(shape, "i", blocks, layout, columns=columns, radix=request.radix, is_picked=True)


def _column(probe: Probe) -> Column:
    return Column(min(probe.places), (probe.title,))


def _probe_named(capture: AnalyserCsv, name: int | str) -> Probe:
    """A bus answers to its name, and a column to its title or its number."""
    probes = capture.columns
    if isinstance(name, str) and not any(
        column.title.lower().endswith(name.lower()) for column in probes if column.bits == 1
    ):
        joined = {place for probe in capture.probes for place in probe.places}
        probes = capture.probes + [c for c in probes if c.places[0] not in joined and c.bits != 1]
    (column,) = picked(list(map(_column, probes)), [name])
    return next(probe for probe in probes if _column(probe) == column)


def _unnumbered(name: str) -> str:
    return re.sub(r"_\d+$", "", name.lower())


def _handshake(capture: AnalyserCsv, flag: int | str) -> list[Probe]:
    """The flags that a beat needs: the one that is named, and the `tready` of a `tvalid`."""
    valid = _probe_named(capture, flag)
    # Vivado numbers a name that it has met before, and may find the two nets under different paths.
    name, short = (text.lower().replace("tvalid", "tready") for text in (valid.name, valid.short_name))
    others = [probe for probe in capture.probes if "tready" in probe.short_name.lower() and probe != valid]
    readies = [probe for probe in others if probe.name.lower() == name]
    alike = [probe for probe in others if _unnumbered(probe.short_name) == _unnumbered(short)]
    if not readies and len(alike) > 1:
        raise Misread(
            f"{listed([shown(probe.title) for probe in alike])} may each go with {shown(valid.title)}"
        )
    return [valid, *(readies or alike)[:1]]


def _without_index(capture: AnalyserCsv, probes: list[Probe]) -> list[Probe]:
    if len(probes) < 2 or capture.is_analysers or probes[0].places != (0,):
        return probes
    leads = [row.words[0] for row in islice(capture.rows(probes[:1]), 64)]
    return probes[len(leads) > 2 and any(leads == list(range(k, len(leads) + k)) for k in (0, 1)) :]


def _signed_width(capture: AnalyserCsv, probe: Probe, port_bits: int | None) -> int | None:
    """The width in which a probe is two's complement, if it is written as bits."""
    radix, bits = capture.radix(probe), probe.bits or port_bits or WIDEST_WORD
    # An unsigned probe as wide as the port shows its bits; a narrower one cannot be negative there.
    is_pattern = radix != 10 or (probe.bits == port_bits and not probe.label.startswith("sig"))
    if probe.bits == 1 or not (is_pattern or (probe.label.startswith("uns") and not probe.bits)):
        return None
    if radix != 10 or probe.label:
        note(f"read {_column(probe)} as {RADIX_NAMES[radix or 16]} words, in {bits}-bit two's complement")
    return bits


def _beat(row: ProbedRow, wanted: list[Probe]) -> list[int] | None:
    """The words of a row, unless a flag after them is low."""
    words, flags = row.words[: len(wanted)], row.words[len(wanted) :]
    if 0 in flags:
        return None
    if None in row.words:
        title = wanted[words.index(None)].title if None in words else "the handshake"
        raise Misread(f"line {row.line}: {shown(title)} has unknown bits")
    return [word for word in words if word is not None]


def _survey(capture: AnalyserCsv, wanted: list[Probe], flags: list[Probe]) -> int:
    """Counts the beats, and says where samples are missing."""
    count, breaks = 0, dict[str, list[str]](window=[], gap=[])
    for row in capture.rows(wanted + flags):
        if row.follows:
            breaks[row.follows].append(f"sample {count} (line {row.line})")
        count += _beat(row, wanted) is not None
    if breaks["window"]:
        windows = f"joined {len(breaks['window']) + 1} windows, which were captured apart"
        note(f"{windows}: the signal has a break before {listed(breaks['window'])}")
    if capture.gap_rows:
        where = f": the signal has a break before {listed(breaks['gap'])}" if breaks["gap"] else ""
        note(
            f"skipped {capture.gap_rows} gap row{'s' * (capture.gap_rows > 1)}, whose bits are unknown{where}"
        )
    for probe in capture.probes if not flags else ():
        if _FLAG.search(probe.name) and any(
            0 in row.words for row in capture.rows(_handshake(capture, probe.places[0] + 1))
        ):
            note(
                f"read every row, though the handshake of {_column(probe)} says that some are no beat; "
                f"--valid {probe.places[0] + 1} leaves those out"
            )
    return count
