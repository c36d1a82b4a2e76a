"""Finds the smallest sequencer that keeps the rate.

Whatever can be is decided for one channel, so that more channels change nothing but the RAM and its
addresses.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from fbhw.errors import InputError
from fbhw.hdl.sequencer.program.loops import find_loops, unrolled
from fbhw.hdl.sequencer.program.pieces import cuts
from fbhw.hdl.sequencer.program.schedule import SequencerSchedule
from fbhw.hdl.sequencer.program.sums import plan_sums
from fbhw.plan.core import CorePlan
from fbhw.spec.tables import HardwareSpec
from fbhw.targets.families import FAMILIES
from fbhw.targets.memories import Placement
from fbhw.targets.products import shape_product, uncut

# A wider multiplier is taken where that keeps the latency to so many clocks for each word of a frame.
_LATENCY_CLOCKS_A_WORD = 100
# A program that is longer than this, written out, is never the smaller.
_LONGEST_UNROLLED = 1024
# A generic core with more logic than this gives up block RAMs, and then clock rate, to have less.
_GENERIC_LUTS = 630
# Beside more block RAMs than this, a few LUTs do not matter.
_MOST_SMALL_CORE_BLOCKS = 24


class TooSlow(InputError):
    """The message says what a sequencer would need, as in "needs 35 clocks a sample"."""


def schedule_sequencer(plan: CorePlan, hardware: HardwareSpec) -> SequencerSchedule:
    """One multiply-accumulator, one RAM and a program for `plan`, which is that of one channel.

    Raises `TooSlow` if `hardware.clocks_per_sample` is too few for that.
    """
    sums, clocks = plan_sums(plan), hardware.clocks_per_sample
    fewest = -(-sums.fewest_clocks // plan.bands)
    # Whoever asks for a sequencer by name is told exactly what it needs.
    if fewest > clocks and hardware.schedule != "sequencer":
        raise TooSlow(f"needs at least {fewest} clocks a sample")

    family, stages, mono = FAMILIES[hardware.target], find_loops(sums), replace(hardware, channels=1)
    options = []
    for cut in cuts(sums, stages, family):
        product = shape_product(family, cut.data_bits, cut.factor_bits)
        options.append(SequencerSchedule(plan, mono, sums, stages, cut, product))
    options.sort(key=_multiplier_size)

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


def _multiplier_size(schedule: SequencerSchedule) -> tuple[int, int]:
    return schedule.product.cost.multipliers, schedule.product.cost.luts


def _with_channels(schedule: SequencerSchedule, channels: int) -> SequencerSchedule:
    if channels == schedule.hardware.channels:
        return schedule
    return replace(schedule, hardware=replace(schedule.hardware, channels=channels))


def _forms(looped: SequencerSchedule) -> Iterator[SequencerSchedule]:
    """A short program may be smaller written out, in one ROM with its coefficients."""
    yield looped
    if looped.assembly.clocks <= _LONGEST_UNROLLED:
        yield replace(looped, stages=[unrolled(loops) for loops in looped.stages])


def _lean(schedule: SequencerSchedule) -> SequencerSchedule:
    """A generic core cannot tell a tool where a memory goes, but it can give it the size of a block's."""
    family = schedule.family
    if family.is_known or schedule.cost.block_rams > _MOST_SMALL_CORE_BLOCKS:
        return schedule
    # A second channel may take the ring to more LUTs, or to a block.
    ring = schedule.memories["ring"]
    placed = {name: memory.placed(family) for name, memory in schedule.memories.items()}
    placed["ring"] = max(placed["ring"], replace(ring, depth=2 * ring.depth).placed(family), key=_luts)
    total, in_blocks = schedule.logic_cost.luts + sum(map(_luts, placed.values())), set(schedule.in_blocks)
    for name, placement in sorted(placed.items(), key=lambda item: -_luts(item[1])):
        saved = _luts(placement) - _luts(schedule.memories[name].without_luts(family).placed(family))
        if total > _GENERIC_LUTS and saved > 0 and (placement.storage != "block" or name != "ring"):
            total -= saved
            in_blocks.add(name)

    product = schedule.product
    if total > _GENERIC_LUTS and product.rows and max(product.bits) < 2 * min(family.dsp_bits):
        product = uncut(family, product)
    if not in_blocks and product is schedule.product:
        return schedule
    return replace(schedule, product=product, in_blocks=frozenset(in_blocks))


def _luts(placement: Placement) -> int:
    return placement.cost.luts
