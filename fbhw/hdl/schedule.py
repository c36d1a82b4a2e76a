"""Which back end runs a plan, and what that core costs. No logic is built here, and Amaranth is not imported.

A back end is given the plan of one channel, and raises `TooSlow` if it cannot keep the rate. `core.py` lists
the `Engine` that builds its logic.
"""

import heapq
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import product
from typing import NamedTuple

from fbhw.errors import InputError
from fbhw.hdl.latency import wired_cycles
from fbhw.hdl.pipeline.schedule.core import PipelineSchedule, pipeline_drafts, schedule_pipeline
from fbhw.hdl.ports import Outline
from fbhw.hdl.sequencer.program.fitting import TooSlow, schedule_sequencer, sequencer_drafts
from fbhw.hdl.sequencer.program.schedule import SequencerSchedule
from fbhw.plan.core import CorePlan
from fbhw.spec.tables import HardwareSpec, ScheduleName, Side
from fbhw.targets.bound import upper_bound
from fbhw.targets.budget import Budget
from fbhw.targets.cost import Cost, total
from fbhw.targets.fabric import counter
from fbhw.targets.families import FAMILIES, Family
from fbhw.targets.products import Product
from fbhw.targets.trade import Choice, after, traded

Schedule = PipelineSchedule | SequencerSchedule


class BackEnd(NamedTuple):
    """`usual` gives its core for no budget and no limit, and `drafts` those from which a search can start."""

    usual: Callable[[CorePlan, HardwareSpec], Schedule]
    drafts: Callable[[CorePlan, HardwareSpec], Sequence[Schedule]]


BACK_ENDS: dict[ScheduleName, BackEnd] = {
    "pipeline": BackEnd(schedule_pipeline, pipeline_drafts),
    "sequencer": BackEnd(schedule_sequencer, sequencer_drafts),
}
# A trade changes a core a little more or less than foretold, and is then made again from what came of it.
_MOST_TRADES = 4
# So cores that are foretold to be only just too large are tried too.
_HOPE = 0.97


@dataclass(frozen=True, eq=False)
class CoreSchedule:
    """A core as it will be built. `name` is its back end's, and `reason` a sentence on why that one."""

    plan: CorePlan
    hardware: HardwareSpec
    name: ScheduleName
    reason: str
    back_end: Schedule

    @property
    def family(self) -> Family:
        return FAMILIES[self.hardware.target]

    @cached_property
    def cost(self) -> Cost:
        """Its multipliers and memory bits are exactly the Verilog's."""
        marks = counter(self.family, self.plan.bands), counter(self.family, self.hardware.channels)
        return total([self.back_end.cost, *marks])

    @property
    def bound(self) -> Cost:
        """The most that synthesis makes of it: what a budget is held against."""
        return upper_bound(self.family, self.cost)

    @property
    def multipliers(self) -> int:
        return self.cost.multipliers

    @property
    def memory_bits(self) -> int:
        return self.cost.memory_bits

    @property
    def multiplier_widths(self) -> list[tuple[int, int]]:
        """The bits of the data and of the coefficient of each product, before it is cut to fit DSP blocks."""
        return self.back_end.multiplier_widths

    @property
    def products(self) -> list[Product]:
        """How each multiplier is built."""
        return self.back_end.products

    @property
    def constant_adders(self) -> int:
        """The adders that multiply by constants, and sum those products, in place of multipliers."""
        return self.back_end.constant_adders

    @property
    def clocks_per_sample(self) -> int:
        return self.hardware.clocks_per_sample

    @property
    def fastest_clocks_per_sample(self) -> int:
        """The clocks that a sample takes, from a source that always has a beat."""
        return int(self.back_end.fastest_clocks_per_sample)

    @property
    def latency_cycles(self) -> int:
        """From the beat that takes a frame's last word to the beat that offers that frame's first."""
        return int(self.back_end.latency_cycles)

    @property
    def reset_cycles(self) -> int:
        """From the end of a reset until the core keeps up with a source that cannot wait."""
        return int(self.back_end.reset_cycles)


def schedule_cores(
    plans: Mapping[Side, CorePlan], hardware: HardwareSpec, most_latency_cycles: int | None = None
) -> dict[Side, CoreSchedule]:
    """A core for each plan: together the smallest within the budgets and the latency, or else the nearest.

    The nearest keep the budgets of blocks, and then the latency, wherever those can be kept: so more LUTs are
    all that they need. The latency of two cores is their `wired_cycles`.
    """
    goal = _Goal(Budget.of(hardware), most_latency_cycles, FAMILIES[hardware.target])
    offers = [_offer(plan, hardware) for plan in plans.values()]
    cores: _Cores = [min(offer.usual, key=lambda core: goal.area(core.cost)) for offer in offers]
    rivals: list[list[tuple[CoreSchedule, Cost]]] = [[(one, one.cost) for one in o.usual] for o in offers]
    if goal.is_missed(cores):
        rivals = [[(draft, goal.foretold([draft])) for draft in offer.drafts] for offer in offers]
        cores = goal.nearest(cores, rivals)
    return {
        side: replace(core, reason=_reason(core, offer, others))
        for side, core, offer, others in zip(plans, cores, offers, rivals, strict=True)
    }


# A build asks for the same core several times.
@lru_cache(maxsize=2)
def schedule_core(plan: CorePlan, hardware: HardwareSpec) -> CoreSchedule:
    """The core of one plan, which has the budgets to itself."""
    return schedule_cores({plan.side: plan}, hardware)[plan.side]


@dataclass(frozen=True)
class _Offer:
    """The `usual` core of each back end that may run a plan, and a sentence on each that is `too_slow`."""

    usual: list[CoreSchedule]
    too_slow: list[str]

    @cached_property
    def drafts(self) -> list[CoreSchedule]:
        return [
            replace(core, back_end=draft)
            for core in self.usual
            for draft in BACK_ENDS[core.name].drafts(core.plan, core.hardware)
        ]


@lru_cache(maxsize=2)
def _offer(plan: CorePlan, hardware: HardwareSpec) -> _Offer:
    _check_beats(Outline("", plan, hardware))
    offer, clocks = _Offer([], []), hardware.clocks_per_sample
    for name in BACK_ENDS if hardware.schedule == "auto" else [hardware.schedule]:
        try:
            offer.usual.append(CoreSchedule(plan, hardware, name, "", BACK_ENDS[name].usual(plan, hardware)))
        except TooSlow as lack:
            offer.too_slow.append(f"A {name} would be too slow: it {lack}, and has {clocks}.")
            if hardware.schedule != "auto":
                rate = f"hardware.clocks_per_sample = {clocks}"
                if hardware.clock_hz and hardware.sample_rate_hz:
                    rate += ", from hardware.clock_hz and hardware.sample_rate_hz"
                raise InputError(
                    f'hardware.schedule = "{name}" with {rate}: '
                    f'for the {plan.side} core it {lack}; give it those, or use "auto"'
                ) from None
    return offer


def _reason(core: CoreSchedule, offer: _Offer, rivals: Sequence[tuple[CoreSchedule, Cost]]) -> str:
    if core.hardware.schedule != "auto":
        return "The spec asks for it."
    verdicts, family = list(offer.too_slow), core.family
    for name in (other.name for other in offer.usual if other.name != core.name):
        cost = min((cost for one, cost in rivals if one.name == name), key=lambda cost: cost.area(family))
        ratio = cost.area(family) / core.cost.area(family)
        verdict = f"{ratio:.2f} times as large"
        if ratio < 1:
            verdict = "smaller, but too slow or further from the budgets"
        verdicts.append(f"A {name} would be {verdict}: {_size(cost)}, against {_size(core.cost)}.")
    return " ".join(verdicts)


_Cores = Sequence[CoreSchedule]


class _Rank(NamedTuple):
    """The lower the better. Each but the `area` is 0 for cores that keep the goal."""

    block_excess: float
    is_late: bool
    lut_excess: float
    late_cycles: int
    area: float


@dataclass(frozen=True)
class _Goal:
    """What cores must keep together, and the search for those that do."""

    budget: Budget
    most_latency_cycles: int | None
    family: Family

    def area(self, cost: Cost) -> float:
        return cost.area(self.family)

    def is_missed(self, cores: _Cores) -> bool:
        return (bool(self.budget) or self.most_latency_cycles is not None) and any(self._rank(cores)[:-1])

    def foretold(self, cores: _Cores, budget: Budget | None = None) -> Cost:
        """About what they would cost after a trade, without scheduling them again."""
        if not self.budget:
            return total(core.cost for core in cores)
        choices = [*_product_choices(cores), *_memory_choices(cores)]
        return after(choices, self._picks(cores, choices, budget), total(core.cost for core in cores))

    def nearest(self, usual: _Cores, drafts: Sequence[Sequence[tuple[CoreSchedule, Cost]]]) -> _Cores:
        """From a draft of each core, with what it would cost if it had the budgets to itself.

        Each set of drafts is judged by those costs, then by a trade that is foretold, then by one that is
        made; but only while it is the most promising.
        """
        lean = self.budget if self.budget.luts is None else replace(self.budget, luts=0)
        least = {
            draft: cost if lean == self.budget else self.foretold([draft], lean)
            for own in drafts
            for draft, cost in own
        }
        heap: list[tuple[_Rank, int, int, _Cores]] = [(self._rank(usual), 0, 0, usual)]
        for number, together in enumerate(product(*drafts), 1):
            cores, alone = [draft for draft, _ in together], total(cost for _, cost in together)
            fewest = Cost(luts=sum(least[core].luts for core in cores))
            heap.append((self._rank(cores, fewest)._replace(area=self.area(alone)), 2, number, cores))
        heapq.heapify(heap)
        while True:
            _, steps_left, number, best = heapq.heappop(heap)
            if not steps_left:
                return best
            if steps_left == 2:
                heapq.heappush(heap, (self._rank(best, self.foretold(best)), 1, number, best))
            elif made := self._traded(best):
                heapq.heappush(heap, (self._rank(made), 0, number, made))

    def _traded(self, cores: _Cores) -> _Cores | None:
        """None if the products that it takes are too slow for the rate."""
        if not self.budget:
            return cores
        tried: list[tuple[_Rank, _Cores]] = []
        for _ in range(_MOST_TRADES):
            picks = iter(self._picks(cores, [*_product_choices(cores), *_memory_choices(cores)]))
            cores = [replace(core, back_end=core.back_end.with_products(picks)) for core in cores]
            if any(core.fastest_clocks_per_sample > core.clocks_per_sample for core in cores):
                break
            # The margin of the bound moves with the memories, so a second pick may be needed.
            for _ in range(2):
                picks = iter(self._picks(cores, _memory_choices(cores)))
                cores = [replace(core, back_end=core.back_end.with_memories(picks)) for core in cores]
                if not (rank := self._rank(cores)).lut_excess:
                    break
            is_repeat = any(rank == earlier for earlier, _ in tried)
            tried.append((rank, cores))
            if is_repeat or not (rank.block_excess or rank.lut_excess):
                break
        return min(tried, key=lambda one: one[0])[1] if tried else None

    def _picks(self, cores: _Cores, choices: Sequence[Choice], budget: Budget | None = None) -> list[int]:
        """The choices are priced by the estimate, so the budget first gives up the margin of the bound."""
        cost, bound = total(core.cost for core in cores), total(core.bound for core in cores)
        given = (self.budget if budget is None else budget).given()
        room = {name: most - getattr(bound, name) + getattr(cost, name) for name, most in given.items()}
        if "luts" in given:
            room["luts"] = given["luts"] * cost.luts // bound.luts
        return traded(choices, cost, Budget(**room), self.family)

    def _rank(self, cores: _Cores, foretold: Cost | None = None) -> _Rank:
        cost, bound = total(core.cost for core in cores), total(core.bound for core in cores)
        if foretold:
            luts_hoped = int(_HOPE * foretold.luts * bound.luts / cost.luts)
            cost, bound = foretold, replace(foretold, luts=luts_hoped)
        cycles = wired_cycles(cores) if len(cores) > 1 else cores[0].latency_cycles
        late = 0 if self.most_latency_cycles is None else max(cycles - self.most_latency_cycles, 0)
        blocks, luts = replace(self.budget, luts=None), Budget(luts=self.budget.luts)
        return _Rank(blocks.excess(bound), late > 0, luts.excess(bound), late, self.area(cost))


def _product_choices(cores: _Cores) -> list[Choice]:
    return [choice for core in cores for choice in core.back_end.product_choices]


def _memory_choices(cores: _Cores) -> list[Choice]:
    return [choice for core in cores for choice in core.back_end.memory_choices]


def _check_beats(outline: Outline) -> None:
    row_words = outline.plan.bands * outline.channels
    for bus in outline.input, outline.output:
        if row_words % bus.beat_words:
            raise InputError(
                f"hardware.samples_per_clock = {outline.lanes}: the {outline.side} core then needs "
                f"{bus.beat_words} {bus.carries} a beat, which must divide bands x channels, {row_words}; "
                "change it, or give a sample two clocks or more"
            )


def _size(cost: Cost) -> str:
    multipliers, rams = (
        f"{number or 'no'} {noun}{'s' if number > 1 else ''}"
        for number, noun in ((cost.multipliers, "multiplier"), (cost.block_rams, "block RAM"))
    )
    return f"about {cost.luts:,} LUTs, {multipliers} and {rams}"
