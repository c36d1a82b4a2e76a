"""The floating-point design, from the optimiser or from the user's own prototype."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from msgspec import structs

from fbhw.bank.cost import architectures, filter_cost
from fbhw.bank.design import Design, layout_of
from fbhw.bank.figures.limits import Miss
from fbhw.bank.prototype import Shape
from fbhw.bank.use import PARTS, Use
from fbhw.design.designer import Candidate
from fbhw.evaluation.verdict import Verdict, judge
from fbhw.fitting.cores import is_constrained
from fbhw.fitting.guide import objective_of
from fbhw.fitting.prototype import choose_prototype
from fbhw.fitting.words import architecture_for, fitted_cores, realiser_for
from fbhw.fitting.yardstick import UNITS
from fbhw.modulation import merit, modulation_of
from fbhw.realisation.realise import Realiser
from fbhw.realisation.round_trip import floating_snr_db
from fbhw.report.text.uses import with_warnings
from fbhw.report.text.wording import bank_repr
from fbhw.results.bank import BankSummary, Heading, PrototypeSizes, TriedPrototype
from fbhw.results.records import Json, plain
from fbhw.spec import Spec
from fbhw.spec.contradictions import MASKING_KEYS
from fbhw.spec.tables import Architecture
from fbhw.targets.budget import Budget


@dataclass(frozen=True, eq=False)
class DesignedBank:
    """A floating-point design, judged against its spec.

    `tried` are the prototypes that a search tried, and `candidates` the same as dictionaries. `advice` says
    what to change where a limit is missed, and `notes` what was done to a prototype, and what that cost.
    """

    spec: Spec
    design: Design
    figures: Mapping[str, float]
    tried: tuple[TriedPrototype, ...] = ()
    advice: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    def __repr__(self) -> str:
        return bank_repr("DesignedBank", self.spec.name, self.design.bands, self.figures, self.meets_limits)

    def _repr_html_(self) -> str:
        from fbhw.report.pages.bank import bank_html

        return bank_html(self.summary, self.design)

    @cached_property
    def verdict(self) -> Verdict:
        """Of the figures in floating point; and of the cores, if there is a budget or a limit on latency."""
        verdict = judge(self.spec, self.figures)
        return (
            verdict.with_cores(fitted_cores(self.design, self.spec)) if is_constrained(self.spec) else verdict
        )

    @cached_property
    def architecture(self) -> Architecture:
        return architecture_for(self.design, self.spec)

    def realiser(self) -> Realiser:
        return realiser_for(self.design, self.spec, self.architecture)

    @property
    def inexactness(self) -> list[Miss]:
        """How far the design is from the `reconstruction` that was asked for."""
        return self.verdict.inexactness

    @property
    def misses(self) -> list[Miss]:
        return self.verdict.misses

    @property
    def meets_limits(self) -> bool:
        return not self.misses

    @property
    def candidates(self) -> tuple[Json, ...]:
        return tuple(map(plain, self.tried))

    @cached_property
    def use(self) -> Use:
        """What the spec uses the design for. `FloatModel` takes it."""
        return Use.of(self.design, self.spec)

    @cached_property
    def snr_db(self) -> float | None:
        """Of a round trip in floating point: of white noise, or of random symbols. A lone core has none."""
        return floating_snr_db(self.design, self.use)

    @property
    def heading(self) -> Heading:
        spec, design, rate_hz = self.spec, self.design, self.spec.hardware.sample_rate_hz
        layout = design.layout
        return Heading(
            name=spec.name,
            limits=spec.limits.every(),
            default_limits=list(spec.default_limits),
            sample_rate_hz=rate_hz,
            band_width_hz=rate_hz and layout.hertz(1, rate_hz),
            stopband_edge_hz=rate_hz and layout.hertz(layout.stopband_widths, rate_hz),
            passband_edge_hz=rate_hz and layout.hertz(layout.passband_widths, rate_hz)
            if layout.file_keys
            else None,
            delay_ms=rate_hz and 1000 * self.use.delay_words(design) / rate_hz,
        )

    @cached_property
    def summary(self) -> BankSummary:
        summary = with_warnings(self.summarised(self.design, self.verdict, self.snr_db))
        if not is_constrained(self.spec):
            return summary
        cores, budgets = fitted_cores(self.design, self.spec), Budget.of(self.spec.hardware).by_key()
        advice = [*summary.advice, *cores.advice()]
        return structs.replace(summary, latency_ms=cores.latency_ms, budgets=budgets, advice=advice)

    def summarised(self, design: Design, verdict: Verdict, snr_db: float | None) -> BankSummary:
        """`summary`, with the figures of a `design` that stands for this one: its quantised twin."""
        shape, use = Shape.of(self.design.prototype), self.use
        alias_db = None if use.lone_side else modulation_of(design).unequal_gain_aliasing_db(use.subbands)
        return BankSummary(
            **structs.asdict(self.heading),
            bands=design.bands,
            rolloff=design.rolloff,
            delay=design.delay,
            delay_samples=design.delay_samples,
            modulation=design.modulation,
            **design.layout.file_keys,
            reconstruction=self.spec.bank.reconstruction,
            use=self.use,
            prototype=_sizes(shape),
            architecture=self.architecture,
            multiplications={
                one: filter_cost(shape, design.layout, one, self.use.parts).multiplications
                for one in architectures(shape)
            },
            figures=verdict.figures,
            snr_db=snr_db,
            unequal_gain_aliasing_db=alias_db,
            meets_limits=not verdict.misses,
            misses=verdict.missed_limits(),
            warnings=[],
            advice=list(self.advice),
            notes=list(self.notes),
            candidates=list(self.tried),
        )

    def as_json(self) -> Json:
        """What `fbhw design --json` prints."""
        return self.summary.as_json()

    def description(self) -> Json:
        """`as_json`, without the figures of a round trip."""
        of_round_trip = self.use.quality_key, "unequal_gain_aliasing_db"
        return {key: value for key, value in self.as_json().items() if key not in of_round_trip}


def designed(spec: Spec, explain: bool = True) -> DesignedBank:
    """The bank of a checked spec. It reads `prototype.file`, if there is one.

    Without `explain` it may lack advice, which can take longer than the design.
    """
    if spec.prototype.imported:
        return _imported(spec)
    result = choose_prototype(spec, explain)
    tried = tuple(_tried(result.spec, one, one is result.candidates[0]) for one in result.candidates)
    return DesignedBank(result.spec, result.design, result.figures, tried, result.advice, result.notes)


def _tried(spec: Spec, candidate: Candidate, chosen: bool) -> TriedPrototype:
    shape, price = candidate.shape, candidate.price
    filters = filter_cost(shape, layout_of(spec.bank), price.architecture, PARTS[spec.bank.subbands])
    return TriedPrototype(
        **structs.asdict(_sizes(shape)),
        multiplications=filters.multiplications,
        delay=candidate.delay,
        ratio=float(candidate.ratio),
        meets_limits=bool(candidate.ratio <= 1 and not price.excess),
        chosen=chosen,
        architecture=price.architecture,
        memory_words=filters.memory_words,
        objective=objective_of(spec),
        measure=float(price.measure),
        unit=UNITS[objective_of(spec)],
    )


def _imported(spec: Spec) -> DesignedBank:
    from fbhw.evaluation.prototype import import_prototype

    found = import_prototype(spec)
    bank = DesignedBank(spec, found.design, merit.figures(found.design), notes=found.notes + found.warnings)
    verdict = judge(spec, bank.figures)
    cures = {"relax the limit": verdict.over_limits, 'set bank.reconstruction = "near"': verdict.inexactness}
    if not (needed := " and ".join(cure for cure, missed in cures.items() if missed)):
        return bank
    key = "prototype.file" if spec.prototype.file else "prototype.taps"
    return replace(bank, advice=(f"The prototype is given: {needed}, or remove {key} to design one.",))


def _sizes(shape: Shape) -> PrototypeSizes:
    keys = "structure", "order", "coefficients"
    of_masks = () if shape.structure == "direct" else (*MASKING_KEYS, "masks")
    return PrototypeSizes(**{key: getattr(shape, key) for key in (*keys, *of_masks)})
