"""What the header of a text states: units, a rate, a length, and channels that have no column each."""

import re
from dataclasses import replace

import numpy as np

from fbhw.formats.cells import NUMBER, Misread, is_number, note, number
from fbhw.formats.table import Column, Table, Unit
from fbhw.formats.text.lines import Lines
from fbhw.formats.text.rows import fields
from fbhw.textfile import shown

_UNIT = (
    r"(?<![^\W_])(dB(?:fs|[uµμ]?v|[mu]| ?spl)?|decibels?|(?:milli|micro)?volts?|[mµμun] ?V(?:olts?)?|percent"
    r"|(?-i:[mµμun]A)|(?<=[(\[])(?:%|V|[mµμun]A)(?=[)\]]))(?![\w/])"
)
_UNIT_OF_ALL = re.compile(
    rf"(?i)(?:values|samples|data|gains|levels)(?: are)? [io]n {_UNIT}( scale)?|(dB) scale"
)
_DIVISORS = {"micro|[uµμ]": 1e6, "m": 1e3, "n": 1e9, "[%p]": 100, "v": 1}
_RATE = re.compile(
    rf"(?i)sampl\w*[ _]?(?:rate|frequency)(?:\W|hz){{0,8}}?({NUMBER})(?![,.]\d)[ ,]*([kmg](?=hz|s))?"
)
_INTERVAL = re.compile(
    rf"(?im)sample interval\W+?({NUMBER})[ \t]*+(?:s\b|[,;](?!\d)|$)|^({NUMBER})\W++sample interval"
)
_SECTION = re.compile(r"(?i)\W*+((left|right) channel|channel \d++)\W*+")
_CHANNELS = re.compile(r"(?im)\b([1-9]\d?) channels\b|\bchannels\W{1,3}([1-9]\d?)\s*+$|\b(stereo)\b")
_LAYOUTS = re.compile(r"(?i)(alternat\w+ (?:lines|rows))|(one row per channel)|left channel first")
_LENGTH = re.compile(r"(?i)length processed\W++(\d{1,12}) samples|\b(\d{1,12})\W++response length")


def _unit(words: str, name: str) -> Unit:
    divisors = (divisor for prefix, divisor in _DIVISORS.items() if re.match(prefix, name.lower()))
    return Unit(words.strip(), next(divisors, None))


def unit_of(title: str) -> Unit | None:
    """As in `CH1 (mV)` or `gain_dB`. A title with a number in it, or many words, is about something else."""
    bare = re.sub(r"(?i)\bch(annel)? ?\d+", "ch", title)
    is_prose = re.search(r"(?<!\w)\d|\binf\b", bare) or len(bare.split()) > 4
    found = None if is_prose else re.search(rf"(?i){_UNIT}(?:[)\]]|\s*+$)", bare)
    return found and _unit(title, found[1])


def with_units(columns: list[Column], header: str) -> list[Column]:
    """A title states its own column's. A line such as `Vertical Units,mV` states those from its place on."""
    found = _UNIT_OF_ALL.search(header)
    stated = {0: _unit(found[0], found[1] or found[3])} if found else {}
    for text in (text for text in header.split("\n") if re.search(r"(?i)units?\b", text)):
        for place, cell in enumerate(cells := fields(text) if re.search("[,;\t]", text) else [text]):
            names = {"".join(name).lower() for name in re.findall(rf"(?i)(?<!\d )(?:{_UNIT}|\b(V)\b)", cell)}
            if len(names) > 1:
                raise Misread(f"{shown(text)} states several units, and not which column has which")
            if names and "unit" in "".join(cells[: place + 1]).lower():
                stated[place] = _unit(cell, *names)
    # A row with a number among these columns holds settings, such as `Scale,500,mV`.
    rows = [
        row for row in zip(*(c.titles[-2:] for c in columns), strict=True) if not any(map(is_number, row))
    ]
    rows = [row for row in rows if not re.search(rf"{re.escape(row[-1])}(?<=\))[,;\t ]++{NUMBER}", header)]

    def unit(index: int, place: int) -> Unit | None:
        nearest = max((start for start in stated if start <= place), default=min(stated, default=0))
        return next(filter(None, (unit_of(row[index]) for row in rows[::-1])), stated.get(nearest))

    return [replace(column, unit=unit(index, column.place)) for index, column in enumerate(columns)]


def _rate(header: str) -> float | None:
    rate = 0.0
    if found := _RATE.search(header):
        rate = number(found[1], 1) * 1000 ** " kmg".index((found[2] or " ").lower())
    elif found := _INTERVAL.search(header):
        rate = 1 / (number(found[1] or found[2], 1) or -1)
    return rate if 1 <= rate <= 1e12 else None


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
    """With its rate, and its channels side by side. A table that must be rearranged is held in memory."""
    found, layout = _CHANNELS.search(header), _LAYOUTS.search(header)
    stated = found and (2 if found[3] else int(found[1] or found[2]))
    if section_count > 1 or layout:
        count, array, columns = (
            section_count if section_count > 1 else stated or 2,
            table.array(),
            table.columns,
        )
        if len(array) == 1 or (layout and layout[2]):
            array, columns = array.reshape(-1, 1), (Column(0, unit=columns[0].unit),)
        if len(array) % count:
            raise Misread(f"{len(array)} lines are no whole number for each of {count} channels")
        take_turns = section_count == 1 and layout and layout[1]
        array = array.reshape(len(array) // count, -1) if take_turns else np.hstack(np.split(array, count))
        columns = tuple(replace(column, place=n, titles=()) for n, column in enumerate(columns * count))
        table = replace(table, shape=array.shape, blocks=lambda _: [array], columns=columns, layout="rows")
        note(f"read {count} channels that {'take turns' if take_turns else 'follow one another'}, as it says")
    if (length := _LENGTH.search(header)) and int(length[1] or length[2]) not in table.shape:
        note(f"the header counts {length[1] or length[2]} samples, and {table.shape[0]} follow")
    return replace(table, channels=stated, rate=_rate(header))
