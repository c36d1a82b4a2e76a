"""The floating-point designs of a study, each made once for all the points that get it."""

import hashlib
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from fbhw.bank.design import Design
from fbhw.errors import InputError
from fbhw.evaluation.designed import DesignedBank, designed
from fbhw.fitting.prototype import design_basis
from fbhw.fitting.words import architecture_basis, realiser_for
from fbhw.formats.design_file import design_text
from fbhw.realisation.realise import Realiser
from fbhw.spec.assemble import MAX_PROTOTYPE_BYTES
from fbhw.spec.tables import Architecture, Spec, with_default_limits
from fbhw.store.source import build_folder
from fbhw.textfile import read_bytes


@dataclass(frozen=True)
class DesignNotes:
    """What came of designing, beside the design.

    A budget may have settled the `default_limits`. The `architecture` holds for the specs whose
    `architecture_basis` has the digest `architecture_for`.
    """

    figures: dict[str, float]
    default_limits: dict[str, float]
    architecture: Architecture
    architecture_for: str


@dataclass(frozen=True, eq=False)
class SharedDesign:
    design: Design
    notes: DesignNotes

    @cached_property
    def text(self) -> str:
        return design_text(self.design, {})

    def bank(self, spec: Spec) -> DesignedBank:
        """What `designed` gives for any spec of this design's basis, less its advice."""
        return DesignedBank(
            with_default_limits(spec, self.notes.default_limits), self.design, self.notes.figures
        )

    def realiser(self, spec: Spec) -> Realiser:
        """For the spec of a `bank`. To choose the architecture again could take as long as several points."""
        is_known = _architecture_key(spec) == self.notes.architecture_for
        return realiser_for(self.design, spec, self.notes.architecture if is_known else None)


def shared_design(spec: Spec) -> SharedDesign:
    bank = designed(spec, explain=False)
    defaults = {name: float(getattr(bank.spec.limits, name)) for name in bank.spec.default_limits}
    figures = {name: float(figure) for name, figure in bank.figures.items()}
    notes = DesignNotes(figures, defaults, bank.architecture, _architecture_key(bank.spec))
    return SharedDesign(bank.design, notes)


def design_or_refusal(spec: Spec) -> SharedDesign | str:
    """One task of a study."""
    try:
        return shared_design(spec)
    except InputError as error:
        return str(error)


@dataclass
class Fingerprints:
    """Digests of all that a design or a point depends on. A file counts by its content, and is read once."""

    _files: dict[Path, str] = field(default_factory=dict)

    def of_design(self, spec: Spec) -> str:
        return self._of(design_basis(spec), spec.hardware.architecture)

    def of_point(self, spec: Spec, signal: str) -> str:
        """A build's own spec may get that build's integers, which its manifest stands for."""
        folder = build_folder(spec)
        has_build = folder and (folder / "manifest.json").is_file()
        return self._of(spec, signal, self._content(folder / "manifest.json") if folder and has_build else "")

    def _of(self, spec: Spec, *others: str) -> str:
        """A limit that is a default designs otherwise than the same limit stated."""
        file = spec.prototype.file
        return text_digest(_placeless(spec), spec.default_build_limits, file and self._content(file), others)

    def _content(self, file: Path) -> str:
        if file not in self._files:
            self._files[file] = hashlib.sha256(read_bytes(file, MAX_PROTOTYPE_BYTES)).hexdigest()
        return self._files[file]


def text_digest(*values: object) -> str:
    """Of their `repr`."""
    return hashlib.sha256(repr(values).encode(errors="backslashreplace")).hexdigest()[:24]


def _placeless(spec: Spec) -> Spec:
    """The suffix of a prototype's file says how it is read."""
    file = spec.prototype.file
    return replace(spec, name="", prototype=replace(spec.prototype, file=file and Path(f"_{file.suffix}")))


def _architecture_key(spec: Spec) -> str:
    return text_digest(architecture_basis(_placeless(spec)))
