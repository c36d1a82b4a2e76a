"""Finds the smallest sequencer that keeps the rate.

Whatever can be is decided for one channel, so that more channels change nothing but the RAM and its
addresses.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import groupby

from fbhw.errors import InputError
from fbhw.hdl.sequencer.program.loops import Loops, find_loops, unrolled
from fbhw.hdl.sequencer.program.pieces import Cut, cuts
from fbhw.hdl.sequencer.program.schedule import SequencerSchedule
from fbhw.hdl.sequencer.program.sums import Sums, plan_sums
from fbhw.plan.core import CorePlan
from fbhw.spec.tables import HardwareSpec
from fbhw.targets.budget import Budget
from fbhw.targets.cost import total
from fbhw.targets.families import Family, family_for
from fbhw.targets.products import shape_product, uncut
from fbhw.targets.trade import Choice, traded

# A wider multiplier is taken where that keeps the latency to so many clocks for each word of a frame.
_LATENCY_CLOCKS_A_WORD = 100
# A program that is longer than this, written out, is never the smaller.
_LONGEST_UNROLLED = 1024
# What a generic core has where the spec gives none. It gives up block RAMs, or clock rate, to keep it.
_GENERIC_BUDGET = Budget(luts=630)
# Beside more block RAMs than this, a few LUTs do not matter.
_MOST_SMALL_CORE_BLOCKS = 24


class TooSlow(InputError):
    """The message says what a sequencer would need, as in "needs 35 clocks a sample"."""


def schedule_sequencer(plan: CorePlan, hardware: HardwareSpec) -> SequencerSchedule:
    """One multiply-accumulator, one RAM and a program for `plan`, which is that of one channel.

    Raises `TooSlow` if `hardware.clocks_per_sample` is too few for that.
    """
    clocks = hardware.clocks_per_sample
    fewest = -(-_sums(plan).fewest_clocks // plan.bands)
    # Whoever asks for a sequencer by name is told exactly what it needs.
    if fewest > clocks and hardware.schedule != "sequencer":
        raise TooSlow(f"needs at least {fewest} clocks a sample")

    family = family_for(hardware)
    options = sorted(_looped(plan, hardware, small=False), key=_multiplier_size)

    for most_clocks in dict.fromkeys([min(clocks, _LATENCY_CLOCKS_A_WORD), clocks]):
        hopeful = (one for one in options if one.cut.clocks <= most_clocks * plan.bands)
        for _, equals in groupby(hopeful, _multiplier_size):
            forms = [form for option in equals for form in _forms(option)]
            forms = [_lean(form) for form in forms if form.fastest_clocks_per_sample <= most_clocks]
            for form in sorted(forms, key=lambda one: one.cost.area(family)):
                if (schedule := _with_channels(form, hardware.channels)).fastest_clocks_per_sample <= clocks:
                    return schedule

    # Channels share the clocks that a frame takes to start and to end, so several may fit where one does not.
    forms = [_with_channels(form, hardware.channels) for option in options for form in _forms(option)]
    for schedule in forms:
        if schedule.fastest_clocks_per_sample <= clocks:
            return schedule
    raise TooSlow(f"needs {min(one.fastest_clocks_per_sample for one in forms)} clocks a sample")


def sequencer_drafts(plan: CorePlan, hardware: HardwareSpec) -> list[SequencerSchedule]:
    """Those from which a budget or a limit on the latency can start: all that keep the rate."""
    clocks = hardware.clocks_per_sample
    # Small pieces are for a core that gets no block, and the other core may get the only one.
    small = hardware.max_dsp_blocks is not None and hardware.max_dsp_blocks <= 1
    hopeful = (one for one in _looped(plan, hardware, small) if one.cut.clocks <= clocks * plan.bands)
    forms = (_with_channels(_lean(form), hardware.channels) for one in hopeful for form in _forms(one))
    return [form for form in forms if form.fastest_clocks_per_sample <= clocks]


def _looped(plan: CorePlan, hardware: HardwareSpec, small: bool) -> list[SequencerSchedule]:
    """For one channel, at each cut."""
    family = family_for(hardware)
    mono = replace(hardware, channels=1, max_dsp_blocks=None, max_block_rams=None, max_luts=None)
    return [_cut_as(plan, mono, family, cut) for cut in _cuts(plan, family, small)]


# The same plans are tried under one budget after another.
@lru_cache(maxsize=4)
def _sums(plan: CorePlan) -> Sums:
    return plan_sums(plan)


@lru_cache(maxsize=4)
def _loops(plan: CorePlan) -> list[Loops]:
    return find_loops(_sums(plan))


@lru_cache(maxsize=8)
def _cuts(plan: CorePlan, family: Family, small: bool) -> list[Cut]:
    return cuts(_sums(plan), _loops(plan), family, small)


@lru_cache(maxsize=32)
def _cut_as(plan: CorePlan, hardware: HardwareSpec, family: Family, cut: Cut) -> SequencerSchedule:
    product = shape_product(family, cut.data_bits, cut.factor_bits)
    return SequencerSchedule(plan, hardware, family, _sums(plan), _loops(plan), cut, product)


@lru_cache(maxsize=32)
def _written_out(looped: SequencerSchedule) -> SequencerSchedule:
    return replace(looped, stages=_turns(looped.plan))


@lru_cache(maxsize=4)
def _turns(plan: CorePlan) -> list[Loops]:
    return [unrolled(loops) for loops in _loops(plan)]


def _multiplier_size(schedule: SequencerSchedule) -> tuple[int, int]:
    return schedule.product.cost.dsp_blocks, schedule.product.cost.luts


def _with_channels(schedule: SequencerSchedule, channels: int) -> SequencerSchedule:
    if channels == schedule.hardware.channels:
        return schedule
    return replace(schedule, hardware=replace(schedule.hardware, channels=channels))


def _forms(looped: SequencerSchedule) -> Iterator[SequencerSchedule]:
    """A short program may be smaller written out, in one ROM with its coefficients."""
    yield looped
    if looped.assembly.clocks <= _LONGEST_UNROLLED:
        yield _written_out(looped)


def _lean(schedule: SequencerSchedule) -> SequencerSchedule:
    """A generic core within its own budget. It cannot place a memory, but can give it a block's size."""
    family, products = schedule.family, [schedule.product]
    if family.is_known or schedule.cost.block_rams > _MOST_SMALL_CORE_BLOCKS:
        return schedule
    if products[0].rows and max(products[0].bits) < 2 * min(family.dsp_bits):
        products.append(uncut(family, products[0]))
    choices = []
    for name, memory in schedule.memories.items():
        # A second channel may take the ring to more LUTs, or to a block.
        sizes = [memory, replace(memory, depth=2 * memory.depth)] if name == "ring" else [memory]
        now = max((one.placed(family) for one in sizes), key=lambda placement: placement.cost.luts)
        grown = schedule.memory(name, "block").placed(family)
        may_grow = grown.cost.luts < now.cost.luts and (now.storage != "block" or name != "ring")
        choices.append(Choice([now.cost, grown.cost] if may_grow else [now.cost], 0))
    whole = total([schedule.logic_cost, *(choice.options[0] for choice in choices)])
    if not _GENERIC_BUDGET.exceeded(whole):
        return schedule
    choices.append(Choice([product.cost for product in products], 0))
    *picks, product = traded(choices, whole, _GENERIC_BUDGET, family)
    grows = (name for name, pick in zip(schedule.memories, picks, strict=True) if pick)
    return replace(schedule, product=products[product], placed=dict.fromkeys(grows, "block"))
