"""Telling a reset from the other signals of one bit, by its name."""

import re
from dataclasses import dataclass

from fbhw.arrays import Bools
from fbhw.formats.captures.recording import Clocked, Slice

_RESET = re.compile(r"(i_)?(sys_?)?[as]?(n_?)?(rst|reset)(_?[nb])?(_?i)?")
_ACTIVE_LOW = re.compile(r"(rst|reset)_?[nb](_?i|_\w+)?$|_n$|(^|_)n_?(rst|reset)")


@dataclass(frozen=True)
class ResetProbe:
    """One that `is_guessed` has neither the port's own name nor one that the user gave."""

    signal: Slice
    is_guessed: bool = False

    @property
    def is_active_low(self) -> bool:
        return bool(_ACTIVE_LOW.search(re.split(r"[./|]", self.signal.name.lower())[-1]))

    def is_active(self, block: Clocked) -> Bools:
        active: Bools = block.levels([self.signal])[:, 0] == (0 if self.is_active_low else 1)
        return active


def is_named_as_reset(leaf: str) -> bool:
    return bool(_RESET.fullmatch(leaf))
