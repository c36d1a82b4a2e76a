"""`fbhw design`: the floating-point design, from the optimiser or from the user's own prototype."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from fbhw.bank import cost
from fbhw.bank.design import Design
from fbhw.bank.figures import merit
from fbhw.bank.figures.limits import EXACT, Miss, misses
from fbhw.errors import InputError
from fbhw.formats.design_file import design_text
from fbhw.spec import Spec, check_spec, read_spec, spec_from_mapping
from fbhw.store.folder import check_output, replace_contents

SpecSource = Spec | Mapping[str, Any] | str | PathLike[str]
"""A spec, its tables as a dictionary, or the path of its file."""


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

    @property
    def inexactness(self) -> list[Miss]:
        """How far the design is from the `reconstruction` that was asked for."""
        return misses(self.figures, EXACT[self.spec.bank.reconstruction])

    @property
    def misses(self) -> list[Miss]:
        return misses(self.figures, self.spec.limits) + self.inexactness

    @property
    def meets_limits(self) -> bool:
        return not self.misses

    def as_json(self) -> dict[str, Any]:
        """What `fbhw design --json` prints."""
        design, shape = self.design, cost.Shape.of(self.design.prototype)
        return {
            "name": self.spec.name,
            "bands": design.bands,
            "rolloff": design.rolloff,
            "delay": design.delay,
            "delay_samples": design.delay_samples,
            "modulation": design.modulation,
            "reconstruction": self.spec.bank.reconstruction,
            "prototype": _shape_data(shape),
            "multiplications": shape.multiplications(design.bands),
            "limits": self.spec.limits.given(),
            "figures": dict(self.figures),
            "meets_limits": self.meets_limits,
            "misses": miss_data(self.misses),
            "advice": list(self.advice),
            "notes": list(self.notes),
            "candidates": list(self.candidates),
        }


def design_bank(spec: SpecSource, folder: str | PathLike[str] | None = None) -> DesignedBank:
    """Design a bank in floating point. With a `folder`, write `design.json` and `report.html` there."""
    spec = as_spec(spec)
    if folder is None:
        return _designed(spec)
    from fbhw.report.bank import bank_report

    check_output(Path(folder), ("design.json", "report.html"))
    bank = _designed(spec)
    files = {
        "design.json": design_text(bank.design, bank.figures),
        "report.html": bank_report(bank.as_json(), bank.design),
    }
    replace_contents(Path(folder), files, keep=["spec.toml"] * _spec_is_in_use(Path(folder), spec))
    return bank


def _spec_is_in_use(folder: Path, spec: Spec) -> bool:
    """Whether a build's `spec.toml` has been edited to design afresh, or may be the one being run."""
    own_design = (folder / "design.json").resolve()
    try:
        stored, running = (one.prototype.file for one in (read_spec(folder / "spec.toml"), spec))
    except InputError:
        return True
    return stored is None or stored.resolve() != own_design or (running and running.resolve()) == own_design


def as_spec(source: SpecSource) -> Spec:
    if isinstance(source, Spec):
        return check_spec(source)
    return spec_from_mapping(source) if isinstance(source, Mapping) else read_spec(Path(source))


def miss_data(missed: list[Miss]) -> list[dict[str, Any]]:
    return [asdict(miss) | {"message": str(miss)} for miss in missed]


def _designed(spec: Spec) -> DesignedBank:
    if spec.prototype.file is not None:
        from fbhw.flow.prototype import import_prototype

        imported = import_prototype(spec)
        figures = merit.figures(imported.design)
        advice = "The prototype comes from a file: relax the limit, or remove prototype.file to design one."
        return DesignedBank(
            spec,
            imported.design,
            figures,
            advice=(advice,) if misses(figures, spec.limits) else (),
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
