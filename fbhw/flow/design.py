"""`fbhw design`: the floating-point design, from the optimiser or from the user's own prototype."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any

from fbhw.bank import cost
from fbhw.bank.design import Design
from fbhw.bank.figures import merit, unequal_gain_aliasing_db
from fbhw.bank.figures.limits import EXACT, Miss, misses
from fbhw.bank.objective import architecture_for
from fbhw.bank.use import Use
from fbhw.errors import InputError
from fbhw.flow.building.round_trip import floating_snr_db
from fbhw.formats.design_file import design_text
from fbhw.formats.use_keys import use_data
from fbhw.report import notebook
from fbhw.report.wording import miss_text, stopband_warnings
from fbhw.spec import Spec, read_spec
from fbhw.spec.arguments import path_argument
from fbhw.store.folder import check_output, replace_contents
from fbhw.store.source import SpecSource, as_spec


@dataclass(frozen=True)
class Judgement:
    """The figures to print, and the limits that they miss.

    `inexactness` is how far the floating-point design is from the `reconstruction` that was asked for.
    """

    figures: dict[str, float]
    over_limits: list[Miss]
    inexactness: list[Miss]
    defaults: tuple[str, ...]
    """The limits that the spec did not set itself."""

    @property
    def misses(self) -> list[Miss]:
        return self.over_limits + self.inexactness

    def miss_data(self) -> list[dict[str, Any]]:
        """The misses as JSON has them. `cause` is the part of the spec that sets the limit."""
        found = [(miss, "limits", miss_text(miss, miss.name in self.defaults)) for miss in self.over_limits]
        found += [
            (
                miss,
                "bank.reconstruction",
                f"bank.reconstruction is not exact in floating point: {miss_text(miss)}",
            )
            for miss in self.inexactness
        ]
        return [asdict(miss) | {"cause": cause, "message": message} for miss, cause, message in found]


def judge(spec: Spec, floating: Mapping[str, float], *realised: Mapping[str, float]) -> Judgement:
    """The one verdict of `design`, `build` and `study`.

    `floating` are the design's figures. `realised` are those of the bank in fixed point, and then those of
    `quantized.json`, whose transform is exact. A limit must hold for both, so its figure is the worse.
    """
    judged = realised or (floating,)
    worse = {name: max(figures[name] for figures in judged) for name in spec.limits.given()}
    inexactness = misses(floating, EXACT[spec.bank.reconstruction])
    return Judgement({**judged[0], **worse}, misses(worse, spec.limits), inexactness, spec.default_limits)


def hertz_data(design: Design, use: Use, sample_rate_hz: float | None) -> dict[str, float | None]:
    """A bank at its sample rate. The stopband's edge is counted from a band's centre.

    The delay is that of a round trip, which for a transmultiplexer's symbols is a whole number of frames.
    """
    if sample_rate_hz is None:
        return {"sample_rate_hz": None}
    delay_samples = use.delay_frames * design.bands if use.is_transmultiplexer else design.delay_samples
    band_width_hz = sample_rate_hz / (2 * design.bands)
    return {
        "sample_rate_hz": sample_rate_hz,
        "band_width_hz": band_width_hz,
        "stopband_edge_hz": (1 + design.rolloff) * band_width_hz / 2,
        "delay_ms": 1000 * delay_samples / sample_rate_hz,
    }


def round_trip_data(design: Design, use: Use, snr_db: float) -> dict[str, float]:
    """The SNR of a transmultiplexer's symbols is their modulation error ratio."""
    return {
        "mer_db" if use.is_transmultiplexer else "round_trip_snr_db": snr_db,
        "unequal_gain_aliasing_db": unequal_gain_aliasing_db(design, use.subbands),
    }


@dataclass(frozen=True, eq=False)
class DesignedBank:
    """A floating-point design, judged against its spec.

    `candidates` are the structures that a search tried. `advice` says what to change where a limit is missed,
    and `notes` what was done to a prototype from a file.
    """

    spec: Spec
    design: Design
    figures: Mapping[str, float]
    candidates: tuple[Mapping[str, Any], ...] = ()
    advice: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    def __repr__(self) -> str:
        facts = {"name": self.spec.name, "bands": self.design.bands, "figures": self.figures}
        return notebook.bank_repr("DesignedBank", facts | {"meets_limits": self.meets_limits})

    def _repr_html_(self) -> str:
        return notebook.design_html(self.as_json(), self.design)

    @property
    def inexactness(self) -> list[Miss]:
        """How far the design is from the `reconstruction` that was asked for."""
        return judge(self.spec, self.figures).inexactness

    @property
    def misses(self) -> list[Miss]:
        return judge(self.spec, self.figures).misses

    @cached_property
    def use(self) -> Use:
        """What the spec uses the design for. `FloatModel` takes it."""
        return Use.of(self.design, self.spec)

    @cached_property
    def snr_db(self) -> float:
        """Of a round trip in floating point: of white noise, or of a transmultiplexer's random symbols."""
        return floating_snr_db(self.design, self.use)

    @property
    def meets_limits(self) -> bool:
        return not self.misses

    def as_json(self) -> dict[str, Any]:
        """What `fbhw design --json` prints."""
        return self.description() | round_trip_data(self.design, self.use, self.snr_db)

    def description(self) -> dict[str, Any]:
        """`as_json`, without the figures of a round trip, which a build measures on its own cores."""
        design, shape = self.design, cost.Shape.of(self.design.prototype)
        return {
            "name": self.spec.name,
            "bands": design.bands,
            "rolloff": design.rolloff,
            "delay": design.delay,
            "delay_samples": design.delay_samples,
            **hertz_data(design, self.use, self.spec.hardware.sample_rate_hz),
            "modulation": design.modulation,
            "reconstruction": self.spec.bank.reconstruction,
            **use_data(self.use),
            "prototype": _shape_data(shape),
            "architecture": architecture_for(design, self.spec),
            "multiplications": shape.multiplications(design.bands, self.use.subbands),
            "limits": self.spec.limits.given(),
            "default_limits": list(self.spec.default_limits),
            "figures": dict(self.figures),
            "meets_limits": self.meets_limits,
            "misses": judge(self.spec, self.figures).miss_data(),
            "warnings": stopband_warnings(self.figures),
            "advice": list(self.advice),
            "notes": list(self.notes),
            "candidates": list(self.candidates),
        }


def design_bank(spec: SpecSource, folder: str | PathLike[str] | None = None) -> DesignedBank:
    """Design a bank in floating point. With a `folder`, write `design.json` and `report.html` there.

    `spec` is a `Spec`, a dictionary of tables or the path of a TOML file. A missed limit raises nothing: see
    `meets_limits`, `misses` and `advice` of the result, whose `design` is the bank.
    """
    spec = as_spec(spec)
    if folder is None:
        return _designed(spec)
    from fbhw.report.bank import bank_report

    folder = path_argument("folder", folder)
    check_output(folder, ("design.json", "report.html"))
    bank = _designed(spec)
    files = {
        "design.json": design_text(bank.design, bank.figures, bank.use),
        "report.html": bank_report(bank.as_json(), bank.design),
    }
    replace_contents(folder, files, keep=["spec.toml"] * _spec_is_in_use(folder, spec))
    return bank


def _spec_is_in_use(folder: Path, spec: Spec) -> bool:
    """Whether a build's `spec.toml` has been edited to design afresh, or may be the one being run."""
    own_design = (folder / "design.json").resolve()
    try:
        stored, running = (one.prototype.file for one in (read_spec(folder / "spec.toml"), spec))
    except InputError:
        return True
    return stored is None or stored.resolve() != own_design or (running and running.resolve()) == own_design


def _designed(spec: Spec) -> DesignedBank:
    if spec.prototype.imported:
        from fbhw.flow.building.prototype import import_prototype

        imported = import_prototype(spec)
        figures = merit.figures(imported.design)
        judged = judge(spec, figures)
        remedies = ["relax the limit"] * bool(judged.over_limits)
        remedies += ['set bank.reconstruction = "near"'] * bool(judged.inexactness)
        key = "prototype.file" if spec.prototype.file else "prototype.taps"
        advice = f"The prototype is given: {' and '.join(remedies)}, or remove {key} to design one."
        return DesignedBank(
            spec,
            imported.design,
            figures,
            advice=(advice,) if remedies else (),
            notes=(*imported.notes, *imported.warnings),
        )
    from fbhw.design import design_bank as optimise

    result = optimise(spec)
    candidates = tuple(
        _shape_data(candidate.shape)
        | {key: value for key, value in vars(candidate).items() if key != "shape"}
        for candidate in result.candidates
    )
    return DesignedBank(spec, result.design, result.figures, candidates, tuple(result.advice))


def _shape_data(shape: cost.Shape) -> dict[str, Any]:
    data = {"structure": shape.structure, "order": shape.order, "coefficients": shape.coefficients}
    if shape.structure == "direct":
        return data
    return data | {key: getattr(shape, key) for key in ("interpolation", "base_order", "mask_order", "masks")}
