"""Channels that a text does not give a column each, as Audacity's header describes them."""

import re
from dataclasses import replace

import numpy as np

from fbhw.formats.cells import Misread, note
from fbhw.formats.table import Column, Table
from fbhw.formats.text.lines import Lines

_SECTION = re.compile(r"(?i)\W*+((left|right) channel|channel \d++)\W*+")
_CHANNELS = re.compile(r"(?im)\b([1-9]\d?) channels\b|\bchannels\W{1,3}([1-9]\d?)\s*+$|\b(stereo)\b")
_LAYOUTS = re.compile(r"(?i)(alternat\w+ (?:lines|rows))|(one row per channel)|left channel first")
_LENGTH = re.compile(r"(?i)length processed\W++(\d{1,12}) samples|\b(\d{1,12})\W++response length")


def sections(lines: Lines, titles: list[list[str]]) -> int:
    """How many channels follow one another, each under a title such as `Right Channel.`, which is dropped."""
    if lines.edit or not titles or not _SECTION.fullmatch(" ".join(titles[-1])):
        return 1
    lengths = [0]
    for _, text in lines:
        lengths += [0] if _SECTION.fullmatch(text) else [lengths.pop() + 1]
    if min(lengths) != max(lengths):
        raise Misread(f"one channel has {max(lengths)} lines and another {min(lengths)}: was it cut short?")
    lines.edit = lambda text: "" if _SECTION.fullmatch(text) else text
    return len(lengths)


def arranged(table: Table, header: str, section_count: int) -> Table:
    """With the columns of each channel side by side. A table that must be rearranged is held in memory."""
    found, layout = _CHANNELS.search(header), _LAYOUTS.search(header)
    stated = found and (2 if found[3] else int(found[1] or found[2]))
    if section_count > 1 or layout:
        count, array = section_count if section_count > 1 else stated or 2, table.array()
        is_flat = len(array) == 1 or (layout is not None and layout[2] is not None)
        array, columns = (
            (array.reshape(-1, 1), (Column(0, unit=table.columns[0].unit),))
            if is_flat
            else (array, table.columns)
        )
        if len(array) % count:
            raise Misread(f"{len(array)} lines are no whole number for each of {count} channels")
        takes_turns = section_count == 1 and layout is not None and layout[1] is not None
        array = array.reshape(len(array) // count, -1) if takes_turns else np.hstack(np.split(array, count))
        each = (replace(column, place=n, titles=()) for n, column in enumerate(columns * count))
        table = replace(
            table, shape=array.shape, blocks=lambda _: [array], columns=tuple(each), layout="rows"
        )
        note(
            f"read {count} channels that {'take turns' if takes_turns else 'follow one another'}, as it says"
        )
    if (length := _LENGTH.search(header)) and int(length[1] or length[2]) not in table.shape:
        note(f"the header counts {length[1] or length[2]} samples, and {table.shape[0]} follow")
    return replace(table, channels=stated)
