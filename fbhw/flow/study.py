"""`fbhw study`: what each value of some keys buys, and what it costs."""

import csv
import io
import logging
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any, Literal, get_args

from fbhw.bank.design import Design
from fbhw.datapath.transform.kinds import transform_kind
from fbhw.errors import InputError
from fbhw.flow.studying.grid import Axes, Varied, check_size, grid, varied_axes
from fbhw.flow.studying.origin import Origin
from fbhw.flow.studying.result import StudyResult
from fbhw.flow.studying.running import Workers
from fbhw.flow.studying.signal import SignalReader, SignalSource
from fbhw.flow.studying.work import Work
from fbhw.formats.samples.reader import stated_options
from fbhw.formats.table import Stated
from fbhw.quantize.allowance import FEWEST_BITS
from fbhw.realisation.realise import Realiser
from fbhw.report.pages.study import study_report
from fbhw.results.study import StudyTable
from fbhw.results.study_points import WIDTH_KEYS, StudyPoint, best_of, column_names, setting_text
from fbhw.spec.arguments import path_argument
from fbhw.spec.keys import MAX_COEFFICIENT_BITS, MAX_WORD_BITS, accepted
from fbhw.spec.tables import FixedSpec, Quantizer, Spec, with_default_limits
from fbhw.store.ownership import check_output, holds_build, starts_with
from fbhw.store.source import SpecSource
from fbhw.store.study import JOURNAL_FILE, OVERLAID_WIDTHS, write_study
from fbhw.store.writing import check_folder

logger = logging.getLogger(__name__)

QUANTIZERS: tuple[Quantizer, ...] = (*get_args(Quantizer),)

_CSV_START = r"((name|\w+\.[\w.]+),)*coefficient_bits,data_bits,quantizer,"


def study(
    spec: SpecSource | Origin,
    folder: str | PathLike[str],
    *,
    vary: Varied | None = None,
    coefficient_bits: Iterable[int] | None = None,
    data_bits: Iterable[int] | None = None,
    quantizers: Iterable[Quantizer] = QUANTIZERS,
    executor: Executor | None = None,
    jobs: int | None = None,
    input: SignalSource | None = None,
    columns: str | int | Sequence[str | int] | None = None,
    radix: Literal["hex", "binary", "octal", "decimal"] | None = None,
    valid: str | int | None = None,
    raw: str | None = None,
    channels: int | None = None,
) -> StudyResult:
    """Work out what `build` gives at every combination of some keys' values, and write the study's files.

    `spec` is a `Spec`, a dictionary of tables or the path of a TOML file. `folder` gets `study.csv` and
    `report.html`. The result has every one of the `points`, and as `best` the cheapest that passes.

    `vary` has the values of any keys, such as {"fixed.rounding": ["even", "floor"]}, where None takes a key
    out of the spec. `coefficient_bits`, `data_bits` and `quantizers` are three more such lists. With no
    `vary` all three are varied: by default the widths around those that `build` would choose.

    `input` is a signal of your own, in a file or an array, on which each point's SNR and saturations are
    measured. The arguments after it say how to read a file, as those of `run` do.

    The points run on `executor`, which is left open, or else on `jobs` processes, by default one for each
    processor. Those that an earlier study finished in `folder` are not run again.
    """
    origin, folder = Origin.of(spec), path_argument("folder", folder)
    widths = _width_axes(coefficient_bits, data_bits, None if quantizers is QUANTIZERS else quantizers)
    varied = varied_axes(vary, map(len, widths.values()))
    if twice := [key for key in varied if key in widths]:
        option = twice[0].removeprefix("fixed.").replace("_", "-")
        raise InputError(f"--vary {twice[0]} and --{option} vary the same key: give only one")
    base = None if varied else origin.read({}).spec
    workers = Workers(executor, jobs)
    signals = _signal_reader(input, stated_options(columns, radix, valid, raw, channels))
    _check_folder(folder)

    work = Work(origin, folder, signals)
    if base and signals:
        signals.signal_for(base)  # refuses before any long work
    axes = _all_widths(work, base, widths) if base else varied | widths
    check_size([len(values) for values in axes.values()])
    points = work.points(grid(axes), workers)

    best = best_of(point for point in points if isinstance(point, StudyPoint))
    shared = work.design_of(best_spec := work.planned(best).order.spec)
    bank = shared.bank(best_spec)
    realiser = shared.realiser(bank.spec)
    result = StudyResult(
        with_default_limits(base, shared.notes.default_limits) if base else bank.spec,
        folder,
        realiser.architecture,
        realiser.quantizers.figures,
        tuple(points),
        work.resumed,
        bank.heading,
        axes,
        origin,
        work.written,
    )
    logger.info("Writing %s", folder)
    summary = result.summary
    overlaid = _overlaid(summary, work)
    files = {
        "study.csv": _csv_text(summary, [] if base else list(axes)),
        "report.html": study_report(summary, shared.design, overlaid),
    }
    write_study(folder, files, summary, shared.design, overlaid)
    return result


def _width_axes(*given: Iterable[Any] | None) -> Axes:
    """For each of `WIDTH_KEYS` that is given, its values in order, once each."""
    axes = {}
    for key, values in zip(WIDTH_KEYS, given, strict=True):
        if values is None:
            continue
        listed = [values] if isinstance(values, str) or not isinstance(values, Iterable) else values
        checked = [accepted(key, value) for value in listed]
        if not checked or any(isinstance(value, dict) for value in checked):
            raise InputError(f"{key.partition('.')[2]}: expected at least one value to study, and no table")
        axes[key] = sorted(set(checked))
    return axes


def _signal_reader(source: SignalSource | None, stated: Stated) -> SignalReader | None:
    given = [name for name, value in vars(stated).items() if value is not None]
    if given and not isinstance(source, str | PathLike):
        raise InputError(f"--{given[0]} says how to read the file of --input, and there is none")
    return None if source is None else SignalReader(source, stated)


def _check_folder(folder: Path) -> None:
    check_output(folder, ())
    if holds_build(folder):
        raise InputError(
            f"{folder}: a study would replace this build's report; choose another folder with -o"
        )
    ours = starts_with(folder / "study.csv", _CSV_START)
    check_output(folder, ["report.html"] if ours else ["report.html", "study.csv"])
    check_folder(folder, ["study.csv", JOURNAL_FILE])


def _all_widths(work: Work, spec: Spec, given: Axes) -> Axes:
    """The axes of a study that varies no other key."""
    coefficients, data, quantizer = WIDTH_KEYS
    axes: Axes = {coefficients: [], data: [], quantizer: [*sorted(QUANTIZERS)], **given}
    free = replace(spec.fixed, coefficient_bits=None, table_bits=None, data_bits=None)
    transform_kind(spec.bank.bands, free)  # refuses before any long work
    if all(axes.values()) and not free.lossless:
        return axes
    shared = work.design_of(spec)
    realiser = shared.realiser(shared.bank(spec).spec)
    if free.lossless:
        realiser.realise(free)  # refuses, with its reason, a bank that no width can make lossless
    return axes if all(axes.values()) else axes | _around_default(realiser, free) | given


def _around_default(realiser: Realiser, free: FixedSpec) -> Axes:
    logger.info("Finding the widths to study")
    searched, rounded = map(realiser.quantizers.fewest_bits, QUANTIZERS)
    # One width for all tables is quicker to realise. But a given transform, or a proof, may need more bits.
    is_settled = not (free.transform_bits or free.lossless or free.max_digits)
    fixed = replace(free, coefficient_bits=searched if is_settled else None, quantizer="search")
    chosen = realiser.realise(fixed, explain=False)
    searched, inner, subband = (
        chosen.coefficient_bits,
        chosen.fixed.data_bits,
        chosen.plans["synthesis"].input,
    )
    widest = max(inner.values()) if inner and isinstance(inner, Mapping) else subband.bits
    finest = min(max(searched, rounded) + 1, MAX_COEFFICIENT_BITS)
    return {
        "fixed.coefficient_bits": [*range(max(searched - 3, FEWEST_BITS), finest + 1)],
        "fixed.data_bits": [*range(max(widest - 4, FEWEST_BITS), min(widest + 1, MAX_WORD_BITS) + 1)],
    }


def _overlaid(study: StudyTable, work: Work) -> dict[int, Design]:
    """The best point's quantised design, and the same at a few other widths, by their bits."""
    design = work.planned(study.best).design
    alike = [one for one in study.along("fixed.coefficient_bits") if work.planned(one).design == design]
    shown = alike[:: -(-len(alike) // (OVERLAID_WIDTHS - 1))]
    by_bits = {point.coefficient_bits: point for point in (*shown, study.best)}
    return {bits: work.quantized(by_bits[bits]) for bits in sorted(by_bits)}


def _csv_text(study: StudyTable, keys: Sequence[str]) -> str:
    """With a column for each of `keys` before the others. What a point does not have is left empty."""
    text, names = io.StringIO(), [*keys, *column_names(study.points)]
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(names)
    for row in (point.row() for point in study.rows):
        writer.writerow(setting_text(row.get(name, "")) for name in names)
    return text.getvalue()
