"""From a floating-point design to the plans of both cores, with every open width chosen."""

import logging
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache, partial

from threadpoolctl import threadpool_limits

from fbhw.bank.design import Design
from fbhw.bank.figures.limits import FIGURES, misses
from fbhw.bank.use import Use
from fbhw.datapath.coefficients import CoefficientTable
from fbhw.datapath.transform.kinds import transform_kind
from fbhw.errors import InputError
from fbhw.modulation import merit
from fbhw.plan.core import CorePlan
from fbhw.plan.rounding import ROUNDINGS
from fbhw.quantize.choice import MOST_EXTRA_BITS, CoefficientChooser, check_tables, keeps_record
from fbhw.quantize.lossless import LosslessQuantizers
from fbhw.quantize.quantizers import Quantized, Quantizers
from fbhw.realisation.advice import advise
from fbhw.realisation.lossless import LosslessChooser
from fbhw.realisation.obstacles import lossless_obstacle
from fbhw.realisation.recent import remembered
from fbhw.realisation.round_trip import PROBE_SEED, TEST_SEED, RoundTrip
from fbhw.spec.keys import MAX_COEFFICIENT_BITS
from fbhw.spec.tables import SIDES, Architecture, FixedSpec, Limits, Side, Spec
from fbhw.targets.families import FAMILIES
from fbhw.wordlength.chain import SUBBAND, Chain
from fbhw.wordlength.noise import Noise
from fbhw.wordlength.sizing import model_plan
from fbhw.wordlength.stimulus import Bias, Measurement
from fbhw.wordlength.widths import ChosenWidths, WidthChooser
from fbhw.wordlength.words import Word, list_words

logger = logging.getLogger(__name__)

_STALE_RECORD = (
    "fixed.table_bits is not used, as it is not of this bank's tables or fixed.coefficient_bits is not its "
    "widest; to state widths by name, give fixed.coefficient_bits a table such as {base = 12, mask = 14}"
)


@dataclass(frozen=True, eq=False)
class Realisation:
    """A bank in fixed point, as `realise` returns it.

    `plans` has a `CorePlan` for "analysis" and one for "synthesis": give one to `IntegerModel` or `Core`.
    `tables` has the integer coefficients of each subfilter, `noise` the round-off of a round trip, and
    `words` the format of what each stage puts out. Widths are in bits, sign included.
    """

    architecture: Architecture
    coefficient_bits: int
    """Of the widest table. `table_bits` has each one's."""
    transform_bits: int
    tables: dict[str, CoefficientTable]
    quantized: Design
    """The exact values that the filters multiply by."""
    plans: dict[Side, CorePlan]
    figures: dict[str, float]
    """With quantised filters and quantised transform."""
    ideal_transform_figures: dict[str, float]
    """Of `quantized`, whose transform is ideal."""
    noise: Noise
    words: tuple[Word, ...]
    fixed: FixedSpec
    """With everything filled in: it gives the same plans again."""
    advice: tuple[str, ...]
    """What to change where quantising misses a limit or `fixed.noise_lsb`, and what else it cost."""
    round_trip: Measurement
    """What the integer model makes of the noise, or the symbols, that the round-off is defined on."""
    lossless: bool = False
    """Whether it is proved that every input returns exactly. Only `fixed.lossless` asks for the proof."""
    allowance: Limits = field(default_factory=Limits)
    """What default widths keep the figures within: the limits, and 1 dB over a main figure that has none."""
    table_bits: dict[str, int] = field(default_factory=dict)
    """The width of each of `tables`, by name."""
    predicted_bias: Bias = field(default_factory=Bias)
    """What the noise model makes of `fixed.rounding`. The measured one is `round_trip.bias`."""

    @property
    def use(self) -> Use:
        """What the cores stand for: give it to `FloatModel` with `quantized`. Each plan has it too."""
        return next(iter(self.plans.values())).use

    @property
    def mer_db(self) -> float | None:
        """Of a transmultiplexer: the modulation error ratio, measured on random symbols of ± full scale."""
        return self.round_trip.snr_db if RoundTrip.of(self.use).carries_symbols else None

    @property
    def crest_db(self) -> float | None:
        """Of one that sends symbols: how far the rms of the signal for them lies under full scale."""
        return self.round_trip.crest_db if self.use.takes_symbols else None

    @property
    def saturations(self) -> int:
        """How many words saturated, on those symbols or on the noise that the round-off is measured with."""
        return self.round_trip.saturations


Pricing = Callable[[Mapping[Side, CorePlan]], tuple[float, ...]]
"""What the cores of some plans cost. Of two results, the lesser is the cheaper."""


class Realiser:
    """Realises one design at many widths, sharing work. No result depends on an earlier one.

    With `pricing`, a coefficient table that is left to choose is narrower than the others if that is cheaper.
    """

    def __init__(
        self, design: Design, spec: Spec, architecture: Architecture, pricing: Pricing | None = None
    ) -> None:
        self._design, self._spec, self._pricing, fixed = design, spec, pricing, spec.fixed
        kind = transform_kind(design.bands, fixed)
        self.architecture, self.use = architecture, Use.of(design, spec)
        self._trip, watched = RoundTrip.of(self.use), self.use.watched_figures
        self._chain = Chain(self._trip.duties(fixed), self.use, kind, ROUNDINGS[fixed.rounding])
        kept = spec.limits, self.architecture, fixed.output_bits, spec.bank.reconstruction, watched
        # Most keys of a spec leave the slow parts as they are, so realisers share those.
        quantizers = partial(LosslessQuantizers if fixed.lossless else Quantizers, design, *kept)
        self.quantizers = remembered(design, (fixed.lossless, kept), quantizers)
        # The usual coefficients, and as many narrower sets as there are tables.
        latest = lru_cache(maxsize=1 + len(self.quantizers.table_names))
        key = self.quantizers, self._chain, self._basis(spec)
        self._chooser = remembered(design, key, lambda: latest(self._new_chooser))

    def realise(self, fixed: FixedSpec | None = None, explain: bool = True) -> Realisation:
        """The realisation of the spec, with `fixed` in place of its own `[fixed]` table.

        Without `explain` it is quicker: it has no advice, and only the figures that are judged. A
        `fixed.lossless` that cannot be proved then gives the usual widths, and raises no `InputError`.
        """
        spec = replace(self._spec, fixed=fixed or self._spec.fixed)
        if self._basis(spec) != self._basis(self._spec):
            return Realiser(self._design, spec, self.architecture, self._pricing).realise(explain=explain)
        check_tables(spec.fixed, self.quantizers.table_names)
        if explain:
            logger.info("Quantising the coefficients and sizing the words")
            if spec.fixed.table_bits and not keeps_record(spec.fixed, self.quantizers.table_names):
                logger.warning(_STALE_RECORD)
        chosen = self._choose(spec, must_be_proved=explain)
        unsized, trial, quantized = chosen.unsized, chosen.trial, chosen.unsized.quantized
        ideal, realised = quantized.figures, unsized.figures
        if explain:
            others = [name for name in FIGURES if name not in ideal]
            ideal = ideal | merit.figures(quantized.design, others)
            realised = realised | merit.figures(quantized.design, others, unsized.transforms())
            ideal, realised = ({name: found[name] for name in FIGURES} for found in (ideal, realised))
        plans = _plans(chosen)
        for duty in self._trip.models(spec.fixed, plans):
            plans[duty.side] = model_plan(
                replace(self._chain, duties=(duty,)), quantized, unsized.transform_bits
            )
        plans = {side: plans[side] for side in SIDES}
        shares = {name: power / (trial.power or 1) for name, power in trial.powers.items()}
        widths = {name: bits for name, bits in trial.widths.items() if name != SUBBAND}
        return Realisation(
            architecture=self.architecture,
            coefficient_bits=quantized.bits,
            transform_bits=unsized.transform_bits,
            tables=quantized.tables,
            quantized=quantized.design,
            plans=plans,
            figures=realised,
            ideal_transform_figures=ideal,
            noise=Noise(math.sqrt(trial.power), chosen.measurement.noise_lsb, shares, chosen.target_lsb),
            words=list_words(plans, trial.sized.headroom_bits, shares, FAMILIES[spec.hardware.target]),
            fixed=replace(
                spec.fixed,
                coefficient_bits=quantized.bits,
                table_bits=quantized.table_bits if len(set(quantized.table_bits.values())) > 1 else None,
                transform_bits=unsized.transform_bits,
                transform=self._chain.transform_kind,
                subband_bits=plans["synthesis"].input.bits,
                data_bits=spec.fixed.data_bits if isinstance(spec.fixed.data_bits, int) else widths,
            ),
            advice=advise(spec, self.quantizers, chosen, self._trip.advice(spec, chosen)) if explain else (),
            round_trip=self._trip.reported(quantized.design, trial.sized.plans, chosen.measurement),
            lossless=chosen.lossless,
            allowance=self.quantizers.allowance,
            table_bits=quantized.table_bits,
            predicted_bias=trial.bias,
        )

    def _basis(self, spec: Spec) -> object:
        """What two specs must agree in, to share any work: all but the widths inside the chain."""
        fixed = spec.fixed
        noise_lsb = None if "noise_lsb" in spec.default_build_limits else fixed.noise_lsb
        chain = self._trip.duties(fixed), transform_kind(self._design.bands, fixed), fixed.rounding
        return chain, fixed.crest_db, noise_lsb

    def _choose(self, spec: Spec, must_be_proved: bool) -> ChosenWidths:
        fixed = spec.fixed
        # Threads would change the order of sums, and so the outcome of a close call.
        with threadpool_limits(1):
            if fixed.lossless:
                chooser = LosslessChooser(self.quantizers, self._chooser, fixed)
                if exact := chooser.choose():
                    return exact
                if must_be_proved:
                    raise InputError(lossless_obstacle(spec, chooser))
            coefficients = CoefficientChooser(self.quantizers, fixed)
            chosen = self._chooser(self._fewest(coefficients, fixed.transform_bits)).choose(fixed)
            return self._narrowed(chosen, coefficients, fixed)

    def _narrowed(
        self, chosen: ChosenWidths, coefficients: CoefficientChooser, fixed: FixedSpec
    ) -> ChosenWidths:
        """Fewer bits in one table can cost more in the transform and the words, so each is priced whole."""
        if (pricing := self._pricing) is None or len(coefficients.open_tables) < 2:
            return chosen
        price = cache(lambda one: pricing(_plans(one)))
        for name in coefficients.open_tables:
            if narrower := coefficients.narrowed(chosen.unsized.quantized, name):
                other = self._chooser(narrower).choose(fixed)
                if self._serves_as_well(other, chosen) and price(other) < price(chosen):
                    chosen = other
        return chosen

    def _serves_as_well(self, other: ChosenWidths, chosen: ChosenWidths) -> bool:
        noise, before = other.measurement, chosen.measurement
        return (
            not misses(other.unsized.figures, self.quantizers.allowance)
            and noise.saturations <= before.saturations
            and (noise.noise_lsb <= other.target_lsb or before.noise_lsb > chosen.target_lsb)
        )

    def _new_chooser(self, quantized: Quantized) -> WidthChooser:
        trip, port = self._trip, self._chain.input
        probe, test = (trip.stimulus(quantized.design, port, seed) for seed in (PROBE_SEED, TEST_SEED))
        allowance, target = self.quantizers.allowance, trip.target(self._spec, test)
        return WidthChooser(self._chain, quantized, allowance, probe, test, target)

    def _fewest(self, coefficients: CoefficientChooser, transform_bits: int | None) -> Quantized:
        """The fewest bits that keep the allowance. Under a given transform, enough for that or the limits."""
        if not coefficients.open_tables:
            return coefficients.at(MAX_COEFFICIENT_BITS)
        bits = coefficients.fewest_bits()
        if not transform_bits:
            return coefficients.at(bits)
        keeping_limits = []
        for wider in range(bits, min(bits + MOST_EXTRA_BITS, MAX_COEFFICIENT_BITS) + 1):
            quantized = coefficients.at(wider)
            both = quantized.figures, self._chooser(quantized).unsized(transform_bits).figures
            if not any(misses(figures, self.quantizers.allowance) for figures in both):
                return quantized
            if not any(misses(figures, self.quantizers.met_limits) for figures in both):
                keeping_limits.append(wider)
        return coefficients.at(min(keeping_limits, default=bits))


def _plans(chosen: ChosenWidths) -> dict[Side, CorePlan]:
    return {side: plan for side in SIDES for plan in chosen.trial.sized.plans if plan.side == side}
