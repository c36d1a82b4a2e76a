"""`fbhw study`: what each bit of the coefficients and of the data buys, and what it costs."""

import csv
import io
import logging
import signal
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import BrokenExecutor, Executor
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from itertools import groupby, product
from operator import itemgetter
from os import PathLike
from pathlib import Path
from typing import Any, get_args

import loky
from threadpoolctl import threadpool_limits
from tqdm import tqdm

from fbhw.datapath.transform.kinds import transform_kind
from fbhw.errors import InputError
from fbhw.evaluation.designed import DesignedBank, designed
from fbhw.fitting.depth import leaves_depth_open
from fbhw.fitting.words import realise
from fbhw.flow.sides import completed
from fbhw.flow.studying.journal import Journal
from fbhw.flow.studying.points import study_points
from fbhw.flow.studying.result import StudyResult
from fbhw.modulation import merit
from fbhw.quantize.allowance import FEWEST_BITS
from fbhw.realisation.realise import Realiser
from fbhw.report.pages.study import study_report
from fbhw.results.study import PointKey, StudyPoint
from fbhw.spec.arguments import path_argument
from fbhw.spec.keys import MAX_COEFFICIENT_BITS, MAX_WORD_BITS, accepted
from fbhw.spec.tables import Quantizer, Spec
from fbhw.store.ownership import check_output, holds_build, starts_with
from fbhw.store.source import SpecSource, read_source
from fbhw.store.study import JOURNAL_DESIGN, OVERLAID_WIDTHS, study_record
from fbhw.store.writing import check_folder, write_files

logger = logging.getLogger(__name__)

QUANTIZERS: tuple[Quantizer, ...] = get_args(Quantizer)

_CSV_START = "coefficient_bits,data_bits,quantizer,"
# A task quantises once for all its points, so tasks are split only until there are about this many.
_FEWEST_TASKS = 8
# Workers that a killed study leaves behind end after this long.
_IDLE_SECONDS = 10


def study(
    spec: SpecSource,
    folder: str | PathLike[str],
    *,
    coefficient_bits: Iterable[int] | None = None,
    data_bits: Iterable[int] | None = None,
    quantizers: Iterable[Quantizer] = QUANTIZERS,
    executor: Executor | None = None,
    jobs: int | None = None,
) -> StudyResult:
    """Realise a design at each coefficient width × data width × quantiser, and write the study's files.

    `spec` is a `Spec`, a dictionary of tables or the path of a TOML file. `folder` gets `study.csv` and
    `report.html`. The result has every one of the `points`, and as `best` the cheapest that passes.

    Widths that are left out are those around what `build` would choose. The points run on `executor`, which
    is left open, or else on `jobs` processes, by default one for each processor. Those that an earlier study
    of the same spec finished in `folder` are not run again.
    """
    source, folder = read_source(spec), path_argument("folder", folder)
    spec = source.spec
    coefficients, data = _axis("coefficient_bits", coefficient_bits), _axis("data_bits", data_bits)
    chosen = _axis("quantizer", quantizers)
    if executor is not None and not callable(getattr(executor, "submit", None)):
        raise InputError(f"executor has the type {type(executor).__name__}: expected an Executor")
    if jobs is not None and (type(jobs) is not int or jobs < 1):
        raise InputError(f"jobs = {jobs!r}: expected a whole number from 1 up")
    transform_kind(spec.bank.bands, replace(spec.fixed, data_bits=None))  # refuses before any long work
    _check_folder(folder)

    journal = Journal(folder, spec)
    kept = None if leaves_depth_open(spec) else journal.design  # which does not say what depth it is for
    bank = DesignedBank(spec, kept, merit.figures(kept)) if kept else designed(spec)
    spec, design, realiser = bank.spec, bank.design, bank.realiser()
    if spec.fixed.lossless and not journal.points:
        # Refuses, with its reason, a bank that no width can make lossless.
        realise(design, replace(spec, fixed=replace(spec.fixed, coefficient_bits=None, data_bits=None)))
    if not coefficients or not data:
        around = _around_default(realiser, spec)
        coefficients, data = coefficients or around[0], data or around[1]
    keys: list[PointKey] = list(product(coefficients, data, chosen))
    missing = [key for key in keys if key not in journal.points]
    if resumed := len(keys) - len(missing):
        logger.info("Resuming: %d of %d points are already done", resumed, len(keys))
    journal.add(design, ())
    _work_out(bank, missing, journal, executor, jobs)

    points = tuple(journal.points[key] for key in keys)
    figures, written = realiser.quantizers.figures, source.written.get("fixed")
    result = StudyResult(spec, folder, realiser.architecture, figures, points, resumed, bank.heading, written)
    logger.info("Writing %s", folder)
    summary, best, quantize = result.summary, result.best, realiser.quantizers.quantize
    widths = {*coefficients[:: -(-len(coefficients) // (OVERLAID_WIDTHS - 1))], best.coefficient_bits}
    with threadpool_limits(1):
        overlaid = {bits: quantize(bits, best.quantizer).design for bits in sorted(widths)}
    report, record = study_report(summary, design, overlaid), study_record(summary, design, overlaid)
    write_files(folder, {"study.csv": _csv_text(points), "report.html": report, **record})
    return result


def _axis(name: str, values: Iterable[Any] | None) -> list[Any]:
    """The values in order, once each; none if they are left to choose."""
    if values is None:
        return []
    if isinstance(values, str) or not isinstance(values, Iterable):
        values = [values]
    checked = [accepted(f"fixed.{name}", value) for value in values]
    if not checked or any(isinstance(value, dict) for value in checked):
        raise InputError(f"{name}: expected at least one value to study, and no table")
    return sorted(set(checked))


def _check_folder(folder: Path) -> None:
    check_output(folder, ())
    if holds_build(folder):
        raise InputError(
            f"{folder}: a study would replace this build's report; choose another folder with -o"
        )
    ours = starts_with(folder / "study.csv", _CSV_START)
    check_output(folder, ["report.html"] if ours else ["report.html", "study.csv"])
    check_folder(folder, ["study.csv", JOURNAL_DESIGN])


def _around_default(realiser: Realiser, spec: Spec) -> tuple[list[int], list[int]]:
    logger.info("Finding the widths to study")
    free = replace(spec.fixed, coefficient_bits=None, data_bits=None, quantizer="search")
    chosen = realiser.realise(free, explain=False)
    searched, rounded = chosen.coefficient_bits, realiser.quantizers.fewest_bits("round")
    inner, subband = chosen.fixed.data_bits, chosen.plans["synthesis"].input
    widest = max(inner.values()) if inner and isinstance(inner, Mapping) else subband.bits
    finest = min(max(searched, rounded) + 1, MAX_COEFFICIENT_BITS)
    data = range(max(widest - 4, FEWEST_BITS), min(widest + 1, MAX_WORD_BITS) + 1)
    return list(range(max(searched - 3, FEWEST_BITS), finest + 1)), list(data)


def _work_out(
    bank: DesignedBank, keys: list[PointKey], journal: Journal, executor: Executor | None, jobs: int | None
) -> None:
    if not keys:
        return
    tasks = _tasks(keys)
    hidden = not logger.isEnabledFor(logging.INFO)
    pool = nullcontext(executor) if executor else _processes(min(jobs or loky.cpu_count(), len(tasks)))
    # Tasks on threads of this process each set the same limit, and would otherwise undo it for one another.
    with threadpool_limits(1), pool as running, tqdm(total=len(keys), unit="point", disable=hidden) as bar:
        futures = [running.submit(study_points, bank, task) for task in tasks]
        try:
            for future in completed(futures):
                journal.add(bank.design, points := future.result())
                bar.update(len(points))
        finally:
            for future in futures if executor else ():
                future.cancel()


def _tasks(keys: Sequence[PointKey]) -> list[list[PointKey]]:
    coefficients = itemgetter(0, 2)  # their bits, and the quantiser
    size = -(-len(keys) // _FEWEST_TASKS)
    groups = [list(group) for _, group in groupby(sorted(keys, key=coefficients), coefficients)]
    return [group[start : start + size] for group in groups for start in range(0, len(group), size)]


@contextmanager
def _processes(count: int) -> Iterator[Executor]:
    """Workers that need no `__main__` guard, and leave Ctrl-C to this process, which ends them."""
    pool = loky.ProcessPoolExecutor(
        count, initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN), timeout=_IDLE_SECONDS
    )
    try:
        yield pool
    except BrokenExecutor as error:
        raise InputError(
            "a process of the study was killed, most likely for want of memory; "
            "run it again with fewer --jobs, and it will resume"
        ) from error
    finally:
        pool.shutdown(kill_workers=True)


def _csv_text(points: Sequence[StudyPoint]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(points[0].row())
    for row in (point.row().values() for point in points):
        writer.writerow(str(cell).lower() if isinstance(cell, bool) else cell for cell in row)
    return text.getvalue()
