"""From a study's settings to its points: which share a design, which are done, and the tasks for the rest."""

import logging
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from tqdm import tqdm

from fbhw.bank.design import Design
from fbhw.datapath.transform.kinds import transform_kind
from fbhw.errors import InputError
from fbhw.flow.studying.designs import Fingerprints, SharedDesign, design_or_refusal, shared_design
from fbhw.flow.studying.journal import Journal
from fbhw.flow.studying.origin import Origin
from fbhw.flow.studying.points import Measured, Order, study_points
from fbhw.flow.studying.running import Workers
from fbhw.flow.studying.signal import SignalReader
from fbhw.realisation.realise import Realisation
from fbhw.results.records import Json
from fbhw.results.study_points import RefusedPoint, Setting, StudyPoint, overrides_of, with_front
from fbhw.spec.tables import Spec
from fbhw.store.folder import Build, open_build
from fbhw.store.reuse import changes, stored_realisation
from fbhw.store.source import build_folder

logger = logging.getLogger(__name__)

# A design can take minutes.
_MOST_DESIGNS = 1000
# A task quantises once for all its points, so tasks are split only until there are about this many.
_FEWEST_TASKS = 8
# An interruption loses the tasks that are running.
_MOST_POINTS_A_TASK = 16
# Points that agree in the keys which start so mostly have the same coefficients.
_COEFFICIENT_KEYS = ("fixed.coefficient_bits", "fixed.quantizer", "fixed.max_digits", "hardware.architecture")


@dataclass(frozen=True, eq=False)
class Planned:
    """A point whose spec is valid, with the fingerprints of its `design` and of itself."""

    settings: dict[str, Setting]
    order: Order
    design: str
    fingerprint: str


class Work:
    """The points of the study in `folder`. After `points`, `resumed` counts those that were done already."""

    def __init__(self, origin: Origin, folder: Path, signals: SignalReader | None) -> None:
        self._origin, self._signals = origin, signals
        self._journal, self._fingerprints = Journal(folder), Fingerprints()
        self._asked: set[str] = set()
        self._planned: dict[tuple[Setting, ...], Planned] = {}
        self._refusals: dict[str, str] = {}
        self._quantized: dict[str, Design] = {}
        self._builds: dict[Path, Build | None] = {}
        self._reused: dict[Path, Realisation | None] = {}
        self.resumed = 0
        self.written: Json = {}
        """The tables that the spec's file spells out."""

    def design_of(self, spec: Spec) -> SharedDesign:
        """From the journal, or else made here and now."""
        self._asked.add(key := self._fingerprints.of_design(spec))
        if key not in self._journal.designs:
            self._journal.designs[key] = shared_design(spec)
        return self._journal.designs[key]

    def planned(self, point: StudyPoint) -> Planned:
        return self._planned[tuple(point.settings.values())]

    def quantized(self, point: StudyPoint) -> Design:
        """The journal does not keep it, so a point that was resumed is worked out again."""
        plan = self.planned(point)
        if plan.fingerprint not in self._quantized:
            order = replace(self._order(plan), signal=None)
            (outcome,) = study_points(self._journal.designs[plan.design], [order])
            self._note(plan, outcome, is_new=False)
        return self._quantized[plan.fingerprint]

    def points(self, grid: Sequence[dict[str, Setting]], workers: Workers) -> list[StudyPoint | RefusedPoint]:
        """One for each of `grid`. Raises `InputError` if every one is refused before it is measured."""
        plans = [self._plan(settings) for settings in grid]
        valid, journal = [plan for plan in plans if isinstance(plan, Planned)], self._journal
        self._planned = {tuple(plan.settings.values()): plan for plan in valid}
        if len(designs := {plan.design for plan in valid}) > _MOST_DESIGNS:
            raise InputError(
                f"the study's {len(grid)} points would need {len(designs)} designs, too many to finish: "
                f"expected at most {_MOST_DESIGNS}; take fewer values, or give the prototype's orders"
            )
        journal.keep_only(self._asked | designs)
        missing = [plan for plan in valid if plan.fingerprint not in journal.points[plan.design]]
        self.resumed = len(valid) - len(missing)
        if self.resumed:
            logger.info("Resuming: %d of %d points are already done", self.resumed, len(grid))
        try:
            with workers:
                self._design(missing, workers)
                self._measure(list({plan.fingerprint: plan for plan in missing}.values()), workers)
        except BaseException:
            if journal.designs:
                with suppress(InputError):
                    journal.save()
            raise
        found = [self._outcome(plan) if isinstance(plan, Planned) else plan for plan in plans]
        measured = with_front([point for point in found if isinstance(point, StudyPoint)])
        if not measured:
            raise InputError(_why_none(found))
        journal.save()
        in_turn = iter(measured)
        return [next(in_turn) if isinstance(point, StudyPoint) else point for point in found]

    def _plan(self, settings: dict[str, Setting]) -> Planned | RefusedPoint:
        try:
            read = self._origin.read(settings)
            spec, self.written = read.spec, read.written
            transform_kind(spec.bank.bands, spec.fixed)  # refuses before any long work
            design = self._fingerprints.of_design(spec)
        except InputError as error:
            return RefusedPoint(settings, str(error))
        signal = self._signals.signal_for(spec) if self._signals else None
        fingerprint = self._fingerprints.of_point(spec, signal.digest if signal else "")
        return Planned(settings, Order(spec, signal), design, fingerprint)

    def _outcome(self, plan: Planned) -> StudyPoint | RefusedPoint:
        if point := self._journal.points[plan.design].get(plan.fingerprint):
            return replace(point, settings=plan.settings)
        return RefusedPoint(
            plan.settings, self._refusals.get(plan.design) or self._refusals[plan.fingerprint]
        )

    def _design(self, plans: Sequence[Planned], workers: Workers) -> None:
        specs = {one.design: one.order.spec for one in plans[::-1] if one.design not in self._journal.designs}
        # A lone design shows its progress here, and a file may be out of the workers' reach.
        here = [key for key, spec in specs.items() if len(specs) == 1 or spec.prototype.imported]
        for key in here:
            self._note_design(key, design_or_refusal(specs[key]))
        if not (away := [key for key in reversed(specs) if key not in here]):
            return
        logger.info("The points need %d designs", len(away))
        tasks = [(specs[key],) for key in away]
        with _progress(len(away), "design") as bar:
            for number, outcome in workers.outcomes(design_or_refusal, tasks, most_later=len(plans)):
                self._note_design(away[number], outcome)
                if isinstance(outcome, SharedDesign):
                    self._journal.save_if_due()
                bar.update()

    def _note_design(self, key: str, outcome: SharedDesign | str) -> None:
        if isinstance(outcome, str):
            self._refusals[key] = outcome
        else:
            self._journal.designs[key] = outcome

    def _measure(self, plans: Sequence[Planned], workers: Workers) -> None:
        designs = self._journal.designs
        if not (plans := [plan for plan in plans if plan.design in designs]):
            return
        groups = _grouped(plans)
        tasks = [(designs[group[0].design], [self._order(plan) for plan in group]) for group in groups]
        with _progress(len(plans), "point") as bar:
            for number, outcomes in workers.outcomes(study_points, tasks):
                for plan, outcome in zip(groups[number], outcomes, strict=True):
                    self._note(plan, outcome, is_new=True)
                if any(isinstance(outcome, Measured) for outcome in outcomes):
                    self._journal.save_if_due()
                bar.update(len(outcomes))

    def _note(self, plan: Planned, outcome: Measured | str, is_new: bool) -> None:
        if isinstance(outcome, str):
            self._refusals[plan.fingerprint] = outcome
            return
        self._quantized[plan.fingerprint] = outcome.quantized
        if is_new:
            self._journal.points[plan.design][plan.fingerprint] = outcome.point

    def _order(self, plan: Planned) -> Order:
        """With the integers of the build whose own spec this is, where the point changes none of them."""
        if (folder := build_folder(plan.order.spec)) is None:
            return plan.order
        if folder not in self._builds:
            self._builds[folder] = None
            with suppress(InputError):
                self._builds[folder] = open_build(folder)
        build, bank = self._builds[folder], self._journal.designs[plan.design].bank(plan.order.spec)
        if build is None or changes(build, bank):
            return plan.order
        if folder not in self._reused:
            self._reused[folder] = stored_realisation(bank)
        return replace(plan.order, reused=self._reused[folder])


def _grouped(plans: Sequence[Planned]) -> list[list[Planned]]:
    groups: dict[object, list[Planned]] = {}
    for plan in plans:
        groups.setdefault((plan.design, *_of_coefficients(plan.settings)), []).append(plan)
    size = min(-(-len(plans) // _FEWEST_TASKS), _MOST_POINTS_A_TASK)
    return [group[start : start + size] for group in groups.values() for start in range(0, len(group), size)]


def _of_coefficients(settings: Mapping[str, Setting]) -> Iterable[Setting]:
    return (value for key, value in settings.items() if key.startswith(_COEFFICIENT_KEYS))


def _progress(total: int, unit: str) -> "tqdm[None]":
    return tqdm(total=total, unit=unit, disable=not logger.isEnabledFor(logging.INFO))


def _why_none(points: Sequence[StudyPoint | RefusedPoint]) -> str:
    first = points[0]
    if all(point.refusal == first.refusal for point in points):
        return first.refusal
    return f"no point can be built; at {', '.join(overrides_of(first.settings))}: {first.refusal}"
