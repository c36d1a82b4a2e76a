"""`fbhw plot`: one plot of a report, as a picture or as numbers."""

from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path

from fbhw.arrays import Floats
from fbhw.errors import InputError
from fbhw.report.plots.bank_views import BANK_VIEWS
from fbhw.report.plots.chart import Chart, csv_text
from fbhw.report.plots.plotted import PlottedBank
from fbhw.report.plots.study_costs import cost, front
from fbhw.report.plots.study_views import noise, sensitivity, wordlength
from fbhw.spec.arguments import path_argument
from fbhw.spec.keys import OneOf, Whole, checked
from fbhw.store.folder import open_build
from fbhw.store.protected import check_not_protected
from fbhw.store.stored import design_heading, stored_bank
from fbhw.store.study import holds_study, read_study, study_designs
from fbhw.store.writing import recover, replacing

_OF_POINTS = {"wordlength": wordlength, "noise": noise, "cost": cost, "front": front}
STUDY_VIEWS = (*_OF_POINTS, "sensitivity")
VIEWS = (*BANK_VIEWS, *STUDY_VIEWS)
SUFFIXES = (".pdf", ".svg", ".png", ".csv")
MOST_BANDS = 128


@dataclass(frozen=True, eq=False)
class PlotResult:
    """A plot, which a notebook displays. `file` is where it was written, if anywhere."""

    view: str
    file: Path | None
    chart: Chart

    @property
    def caption(self) -> str:
        return self.chart.caption

    @property
    def columns(self) -> dict[str, Floats]:
        """As the CSV file has them: arrays of one length, named with their units. The first is the x axis."""
        return self.chart.columns

    def __repr__(self) -> str:
        return f"<PlotResult: {self.view}, with the columns {', '.join(self.columns)}>"

    def _repr_svg_(self) -> str:
        return _content(self.chart, ".svg").decode()


def plot(
    folder: str | PathLike[str],
    file: str | PathLike[str] | None = None,
    view: str = "prototype",
    *,
    bands: int | None = None,
) -> PlotResult:
    """Draw one view of the build, design or study in `folder`.

    `view` is "prototype", "transition", "passband", "bands", "impulse", "group-delay", "distortion",
    "aliasing" or "interference"; of an FRM or IFIR bank, "masks"; or, of a study, "front", "cost",
    "wordlength", "noise" or "sensitivity". `file` gets the picture if it ends in .pdf, .svg or .png, and the
    curves if it ends in .csv. With no `file`, nothing is written.
    `bands` is how many the view "bands" shows, from band 0 up: by default 8.

    The result has the curves as `columns`. They are in hertz and milliseconds if the spec has a sample rate.
    """
    folder, view = path_argument("folder", folder), checked("view", view, OneOf(VIEWS))
    file = None if file is None else path_argument("file", file)
    if file is not None and file.suffix.lower() not in SUFFIXES:
        raise InputError(f"{file}: the name must end in {', '.join(SUFFIXES[:-1])} or {SUFFIXES[-1]}")
    if bands is not None:
        bands = checked("bands", bands, Whole(1, MOST_BANDS))
        if view != "bands":
            raise InputError(f'bands = {bands}: only the view "bands" takes it, not "{view}"')
    if not folder.is_dir():
        raise InputError(f"{folder}: no such folder; give one that `fbhw build`, `design` or `study` wrote")
    recover(folder)
    if file is not None:
        check_not_protected(file, folder)

    chart = _study_chart(folder, view) if view in STUDY_VIEWS else _bank_chart(folder, view, bands)
    if file is not None:
        with replacing(file) as draft:
            draft.write_bytes(_content(chart, file.suffix.lower()))
    return PlotResult(view, file, chart)


def _content(chart: Chart, suffix: str) -> bytes:
    if suffix == ".csv":
        return csv_text(chart.columns).encode()
    from fbhw.report.plots.drawing import picture

    return picture(chart, suffix.removeprefix("."))


def _study_chart(folder: Path, view: str) -> Chart:
    if not holds_study(folder):
        raise InputError(
            f'{folder}: holds no study, which the view "{view}" needs; `fbhw study` makes one. '
            f"A build or a design has the views {', '.join(BANK_VIEWS)}"
        )
    study = read_study(folder)
    return _OF_POINTS[view](study) if view in _OF_POINTS else sensitivity(study, study_designs(folder)[0])


def _bank_chart(folder: Path, view: str, bands: int | None) -> Chart:
    bank = _stored_bank(folder)
    if len({(one.design.bands, one.design.prototype.order) for one in bank.overlays}) > 1:
        raise InputError(f"{folder}: its floating-point and quantised designs are of different banks")
    return BANK_VIEWS[view](replace(bank, shown_bands=bands) if bands else bank)


def _stored_bank(folder: Path) -> PlottedBank:
    """Where a design and a study share a folder, the bank is that of whichever wrote the report."""
    if (folder / "manifest.json").exists():
        build = open_build(folder)
        return PlottedBank.of(build.design, build.quantized, build.record)
    if (folder / "design.json").exists() and (heading := design_heading(folder)):
        return PlottedBank.of(stored_bank(folder)[0], None, heading)
    if not holds_study(folder):
        raise InputError(f"{folder}: no build, design or study: it has no design.json and no study.csv")
    return PlottedBank.of(*study_designs(folder), read_study(folder))
