"""A build folder, opened."""

import logging
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any

from fbhw.bank.design import Design
from fbhw.bank.use import Use
from fbhw.datapath.coefficients import CoefficientTable, split
from fbhw.errors import InputError
from fbhw.formats.design_file import read_design
from fbhw.hdl.ports import Outline
from fbhw.plan.core import CorePlan
from fbhw.plan.storing import plan_from_data
from fbhw.report.text.wording import bank_repr
from fbhw.results.manifest import Checks, CoreRecord, Manifest
from fbhw.spec import Spec
from fbhw.spec.arguments import path_argument
from fbhw.spec.keys import OneOf, checked
from fbhw.spec.rates import hardware_spec
from fbhw.spec.tables import SIDES, Side
from fbhw.store.checks import stored_checks
from fbhw.store.older.builds import are_of_build
from fbhw.store.older.files import whole_manifest, whole_plan
from fbhw.store.ownership import is_newer
from fbhw.store.reading import blaming, read_json
from fbhw.store.record import design_digest, digest
from fbhw.store.source import as_spec
from fbhw.store.writing import is_inside, recover
from fbhw.textfile import shown
from fbhw.wordlength.overflow import check_no_overflow

logger = logging.getLogger(__name__)


@dataclass(frozen=True, eq=False)
class Build:
    """A folder that `fbhw build` wrote, as `open_build` returns it. Each file is read when first needed.

    `manifest` is `manifest.json`: the figures, formats and costs. `record` is the same with typed attributes.
    `design` is the bank in floating point, `quantized` the same with the hardware's coefficients, and `plans`
    what each core computes. A file that is damaged, or another build's, raises `InputError`.
    """

    folder: Path
    manifest: Mapping[str, Any]

    def __repr__(self) -> str:
        kind, record = f"Build in {self.folder}", self.record
        return bank_repr(kind, self.name, record.bands, record.figures, self.meets_limits)

    def _repr_html_(self) -> str:
        from fbhw.report.pages.bank import bank_html

        try:
            checks = self.checks()
        except InputError:
            checks = None
        return bank_html(self.record, self.design, self.quantized, checks)

    @cached_property
    def record(self) -> Manifest:
        with blaming(self.folder / "manifest.json"):
            record = Manifest.from_json(whole_manifest(dict(self.manifest)))
            for side, core in record.cores.items():
                if not is_inside(file := core.file):
                    raise InputError(f"cores.{side}.file = {shown(file)}: expected a path within the folder")
        return record

    @property
    def name(self) -> str:
        return self.record.name

    @property
    def meets_limits(self) -> bool:
        return self.record.meets_limits

    @property
    def use(self) -> Use:
        """What the cores are for. With it, `FloatModel` and the functions beside it compute what they do."""
        return self.record.use

    def module(self, side: Side) -> str:
        """The name of a core's top module."""
        return self.core(side).module

    def rtl(self, side: Side) -> Path:
        """A core's Verilog file."""
        file = self.folder / self.core(side).file
        if not file.is_file():
            raise InputError(f"{file}: no such file; `fbhw build` writes it")
        return file

    def core(self, side: Side) -> CoreRecord:
        """What the manifest says of a core."""
        if checked("side", side, OneOf(SIDES)) not in self.record.cores:
            cure = "its spec.toml with --set hardware.cores=both builds one"
            if self.use.lone_side:
                cure = f'build one with hardware.cores = "{side}"'
            raise InputError(f"{self.folder / 'manifest.json'}: this build has no {side} core; {cure}")
        return self.record.cores[side]

    def outline(self, side: Side) -> Outline:
        """A core's ports, at its rate and for its channels."""
        claims, plan = self.core(side), self.plans[side]
        with blaming(self.folder / "manifest.json"):
            keys = "clocks_per_sample", "channels", "samples_per_clock"
            hardware = hardware_spec({key: getattr(claims, key) for key in keys}, plan.bands)
        return Outline(self.name, plan, hardware)

    def is_newer(self, file: Path) -> bool:
        """Whether a file was changed after the build, as far as the times can tell."""
        return is_newer(file, self.folder)

    def checks(self, fresh: Checks | None = None) -> Checks:
        """The folder's simulation and syntheses, and any that are `fresh`, less those of other Verilog."""
        rtl = {side: self.rtl(side) for side in self.record.cores}
        return stored_checks(self.folder, rtl, fresh or Checks())

    @cached_property
    def spec(self) -> Spec:
        """The build's own spec: building it gives the same ports and words."""
        return as_spec(self.folder / "spec.toml")

    @cached_property
    def design(self) -> Design:
        """The floating-point design. One that has been edited since the build comes with a warning."""
        design = self.bank_in("design.json")
        if self.record.made_from_sha256.get("design.json") not in (None, design_digest(design)):
            logger.warning("%s is not the design that the cores were built from", self.folder / "design.json")
        return design

    @cached_property
    def quantized(self) -> Design:
        """The exact values that the hardware's filters multiply by."""
        design = self.bank_in("quantized.json")
        built = {name: table.values.tolist() for name, table in self.tables.items()}
        found = split(design.prototype, self.record.architecture)
        if {name: values.tolist() for name, values in found.items()} != built:
            raise self._foreign("quantized.json")
        return design

    def bank_in(self, name: str) -> Design:
        """The design file of this name, if its bank is the manifest's, whatever its coefficients."""
        design, record = read_design(self.folder / name), self.record
        found = design.bands, design.delay, design.modulation, design.prototype.order, design.oversampling
        if found != (
            record.bands,
            record.delay,
            record.modulation,
            record.prototype.order,
            record.oversampling or 1,
        ):
            raise self._foreign(name)
        return design

    @cached_property
    def tables(self) -> dict[str, CoefficientTable]:
        """The integer coefficients of each subfilter."""
        with blaming(self.folder / "manifest.json"):
            return self.record.tables()

    @cached_property
    def plans(self) -> dict[Side, CorePlan]:
        """What "analysis" and "synthesis" compute, core or none. Give one to `IntegerModel` or `Core`."""
        file, record = self.folder / "plan.json", self.record
        data, bits = read_json(file), record.transform_bits
        try:
            plans = {side: whole_plan(plan_from_data(data.get(side)), bits) for side in SIDES}
            for plan in plans.values():
                check_no_overflow(plan)
        except InputError as error:
            raise InputError(f"{file}: {error}") from error
        if any((one.side, one.use, one.bands) != (key, self.use, record.bands) for key, one in plans.items()):
            raise self._foreign("plan.json")
        if record.plan_sha256:
            is_own = record.plan_sha256 == digest([data[side] for side in SIDES])
        else:
            is_own = are_of_build(plans, record, self.quantized)
        if not is_own:
            raise self._foreign("plan.json")
        return plans

    def _foreign(self, name: str) -> InputError:
        return InputError(
            f"{self.folder / name}: damaged, or another build's: it and manifest.json are not of one build. "
            f"`fbhw build {self.folder / 'spec.toml'}` makes the build again"
        )


def open_build(folder: str | PathLike[str]) -> Build:
    """Open a folder that `fbhw build` wrote, in this version or any earlier one.

    The result gives its `manifest`, `spec`, `use`, floating-point `design`, `quantized` design and the
    `plans` of both sides. A folder that holds no build, or a damaged one, raises `InputError`.
    """
    folder = path_argument("folder", folder)
    if not folder.is_dir():
        raise InputError(f"{folder}: no such folder; give one that `fbhw build` wrote")
    recover(folder)
    file = folder / "manifest.json"
    if not file.exists():
        raise InputError(f"{folder}: not a build folder, since it has no {file.name}; `fbhw build` makes one")
    build = Build(folder, read_json(file))
    _ = build.record  # refuses a damaged manifest at once
    return build
