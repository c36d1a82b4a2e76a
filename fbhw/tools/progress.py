"""Telling from nextpnr's log whether it is getting anywhere. Its static placer and its routers never give up.

Steps are counted, not seconds, so a slow machine comes to the same verdict as a fast one.
"""

import math
import re
from dataclasses import dataclass, field
from pathlib import Path

from fbhw.tools.process import Stalled

# The static placer spends its first hundred steps or two on raising a penalty, by 2.5% in each.
MOST_IDLE_STEPS = 500

# What each loop works to lower, and the line that it logs at each step. The group's numbers are added up.
_MEASURES = {
    "the cells' overlap": re.compile(r"Info: overlap: (.*)"),
    "the length of the wires": re.compile(r"Info: +at iteration #\d+, .* legal = (\d+)"),
    "the annealer's temperature and cost": re.compile(r"Info: +at iteration #\d+: (.*)"),
    "the count of unrouted arcs": re.compile(r"Info: +\d+ \|[ \d]+\|[ \d]+\| *(\d+)\|"),
    "the overuse of wires": re.compile(r"Info: +iter=\d+ wires=.* overuse=(\d+)"),
}
_NUMBER = re.compile(r"(?<![A-Z_])\d+(?:\.\d+)?|nan|inf")


@dataclass
class Progress:
    """A sign of life for `Workshop.run`. It raises `Stalled` once a loop has long reached no new low.

    Any other line is a sign of life only the first time that it comes, whatever numbers it holds.
    """

    log: Path
    _read_bytes: int = 0
    _steps: int = 0
    _wordings: set[str] = field(default_factory=set)
    _lows: dict[str, tuple[float, int]] = field(default_factory=dict)
    """Each measure's lowest value, and its steps since."""

    def __call__(self) -> int:
        for line in self._new_lines():
            for measure, pattern in _MEASURES.items():
                if found := pattern.match(line):
                    self._step(measure, sum(map(float, _NUMBER.findall(found[1]))))
            self._wordings.add(" ".join(_NUMBER.sub("", line).split()))
        return self._steps + len(self._wordings)

    def _step(self, measure: str, value: float) -> None:
        lowest, idle = self._lows.get(measure, (math.inf, 0))
        self._lows[measure] = (value, 0) if value < lowest else (lowest, idle + 1)
        self._steps += 1
        if self._lows[measure][1] >= MOST_IDLE_STEPS:
            raise Stalled(f"{measure} reached no new low in {MOST_IDLE_STEPS} steps")

    def _new_lines(self) -> list[str]:
        try:
            with self.log.open("rb") as file:
                file.seek(self._read_bytes)
                whole, end, _ = file.read().rpartition(b"\n")
        except OSError:  # It has not begun.
            return []
        self._read_bytes += len(whole + end)
        return whole.decode(errors="replace").splitlines()
