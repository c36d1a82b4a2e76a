"""The package's version, and how the files that it writes record it."""

from typing import Protocol

VERSION = "0.3.0"
"""Raise it with any change to what is written. Every earlier release called itself 0.1.0, or did not say."""
GENERATOR = f"fbhw {VERSION}"

FORMAT = 1
"""Of every file that the first release reads rightly."""
USES_FORMAT = 2
"""Of the manifest and the plans of a transmultiplexer or of complex subbands, which it would misread."""
VARIANTS_FORMAT = 3
"""Of another rounding, another kind of modulation, or unequal ports, which readers of 2 would misread."""
LATEST_FORMAT = VARIANTS_FORMAT


class Stored(Protocol):
    """Something that a file holds or describes: a `Layout`, or a `CorePlan`."""

    @property
    def file_format(self) -> int:
        """The oldest format whose readers all understand it."""


def stamp(*contents: Stored) -> dict[str, object]:
    """The first keys of every JSON file. Its format is the oldest that serves all its `contents`."""
    return {"format": max((one.file_format for one in contents), default=FORMAT), "generator": GENERATOR}
