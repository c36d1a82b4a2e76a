"""The figures of a DFT bank, as the optimiser's terms.

With P[k] the prototype's response at (x + k)·2π/M, and W[k] the same with the system delay removed, the
features at each x are "response", P[κ], and "straight", Σ_k W[k]·P[k + κ].
"""

import numpy as np

from fbhw.arrays import Floats, Ints
from fbhw.bank.layout import Layout
from fbhw.bank.prototype import Shape
from fbhw.modulation.terms import Feature, FigureTerms, Grid, Term, mix_of

# The gain at DC is made exactly 1 afterwards. An error there counts this many times, so that doing so takes
# next to nothing from the other figures.
_DC_WEIGHT = 100.0


class DftTerms(FigureTerms):
    def __init__(self, layout: Layout, shape: Shape, delay: int) -> None:
        super().__init__(layout, shape, delay)
        self._layout = layout
        self.partners = {"straight": (delay - np.arange(layout.period)) % layout.period}

    def mixed_entries(self) -> dict[str, int]:
        ripple = len(self._passband_steps())
        return {"distortion": 1, "aliasing_db": self._layout.hop // 2, "band_ripple": ripple, "overshoot": 4}

    def _bank_term(self, name: str, grid: Grid) -> Term:
        layout, at_dc = self._layout, np.where(grid.distance(grid.offsets) == 0, _DC_WEIGHT, 1.0)
        if name == "band_stopband_db":
            return Term(None, grid.stopped.astype(float))
        if name == "band_ripple":
            steps = self._passband_steps()
            is_flat = grid.distance(grid.offsets) <= layout.passband_widths + 1e-12
            return self._of("response", steps, (at_dc * is_flat)[steps], 1, ripple=True)
        if name == "distortion":
            return self._of("straight", np.zeros(1, np.int64), at_dc[:1], 1)
        # A hop of one sample makes no alias.
        aliases = layout.rows * np.arange(1, max(layout.hop // 2, 1) + 1)
        return self._of("straight", aliases, np.full((len(aliases), 1), float(layout.hop > 1)), 0)

    def _passband_steps(self) -> Ints:
        """The k for which some x lies in the passband."""
        reach = self._layout.passband_widths + 1e-12
        return np.unique(np.arange(-int(reach + 0.5), int(reach) + 1) % self._layout.period)

    def _of(self, feature: Feature, steps: Ints, weight: Floats, target: float, ripple: bool = False) -> Term:
        mix = mix_of(self._layout.period, [(feature, steps, np.ones(len(steps), dtype=complex))])
        return Term(mix, weight, target, "ripple" if ripple else "error")
