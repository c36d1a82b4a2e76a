"""The bit-accurate model in C, made from the plans alone.

Each stage becomes a function. It reads a ring that holds its input in order of time, the streams of one phase
side by side, so each read of the plan is "so many places back". Reads whose numbers repeat alike over the
phases share a loop.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from fbhw.arrays import Ints
from fbhw.hdl.ports import Outline
from fbhw.plan.core import CorePlan, Step
from fbhw.plan.stage import Tap
from fbhw.rtl_templates.c_tables import Arrays, Pattern, integer_type, pattern_of
from fbhw.rtl_templates.rendering import render
from fbhw.spec.tables import SIDES, Side

# A sum under 2^62 leaves an int64_t room for rounding.
_NARROW_BITS = 62
_LIMB_BITS = 32
# A product of two 64-bit numbers spans five limbs; one more takes the carries of a sum of them.
_PRODUCT_LIMBS = 6


@dataclass(frozen=True)
class _RingRead:
    """weight·2^shift output LSBs for each LSB of the word `back` places back. Each has an entry a phase."""

    back: Ints
    weight: Ints
    shift: Ints


@dataclass(frozen=True)
class _Loop:
    """C expressions for so many `terms`. Only a wide sum has a `shift`."""

    terms: int
    back: str
    weight: str
    shift: str = ""


@dataclass(frozen=True)
class _Function:
    """A stage. Its sums have `fraction_bits` below the output's LSB, and with no `limbs` fit an int64_t."""

    name: str
    step: Step
    streams: int
    ring_words: int
    fraction_bits: int
    limbs: int
    outputs: list[list[_Loop]]
    arrays: list[str]

    @property
    def word_type(self) -> str:
        return integer_type(max(self.step.input.bits, 32))


def c_model_files(name: str, plans: Mapping[Side, CorePlan], modulation: str = "modulated") -> dict[str, str]:
    """The text of `c/NAME.h` and `c/NAME.c`, under those paths. `name` must be a C identifier."""
    arrays, rounding = Arrays(), plans["analysis"].rounding
    assert all(plan.rounding == rounding for plan in plans.values()), "the cores of a build round alike"
    cores = [(Outline(name, plans[side]), _functions(plans[side], arrays)) for side in SIDES]
    every = [function for _, functions in cores for function in functions]
    fill = partial(render, name=name, use=plans["analysis"].use, cores=cores)
    source = fill("model.c.j2", modulation=modulation, rounding=rounding, every=every)
    return {f"c/{name}.h": fill("model.h.j2"), f"c/{name}.c": source}


def _functions(plan: CorePlan, arrays: Arrays) -> list[_Function]:
    functions, places = [], plan.input_port.streams.argsort()
    # Both cores share one file, so each name must tell its side.
    prefix = "" if all(step.stage.name.startswith(plan.side) for step in plan.steps) else f"{plan.side}_"
    for step in plan.steps:
        outputs = step.stage.outputs
        if step is plan.steps[-1]:
            outputs = tuple(outputs[n] for n in plan.output_port.streams)
        sums = [_terms(step, taps, places) for taps in outputs]
        functions.append(_function(step, len(places), sums, arrays, prefix + step.stage.name))
        places = np.arange(len(outputs))
    return functions


def _terms(step: Step, taps: Sequence[Tap], places: Ints) -> list[_RingRead]:
    terms = []
    for tap in taps:
        shift = tap.exponent - step.stage.exponent - step.dropped_bits
        for read in tap.reads:
            weight = read.sign if tap.integer is None else read.sign * tap.integer
            if not (used := weight != 0).any():
                continue
            # An idle phase copies a busy one, so that it breaks no pattern and reads nothing new.
            phase = np.where(used, np.arange(len(used)), used.argmax())
            back = read.delay[phase] * len(places) - places[read.stream[phase]]
            terms.append(_RingRead(back, weight, shift[phase]))
    return terms


def _function(step: Step, streams: int, sums: list[list[_RingRead]], arrays: Arrays, name: str) -> _Function:
    shifts = [int(end) for terms in sums for term in terms for end in (term.shift.min(), term.shift.max())]
    fraction_bits, limbs, highest_shift = -min([0, *shifts]), 0, max([0, *shifts])
    if fraction_bits + highest_shift > _NARROW_BITS or not _fit(sums, fraction_bits + step.input.bits - 1):
        # The output's LSB goes at the bottom of a limb, above at least one limb of fraction.
        fraction_bits = (fraction_bits // _LIMB_BITS + 1) * _LIMB_BITS
        limbs = (fraction_bits + highest_shift) // _LIMB_BITS + _PRODUCT_LIMBS
    outputs = [_loops(terms, fraction_bits, bool(limbs), arrays, name) for terms in sums]
    held_words = (step.stage.history_frames + 1) * step.stage.phases * streams
    ring_words = 1 << (held_words - 1).bit_length()
    definitions = arrays.take_definitions()
    return _Function(name, step, streams, ring_words, fraction_bits, limbs, outputs, definitions)


def _fit(sums: list[list[_RingRead]], word_exponent: int) -> bool:
    """Whether no sum passes 2^62 for words of up to 2^`word_exponent`."""
    reaches = (
        np.max(sum(np.ldexp(np.abs(term.weight).astype(float), term.shift + word_exponent) for term in terms))
        for terms in sums
    )
    return all(reach <= 2.0**_NARROW_BITS for reach in reaches)


def _loops(terms: list[_RingRead], fraction_bits: int, wide: bool, arrays: Arrays, name: str) -> list[_Loop]:
    groups: dict[tuple[Pattern, ...], list[tuple[Ints, ...]]] = defaultdict(list)
    for term in terms:
        shift = term.shift + fraction_bits
        numbers = (term.back, term.weight, shift) if wide else (term.back, term.weight << shift)
        groups[tuple(map(pattern_of, numbers))].append(numbers)
    loops = []
    for patterns, group in groups.items():
        columns = zip(zip(*group, strict=True), patterns, ("back", "weight", "shift"), strict=False)
        expressions = [
            arrays.expression(np.array(rows), pattern, f"{name}_{what}") for rows, pattern, what in columns
        ]
        loops.append(_Loop(len(group), *expressions))
    return loops
