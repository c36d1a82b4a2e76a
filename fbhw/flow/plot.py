"""`fbhw plot`: one plot of a report, as a picture or as numbers."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path

from fbhw.arrays import Floats
from fbhw.bank.design import Design
from fbhw.errors import InputError
from fbhw.flow.study_record import holds_study, read_study
from fbhw.report import reading
from fbhw.report.bank_views import BANK_VIEWS
from fbhw.report.chart import Chart, csv_text
from fbhw.report.plotted import PlottedBank
from fbhw.report.study_views import STUDY_VIEWS
from fbhw.report.wording import Data
from fbhw.spec.arguments import path_argument
from fbhw.spec.keys import OneOf, Whole, accepted, checked
from fbhw.store.folder import MAX_JSON_BYTES, RESULT_FILES, open_build
from fbhw.store.stored import has_hardware, stored_design
from fbhw.store.writing import recover, replacing
from fbhw.textfile import read_text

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
    "aliasing" or "interference"; or, of a study, "wordlength", "noise" or "cost". `file` gets the picture if
    it ends in .pdf, .svg or .png, and the curves if it ends in .csv. With no `file`, nothing is written.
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
        _check_not_own(folder, file)

    chart = _study_chart(folder, view) if view in STUDY_VIEWS else _bank_chart(folder, view, bands)
    if file is not None:
        with replacing(file) as draft:
            draft.write_bytes(_content(chart, file.suffix.lower()))
    return PlotResult(view, file, chart)


def _content(chart: Chart, suffix: str) -> bytes:
    if suffix == ".csv":
        return csv_text(chart.columns).encode()
    from fbhw.report.drawing import picture

    return picture(chart, suffix.removeprefix("."))


def _check_not_own(folder: Path, file: Path) -> None:
    """A link, or another case of the same name, leads to a folder's own file too."""
    names = ["design.json", "manifest.json", "report.html", "study.csv", *RESULT_FILES]
    if has_hardware(folder):
        listed = open_build(folder).manifest.get("files")
        names += map(str, listed if isinstance(listed, list) else ())
    own = [*(folder / name for name in names), *folder.glob(".fbhw-study/*")]
    if file.exists() and any(one.exists() and file.samefile(one) for one in own):
        raise InputError(f"{file}: this file is part of {folder}, and would be lost; choose another name")
    if file.name == "study.csv" and file.parent.is_dir() and file.parent.samefile(folder):
        raise InputError(f"{file}: in {folder}, this name is kept for a study's table; choose another")


def _study_chart(folder: Path, view: str) -> Chart:
    if not holds_study(folder):
        raise InputError(
            f'{folder}: holds no study, which the view "{view}" needs; `fbhw study` makes one. '
            f"A build or a design has the views {', '.join(BANK_VIEWS)}"
        )
    with _reading(folder):
        return STUDY_VIEWS[view](read_study(folder, _report(folder)).data)


def _bank_chart(folder: Path, view: str, bands: int | None) -> Chart:
    with _reading(folder):
        bank = _stored_bank(folder)
    if len({(one.design.bands, one.design.prototype.order) for one in bank.overlays}) > 1:
        raise InputError(f"{folder}: its floating-point and quantised designs are of different banks")
    return BANK_VIEWS[view](replace(bank, shown_bands=bands) if bands else bank)


def _stored_bank(folder: Path) -> PlottedBank:
    """Where a design and a study share a folder, the bank is that of whichever wrote the report."""
    if has_hardware(folder):
        build = open_build(folder)
        return _plotted(build.design, build.quantized, build.manifest)
    page = _report(folder)
    if (folder / "design.json").exists() and not reading.is_of_study(page):
        return _plotted(stored_design(folder), None, reading.design_settings(page))
    if not holds_study(folder):
        raise InputError(f"{folder}: no build, design or study: it has no design.json and no study.csv")
    study = read_study(folder, page)
    return _plotted(*study.designs(), study.data)


def _plotted(design: Design, quantized: Design | Mapping[int, Design] | None, settings: Data) -> PlottedBank:
    limits = {name: accepted(f"limits.{name}", limit) for name, limit in settings["limits"].items()}
    rate_hz = settings.get("sample_rate_hz")
    checked_settings = {
        "limits": limits,
        "default_limits": set(settings.get("default_limits", ())),
        "sample_rate_hz": rate_hz and accepted("hardware.sample_rate_hz", rate_hz),
    }
    return PlottedBank.of(design, quantized, checked_settings)


def _report(folder: Path) -> str:
    file = folder / "report.html"
    return read_text(file, MAX_JSON_BYTES) if file.is_file() else ""


@contextmanager
def _reading(folder: Path) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error if str(folder) in str(error) else InputError(f"{folder}: damaged: {error}") from None
    except (LookupError, TypeError, ValueError, AttributeError, ArithmeticError) as error:
        raise InputError(
            f"{folder}: a file that the plot is made from is damaged; run the command that wrote it again"
        ) from error
