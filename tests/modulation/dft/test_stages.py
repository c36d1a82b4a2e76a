"""The DFT bank's model and stages against its definition, for any bands, oversampling and structure."""

import random

import numpy as np
import pytest
from effort import first
from random_banks import RandomBank, random_dft_bank

from fbhw.bank.use import Channeliser
from fbhw.modulation import modulation_of
from fbhw.modulation.model import FloatModel
from fbhw.plan.linear import linear_maps
from fbhw.spec.tables import SIDES
from fbhw.wordlength.chain import FILTER_ROLES

BANDS = 2, 3, 4, 5, 6, 8, 9, 10, 12, 15, 16, 17, 18, 25, 26, 32, 34, 36, 60, 64, 77
SEEDS = first(len(BANDS), range(10 * len(BANDS)))


def drawn(seed):
    return random_dft_bank(random.Random(seed), BANDS[seed % len(BANDS)])


def noise(bank, side):
    frames = bank.quantized()[0].prototype.order // bank.bands + 3
    words = frames * bank.bands * (bank.oversampling if side == "synthesis" else 1)
    return np.random.default_rng(bank.seed).normal(size=2 * words).view(complex)


def defined(reference, bank, side, values):
    taps, oracle = bank.quantized()[0].prototype.taps, reference.channeliser
    if side == "analysis":
        return oracle.analyse(taps, bank.bands, bank.oversampling, values).ravel() / bank.use.gain
    return bank.use.gain * oracle.synthesise(taps, bank.oversampling, values.reshape(-1, bank.bands))


def through(maps, block):
    for linear in maps:
        block = linear.respond(block)
    return block


@pytest.mark.parametrize("side", SIDES)
@pytest.mark.parametrize("seed", SEEDS)
def test_the_model_and_the_stages_compute_the_definition(seed, side, reference):
    bank = drawn(seed)
    design, values, plan = bank.quantized()[0], noise(bank, side), bank.plan(side, transform_bits=45)
    wanted, model = defined(reference, bank, side, values), FloatModel(design, side, bank.use)
    tolerance = 1e-10 * np.abs(wanted).max()
    chunks = np.concatenate([model.process(chunk) for chunk in np.split(values, [1, bank.bands + 2])])
    np.testing.assert_allclose(chunks, wanted, rtol=0, atol=tolerance)

    maps = linear_maps([step.stage for step in plan.steps], input_streams=plan.input_streams)
    got = through(maps, plan.input_port.as_block(values.view(float)))
    np.testing.assert_allclose(got, plan.output_port.as_block(wanted.view(float)), rtol=0, atol=tolerance)

    index, part = seed % bank.bands, seed // 2 % 2
    weights = modulation_of(design).weights_on_word(side, index, part, bank.use)
    gain = bank.use.scale(side) * (1 if side == "analysis" else design.layout.hop)
    word = gain * weights @ values.view(float)[-len(weights) :]
    assert word == pytest.approx(wanted[index - bank.bands :].view(float)[part], abs=tolerance)


@pytest.mark.parametrize("side", SIDES)
@pytest.mark.parametrize("seed", SEEDS)
def test_a_transform_knows_the_error_of_its_constants(seed, side):
    """So few bits put many constants at the ends of their range, where clipping could differ by part."""
    bank, bits = drawn(seed), 3 + seed % 6
    (block,) = modulation_of(bank.quantized()[0]).transform_blocks(side, bank.recipe(bits), bank.use)
    identity, matrices = np.eye(2 * bank.oversampling * bank.bands), []
    for width in bits, 48:
        stages = [one for one in bank.stages(side, width) if one.role not in FILTER_ROLES]
        matrices.append(through(linear_maps(stages[side == "analysis" :]), identity))
    error, tolerance = matrices[0] - matrices[1], 1e-11 * block.gain * bank.bands
    np.testing.assert_allclose(block.error_of(identity), error, rtol=0, atol=tolerance)
    peaks = np.random.default_rng(seed).random(len(identity))
    np.testing.assert_allclose(block.largest_error(peaks), np.abs(error) @ peaks, rtol=0, atol=tolerance)
    if side == "synthesis":
        by_bin = np.abs(error @ np.linalg.inv(matrices[1]))
        np.testing.assert_allclose(block.error_by_bin(peaks), by_bin @ peaks, rtol=0, atol=1e-9)


@pytest.mark.parametrize(
    ("bands", "multiplications"),
    [(4, 0), (16, 4), (64, 8), (1024, 16), (3, 2), (12, 2), (9, 8), (80, 8), (17, 16)],
)
def test_a_rotation_takes_four_multiplications_and_coprime_factors_need_none(bands, multiplications):
    bank = RandomBank(bands, "direct", mask_order=bands - 1, modulation="dft", use=Channeliser())
    for side in SIDES[: 1 + (bands.bit_count() == 1)]:
        stages = [one for one in bank.stages(side) if one.role not in FILTER_ROLES]
        assert sum(stage.multiplications for stage in stages) == multiplications


@pytest.mark.parametrize("side", SIDES)
def test_oversampling_needs_no_rotator_and_only_plain_delay_lines(side):
    def stages(oversampling):
        keys = {"modulation": "dft", "use": Channeliser(), "oversampling": oversampling}
        return RandomBank(16, "direct", mask_order=47, **keys).stages(side)

    assert [one.name for one in stages(2)] == [one.name for one in stages(1)]
    assert [one.multiplications for one in stages(2)] == [2 * one.multiplications for one in stages(1)]
    assert not any(np.ptp(read.delay) for one in stages(2) if one.role == "mask" for read in one.reads)
