import tracemalloc
from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest
from effort import examples
from hypothesis import given, settings
from hypothesis import strategies as st
from random_banks import RandomBank

from fbhw.errors import InputError
from fbhw.plan.core import CorePlan, Step
from fbhw.plan.format import Format
from fbhw.plan.model import IntegerModel
from fbhw.plan.stage import Read, Stage, Tap


def random_stage(rng, bands, streams_in, streams_out, coefficient_bits):
    phase, top = np.arange(bands), 2 ** (coefficient_bits - 1) - 1

    def read():
        delay = rng.integers(phase - bands + 1, 4 * bands)
        return Read(rng.integers(streams_in, size=bands), delay, rng.integers(-1, 2, bands))

    def tap():
        integer = rng.integers(-top, top + 1, bands) if rng.random() < 0.8 else None
        exponent = rng.integers(-2, 2, bands) - (0 if integer is None else coefficient_bits)
        return Tap(tuple(read() for _ in range(rng.integers(1, 3))), integer, exponent)

    return Stage(
        f"stage{rng.integers(1 << 30)}",
        "mask",
        bands,
        tuple(tuple(tap() for _ in range(3)) for _ in range(streams_out)),
    )


def by_definition(step, streams):
    """The step's output streams and its count of clipped words, one word at a time in rationals."""
    bands, outputs, clipped = step.stage.phases, [], 0
    scale = Fraction(2) ** (step.output.fraction_bits - step.input.fraction_bits)
    for taps in step.stage.outputs:
        outputs.append([])
        for tick in range(len(streams[0])):
            phase, total = tick % bands, Fraction(0)
            for tap in taps:
                gain = 1 if tap.integer is None else int(tap.integer[phase])
                for read in tap.reads:
                    source = tick - read.delay[phase]
                    word = streams[read.stream[phase]][source] if source >= 0 else 0
                    total += gain * Fraction(2) ** int(tap.exponent[phase]) * int(read.sign[phase]) * word
            rounded = round(total * scale)
            outputs[-1].append(min(max(rounded, step.output.lowest), step.output.highest))
            clipped += outputs[-1][-1] != rounded
    return outputs, clipped


@settings(max_examples=examples(80))
@given(
    st.integers(2, 5),
    st.integers(2, 53),
    st.lists(st.tuples(st.integers(2, 64), st.integers(-3, 2)), min_size=3, max_size=3),
    st.integers(0, 1000),
)
def test_any_plan_in_any_chunks_equals_the_definition(bands, coefficient_bits, words, seed):
    rng = np.random.default_rng(seed)
    first, inner, last = (Format(bits, bits - 1 + scale) for bits, scale in words)
    steps = (
        Step(random_stage(rng, bands, 1, 2, coefficient_bits), first, inner, True),
        Step(random_stage(rng, bands, 2, 1, coefficient_bits), inner, last, True),
    )
    samples = rng.integers(first.lowest, first.highest, 10 * bands, endpoint=True)
    samples[rng.random(len(samples)) < 0.2] = first.lowest
    middle, clipped_first = by_definition(steps[0], [samples.tolist()])
    (expected,), clipped_last = by_definition(steps[1], middle)

    model = IntegerModel(CorePlan("analysis", steps))
    cuts = [0, *sorted(rng.integers(len(samples), size=4)), len(samples)]
    pieces = [model.process(samples[start:stop]) for start, stop in pairwise(cuts)]
    assert np.concatenate(pieces).tolist() == expected
    assert model.saturations == clipped_first + clipped_last


def copier(source, target):
    zeros = np.zeros(2, np.int64)
    stage = Stage("copy", "frame", 2, ((Tap((Read(zeros, zeros, zeros + 1),), None, zeros),),))
    return IntegerModel(CorePlan("analysis", (Step(stage, source, target, True),)))


@pytest.mark.parametrize("bits", [8, 64])
def test_exact_ties_go_to_the_even_word(bits):
    model = copier(Format(bits, 1), Format(8, 0))
    assert model.process([1, 3, 5, 7, -1, -3, -5, -7]).tolist() == [0, 2, 2, 4, 0, -2, -2, -4]


def test_a_word_that_rounds_up_past_full_scale_saturates():
    model = copier(Format(8, 1), Format(7, 0))
    assert model.process([127, -128]).tolist() == [63, -64]
    assert model.saturations == 1


@pytest.mark.parametrize("words", [[0, 128], [-129], [0.5, 1.0], np.array([2**63], np.uint64)])
def test_words_that_the_port_cannot_carry_are_refused(words):
    with pytest.raises(InputError, match="integers from -128 to 127"):
        copier(Format(8, 1), Format(8, 0)).process(words)


def test_a_long_filter_on_few_bands_takes_little_memory():
    plan = RandomBank(2, "direct", mask_order=1999).plan("analysis")
    model, words = IntegerModel(plan), np.ones(20_000, np.int64)
    tracemalloc.start()
    model.process(words)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 10e6


@pytest.mark.parametrize(
    ("bands", "side", "shape"),
    [
        *((bands, "analysis", (64, 2)) for bands in (2, 3, 8)),
        (8, "analysis", (64, 6)),
        (8, "synthesis", (64, 2)),
        (8, "synthesis", (5, 8, 2)),
        (2, "synthesis", (5, 2, 2)),
        (8, "synthesis", (8, 100)),
    ],
)
def test_channels_are_not_flattened_into_one_stream(bands, side, shape):
    with pytest.raises(InputError, match=r"shape is \(.*\): expected one channel"):
        IntegerModel(RandomBank(bands).plan(side)).process(np.ones(shape, int))


@pytest.mark.parametrize(
    ("bands", "side", "shape"),
    [
        *((8, "analysis", shape) for shape in ((64, 1), (1, 64), (5, 8), (5, 16), (3, 100))),
        *((8, "synthesis", shape) for shape in ((5, 8), (5, 8, 1), (3, 5, 8), (40, 1))),
        (2, "synthesis", (20, 2)),
    ],
)
def test_rows_of_one_stream_are_the_same_as_the_flat_stream(bands, side, shape):
    plan, words = RandomBank(bands).plan(side), np.random.default_rng(0).integers(-99, 99, shape)
    flat = IntegerModel(plan).process(words.ravel())
    assert flat.any()
    assert np.array_equal(IntegerModel(plan).process(words), flat)
