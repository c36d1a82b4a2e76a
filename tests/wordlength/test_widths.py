"""Chains that no round trip makes: a core alone, more words out than in, and other roundings."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from random_banks import model_values, port_values
from window_banks import ifir_bank, kaiser_bank
from worst_cases import dense_responses, saturations_by_step

from fbhw.bank.use import SPLIT, Split, Transmultiplexer
from fbhw.modulation.model import FloatModel
from fbhw.plan.core import TransformRecipe
from fbhw.plan.model import IntegerModel
from fbhw.plan.rounding import FLOOR, TIES_UP
from fbhw.plan.stage import Read, Stage
from fbhw.plan.taps import unit_tap, with_reads
from fbhw.quantize.quantizers import Quantizers
from fbhw.spec.tables import FixedSpec, Limits
from fbhw.wordlength.chain import Chain, Duty
from fbhw.wordlength.overflow import check_no_overflow
from fbhw.wordlength.sizing import time_port
from fbhw.wordlength.stimulus import NoiseTarget, Stimulus
from fbhw.wordlength.widths import WidthChooser

PORT = time_port(14)
ANALYSIS, SYNTHESIS = Duty("analysis", PORT, None), Duty("synthesis", PORT, time_port(12))
# Quiet enough that no noise in the bands saturates the output.
SENDER = Transmultiplexer(gain=1 / 16)
FRAMES = 3000


class Oversampled(Chain):
    """Analysis at a hop of half its bands: a second row of subbands, of the input half a frame earlier."""

    def draft(self, quantized, side, transform_bits):
        plan = super().draft(quantized, side, transform_bits)
        one = np.ones(plan.bands, np.int64)
        rows = tuple((unit_tap(Read(0 * one, delay * one, one)),) for delay in (plan.bands // 2, 0))
        stages = [Stage("rows", "frame", plan.bands, rows)]
        for before, step in pairwise(plan.steps):
            first = len(before.stage.outputs)
            second = with_reads(step.stage, lambda read, by=first: replace(read, stream=read.stream + by))
            stages.append(replace(step.stage, outputs=step.stage.outputs + second.outputs))
        steps = tuple(replace(step, stage=stage) for step, stage in zip(plan.steps, stages, strict=True))
        return replace(plan, steps=steps, output_rows=2)


def stimulus(chain, design, seed):
    (duty,), use = chain.duties, chain.use
    numbers = design.bands * (use.parts if duty.side == "synthesis" else 1)
    words = np.random.default_rng(seed).integers(PORT.lowest // 8, -PORT.lowest // 8, (FRAMES, numbers))
    values = model_values(words * PORT.lsb, use, duty.side)
    delays = (design.bands // 2, 0) if isinstance(chain, Oversampled) else (0,)
    rows = [
        FloatModel(design, duty.side, use).process(np.pad(values, (late, 0))[: len(values)])
        for late in delays
    ]
    reference = port_values(np.stack(rows, axis=1), use, duty.side)
    return Stimulus(words, PORT.lsb, reference.reshape(FRAMES, -1), settling_frames=30)


def chosen_for(chain, design, target):
    quantizers = Quantizers(design, Limits(), "frm", 12)
    quantized = quantizers.quantize(16, "round")
    probe, test, fresh = (stimulus(chain, quantized.design, seed) for seed in range(3))
    chosen = WidthChooser(chain, quantized, quantizers.allowance, probe, test, target).choose(FixedSpec())
    (plan,) = chosen.trial.sized.plans
    output = IntegerModel(plan).process(fresh.words.ravel()) * plan.output.lsb
    return chosen, plan, math.sqrt(np.mean((output - fresh.reference.ravel()) ** 2)) / target.lsb


def saturating_steps(plan):
    """Those that saturate, when each word of each stage in turn is driven to both its peaks."""
    signs = np.concatenate([response.ravel() for response in dense_responses(plan)]) > 0
    counts = saturations_by_step(plan, np.where(np.r_[signs, ~signs], plan.input.highest, plan.input.lowest))
    return [number for number, count in enumerate(counts) if count]


@pytest.mark.parametrize(
    ("chain", "design", "limit_lsb"),
    [
        (Chain((ANALYSIS,), SPLIT, "fast"), kaiser_bank(8, 95), 0.5),
        (Chain((ANALYSIS,), SPLIT, "fast"), ifir_bank(8, 4), 6),
        (Chain((ANALYSIS,), Split(subbands="complex"), "matrix"), kaiser_bank(5, 54), 0.5),
        (Chain((ANALYSIS,), SPLIT, "fast", TIES_UP), kaiser_bank(4, 48), 0.5),
        (Oversampled((ANALYSIS,), SPLIT, "fast"), kaiser_bank(8, 95), 0.5),
    ],
    ids=["real", "IFIR", "complex", "ties up", "oversampled"],
)
def test_analysis_alone_meets_a_target_in_any_unit_and_never_overflows(chain, design, limit_lsb):
    target = NoiseTarget(limit_lsb, PORT.lsb / math.sqrt(design.bands))
    chosen, plan, measured_lsb = chosen_for(chain, design, target)
    assert limit_lsb / 2 < measured_lsb <= limit_lsb, "under half, every word could lose a bit"
    assert abs(10 * math.log10(chosen.trial.power / measured_lsb**2)) < 1
    assert plan.transform == TransformRecipe(chain.transform_kind, chosen.unsized.transform_bits)
    assert not any(step.saturates for step in plan.steps)
    assert not saturating_steps(plan)
    check_no_overflow(plan)


@pytest.mark.parametrize(
    ("use", "design", "limit_lsb"),
    [
        (SENDER, kaiser_bank(8, 95), 0.5),
        (SENDER, ifir_bank(8, 4), 3),
        (Split(subbands="complex"), kaiser_bank(6, 59), 0.5),
    ],
    ids=["real", "IFIR", "complex"],
)
def test_synthesis_alone_meets_its_target_and_overflows_only_its_port(use, design, limit_lsb):
    target = NoiseTarget(limit_lsb, SYNTHESIS.output.lsb)
    chosen, plan, measured_lsb = chosen_for(Chain((SYNTHESIS,), use, "fast"), design, target)
    assert (plan.input, plan.output) == (SYNTHESIS.input, SYNTHESIS.output)
    assert limit_lsb / 2 < measured_lsb <= limit_lsb, "under half, every word could lose a bit"
    assert abs(10 * math.log10(chosen.trial.power / measured_lsb**2)) < 1
    assert not any(step.saturates for step in plan.steps[:-1])
    assert all(plan.steps[number].saturates for number in saturating_steps(plan))
    check_no_overflow(plan)


def test_a_rounding_with_a_mean_is_measured_into_its_target_and_overflows_nothing():
    chain = Chain((ANALYSIS,), SPLIT, "fast", FLOOR)
    _, plan, measured_lsb = chosen_for(chain, kaiser_bank(4, 48), NoiseTarget(8, PORT.lsb))
    assert plan.rounding == FLOOR
    assert 4 < measured_lsb <= 8
    assert not any(step.saturates for step in plan.steps)
    assert not saturating_steps(plan)
