"""Plans for a shape that is not designed yet: its structure, with coefficients and widths of likely sizes."""

import math
from dataclasses import replace

import numpy as np

from fbhw.bank.cost import depth_db
from fbhw.bank.design import Design
from fbhw.bank.prototype import Shape
from fbhw.bank.use import Use
from fbhw.datapath.transform.kinds import wanted_transform
from fbhw.design.methods.windows import Windows
from fbhw.design.orders.shapes import goal_for
from fbhw.modulation import modulation_of
from fbhw.modulation.merit import figures
from fbhw.plan.core import CorePlan, Step, TransformRecipe
from fbhw.plan.format import Format
from fbhw.plan.rounding import ROUNDINGS
from fbhw.plan.stage import Role, Stage
from fbhw.quantize.choice import stated_widths
from fbhw.quantize.lattice import FreeCoefficients
from fbhw.spec.keys import MAX_COEFFICIENT_BITS, MAX_WORD_BITS
from fbhw.spec.tables import Architecture, FixedSpec, Side, Spec
from fbhw.wordlength.chain import FILTER_ROLES
from fbhw.wordlength.sizing import time_port

DB_A_BIT = 6
_USUAL_TAPS_A_BAND = 16
_USUAL_DEPTHS_DB = 40, 100
# Shallow windows, off centre: like an optimised filter, they have no tiny tails and no half-band zeros.
_WINDOWS = Windows(base_db=40, mask_db=(40, 40), shift=0.2, mask_shifts=(0.1, 0.1))
# How much wider than the ports the words come out at the default round-off, as fitted to real banks: those of
# the transform, and then those of the filters, flattened and under a base filter.
_GUARD_BITS, _GUARD_BITS_AN_OCTAVE, _MASKED_GUARD_BITS = 2.2, 0.45, 0.6
_FILTER_GUARD_BITS: dict[tuple[Side, Role], dict[Architecture, int]] = {
    ("analysis", "mask"): {"polyphase": 2, "frm": 2},
    ("analysis", "fold"): {"polyphase": 3, "frm": 3},
    ("analysis", "base"): {"frm": 4},
    ("synthesis", "base"): {"frm": 5},
    ("synthesis", "fold"): {"polyphase": 3, "frm": 6},
}


def placeholder_design(spec: Spec, shape: Shape) -> Design:
    """Every tap counts, even in a low-delay prototype, whose filters lean to one side."""
    goal = goal_for(spec, shape)
    linear = replace(goal, bank=replace(goal.bank, delay=None), shape=replace(shape, symmetric=True))
    prototype = _WINDOWS.prototype(linear)
    if not shape.symmetric:
        base, *masks = (taps * np.linspace(1, 0.5, len(taps)) for taps in (prototype.base, *prototype.masks))
        prototype = replace(prototype, base=base, masks=tuple(masks))
    return goal.design(prototype)


def placeholder_plans(spec: Spec, design: Design, architecture: Architecture) -> dict[Side, CorePlan]:
    """A plan for each core of `spec`. Nothing has sized their words, so they are good only for their cost."""
    fixed, use, modulation = spec.fixed, Use.of(design, spec), modulation_of(design)
    # The errors of more taps add up to more.
    length_bits = math.log2((design.prototype.order + 1) / design.bands / _USUAL_TAPS_A_BAND) / 2
    depth_bits = round(_likely_depth_db(spec, design) / DB_A_BIT + max(length_bits, 0))
    depth_bits = min(depth_bits, MAX_COEFFICIENT_BITS - 2)
    signal_bits = max(fixed.output_bits - round(math.log2(fixed.noise_lsb / FixedSpec.noise_lsb)), 2)
    free = FreeCoefficients(design.prototype, architecture, design.bands)
    widths = dict.fromkeys(free.entries, depth_bits) | stated_widths(fixed, free.entries)
    lattice = free.lattice(free.precision(widths, fixed.max_digits), by_block=True)
    # Which small taps would round to nothing is luck, so none does.
    sizes = np.maximum(np.abs(lattice.nearest(free.values)), np.minimum(3, lattice.tops))
    tables = free.tables(lattice, np.sign(free.values) * sizes)
    constant_bits = fixed.transform_bits or min(max(signal_bits, depth_bits + 2), MAX_COEFFICIENT_BITS)
    recipe = TransformRecipe(wanted_transform(design.bands, fixed), constant_bits)

    rounding = ROUNDINGS[fixed.rounding]
    # A rounding's mean adds to the power of its error.
    word_bits = signal_bits + round(math.log2(1 + rounding.mean() ** 2 / rounding.variance()) / 2)
    guard = _GUARD_BITS + _GUARD_BITS_AN_OCTAVE * math.log2(design.bands)
    usual_guard_bits = round(guard + _MASKED_GUARD_BITS * (architecture == "frm"))

    def bits_of(side: Side, stage: Stage) -> int:
        guard_bits = _FILTER_GUARD_BITS.get((side, stage.role), {}).get(architecture, usual_guard_bits)
        given = fixed.data_bits if isinstance(fixed.data_bits, int) else None
        return given or min(word_bits + guard_bits, MAX_WORD_BITS)

    subband = time_port(fixed.subband_bits or min(word_bits + usual_guard_bits, MAX_WORD_BITS))
    ports = {
        "analysis": (time_port(fixed.input_bits), subband.bits),
        "synthesis": (subband, fixed.output_bits),
    }
    plans = {}
    for side in spec.hardware.sides:
        stages, (word, output_bits) = modulation.stages(tables, side, recipe, use), ports[side]
        last = next(stage for stage in reversed(stages) if not stage.only_moves_words or stage is stages[0])
        steps = []
        for stage in stages:
            output = _word_after(stage, word, output_bits if stage is last else bits_of(side, stage))
            saturates = side == "synthesis" and stage.role in FILTER_ROLES
            steps.append(Step(stage, word, output, saturates, rounding))
            word = output
        plans[side] = modulation.plan(side, steps, recipe, use)
    return plans


def _likely_depth_db(spec: Spec, design: Design) -> float:
    if spec.limits.holds_stopband:
        return depth_db(spec)
    return float(np.clip(-figures(design, ["stopband_db"])["stopband_db"], *_USUAL_DEPTHS_DB))


def _word_after(stage: Stage, word: Format, bits: int) -> Format:
    """With the headroom of the word before it, for noise."""
    if stage.only_moves_words:
        return word
    terms = stage.terms()
    power = np.bincount(terms.output_word, terms.weight**2, 1).max()
    growth = round(math.log2(power) / 2) if power else 0
    return replace(word, bits=bits, fraction_bits=word.fraction_bits + bits - word.bits - growth)
