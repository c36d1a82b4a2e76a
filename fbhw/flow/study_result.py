"""What a wordlength study found: its cheapest passing point, and what to do with it."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from fbhw.bank.figures.limits import Miss, misses, worst_ratio
from fbhw.flow.design import Judgement, judge
from fbhw.flow.study_points import NOT_LOSSLESS, StudyPoint
from fbhw.report import notebook
from fbhw.report.wording import figure_text, stopband_warnings
from fbhw.spec.tables import Spec
from fbhw.targets.families import FAMILIES
from fbhw.wordlength.widths import UNDER_INTERFERENCE_DB

_BEST_KEYS = ("coefficient_bits", "data_bits", "subband_bits", "transform_bits", "quantizer")


@dataclass(frozen=True, eq=False)
class StudyResult:
    """What `study` returns: all its `points`, each a `StudyPoint`, and as `best` the cheapest that passes.

    `figures` are those of the floating-point design, and `spec_lines` the `[fixed]` keys that build `best`.
    """

    spec: Spec
    folder: Path
    architecture: str
    figures: dict[str, float]
    points: tuple[StudyPoint, ...]
    resumed: int
    """How many of the points an earlier study had finished."""
    in_hertz: Mapping[str, float | None] = field(default_factory=dict)
    written_fixed: Mapping[str, Any] | None = None
    """The `[fixed]` table of the spec's file, if it has one."""

    def __repr__(self) -> str:
        return notebook.study_repr(self.as_json())

    def _repr_html_(self) -> str:
        return notebook.study_html(self.as_json())

    @property
    def meets_limits(self) -> bool:
        """Whether any point does that can be built."""
        return any(point.meets_limits and not point.refusal for point in self.points)

    @property
    def best(self) -> StudyPoint:
        """The cheapest passing point; if none passes, the nearest to passing."""

        def rank(point: StudyPoint) -> tuple[float, ...]:
            over_limits = 0 if point.meets_limits else worst_ratio(point.figures, self.spec.limits)
            over_noise = max(point.noise_lsb / self._noise_limit(point), 1)
            # Within a few per cent, nearer is luck and cheaper is better.
            return (
                not point.passes,
                bool(point.refusal),
                not point.meets_limits,
                round(over_limits, 2),
                round(over_noise, 1),
                *point.cost,
            )

        return min(self.points, key=rank)

    def _noise_limit(self, point: StudyPoint) -> float:
        """A transmultiplexer's lies under the interference, which differs from point to point."""
        return point.of_use.get("noise_target_lsb") or self.spec.fixed.noise_lsb

    @property
    def misses(self) -> list[Miss]:
        """The limits that the best point misses."""
        return self._judgement.misses

    @property
    def _judgement(self) -> Judgement:
        return judge(self.spec, self.figures, self.best.figures)

    @property
    def spec_lines(self) -> str:
        """The best point, to paste into the spec. TOML refuses a second `[fixed]`, so none is offered."""
        heading = "[fixed]"
        if self.written_fixed is not None:
            taken = [key for key in _BEST_KEYS if key in self.written_fixed]
            heading = "# Under the spec's [fixed]" + f", in place of its {', '.join(taken)}" * bool(taken)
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
        lines = [f"{miss['message']}." for miss in self._judgement.miss_data()]
        if best.refusal:
            wider = "; raise the tops of --coefficient-bits and --data-bits" * (best.refusal == NOT_LOSSLESS)
            lines.append(f"It cannot be built: {best.refusal}{wider}.")
        if self._judgement.inexactness:
            lines.append('No width cures that: set bank.reconstruction = "near", or use another prototype.')
        elif not best.meets_limits and misses(self.figures, self.spec.limits):
            lines.append("The floating-point design misses too: raise its orders or loosen the limits.")
        elif not best.meets_limits or (best.meets_noise and not best.passes and not best.refusal):
            also = ", or raise fixed.transform_bits" if self.spec.fixed.transform_bits else ""
            lines.append(f"The figures need finer coefficients: raise the top of --coefficient-bits{also}.")
        if not best.meets_noise and limit != self.spec.fixed.noise_lsb:
            lines.append(
                f"The symbols' round-off is {figure_text('noise_lsb', best.noise_lsb, limit)} LSB, over the "
                f"{limit:.3g} that lies {UNDER_INTERFERENCE_DB} dB under the interference: raise the top of "
                "--data-bits, or the converters' fixed.input_bits."
            )
        elif not best.meets_noise:
            lines.append(
                f"The round-off is {figure_text('noise_lsb', best.noise_lsb, limit)} LSB, over "
                f"fixed.noise_lsb = {limit:.15g}: raise "
                "the top of --data-bits, or any width that the spec fixes, or that limit."
            )
        return lines

    def as_json(self) -> dict[str, Any]:
        """What `fbhw study --json` prints."""
        return {
            "name": self.spec.name,
            "folder": str(self.folder),
            "architecture": self.architecture,
            **self.in_hertz,
            "target": self.spec.hardware.target,
            "dsp_bits": FAMILIES[self.spec.hardware.target].dsp_bits,
            "limits": self.spec.limits.given(),
            "default_limits": list(self.spec.default_build_limits),
            "use": self.spec.bank.use,
            "subbands": self.spec.bank.subbands,
            "noise_lsb": self._noise_limit(self.best),
            "figures": self.figures,
            "meets_limits": self.meets_limits,
            "best": self.best.row(),
            "spec_lines": self.spec_lines,
            "set_options": self.set_options,
            "misses": self._judgement.miss_data(),
            "warnings": stopband_warnings(self.best.figures),
            "advice": self.advice,
            "resumed": self.resumed,
            "points": [point.row() for point in self.points],
        }
