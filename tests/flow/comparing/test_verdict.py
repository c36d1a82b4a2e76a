"""Alignment and causes, on words from the model itself, which is far quicker than a simulator."""

from dataclasses import replace

import numpy as np
import pytest
from captures import STORED_NAMES, answer, judged, model_of, noise, stored
from effort import examples, first, large
from random_plans import RandomPlan

from fbhw.errors import InputError
from fbhw.flow.comparing.model import StreamModel
from fbhw.flow.comparing.words import wrapped
from fbhw.hdl.ports import Outline
from fbhw.plan.core import CorePlan, Step
from fbhw.plan.format import Format
from fbhw.plan.stage import Read, Stage, Tap
from fbhw.spec.tables import SIDES

KINDS = [
    ("format-2-hertz", "analysis"),
    ("format-2-complex", "synthesis"),
    ("format-2-lanes", "analysis"),
    ("format-1", "synthesis"),
]
EVERY_KIND = KINDS + [
    (name, side) for name in STORED_NAMES for side in stored(name).record.cores if (name, side) not in KINDS
]


def random_start(model, rng, around):
    """The first input word and output word of a capture of both ports."""
    taken = (
        (around + int(rng.integers(model.source.frame_words)))
        // model.source.beat_words
        * model.source.beat_words
    )
    whole = model.given_for(taken - taken % model.source.frame_words)
    held = int(rng.integers(min(model.capacity - model.result.frame_words, whole) + 1))
    return taken, (whole - held) // model.result.beat_words * model.result.beat_words


def settled(model):
    return model.reach + model.taken_for(model.capacity) + 4 * model.source.frame_words + 64


def signal(model, rng, words):
    """Pieces of all that makes an alignment hard to tell: silence, constants, periods, dither and clicks."""
    pieces = []
    while sum(map(len, pieces)) < words:
        loud = noise(model.outline, int(rng.integers(1, words)), rng)
        period = np.resize(loud[: int(rng.choice([1, 2, 5, 12])) * model.channels], loud.shape)
        alone = loud * (np.arange(len(loud)) % model.channels == rng.integers(model.channels))[:, None]
        clicks, dither = (
            loud * (rng.random((len(loud), 1)) < 0.02),
            np.sign(loud) * (rng.random(loud.shape) < 0.1),
        )
        pieces.append([loud, 0 * loud, period, period, alone, clicks, dither][rng.integers(7)])
    return np.concatenate(pieces)[:words]


@pytest.mark.parametrize(("name", "side"), first(4, EVERY_KIND))
def test_a_correct_core_passes_from_any_start_on_any_signal(name, side):
    model = model_of(name, side)
    for seed in range(examples(36)):
        rng = np.random.default_rng(seed)
        inputs = signal(model, rng, settled(model) * int(rng.integers(3, 9)))
        outputs, (taken, given) = answer(model.outline, inputs), random_start(model, rng, settled(model))
        if outputs[given:].any() and not outputs[given + model.capacity + model.memory :].any():
            continue  # nothing but the warm-up holds a signal
        result = judged(model, inputs[taken:], outputs[given:])
        assert result.passed, (seed, result)
        assert result.compared >= len(outputs) - given - model.capacity - model.memory - model.given_for(
            model.source.frame_words
        ), seed


@pytest.mark.parametrize(("name", "side"), first(3, EVERY_KIND))
def test_a_short_capture_of_a_correct_core_never_fails(name, side):
    """Half of them end where a signal sets in after silence, which a wrong model could match."""
    model, passes = model_of(name, side), 0
    for seed in range(examples(45)):
        rng, size = np.random.default_rng(seed), settled(model)
        start = random_start(model, rng, size)
        end = random_start(model, rng, start[0] + int(rng.integers(size // 3, size * 3 // 2)))
        inputs = signal(model, rng, 3 * size) if seed % 2 else noise(model.outline, 3 * size, rng)
        inputs[: (model.taken_for(end[1]) - int(rng.integers(size // 4))) * (1 - seed % 2)] = 0
        try:
            result = judged(
                model, inputs[start[0] : end[0]], answer(model.outline, inputs)[start[1] : end[1]]
            )
        except InputError as refusal:
            assert "too little" in str(refusal)
        else:
            assert result.passed, (seed, result)
            passes += 1
    assert passes


@pytest.mark.parametrize(("name", "side"), first(1, EVERY_KIND[1:] + KINDS[:1]))
def test_one_wrong_word_is_found_on_any_signal(name, side):
    model = model_of(name, side)
    for seed in range(examples(12)):
        rng = np.random.default_rng(seed)
        inputs = signal(model, rng, settled(model) * 6)
        outputs, (taken, given) = answer(model.outline, inputs), random_start(model, rng, settled(model))
        wrong = int(rng.integers(given + model.given_for(settled(model)), len(outputs) - model.capacity))
        outputs[wrong, -1] ^= 1 << int(rng.integers(5))
        result = judged(model, inputs[taken:], outputs[given:])
        assert (result.passed, result.first_mismatch) == (False, wrong - given), (seed, result)


@pytest.mark.parametrize("seed", first(2, range(12)))
def test_a_plan_with_unequal_ports_is_aligned(seed):
    rng, side = np.random.default_rng(seed), SIDES[seed % 2]
    plan = RandomPlan(parts=(2, 2), rows=((1, 2), (2, 1))[seed % 2], seed=10 * seed, most_terms=2).busy_plan(
        side
    )
    outline = stored("format-2-hertz").outline(side)
    keys = replace(outline.hardware, channels=1 + seed % 3, clocks_per_sample=1 + seed // 2 % 2)
    model = StreamModel(replace(outline, plan=plan, hardware=keys), stored("format-2").core(side))
    inputs = noise(model.outline, 4 * settled(model), rng)
    outputs, (taken, given) = answer(model.outline, inputs), random_start(model, rng, settled(model))
    result = judged(model, inputs[taken:], outputs[given:])
    assert result.passed and result.parts[0].phase == taken % model.source.frame_words


@pytest.mark.parametrize(("name", "side"), first(4, EVERY_KIND))
def test_the_warm_up_is_no_longer_than_the_filters_need(name, side):
    """The word at the model's reach changes the frame, or could with finer words, and none before it does."""
    model, rng = model_of(name, side), np.random.default_rng(0)
    frames = model.warm_frames + 2
    inputs = noise(model.outline, (frames + 1) * model.source.frame_words, rng)
    last = answer(model.outline, inputs)[-model.result.frame_words :]
    inputs[: frames * model.source.frame_words - model.reach] = 0
    assert np.array_equal(answer(model.outline, inputs)[-len(last) :], last)
    assert model.warm_frames <= model.outline.plan.history_frames
    samples = stored(name).design.prototype.order + model.outline.plan.bands
    assert model.reach <= samples * model.source.rows * model.channels


@pytest.fixture
def streams():
    model = model_of("format-2-hertz", "analysis")
    inputs = noise(model.outline, 3000, np.random.default_rng(5))
    return model, inputs, answer(model.outline, inputs)


def test_a_start_at_rest_is_recognised_and_its_warm_up_compared(streams):
    model, inputs, outputs = streams
    assert judged(model, inputs, outputs).compared == len(outputs)
    outputs[30] += 1
    result = judged(model, inputs, outputs)
    assert (result.first_mismatch, result.mismatches, result.parts[0].start) == (30, 1, "rest")
    assert result.cause in ("wrong bit", "glitch")


@pytest.mark.parametrize(
    ("taken", "given"),
    [(slice(None), slice(2000, 2150)), (slice(1501, 1900), slice(None)), (slice(7, None), slice(1203, None))],
)
def test_two_files_need_only_overlap(streams, taken, given):
    model, inputs, outputs = streams
    assert judged(model, inputs[taken], outputs[given]).passed


@pytest.mark.parametrize("words", [0, 1, 11, 60, 72])
def test_too_little_is_refused_and_the_amount_that_it_names_will_do(streams, words):
    model, inputs, outputs = streams
    with pytest.raises(InputError, match=r"too little .* needs up to (\d+) in and (\d+) out,") as refusal:
        judged(model, inputs[1001:][:words], outputs[960:][:words])
    taken, given = map(int, str(refusal.value).split("up to ")[1].split()[:4:3])
    assert judged(model, inputs[1001:][:taken], outputs[960:][:given]).passed


def test_nothing_passes_on_one_port_alone_or_on_a_little_silence(streams):
    model, inputs, outputs = streams
    for words in (inputs, outputs[:0]), (inputs[:0], outputs), (inputs[:40] * 0, outputs[:40] * 0):
        with pytest.raises(InputError, match="too little"):
            judged(model, *words)
    with pytest.raises(InputError, match="too little"):
        judged(model, inputs, outputs[:11], from_reset=True)


def test_silence_passes_with_a_warning_but_a_dead_or_foreign_output_fails(streams):
    model, inputs, outputs = streams
    assert "all zero" in judged(model, 0 * inputs, 0 * outputs).notes[0]
    inputs[:1500] = 0
    for wrong in 0 * outputs, outputs[::-1], 0 * outputs + 77:
        result = judged(model, inputs, wrong)
        assert (result.passed, result.cause) == (False, "unknown")


def test_an_impulse_that_lies_wholly_in_the_warm_up_proves_nothing_unless_it_is_right(streams):
    model, inputs, _ = streams
    inputs[:3], inputs[3:] = 401, 0
    outputs = answer(model.outline, inputs)
    assert judged(model, inputs, outputs).compared == len(outputs)
    with pytest.raises(InputError, match="too little to compare: the output is silent after"):
        judged(model, inputs, -outputs)
    assert judged(model, inputs, outputs << 2).cause == "shift"


def test_a_reset_in_the_warm_up_is_placed(streams):
    model, inputs, outputs = streams
    anew = answer(model.outline, inputs[1061:])
    result = judged(model, inputs[1001:], np.r_[outputs[960:1047], anew])
    assert result.cause == "reset" and "input word 60 " in result.explanation
    assert result.first_mismatch == 87


@pytest.mark.parametrize("seed", first(3, range(24)))
def test_saturated_words_do_not_pass_for_an_alignment(seed):
    model, rng = model_of("format-2-hertz", "synthesis"), np.random.default_rng(seed)
    inputs = rng.integers(model.source.word.lowest, model.source.word.highest, (1200, 1))
    outputs, (taken, given) = (
        answer(model.outline, wrapped(inputs << 1, model.source.word.bits)),
        random_start(model, rng, 300),
    )
    assert judged(model, inputs[taken:], outputs[given:]).cause == "shift"


@pytest.mark.parametrize("silent", range(3))
def test_a_silent_channel_hides_neither_the_cause_nor_the_channel(streams, silent):
    model, inputs, _ = streams
    inputs[silent::3] = 0
    outputs, dropped = answer(model.outline, inputs), answer(model.outline, np.delete(inputs, 1501, 0))
    result = judged(model, inputs[500:], dropped[470:])
    assert result.cause == "dropped input" and result.parts[0].phase == 500 % 12
    assert result.wrong_word.channel == (result.first_mismatch + 470) % 3
    anew = np.r_[outputs[470:1480], answer(model.outline, inputs[1501:])]
    assert judged(model, inputs[500:], anew).cause == "reset"


def test_a_capture_that_ends_soon_after_a_fault_says_so(streams):
    model, inputs, _ = streams
    outputs = answer(model.outline, np.r_[inputs[:-40], inputs[-40:] >> 1])
    assert "ends too soon to tell" in judged(model, inputs, outputs).explanation


def test_a_lag_that_steps_over_a_fault_in_a_periodic_signal_is_no_pass(streams):
    model, inputs, _ = streams
    inputs = np.resize(inputs[:36], inputs.shape)
    for wrong in 900, -1:
        outputs = answer(model.outline, inputs)[480:]
        outputs[wrong] += 1
        assert judged(model, inputs[500:], outputs).first_mismatch == wrong % len(outputs)


def lanes_swapped(words):
    return words.reshape(-1, 2, 1)[:, ::-1].reshape(-1, 1)


# The build; what becomes of the input and of the output, given a place; the cause, and a part of its text.
CAUSES = {
    "three dropped": (
        "format-2",
        lambda x, n: np.delete(x, range(n, n + 3), 0),
        None,
        "dropped input",
        "3 words",
    ),
    "a word of a channel": (
        "format-2-hertz",
        lambda x, n: np.delete(x, n, 0),
        None,
        "dropped input",
        "every later",
    ),
    "several dropped": (
        "format-2",
        lambda x, n: np.delete(x, [n, n + 130], 0),
        None,
        "dropped input",
        "again",
    ),
    "a burst": (
        "format-2",
        lambda x, n: np.delete(x, range(n, n + 41), 0),
        None,
        "dropped input",
        "41 words",
    ),
    "a stray word": (
        "format-2-lossless",
        lambda x, n: np.insert(x, n, 99, 0),
        None,
        "slip",
        "1 input word more",
    ),
    "a wrong input": (
        "format-2-lossless",
        lambda x, n: x + 30 * (np.c_[: len(x)] == n),
        None,
        "glitch",
        "again",
    ),
    "lost output": (
        "format-2-hertz",
        None,
        lambda y, n: np.delete(y, n, 0),
        "dropped output",
        "1 output word",
    ),
    "output twice": ("format-2", None, lambda y, n: np.insert(y, n, y[n - 1], 0), "doubled output", "twice"),
    "stuck bit": ("format-2", None, lambda y, n: y | 4 * (np.c_[: len(y)] > n), "wrong bit", "bit 2"),
    "offset binary": ("format-2", lambda x, n: wrapped(x ^ 128, 8), None, "offset binary", "input"),
    "lanes in": ("format-2-lanes", lambda x, n: lanes_swapped(x), None, "swapped words", "input"),
    "lanes out": ("format-2-lanes", None, lambda y, n: lanes_swapped(y), "swapped words", "output"),
    "parts of a byte": ("format-3", lambda x, n: x[:, ::-1], None, "swapped parts", "its two bytes"),
    "unsigned": ("format-2", None, lambda y, n: y & 0xFFFF, "sign extension", "16 bits"),
    "channels in": (
        "format-2-hertz",
        lambda x, n: x.reshape(-1, 3, 1)[:, [1, 2, 0]].reshape(-1, 1),
        None,
        "swapped channels",
        "0 has the words of 1, 1 has the words of 2",
    ),
}


@pytest.mark.parametrize("is_mid_stream", [large(False), True])
@pytest.mark.parametrize("fault", CAUSES)
def test_cause_is_named(fault, is_mid_stream):
    name, on_input, on_output, kind, text = CAUSES[fault]
    model, rng = model_of(name, "analysis"), np.random.default_rng(3)
    inputs, at = noise(model.outline, 1800, rng), 901
    outputs = answer(model.outline, on_input(inputs, at) if on_input else inputs)
    outputs = on_output(outputs, at) if on_output else outputs
    taken, given = random_start(model, rng, 300) if is_mid_stream else (0, 0)
    result, right = judged(model, inputs[taken:], outputs[given:]), answer(model.outline, inputs)
    assert result.cause == kind and text in result.explanation, result.explanation
    count = min(len(outputs), len(right))
    wrong = np.flatnonzero((outputs[:count] != right[:count]).any(axis=1)) - given
    assert result.first_mismatch == wrong[wrong >= result.parts[0].warm_up][0]
    assert result.parts[0].start == ("mid-stream" if is_mid_stream else "rest")


@pytest.mark.parametrize("seed", first(2, range(10)))
def test_a_slip_is_placed_exactly_though_the_filters_first_taps_barely_show_it(seed):
    """One long filter, whose ends are a thousandth of its middle."""
    rng, phases = np.random.default_rng(seed), np.ones(16, np.int64)
    integers = np.rint(1000 * np.hanning(258)[1:-1] ** 2 * rng.choice([-1, 1], 256)).astype(np.int64)
    taps = tuple(
        Tap(
            (Read(0 * phases, 16 * n + rng.permutation(16) - np.arange(16)[::-1], phases),), row, -12 * phases
        )
        for n, row in enumerate(integers.reshape(16, 16))
    )
    plan = CorePlan("analysis", (Step(Stage("mask", "mask", 16, (taps,)), *[Format(12, 11)] * 2, True),))
    model = StreamModel(Outline("long", plan), stored("format-2").core("analysis"))
    inputs, at = noise(model.outline, 1600, rng), int(rng.integers(700, 900))
    result = judged(model, inputs, answer(model.outline, np.delete(inputs, at, 0)))
    assert result.cause == "dropped input" and f"input word {at} " in result.explanation


def test_a_word_dropped_in_the_warm_up_is_named(streams):
    model, inputs, _ = streams
    outputs = answer(model.outline, np.delete(inputs, 545, 0))
    result = judged(model, inputs[500:], outputs[470:])
    assert result.cause == "dropped input" and "input word 45 " in result.explanation
