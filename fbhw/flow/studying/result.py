"""What a study found: its cheapest passing point, and what to do with it."""

import json
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from msgspec import structs

from fbhw.bank.figures.limits import Miss, misses
from fbhw.evaluation.evaluate import NOT_LOSSLESS
from fbhw.evaluation.verdict import Verdict, judge
from fbhw.fitting.cores import is_constrained
from fbhw.flow.studying.grid import Axes
from fbhw.flow.studying.origin import Origin, set_options
from fbhw.realisation.round_trip import UNDER_INTERFERENCE_DB
from fbhw.report.text.wording import counted, figure_text, marked, stopband_warnings
from fbhw.results.bank import Heading
from fbhw.results.records import Json, plain
from fbhw.results.study import StudySummary, is_of_widths, smaller_within_limits
from fbhw.results.study_points import (
    RefusedPoint,
    Setting,
    StudyPoint,
    best_of,
    hardware_limits,
    overrides_of,
    setting_text,
)
from fbhw.spec.tables import Architecture, Spec
from fbhw.targets.budget import Budget
from fbhw.targets.families import FAMILIES

_BEST_KEYS = ("coefficient_bits", "data_bits", "subband_bits", "transform_bits", "quantizer")


@dataclass(frozen=True, eq=False)
class StudyResult:
    """What `study` returns: all its `points`, and as `best` the cheapest that passes.

    Each point is a `StudyPoint`; or, if nothing of it could be measured, a `RefusedPoint`. `varied` has each
    key's values. `command` builds `best`, and so do `spec_lines` once they are in the spec. `architecture` is
    that of `best`, and `figures` are those of its floating-point design. With `vary`, `spec` is its own too.
    """

    spec: Spec
    folder: Path
    architecture: Architecture
    figures: dict[str, float]
    points: tuple[StudyPoint | RefusedPoint, ...]
    resumed: int
    """How many of the points an earlier study had finished."""
    heading: Heading
    varied: Axes
    _origin: Origin
    _written: Json

    def __repr__(self) -> str:
        best = self.best
        which = "the cheapest passing" if best.passes else "none passes, and the nearest"
        has = f"{best.coefficient_bits} coefficient bits and {best.data_bits} data bits"
        if not is_of_widths(self.varied):
            has = ", ".join(overrides_of(best.settings))
        count = counted(len(self.points), "point")
        return f"<StudyResult in {self.folder}: {self.spec.name}, {count}; {which} has {has}>"

    def _repr_html_(self) -> str:
        from fbhw.report.pages.study import study_html

        return study_html(self.summary)

    @property
    def written_fixed(self) -> Json | None:
        """The `[fixed]` table of the spec's file, if it has one."""
        return self._written.get("fixed")

    @property
    def in_hertz(self) -> Json:
        """The sample rate and, if there is one, the bank's widths and delay at it."""
        return {key: value for key, value in plain(self.heading).items() if key.endswith(("_hz", "_ms"))}

    @property
    def measured(self) -> list[StudyPoint]:
        """The `points` that have figures and costs."""
        return [point for point in self.points if isinstance(point, StudyPoint)]

    @property
    def front(self) -> list[StudyPoint]:
        """The points that no other beats in both `area` and `worst_ratio`, from the smallest up."""
        return sorted((point for point in self.measured if point.on_front), key=lambda point: point.cost)

    @property
    def meets_limits(self) -> bool:
        """Whether any point does that can be built."""
        return any(point.meets_limits and not point.refusal for point in self.points)

    @cached_property
    def best(self) -> StudyPoint:
        """The cheapest passing point; if none passes, the nearest to passing."""
        return best_of(self.measured)

    @property
    def _hardware_misses(self) -> list[Miss]:
        return self.best.misses(hardware_limits(self.heading.limits, Budget.of(self.spec.hardware).by_key()))

    @property
    def _noise_limit(self) -> float:
        """A transmultiplexer's lies under the interference, which differs from point to point."""
        return self.best.of_use.get("noise_target_lsb") or self.spec.fixed.noise_lsb

    @property
    def misses(self) -> list[Miss]:
        """The limits that the best point misses."""
        return self._verdict.misses

    @property
    def _verdict(self) -> Verdict:
        verdict = judge(self.spec, self.figures, self.best.figures)
        late = [miss for miss in self._hardware_misses if miss.name == "latency_ms"]
        large = [miss for miss in self._hardware_misses if miss not in late]
        return replace(verdict, over_limits=verdict.over_limits + late, over_budget=large)

    @property
    def _best_settings(self) -> dict[str, Setting]:
        """With the widths that follow from those varied, unless stating them could change the design."""
        if is_of_widths(self.varied) and not is_constrained(self.spec):
            return {f"fixed.{key}": getattr(self.best, key) for key in _BEST_KEYS}
        return self.best.settings

    @property
    def spec_lines(self) -> str:
        """The best point, to paste into the spec. TOML refuses a table twice, so none is offered again."""
        tables: dict[str, dict[str, Setting]] = {"": {}}
        for key, value in self._best_settings.items():
            table, _, name = key.partition(".") if "." in key else ("", "", key)
            tables.setdefault(table, {})[name] = value
        lines = [_spec_line(name, value) for name, value in tables.pop("").items()]
        for table, keys in tables.items():
            heading = f"[{table}]"
            if (written := self._written.get(table)) is not None:
                own = dict.fromkeys(name.partition(".")[0] for name in keys)
                taken = ", ".join(name for name in own if name in written)
                heading = f"# Under the spec's {heading}" + (f", in place of its {taken}" if taken else "")
            lines += [heading, *(_spec_line(name, value) for name, value in keys.items())]
        return "\n".join(lines) + "\n"

    @property
    def set_options(self) -> str:
        """The best point, as options of `fbhw build`."""
        return set_options(overrides_of(self._best_settings))

    @property
    def command(self) -> str:
        """The whole command that builds the best point. Where the spec is in no file, SPEC stands for it."""
        return self._origin.command(self.best.settings)

    @property
    def advice(self) -> list[str]:
        """What keeps the best point from passing, and what to change."""
        best, limit = self.best, self._noise_limit
        coefficients, data = "fixed.coefficient_bits", "fixed.data_bits"
        if is_of_widths(self.varied):
            coefficients, data = "the top of --coefficient-bits", "the top of --data-bits"
        lines = [f"{miss.message}." for miss in self._verdict.missed_limits()]
        if best.refusal:
            cure = f"; raise {coefficients} and {data}" if best.refusal == NOT_LOSSLESS else ""
            lines.append(f"It cannot be built: {best.refusal}{cure}.")
        if self._hardware_misses:
            lines.append(
                "Study narrower words or looser limits, raise what is missed, or let `fbhw build` look for a "
                "bank that fits."
            )
        is_coarse = best.meets_limits and best.meets_noise and not best.passes and not best.refusal
        misses_figure = bool(misses(best.figures, self.spec.limits))
        if self._verdict.inexactness:
            lines.append('No width cures that: set bank.reconstruction = "near", or use another prototype.')
        elif misses_figure and misses(self.figures, self.spec.limits):
            lines.append("The floating-point design misses too: raise its orders or loosen the limits.")
        elif misses_figure or is_coarse:
            given = [key for key in ("max_digits", "transform_bits") if getattr(self.spec.fixed, key, None)]
            also = "".join(f", or raise fixed.{key}" for key in given)
            lines.append(f"The figures need finer coefficients: raise {coefficients}{also}.")
        noise = f"round-off is {figure_text('noise_lsb', best.noise_lsb, limit)} LSB"
        is_worked_out = "noise_target_lsb" in best.of_use and "noise_lsb" in self.spec.default_build_limits
        if not best.meets_noise and is_worked_out:
            lines.append(
                f"The symbols' {noise}, over the {limit:.3g} that lies {UNDER_INTERFERENCE_DB} dB under the "
                f"interference: raise {data}, or the converters' fixed.input_bits."
            )
        elif not best.meets_noise:
            cure = f"raise {data}, or any width that the spec fixes, or that limit"
            target = marked(f"{limit:.15g}", "noise_lsb", self.spec.default_build_limits)
            lines.append(f"The {noise}, over fixed.noise_lsb = {target}: {cure}.")
        return lines

    @cached_property
    def summary(self) -> StudySummary:
        spec, best = self.spec, self.best
        heading = structs.replace(self.heading, default_limits=list(spec.default_build_limits))
        smallest = smaller_within_limits(self.measured, best) or best
        return StudySummary(
            **structs.asdict(heading),
            noise_lsb=self._noise_limit,
            figures=self.figures,
            varied=self.varied,
            best=best,
            points=self.measured,
            refused=[point for point in self.points if isinstance(point, RefusedPoint)],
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
            command=self.command,
            smallest_command=self._origin.command(smallest.settings),
            misses=self._verdict.missed_limits(),
            warnings=stopband_warnings(best.figures),
            advice=self.advice,
            resumed=self.resumed,
        )

    def as_json(self) -> Json:
        """What `fbhw study --json` prints."""
        return self.summary.as_json()


def _spec_line(name: str, value: Setting) -> str:
    if value == "auto":
        return f"# no {name}"
    is_bare = isinstance(value, str) and not value.startswith(("{", "[", '"', "'"))
    return f"{name} = {json.dumps(value, ensure_ascii=False) if is_bare else setting_text(value)}"
