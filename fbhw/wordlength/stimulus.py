"""What a chain of cores is measured on."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Measurement:
    """What a round trip through the integer model measures."""

    noise_lsb: float
    """The round-off, in output LSBs rms."""
    error_lsb: float
    """All that the output differs from the delayed input by."""
    saturations: int
    snr_db: float
    """The input over that error. Of symbols, it is the modulation error ratio."""
    crest_db: float
    """How far the rms of the words between the cores lies under their full scale."""
