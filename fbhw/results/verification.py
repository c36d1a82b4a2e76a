"""What a simulation showed: `verify.json`."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass

from fbhw.results.records import Json, typed, with_infinities
from fbhw.spec.tables import Side
from fbhw.version import stamp


@dataclass(frozen=True)
class CoreVerification:
    """What the simulation of one core showed. A figure is `None` where it could not be measured.

    `mismatches` counts the words that were wrong, missing or extra against the integer model. `snr_db` is
    against the floating-point design, and `snr_quantized_db` against the floating-point model of the
    quantised filters, which is also what the errors in LSBs refer to. `clocks_per_sample` is
    measured with a source that always has a beat. `omissions` says what was left unchecked, and why.
    """

    passed: bool
    simulator: str
    failures: tuple[str, ...]
    mismatches: int | None = None
    words: int = 0
    cycles: int = 0
    scenarios: int = 0
    snr_db: float | None = None
    snr_quantized_db: float | None = None
    error_lsb: float | None = None
    error_bound_lsb: float | None = None
    latency_cycles: int | None = None
    clocks_per_sample: float | None = None
    rms_error_lsb: float | None = None
    predicted_rms_error_lsb: float | None = None
    omissions: tuple[str, ...] = ()


@dataclass(frozen=True)
class LinkVerification:
    """What came of random symbols of ± full scale, on every band and channel of a transmultiplexer.

    `mer_db` is their modulation error ratio, and `crest_db` how far the sent signal's rms lies under full
    scale. `saturations` counts the words clipped in either core.
    """

    passed: bool
    failures: tuple[str, ...]
    symbols: int
    mer_db: float
    crest_db: float
    saturations: int


@dataclass(frozen=True)
class LosslessVerification:
    """What came of full-scale noise, and of the worst-case patterns of `worst_case_bands` bands."""

    passed: bool
    failures: tuple[str, ...]
    samples: int
    changed_samples: int
    worst_case_bands: int


@dataclass(frozen=True)
class Verification:
    """The outcome of simulating a build's cores. `sha256` tells which Verilog that was.

    `back_to_back` is of a transmultiplexer's sender into its receiver, and `lossless` of a lossless build's
    round trip. Each is None for any other build, for one core alone, and where no signal came through.
    """

    seed: int
    effort: int
    cores: Mapping[Side, CoreVerification]
    sha256: Mapping[Side, str]
    waves: Sequence[str] = ()
    back_to_back: LinkVerification | None = None
    lossless: LosslessVerification | None = None

    @property
    def passed(self) -> bool:
        return all(part.passed for part in (*self.cores.values(), self.back_to_back, self.lossless) if part)

    def as_json(self) -> Json:
        """The contents of `verify.json`."""
        data: Json = asdict(self) | {"waves": list(self.waves)}
        for side, digest in data.pop("sha256").items():
            data["cores"][side]["sha256"] = digest
        return {**stamp(), "passed": self.passed, **data}

    @classmethod
    def from_json(cls, data: Json) -> "Verification":
        """The inverse of `as_json`. Raises `InputError`, naming the key, for anything else."""
        cores = typed(data.get("cores"), dict[Side, Json], "cores")
        digests = {side: core.get("sha256") for side, core in cores.items()}
        link = data.get("back_to_back")
        return typed(data | {"sha256": digests, "back_to_back": link and with_infinities(link)}, cls)
