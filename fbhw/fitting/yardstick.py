"""What a prototype costs: the plans and schedules of its cores, in the architecture that suits them best."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, partial

from fbhw.bank.cost import architectures, filter_cost
from fbhw.bank.design import Design
from fbhw.bank.prototype import Shape
from fbhw.bank.use import use_class
from fbhw.datapath.transform.kinds import transform_kind
from fbhw.design.orders.yardstick import Price
from fbhw.errors import InputError
from fbhw.fitting.cores import ScheduledCores, is_constrained
from fbhw.fitting.guide import guide, objective_of
from fbhw.fitting.placeholder import placeholder_design, placeholder_plans
from fbhw.plan.core import CorePlan
from fbhw.quantize.choice import stated_widths
from fbhw.realisation.realise import Realiser
from fbhw.realisation.recent import remembered
from fbhw.spec.assemble import default_fixed
from fbhw.spec.rates import hardware_spec
from fbhw.spec.structures import may_be_direct, wanted_architecture
from fbhw.spec.tables import Architecture, Objective, Side, Spec
from fbhw.targets.budget import Budget

# At a sample a clock, an architecture whose guide is this many times the other's cannot win.
_GUIDE_DOUBT = 1.4
# Two architectures need coefficients of other widths, which an estimate does not know.
_ESTIMATE_DOUBT = 1.2
# Bands × taps. A larger bank takes so long to quantise that only a budget or a latency is worth it.
_MOST_QUANTISED = 200_000
UNITS: Mapping[Objective, str] = {
    "area": "area, in LUTs",
    "multiplications": "multiplications of the cores",
    "memory": "bits of memory",
    "delay": "samples of delay",
    "coefficients": "coefficients",
}
"""What a price's measure counts."""


def priced_spec(spec: Spec) -> Spec:
    """The spec whose cores decide between prototypes and architectures.

    With nothing to fit it has the default `[fixed]` table, so that the points of a study share one design.
    With the orders given too it has generic cores of one channel, so that only hertz can change a word.
    """
    is_given = spec.prototype.orders_given or spec.prototype.imported
    if Budget.of(spec.hardware) or (is_constrained(spec) and not is_given):
        return spec
    hardware = replace(spec.hardware, architecture=wanted_architecture(spec))
    if is_given:
        cores = use_class(spec.use_kind).lone_side or "both"
        keys: dict[str, object] = {"architecture": hardware.architecture, "cores": cores}
        if hardware.sample_rate_hz and hardware.clock_hz:
            keys |= {"sample_rate_hz": hardware.sample_rate_hz, "clock_hz": hardware.clock_hz}
        hardware = hardware_spec(keys, spec.bank.bands, spec.bank.oversampling)
        spec = replace(spec, limits=replace(spec.limits, latency_ms=None))
    return replace(spec, fixed=default_fixed(spec), hardware=hardware)


@dataclass(frozen=True, eq=False)
class CoreYardstick:
    """The `Yardstick` of a search, for the cores of a `priced_spec`."""

    spec: Spec
    _estimates: dict[Shape, Price] = field(default_factory=dict)

    @classmethod
    def of(cls, spec: Spec) -> "CoreYardstick":
        return cls(priced_spec(spec))

    @property
    def objective(self) -> Objective:
        return objective_of(self.spec)

    @property
    def is_constrained(self) -> bool:
        return is_constrained(self.spec)

    @property
    def pays_by_tap(self) -> bool:
        if self.objective == "area":
            return self.spec.hardware.clocks_per_sample > 1 or self.spec.limits.latency_ms is not None
        return self.objective != "multiplications"

    def guide(self, shape: Shape) -> float:
        return min(guide(self.spec, shape, one) for one in self._allowed(shape))

    def estimate(self, shape: Shape) -> Price:
        if shape not in self._estimates:
            design = placeholder_design(self.spec, shape)
            self._estimates[shape] = min(self._estimate(design, shape, one) for one in self._plausible(shape))
        return self._estimates[shape]

    def price(self, design: Design) -> Price:
        prices = {one: partial(self._price, design, one) for one in self._contenders(design)}
        return min(remembered(design, ("price", self.spec, one), work) for one, work in prices.items())

    def architecture(self, design: Design) -> Architecture:
        """That of `price`. The design is quantised only where it is a close call."""
        first, *others = self._contenders(design)
        return self.price(design).architecture if others else first

    def _allowed(self, shape: Shape) -> list[Architecture]:
        wanted, possible, given = wanted_architecture(self.spec), architectures(shape), self.spec.prototype
        if wanted == "auto" and may_be_direct(self.spec) and not (given.imported or given.max_coefficients):
            wanted = "frm"  # flattened, masks only lengthen the direct prototype that they compete with
        return [one for one in possible if one == wanted] or possible

    def _plausible(self, shape: Shape) -> list[Architecture]:
        """With clocks to spare, either may be the one that a sequencer can run."""
        allowed, most = self._allowed(shape), _GUIDE_DOUBT * self.guide(shape)
        if self.spec.hardware.clocks_per_sample > 1 or self.is_constrained:
            most *= 2 if self.spec.hardware.clocks_per_sample == 1 else float("inf")
        return [one for one in allowed if guide(self.spec, shape, one) <= most]

    def _contenders(self, design: Design) -> list[Architecture]:
        shape = Shape.of(design.prototype)
        if len(plausible := self._plausible(shape)) == 1:
            return plausible
        estimate = partial(self._estimate, design, shape)
        prices = sorted(remembered(design, (self.spec, one), partial(estimate, one)) for one in plausible)
        hopes = [replace(one.at_best(), measure=one.measure / _ESTIMATE_DOUBT) for one in prices]
        return [one.architecture for one in hopes if one <= prices[0]]

    @cached_property
    def _can_be_built(self) -> bool:
        try:
            transform_kind(self.spec.bank.bands, self.spec.fixed)
        except InputError:
            return False
        return True

    def _estimate(self, design: Design, shape: Shape, architecture: Architecture) -> Price:
        """A bank that can be designed but not built is left to the guide."""
        if not self._can_be_built:
            rough = guide(self.spec, shape, architecture)
            return Price(0, rough, rough, architecture)
        plans = placeholder_plans(self.spec, design, architecture)
        return self._measured(ScheduledCores.of(self.spec, design, plans), architecture)

    def _price(self, design: Design, architecture: Architecture) -> Price:
        if not self._can_be_built or not self._is_worth_quantising(design):
            return self._estimate(design, Shape.of(design.prototype), architecture)
        # To narrow the tables one by one would double the time, for a percent or two: only the winner is.
        realiser = Realiser(design, self.spec, architecture)
        # A rival may lack a table that the spec names.
        stated = stated_widths(self.spec.fixed, realiser.quantizers.table_names)
        plans = realiser.realise(replace(self.spec.fixed, coefficient_bits=stated), explain=False).plans
        return self._measured(ScheduledCores.of(self.spec, design, plans), architecture)

    def realiser(self, design: Design, spec: Spec, architecture: Architecture) -> Realiser:
        """That of a build of `spec`, whose priced spec this has. It narrows a table where that saves area."""

        def pricing(plans: Mapping[Side, CorePlan]) -> tuple[float, float]:
            cores = ScheduledCores.of(self.spec, design, plans)
            return cores.excess, cores.area

        return Realiser(design, spec, architecture, pricing if self._is_worth_quantising(design) else None)

    def _is_worth_quantising(self, design: Design) -> bool:
        return self.is_constrained or design.bands * design.prototype.order <= _MOST_QUANTISED

    def _measured(self, cores: ScheduledCores, architecture: Architecture) -> Price:
        design, plans = cores.design, [schedule.plan for schedule in cores.schedules.values()]
        measures: Mapping[Objective, float] = {
            "area": round(cores.area),
            "multiplications": sum(step.stage.multiplications for plan in plans for step in plan.steps),
            "memory": cores.cost.memory_bits,
            "delay": design.delay,
            "coefficients": filter_cost(Shape.of(design.prototype), design.layout, architecture).coefficients,
        }
        return Price(cores.excess, measures[self.objective], cores.area, architecture)
