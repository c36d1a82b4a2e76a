"""The package's version, and how the files that it writes record it."""

VERSION = "0.3.0"
"""Raise it with any change to what is written. Every earlier release called itself 0.1.0, or did not say."""
GENERATOR = f"fbhw {VERSION}"

FORMAT = 1
"""Of every file that the first release reads rightly."""
USES_FORMAT = 2
"""Of the manifest and the plans of a transmultiplexer or of complex subbands, which it would misread."""


def stamp(file_format: int = FORMAT) -> dict[str, object]:
    """The first keys of every JSON file."""
    return {"format": file_format, "generator": GENERATOR}
