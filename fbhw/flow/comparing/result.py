"""What `fbhw compare` reports."""

from dataclasses import dataclass
from typing import Literal

from fbhw.spec.tables import Side

CauseKind = Literal[
    "dropped input",
    "doubled input",
    "dropped output",
    "doubled output",
    "ignored tready",
    "reset",
    "swapped bytes",
    "swapped channels",
    "swapped parts",
    "swapped words",
    "sign extension",
    "shift",
    "offset binary",
    "wrong bit",
    "unknown bits",
    "slip",
    "glitch",
    "unknown",
]
StartKind = Literal["reset", "rest", "mid-stream", "unknown"]


@dataclass(frozen=True)
class WrongWord:
    """The first output word that differs. `found` and `expected` have a number for each part, None for X.

    `time` is as the capture states it, and None for files of words. `frame` counts from the start of the
    word's part of the capture. Of a sample, `band` is its place in the frame. `text` says it all in a line.
    """

    time: str | None
    frame: int
    band: int
    channel: int
    found: tuple[int | None, ...]
    expected: tuple[int, ...]
    text: str


@dataclass(frozen=True)
class ComparedPart:
    """A capture has a part for each reset that it shows, and for each of an analyser's windows.

    It starts at a recorded "reset"; at "rest", as its words show; in "mid-stream", at word `phase` of a frame
    of input; or where is "unknown", if its words fit nowhere. Of its `output_words`, the first `warm_up`
    depend on earlier input, the next `compared` were compared, and any others depend on later input.
    """

    start: StartKind
    phase: int
    input_words: int
    output_words: int
    warm_up: int
    compared: int
    mismatches: int


@dataclass(frozen=True)
class CompareResult:
    """How a capture compares with the bit-accurate model. Numbers count words, and a complex one is one.

    It has `passed` if there are no `mismatches` among the `compared` words. Otherwise `first_mismatch` counts
    the capture's output words from 0, `wrong_word` describes that one, `cause` is the kind of fault that
    explains it, or "unknown", and `explanation` a sentence. `source` says which signals were read, and how.
    `notes` say what was assumed, and what is amiss though no word differs.
    """

    passed: bool
    side: Side
    compared: int
    mismatches: int
    first_mismatch: int | None
    wrong_word: WrongWord | None
    cause: CauseKind | None
    explanation: str | None
    input_words: int
    output_words: int
    parts: tuple[ComparedPart, ...]
    source: str
    notes: tuple[str, ...]
