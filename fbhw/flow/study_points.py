"""The points of a wordlength study: working one out, and keeping them so that a study can resume."""

import hashlib
import json
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, field, replace
from importlib.metadata import version
from pathlib import Path

from fbhw.bank.design import Design
from fbhw.bank.figures.limits import misses
from fbhw.errors import InputError
from fbhw.flow.design import judge
from fbhw.formats.design_file import design_text, read_design
from fbhw.hdl.schedule import schedule_core
from fbhw.realisation.realise import Realiser
from fbhw.spec.assemble import MAX_PROTOTYPE_BYTES
from fbhw.spec.tables import Quantizer, Spec
from fbhw.store.folder import read_json
from fbhw.store.writing import write_files
from fbhw.targets.cost import total
from fbhw.textfile import read_bytes
from fbhw.version import FORMAT
from fbhw.wordlength.cascade import SUBBAND

_DESIGN_FILE = ".fbhw-study/design.json"
_POINTS_FILE = ".fbhw-study/points.json"

NOT_LOSSLESS = "fixed.lossless cannot be proved at these widths"

PointKey = tuple[int, int, Quantizer]


@dataclass(frozen=True)
class StudyPoint:
    """What `fbhw build` gives at these widths. The costs are those of both cores together."""

    coefficient_bits: int
    data_bits: int
    quantizer: Quantizer
    figures: dict[str, float]
    noise_lsb: float
    meets_limits: bool
    meets_noise: bool
    passes: bool
    """It meets the limits and `fixed.noise_lsb`, and where no limit binds stays within 1 dB of the design."""
    subband_bits: int
    transform_bits: int
    multipliers: int
    multiplier_area: int
    """The product of a multiplier's two widths, summed over them all."""
    memory_bits: int
    dsp_blocks: int
    block_rams: int
    """An estimate for `hardware.target`, like the next three."""
    luts: int
    flip_flops: int
    area: int
    """DSP blocks, RAMs and logic together, as the LUTs that they are worth on the target."""
    refusal: str
    """Why `build` would refuse these widths, if so. For too slow a schedule, the costs are of "auto"."""
    of_use: dict[str, float] = field(default_factory=dict)
    """A transmultiplexer's `mer_db` and `noise_target_lsb`, or whether the point is `lossless`."""

    @property
    def key(self) -> PointKey:
        return self.coefficient_bits, self.data_bits, self.quantizer

    @property
    def cost(self) -> tuple[int, int]:
        """What points are ranked by. Of two that take the same area, the narrower comes first."""
        return self.area, self.coefficient_bits + self.data_bits

    def row(self) -> dict[str, object]:
        """As `study.csv` has it: each figure is a column."""
        row: dict[str, object] = {}
        for name, value in asdict(self).items():
            row |= value if isinstance(value, dict) else {name: value}
        return row


def study_points(design: Design, spec: Spec, keys: Sequence[PointKey]) -> list[StudyPoint]:
    """One task of a study. Its points share their coefficients, and so most of the work."""
    realiser = Realiser(design, spec)
    return [_point(realiser, spec, key) for key in keys]


def _point(realiser: Realiser, spec: Spec, key: PointKey) -> StudyPoint:
    coefficient_bits, data_bits, quantizer = key
    chosen = realiser.choose(
        replace(spec.fixed, coefficient_bits=coefficient_bits, data_bits=data_bits, quantizer=quantizer)
    )
    cores = chosen.cores
    realised = cores.figures, cores.quantized.figures
    judged = judge(spec, realiser.quantizers.figures, *realised)
    keeps_allowance = not any(misses(figures, realiser.quantizers.allowance) for figures in realised)
    meets_noise = chosen.measured_lsb <= chosen.target_lsb
    plans, refusal = chosen.trial.plans.values(), ""
    try:
        schedules = [schedule_core(plan, spec.hardware) for plan in plans]
    except InputError as error:
        refusal = str(error)
        schedules = [schedule_core(plan, replace(spec.hardware, schedule="auto")) for plan in plans]
    of_use: dict[str, float] = {}
    if realiser.use.is_transmultiplexer:
        of_use = {"mer_db": chosen.measurement.snr_db, "noise_target_lsb": chosen.target_lsb}
    if spec.fixed.lossless:
        of_use = {"lossless": chosen.lossless}
        refusal = refusal if chosen.lossless else NOT_LOSSLESS
    cost = total(schedule.cost for schedule in schedules)
    return StudyPoint(
        *key,
        figures=judged.figures,
        noise_lsb=chosen.measured_lsb,
        meets_limits=not judged.misses,
        meets_noise=meets_noise,
        passes=not judged.misses and keeps_allowance and meets_noise and not refusal,
        subband_bits=chosen.trial.widths[SUBBAND],
        transform_bits=cores.transform_bits,
        multipliers=cost.multipliers,
        multiplier_area=sum(int(a * b) for schedule in schedules for a, b in schedule.multiplier_widths),
        memory_bits=cost.memory_bits,
        dsp_blocks=cost.dsp_blocks,
        block_rams=cost.block_rams,
        luts=cost.luts,
        flip_flops=cost.flip_flops,
        area=round(cost.area(schedules[0].family)),
        refusal=refusal,
        of_use=of_use,
    )


class Journal:
    """The design and the points that a folder's study has finished, if they are of this very spec."""

    def __init__(self, folder: Path, spec: Spec) -> None:
        self._folder, self._fingerprint = folder, _fingerprint(spec)
        self.design: Design | None = None
        self.points: dict[PointKey, StudyPoint] = {}
        try:
            stored = read_json(folder / _POINTS_FILE)
            if stored["fingerprint"] == self._fingerprint:
                points = [StudyPoint(**point) for point in stored["points"]]
                if stored["checksum"] == _checksum(points, (folder / _DESIGN_FILE).read_bytes()):
                    self.design = read_design(folder / _DESIGN_FILE)
                    self.points = {point.key: point for point in points}
        except (InputError, OSError, KeyError, TypeError):
            pass  # A journal that is absent or damaged costs only time.

    def add(self, design: Design, points: Iterable[StudyPoint]) -> None:
        self.points |= {point.key: point for point in points}
        ordered, text = [self.points[key] for key in sorted(self.points)], design_text(design, {})
        stored = {
            "format": FORMAT,
            "fingerprint": self._fingerprint,
            "checksum": _checksum(ordered, text.encode()),
            "points": [asdict(point) for point in ordered],
        }
        files = {_POINTS_FILE: json.dumps(stored)} | ({} if design is self.design else {_DESIGN_FILE: text})
        write_files(self._folder, files)
        self.design = design


def _checksum(points: list[StudyPoint], design: bytes) -> str:
    return hashlib.sha256(json.dumps([asdict(point) for point in points]).encode() + design).hexdigest()


def _fingerprint(spec: Spec) -> str:
    """Of all that a point depends on, but for what the study varies."""
    file = spec.prototype.file
    fixed = replace(spec.fixed, coefficient_bits=None, data_bits=None, quantizer="search")
    plain = replace(spec, name="", prototype=replace(spec.prototype, file=None), fixed=fixed)
    content = read_bytes(file, MAX_PROTOTYPE_BYTES) if file else b""
    return hashlib.sha256(f"{version('fbhw')} {plain}".encode() + content).hexdigest()
