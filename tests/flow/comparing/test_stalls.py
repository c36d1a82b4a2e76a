"""Beats that are lost or doubled in stalls, on words from the model itself."""

import numpy as np
import pytest
from captures import answer, judged, model_of, noise
from effort import first

from fbhw.flow.comparing import causes

BUILDS = [("format-2", "synthesis"), ("format-2-lanes", "analysis"), ("format-2-complex", "analysis")]
CASES = [(*BUILDS[seed % 3], seed) for seed in range(18)]


def stalls_of(beats, rng):
    """Many short ones, and now and then one far longer than the core's memory."""
    return np.where(rng.random(beats) < 0.01, rng.integers(60, 400, beats), rng.geometric(0.6, beats) - 1)


def first_difference(found, right):
    count = min(len(found), len(right))
    return int((found[:count] != right[:count]).any(axis=1).argmax())


def lossy(name, side, seed, lost_of):
    """The verdict where `lost_of` each stall is lost from some beat on, and the right first word."""
    model, rng = model_of(name, side), np.random.default_rng(seed)
    inputs = noise(model.outline, 7200, rng)
    right, size = answer(model.outline, inputs), model.result.beat_words
    stalls, onset = stalls_of(len(right) // size, rng), int(rng.integers(300, 400))
    stalls[onset] = rng.choice([1, 300])
    kept = np.cumsum(lost_of(stalls, rng) * (np.arange(len(stalls)) >= onset) + 1) - 1
    kept = kept[kept < len(stalls)]
    outputs = right.reshape(len(stalls), -1)[kept].reshape(-1, right.shape[1])
    result = judged(
        model, inputs[121 * model.source.beat_words :], outputs[96 * size :], stalls=([], stalls[96:])
    )
    return result, first_difference(outputs, right) - 96 * size


@pytest.mark.parametrize(("name", "side", "seed"), first(3, CASES))
def test_an_output_that_comes_to_ignore_tready_is_named(name, side, seed):
    result, wrong = lossy(name, side, seed, lambda stalls, _: stalls)
    assert (result.cause, result.first_mismatch) == ("ignored tready", wrong), result.explanation
    assert "m_axis_tready: in each clock" in result.explanation


@pytest.mark.parametrize(("name", "side", "seed"), first(3, CASES))
def test_so_is_one_that_loses_a_beat_in_only_some_clocks_of_a_stall(name, side, seed):
    result, wrong = lossy(name, side, seed, lambda stalls, rng: rng.binomial(stalls, 0.7))
    assert (result.cause, result.first_mismatch) == ("ignored tready", wrong), result.explanation


@pytest.mark.parametrize("is_tried", [True, False])
@pytest.mark.parametrize(("name", "side", "seed"), first(3, CASES))
def test_an_input_that_comes_to_ignore_tready_is_named(name, side, seed, is_tried, monkeypatch):
    """A long frame has too many short stalls to try each, so later words must show the onset."""
    model, rng = model_of(name, side), np.random.default_rng(seed)
    inputs, size = noise(model.outline, 2400, rng), model.source.beat_words
    stalls = 4 * stalls_of(len(inputs) // size, rng)
    if not is_tried:
        monkeypatch.setattr(causes, "_MOST_ONSETS", 0)
        stalls = np.minimum(stalls, 4)
    times = stalls * (np.arange(len(stalls)) >= rng.integers(300, 400)) + 1
    taken = inputs.reshape(len(stalls), -1).repeat(times, axis=0).reshape(-1, inputs.shape[1])
    outputs, skipped = answer(model.outline, taken), 96 * model.result.beat_words
    result = judged(model, inputs[121 * size :], outputs[skipped:], stalls=(stalls[121:], []))
    wrong = first_difference(outputs, answer(model.outline, inputs)) - skipped
    assert (result.cause, result.first_mismatch) == ("ignored tready", wrong), result.explanation
    assert "s_axis_tready" in result.explanation


@pytest.mark.parametrize(("name", "side", "seed"), first(3, CASES))
def test_whole_frames_that_are_lost_from_the_output_are_not_blamed_on_the_input(name, side, seed):
    model, rng = model_of(name, side), np.random.default_rng(seed)
    inputs, lost = noise(model.outline, 4800, rng), model.result.frame_words * int(rng.integers(100, 300))
    right, at = answer(model.outline, inputs), int(rng.integers(600, 700))
    outputs = np.delete(right, range(at, at + lost), 0)
    result = judged(model, inputs, outputs)
    assert (result.cause, result.first_mismatch) == ("dropped output", first_difference(outputs, right))
    assert result.explanation.startswith(f"{lost} output words")


@pytest.mark.parametrize("is_mid_stream", [False, True])
@pytest.mark.parametrize("share", [0.01, 0.9])
def test_a_tready_that_is_tied_high_is_named_however_much_is_lost(share, is_mid_stream):
    model, rng = model_of("format-2-hertz", "analysis"), np.random.default_rng(0)
    inputs = noise(model.outline, 2400, rng)
    outputs = answer(model.outline, inputs[rng.random(len(inputs)) > share])
    taken = 300 * is_mid_stream
    stalls = [], rng.integers(2, size=99)
    result = judged(model, inputs[taken:], outputs[int(taken * (1 - share)) :], not is_mid_stream, stalls)
    assert result.cause == "ignored tready", result.explanation


def test_a_tready_that_is_a_clock_late_is_suspected():
    """In each stall the core misses one word, and takes the next twice."""
    model, rng = model_of("format-2-hertz", "analysis"), np.random.default_rng(0)
    inputs = noise(model.outline, 1200, rng)
    stalls = (rng.random(len(inputs)) < 0.1) * (np.arange(len(inputs)) > 200)
    taken = np.where(np.roll(stalls, -1)[:, None], np.roll(inputs, -1, 0), inputs)
    result = judged(model, inputs, answer(model.outline, taken), True, (stalls, []))
    assert result.cause == "ignored tready" and "first stall: is s_axis_tready" in result.explanation
