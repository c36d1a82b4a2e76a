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
    r"(?<![^\W_])(dB(?:fs|[uµμ]?v|[mu]| ?spl)?|decibels?|(?:milli|micro|kilo)?volts?|[kmµμun] ?V(?:olts?)?"
    r"|percent|(?-i:[mµμun]A)|(?<=[(\[])(?:%|V|[mµμun]A)(?=[)\]]))(?:[ _]?(?:rms|pp|peak))?(?![\w/])"
)
_UNIT_OF_ALL = rf"(?i)(?:values|samples|data|gains|levels)(?: are)? [io]n {_UNIT}( scale)?|(dB) scale"
_DIVISORS = {"micro|[uµμ]": 1e6, "m": 1e3, "n": 1e9, "[%p]": 100, "v": 1, "k": 1e-3}
_RATE = rf"(?i)sampl\w*[ _]?(?:rate|frequency)(?:\W|hz){{0,8}}?({NUMBER})(?![,.]\d)[ ,]*([kmg](?=hz|s))?"
_INTERVAL = rf"(?im)sample interval\W+?({NUMBER})[ \t]*+(?:s\b|[,;](?!\d)|$)|^({NUMBER})\W++sample interval"
_SECTION = re.compile(r"(?i)\W*+((left|right) channel|channel \d++)\W*+")
_CHANNELS = re.compile(r"(?im)\b([1-9]\d?) channels\b|\bchannels\W{1,3}([1-9]\d?)\s*+$|\b(stereo)\b")
_LAYOUTS = re.compile(r"(?i)(alternat\w+ (?:lines|rows))|(one row per channel)|left channel first")
_LENGTH = re.compile(r"(?i)length processed\W++(\d{1,12}) samples|\b(\d{1,12})\W++response length")


def _unit(words: str, name: str) -> Unit:
    divisors = (divisor for prefix, divisor in _DIVISORS.items() if re.match(prefix, name.lower()))
    return Unit(words.strip(), next(divisors, None))


def unit_of(title: str) -> Unit | None:
    """As in `CH1 (mV)` or `gain_dB`. A title with a quantity in it, or prose, is about something else."""
    bare = re.sub(r"(?i)(?<![\w.+-])\d\b(?=[^\d.,]*[(\[])|\b(ch|channel|band) ?\d+", "", title)
    ending = r"\s*+$" if len(bare.split()) <= 4 else "(?!)"
    found = re.search(rf"(?i){_UNIT}(?:[)\]]|{ending})", bare)
    return _unit(title, found[1]) if found and not re.search(r"(?<!\w)\d|\binf\b", bare) else None


def unit_of_all(header: str) -> Unit | None:
    found = re.search(_UNIT_OF_ALL, header)
    return found and _unit(found[0], found[1] or found[3])


def with_units(columns: list[Column], header: str) -> list[Column]:
    """A title states its own column's. A line such as `Vertical Units,mV` states those from its place on."""
    stated = {0: common} if (common := unit_of_all(header)) else {}
    for text in (text for text in header.split("\n") if re.search(r"(?i)units?\b", text)):
        for place, cell in enumerate(cells := fields(text) if re.search("[,;\t]", text) else [text]):
            names = {"".join(name).lower() for name in re.findall(rf"(?i)(?<!\d )(?:{_UNIT}|\b(V)\b)", cell)}
            if len(names) > 1:
                raise Misread(f"{shown(text)} states several units, and not which column has which")
            if names and "unit" in "".join(cells[: place + 1]).lower():
                stated[place] = _unit(cell, *names)
    # A row with a number among these columns holds settings, such as `Scale,500,mV`.
    rows = list(zip(*(column.titles for column in columns), strict=True))
    rows = rows if len(columns) > 1 else rows[-2:]
    rows = [row for row in rows if not any(map(is_number, row))]
    rows = [row for row in rows if not re.search(rf"{re.escape(row[-1])}(?<=\))[,;\t ]++{NUMBER}", header)]
    last = unit_of(header.strip().rpartition("\n")[2])
    if last and last.divisor != 1 and not stated and not any(unit_of(title) for row in rows for title in row):
        raise Misread(f"{shown(last.words)} states a unit, and not of which column: part titles by commas")

    def unit(index: int, place: int) -> Unit | None:
        nearest = max((start for start in stated if start <= place), default=min(stated, default=0))
        return next(filter(None, (unit_of(row[index]) for row in rows[::-1])), stated.get(nearest))

    return [replace(column, unit=unit(index, column.place)) for index, column in enumerate(columns)]


def _rate(header: str) -> float | None:
    rate = 0.0
    if found := re.search(_RATE, header):
        rate = number(found[1], 1) * 1000 ** " kmg".index((found[2] or " ").lower())
    elif found := re.search(_INTERVAL, header):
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
        count = section_count if section_count > 1 else stated or 2
        array, columns = table.array(), table.columns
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
