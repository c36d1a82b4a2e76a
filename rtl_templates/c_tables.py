"""The constant arrays of the C model, each stored once and no larger than its pattern."""

import textwrap
from dataclasses import dataclass

import numpy as np

from fbhw.arrays import Ints

_COLUMNS = 104


@dataclass(frozen=True, order=True)
class Pattern:
    """The value at a phase is entry `phase // hold % period`."""

    hold: int
    period: int


def pattern_of(values: Ints) -> Pattern:
    """The shortest description of `values`, which has one entry for each phase."""
    hold = int(np.gcd.reduce(np.append(np.flatnonzero(np.diff(values)) + 1, len(values))))
    entries = values[::hold]
    sizes = np.arange(1, len(entries) + 1)
    divisors = sizes[len(entries) % sizes == 0].tolist()
    return Pattern(hold, next(size for size in divisors if (entries[size:] == entries[:-size]).all()))


def integer_type(bits: int) -> str:
    """The smallest C type that holds a signed number of so many bits."""
    return f"int{next(size for size in (8, 16, 32, 64) if bits <= size)}_t"


class Arrays:
    """Turns numbers into C expressions, and collects the arrays that those need."""

    def __init__(self) -> None:
        self._names: dict[tuple[tuple[int, ...], bytes], str] = {}
        self._definitions: list[str] = []

    def expression(self, values: Ints, pattern: Pattern, name: str) -> str:
        """`values`, of terms × phases, as an expression in the C variables `term` and `phase`."""
        entries = values[:, :: pattern.hold][:, : pattern.period].T
        phase = "phase" if pattern.hold == 1 else f"phase / {pattern.hold}"
        if pattern.hold * pattern.period < values.shape[1]:
            phase += f" % {pattern.period}"
        indices = [phase, "term"]
        if (entries == entries[:, :1]).all():
            entries, indices = entries[:, 0], indices[:1]
        if pattern.period == 1:
            entries, indices = entries[0], indices[1:]
        if not indices:
            return str(entries)
        key = entries.shape, entries.tobytes()
        if key not in self._names:
            self._names[key] = f"{name}{len(self._names)}"
            self._definitions.append(_definition(self._names[key], entries))
        return self._names[key] + "".join(f"[{index}]" for index in indices)

    def take_definitions(self) -> list[str]:
        """Those of the arrays that are new since the last call."""
        taken, self._definitions = self._definitions, []
        return taken


def _definition(name: str, entries: Ints) -> str:
    kind = integer_type(int(np.abs(entries).max()).bit_length() + 1)
    items = [str(item).replace("[", "{").replace("]", "}") + "," for item in entries.tolist()]
    count = max(1, _COLUMNS // (max(map(len, items)) + 1))
    lines = (" ".join(items[first : first + count]) for first in range(0, len(items), count))
    body = "".join(f"    {part}\n" for line in lines for part in textwrap.wrap(line, _COLUMNS))
    return f"static const {kind} {name}{''.join(f'[{size}]' for size in entries.shape)} = {{\n{body}}};"
