"""The floating-point design, from the optimiser or from the user's own prototype."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from msgspec import structs

from fbhw.bank.cost import multiplications
from fbhw.bank.design import Design
from fbhw.bank.figures.limits import Miss
from fbhw.bank.prototype import Shape
from fbhw.bank.use import Use
from fbhw.evaluation.verdict import Verdict, judge
from fbhw.modulation import merit, modulation_of
from fbhw.modulation.objective import architecture_for
from fbhw.realisation.round_trip import floating_snr_db
from fbhw.report.text.wording import bank_repr, stopband_warnings
from fbhw.results.bank import BankSummary, Heading, PrototypeSizes, TriedPrototype
from fbhw.results.records import Json, plain, typed
from fbhw.spec import Spec
from fbhw.spec.contradictions import MASKING_KEYS


@dataclass(frozen=True, eq=False)
class DesignedBank:
    """A floating-point design, judged against its spec.

    `tried` are the prototypes that a search tried, and `candidates` the same as dictionaries. `advice` says
    what to change where a limit is missed, and `notes` what was done to a prototype from a file.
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
        return judge(self.spec, self.figures)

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
    def snr_db(self) -> float:
        """Of a round trip in floating point: of white noise, or of a transmultiplexer's random symbols."""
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
            delay_ms=rate_hz and 1000 * self.use.delay_words(design) / rate_hz,
        )

    @cached_property
    def summary(self) -> BankSummary:
        return self.summarised(self.design, self.verdict, self.snr_db)

    def summarised(self, design: Design, verdict: Verdict, snr_db: float) -> BankSummary:
        """`summary`, with the figures of a `design` that stands for this one: its quantised twin."""
        shape = Shape.of(self.design.prototype)
        return BankSummary(
            **structs.asdict(self.heading),
            bands=design.bands,
            rolloff=design.rolloff,
            delay=design.delay,
            delay_samples=design.delay_samples,
            modulation=design.modulation,
            reconstruction=self.spec.bank.reconstruction,
            use=self.use,
            prototype=_sizes(shape),
            architecture=architecture_for(self.design, self.spec),
            multiplications=multiplications(shape, design.layout, self.use.parts),
            figures=verdict.figures,
            snr_db=snr_db,
            unequal_gain_aliasing_db=modulation_of(design).unequal_gain_aliasing_db(self.use.subbands),
            meets_limits=not verdict.misses,
            misses=verdict.missed_limits(),
            warnings=stopband_warnings(verdict.figures),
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


def designed(spec: Spec) -> DesignedBank:
    """The bank of a checked spec. It reads `prototype.file`, if there is one."""
    if spec.prototype.imported:
        return _imported(spec)
    from fbhw.design import design_bank

    result = design_bank(spec)
    tried = tuple(typed(plain(one) | plain(_sizes(one.shape)), TriedPrototype) for one in result.candidates)
    return DesignedBank(spec, result.design, result.figures, tried, tuple(result.advice))


def _imported(spec: Spec) -> DesignedBank:
    from fbhw.evaluation.prototype import import_prototype

    found = import_prototype(spec)
    bank = DesignedBank(spec, found.design, merit.figures(found.design), notes=found.notes + found.warnings)
    cures = {
        "relax the limit": bank.verdict.over_limits,
        'set bank.reconstruction = "near"': bank.inexactness,
    }
    if not (needed := " and ".join(cure for cure, missed in cures.items() if missed)):
        return bank
    key = "prototype.file" if spec.prototype.file else "prototype.taps"
    return replace(bank, advice=(f"The prototype is given: {needed}, or remove {key} to design one.",))


def _sizes(shape: Shape) -> PrototypeSizes:
    keys = "structure", "order", "coefficients"
    of_masks = () if shape.structure == "direct" else (*MASKING_KEYS, "masks")
    return PrototypeSizes(**{key: getattr(shape, key) for key in (*keys, *of_masks)})
