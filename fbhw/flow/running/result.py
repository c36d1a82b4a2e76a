"""What `fbhw run` reports."""

from dataclasses import dataclass
from typing import Literal

from fbhw.spec.tables import Subbands, UseKind

Direction = Literal["analysis", "synthesis", "roundtrip"]
Numbers = Literal["words", "values"]


@dataclass(frozen=True)
class RunResult:
    """What `run` or `run_array` did, and how well the signal came through.

    Lengths count the words of one channel, and `saturations` and `clipped_inputs` the numbers of all.

    `snr_db` compares a round trip with its input, `delay_samples` earlier. It is None if there is nothing to
    compare, as with unequal gains. A transmultiplexer has `mer_db` in its place, the modulation error ratio.
    `unused_words` end the input without making up a frame. `sample_rate_hz` is the signal's, if the caller,
    the file or the build gives it. `notes` say what the reader skipped or guessed, and what gains will do.
    """

    direction: Direction
    floating: bool
    bands: int
    channels: int
    input_words: int
    output_words: int
    unused_words: int
    input_numbers: Numbers
    output_numbers: Numbers
    clipped_inputs: int
    saturations: int
    delay_samples: int
    snr_db: float | None
    sample_rate_hz: int | None = None
    notes: tuple[str, ...] = ()
    use: UseKind = "split"
    subbands: Subbands = "real"
    mer_db: float | None = None
    delay_frames: int | None = None
    """How late a transmultiplexer's symbols come back."""
    gains: tuple[float, ...] | None = None
    """The linear gains as they were applied: in the bit-accurate model, the values of their words."""
    lossless: bool = False
    """Whether this was a round trip through cores that are proved to return every input word."""
    changed_samples: int | None = None
    """If so, how many of the input's words did come back changed."""
    samples: Subbands = "real"
    """A channeliser's are "complex", and each then counts as one word."""
    oversampling: int = 1
    """A channeliser gives so many rows of bands for every `bands` samples."""
