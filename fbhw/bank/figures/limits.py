"""Figures against their limits."""

from collections.abc import Mapping
from dataclasses import dataclass

from fbhw.spec.tables import FIGURES as FIGURES
from fbhw.spec.tables import Limits, Reconstruction, Structure

MAIN_FIGURES = ("stopband_db", "distortion", "aliasing_db")
STOPBAND_FIGURES = {"stopband_db", "band_stopband_db", "stopband_energy"}
ROUND_TRIP_FIGURES = {"distortion", "aliasing_db", "isi_db", "ici_db"}

# What "no distortion" and "no aliasing" come to in double precision.
EXACT: dict[Reconstruction, Limits] = {
    "near": Limits(),
    "zero-isi": Limits(distortion=1e-11),
    "perfect": Limits(distortion=1e-12, aliasing_db=-240.0),
}


def measured_as(name: str, structure: Structure) -> str:
    """The figure that stands for `name`: itself, but for the stopband of the nonlinear-phase bank.

    Some taps of that prototype reach no band, so its stopband is that of its band filters.
    """
    return "band_stopband_db" if (name, structure) == ("stopband_db", "frm-nonlinear") else name


def amplitude(name: str, value: float) -> float:
    """A figure or a limit on a scale that grows in proportion to the error behind it."""
    if name.endswith("_db"):
        return float(10 ** (value / 20))
    return float(value**0.5) if name == "stopband_energy" else value


def ratio(name: str, figure: float, limit: float) -> float:
    """Figure over limit, as amplitudes: at most 1 where the limit is met."""
    return amplitude(name, figure) / max(amplitude(name, limit), 1e-300)


def worst_ratio(figures: Mapping[str, float], limits: Limits) -> float:
    """0 where there are no limits."""
    return max((ratio(name, figures[name], limit) for name, limit in limits.given().items()), default=0.0)


@dataclass(frozen=True)
class Miss:
    """A figure of merit that is over its limit. Both are in dB if `name` ends in `_db`."""

    name: str
    figure: float
    limit: float

    @property
    def ratio(self) -> float:
        if self.name.startswith("max_") and not self.limit:  # a budget of none
            return self.figure + 1
        return ratio(self.name, self.figure, self.limit)

    def __str__(self) -> str:
        if self.name.endswith("_db"):
            excess = f"{self.figure - self.limit:.3g} dB"
            return f"{self.name} is {self.figure:.2f}, which misses its limit of {self.limit:g} by {excess}"
        times = self.figure / max(self.limit, 1e-300)
        excess = f"{100 * (times - 1):.3g}%" if times < 2 else f"a factor of {times:.3g}"
        return f"{self.name} is {self.figure:.4g}, which misses its limit of {self.limit:g} by {excess}"


def misses(figures: Mapping[str, float], limits: Limits) -> list[Miss]:
    """The limits that are not met, worst first."""
    given = limits.given().items()
    missed = [Miss(name, figures[name], limit) for name, limit in given if not figures[name] <= limit]
    return sorted(missed, key=lambda miss: -miss.ratio)
