"""What a wordlength study found: its cheapest passing point, and what to do with it."""

import json
from dataclasses import dataclass, replace
from pathlib import Path

from msgspec import structs

from fbhw.bank.figures.limits import Miss, misses, worst_ratio
from fbhw.evaluation.evaluate import NOT_LOSSLESS
from fbhw.evaluation.verdict import Verdict, judge
from fbhw.realisation.round_trip import UNDER_INTERFERENCE_DB
from fbhw.report.text.wording import counted, figure_text, marked, stopband_warnings
from fbhw.results.bank import Heading
from fbhw.results.records import Json, plain
from fbhw.results.study import StudyPoint, StudySummary, hardware_limits
from fbhw.spec.tables import Architecture, Spec
from fbhw.targets.budget import Budget
from fbhw.targets.families import FAMILIES

_BEST_KEYS = ("coefficient_bits", "data_bits", "subband_bits", "transform_bits", "quantizer")


@dataclass(frozen=True, eq=False)
class StudyResult:
    """What `study` returns: all its `points`, each a `StudyPoint`, and as `best` the cheapest that passes.

    `figures` are those of the floating-point design, and `spec_lines` the `[fixed]` keys that build `best`.
    """

    spec: Spec
    folder: Path
    architecture: Architecture
    figures: dict[str, float]
    points: tuple[StudyPoint, ...]
    resumed: int
    """How many of the points an earlier study had finished."""
    heading: Heading
    written_fixed: Json | None = None
    """The `[fixed]` table of the spec's file, if it has one."""

    def __repr__(self) -> str:
        best = self.best
        which = "the cheapest passing" if best.passes else "none passes, and the nearest"
        return (
            f"<StudyResult in {self.folder}: {self.spec.name}, {counted(len(self.points), 'point')}; "
            f"{which} has {best.coefficient_bits} coefficient bits and {best.data_bits} data bits>"
        )

    def _repr_html_(self) -> str:
        from fbhw.report.pages.study import study_html

        return study_html(self.summary)

    @property
    def in_hertz(self) -> Json:
        """The sample rate and, if there is one, the bank's widths and delay at it."""
        return {key: value for key, value in plain(self.heading).items() if key.endswith(("_hz", "_ms"))}

    @property
    def meets_limits(self) -> bool:
        """Whether any point does that can be built."""
        return any(point.meets_limits and not point.refusal for point in self.points)

    @property
    def best(self) -> StudyPoint:
        """The cheapest passing point; if none passes, the nearest to passing."""

        def rank(point: StudyPoint) -> tuple[float, ...]:
            over = [miss.ratio for miss in self._hardware_misses(point)]
            over_limits = (
                0 if point.meets_limits else max([worst_ratio(point.figures, self.spec.limits), *over])
            )
            over_noise = max(point.noise_lsb / self._noise_limit(point), 1)
            faults = not point.passes, bool(point.refusal), not point.meets_limits
            # Within a few per cent, nearer is luck and cheaper is better.
            return *faults, round(over_limits, 2), round(over_noise, 1), *point.cost

        return min(self.points, key=rank)

    def _hardware_misses(self, point: StudyPoint) -> list[Miss]:
        return point.misses(hardware_limits(self.heading.limits, Budget.of(self.spec.hardware).by_key()))

    def _noise_limit(self, point: StudyPoint) -> float:
        """A transmultiplexer's lies under the interference, which differs from point to point."""
        return point.of_use.get("noise_target_lsb") or self.spec.fixed.noise_lsb

    @property
    def misses(self) -> list[Miss]:
        """The limits that the best point misses."""
        return self._verdict.misses

    @property
    def _verdict(self) -> Verdict:
        verdict, missed = judge(self.spec, self.figures, self.best.figures), self._hardware_misses(self.best)
        late = [miss for miss in missed if miss.name == "latency_ms"]
        large = [miss for miss in missed if miss not in late]
        return replace(verdict, over_limits=verdict.over_limits + late, over_budget=large)

    @property
    def spec_lines(self) -> str:
        """The best point, to paste into the spec. TOML refuses a second `[fixed]`, so none is offered."""
        heading = "[fixed]"
        if self.written_fixed is not None:
            taken = ", ".join(key for key in _BEST_KEYS if key in self.written_fixed)
            heading = "# Under the spec's [fixed]" + (f", in place of its {taken}" if taken else "")
        lines = [f"{key} = {json.dumps(getattr(self.best, key))}" for key in _BEST_KEYS]
        return "\n".join([heading, *lines]) + "\n"

    @property
    def set_options(self) -> str:
        """The best point, as options of `fbhw build`."""
        return " ".join(f"--set fixed.{key}={getattr(self.best, key)}" for key in _BEST_KEYS)

    @property
    def advice(self) -> list[str]:
        """What keeps the best point from passing, and what to change."""
        best, limit = self.best, self._noise_limit(self.best)
        lines = [f"{miss.message}." for miss in self._verdict.missed_limits()]
        if best.refusal:
            wider = "; raise the tops of --coefficient-bits and --data-bits"
            cure = wider if best.refusal == NOT_LOSSLESS else ""
            lines.append(f"It cannot be built: {best.refusal}{cure}.")
        if self._hardware_misses(best):
            lines.append(
                "A study changes only widths: lower the bottoms of --coefficient-bits and --data-bits, raise "
                "what is missed, or let `fbhw build` look for a bank that fits."
            )
        is_coarse = best.meets_limits and best.meets_noise and not best.passes and not best.refusal
        misses_figure = bool(misses(best.figures, self.spec.limits))
        if self._verdict.inexactness:
            lines.append('No width cures that: set bank.reconstruction = "near", or use another prototype.')
        elif misses_figure and misses(self.figures, self.spec.limits):
            lines.append("The floating-point design misses too: raise its orders or loosen the limits.")
        elif misses_figure or is_coarse:
            also = ", or raise fixed.transform_bits" if self.spec.fixed.transform_bits else ""
            lines.append(f"The figures need finer coefficients: raise the top of --coefficient-bits{also}.")
        noise = f"round-off is {figure_text('noise_lsb', best.noise_lsb, limit)} LSB"
        is_worked_out = "noise_target_lsb" in best.of_use and "noise_lsb" in self.spec.default_build_limits
        if not best.meets_noise and is_worked_out:
            lines.append(
                f"The symbols' {noise}, over the {limit:.3g} that lies {UNDER_INTERFERENCE_DB} dB under the "
                "interference: raise the top of --data-bits, or the converters' fixed.input_bits."
            )
        elif not best.meets_noise:
            cure = "raise the top of --data-bits, or any width that the spec fixes, or that limit"
            target = marked(f"{limit:.15g}", "noise_lsb", self.spec.default_build_limits)
            lines.append(f"The {noise}, over fixed.noise_lsb = {target}: {cure}.")
        return lines

    @property
    def summary(self) -> StudySummary:
        spec, best = self.spec, self.best
        heading = structs.replace(self.heading, default_limits=list(spec.default_build_limits))
        return StudySummary(
            **structs.asdict(heading),
            noise_lsb=self._noise_limit(best),
            figures=self.figures,
            best=best,
            points=list(self.points),
            sides=spec.hardware.sides,
            budgets=Budget.of(spec.hardware).by_key(),
            folder=str(self.folder),
            architecture=self.architecture,
            target=spec.hardware.target,
            dsp_bits=FAMILIES[spec.hardware.target].dsp_bits,
            use=spec.use_kind,
            subbands=spec.bank.subbands,
            meets_limits=self.meets_limits,
            spec_lines=self.spec_lines,
            set_options=self.set_options,
            misses=self._verdict.missed_limits(),
            warnings=stopband_warnings(best.figures),
            advice=self.advice,
            resumed=self.resumed,
        )

    def as_json(self) -> Json:
        """What `fbhw study --json` prints."""
        return self.summary.as_json()
