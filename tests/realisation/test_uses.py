"""Complex subbands and transmultiplexers, from a spec to the words of the integer model."""

from dataclasses import replace

import numpy as np
import pytest
from effort import first
from error_bound import round_trip_bound_lsb
from random_banks import float_output, port_values
from sharing import once
from window_banks import ifir_bank, kaiser_bank, sine_bank, spec_for

from fbhw.bank.figures.limits import misses
from fbhw.bank.use import Use
from fbhw.errors import InputError
from fbhw.fitting.prototype import choose_prototype
from fbhw.fitting.words import realise, realiser_for
from fbhw.modulation.model import analyse, synthesise
from fbhw.plan.model import IntegerModel
from fbhw.plan.storing import plan_from_data, plan_to_data
from fbhw.spec import spec_from_mapping
from fbhw.spec.tables import SIDES
from fbhw.wordlength.bounds import error_bound_lsb, predicted_error_lsb

BANKS = {
    "DCT-IV": kaiser_bank(8, 95),
    "DCT-III": kaiser_bank(4, 48),
    "odd": kaiser_bank(5, 54),
    "two": kaiser_bank(2, 23),
    "MPEG": replace(kaiser_bank(6, 72), modulation="mpeg"),
    "IFIR": ifir_bank(8, 4),
}
NAMES = first(3, ["DCT-III", "odd", "IFIR", "DCT-IV", "two", "MPEG"])


def spec_in_use(design, use="split", subbands="real", **fixed):
    spec = spec_for(design, quantizer="round", **fixed)
    return replace(spec, bank=replace(spec.bank, use=use, subbands=subbands))


@once
def realised_in(name, use, subbands):
    spec = spec_in_use(BANKS[name], use, subbands)
    return spec, realise(BANKS[name], spec)


def through(realised, words):
    """What comes out of each core in turn, and how many words saturate."""
    first, second = (IntegerModel(realised.plans[side]) for side in realised.use.sides)
    between = first.process(words)
    return between, second.process(between), first.saturations + second.saturations


def symbols_for(realised, frames=3000):
    plan = realised.plans["synthesis"]
    return np.random.default_rng(7).choice([plan.input.lowest, plan.input.highest], frames * plan.bands)


def rms(values):
    return np.sqrt(np.mean(np.square(values, dtype=float)))


@pytest.mark.parametrize("name", NAMES)
def test_complex_cores_are_within_the_noise_target_of_the_model(name):
    _, realised = realised_in(name, "split", "complex")
    design, use, plans = realised.quantized, realised.use, realised.plans
    words = np.random.default_rng(7).integers(-(1 << 14), 1 << 14, 4000 * design.bands)
    subbands, output, saturations = through(realised, words)
    exact = analyse(design, words * 2.0**-15, use)
    assert not saturations
    assert (plans["analysis"].output_parts, plans["synthesis"].input_parts) == (2, 2)
    assert rms(subbands * plans["analysis"].output.lsb - port_values(exact, use, "analysis")) < 2.0**-16
    assert rms(output - synthesise(design, exact, use) * 2**15) <= 0.5
    assert 0.95 < realised.noise.predicted_lsb / realised.noise.measured_lsb < 1.2


@pytest.mark.parametrize("name", NAMES)
def test_symbols_come_back_in_their_own_bands_at_the_crest(name):
    _, realised = realised_in(name, "transmultiplexer", "real")
    symbols, late = symbols_for(realised), realised.use.delay_frames * realised.quantized.bands
    signal, received, saturations = through(realised, symbols)
    mer_db = 20 * np.log10(rms(symbols) / rms(received[late:] - symbols[:-late]))
    interference = sum(10 ** (realised.ideal_transform_figures[name] / 10) for name in ("isi_db", "ici_db"))
    assert saturations == realised.saturations == 0
    assert realised.use == Use.of(BANKS[name], realised_in(name, "transmultiplexer", "real")[0])
    assert mer_db > -10 * np.log10(1.1 * interference) - 0.2, "0.2 dB is the scatter of so short a test"
    assert realised.mer_db == pytest.approx(mer_db, abs=0.3)
    assert 20 * np.log10(2**15 / rms(signal)) == pytest.approx(15, abs=0.2)
    assert realised.crest_db == pytest.approx(15, abs=0.2)

    sent = float_output(realised.quantized, realised.plans["synthesis"], symbols)
    exact = float_output(realised.quantized, realised.plans["analysis"], sent)
    assert rms(received - exact) <= rms(exact[late:] - symbols[:-late]) / 10**0.5
    assert np.abs(received - exact).max() <= round_trip_bound_lsb(realised.plans, realised.quantized)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("use", [("split", "complex"), ("transmultiplexer", "real")])
def test_a_stored_plan_gives_its_bound_and_its_rms_error(name, use):
    _, realised = realised_in(name, *use)
    for side in SIDES:
        plan = plan_from_data(plan_to_data(realised.plans[side]))
        peak = plan.input.highest // (2 if side == "analysis" else 16)
        words = np.random.default_rng(7).integers(-peak, peak, 2000 * plan.bands)
        error = IntegerModel(plan).process(words) - float_output(realised.quantized, plan, words)
        bound = error_bound_lsb(plan, realised.quantized, np.abs(words).max())
        assert np.abs(error).max() <= bound < 20 * np.abs(error).max()
        assert predicted_error_lsb(plan, realised.quantized, words) == pytest.approx(rms(error), rel=0.15)


@pytest.mark.parametrize("use", [("split", "complex"), ("transmultiplexer", "real")])
def test_the_filled_in_table_gives_the_same_plans(use):
    spec, first = realised_in("IFIR", *use)
    again = realise(BANKS["IFIR"], replace(spec, fixed=first.fixed))
    assert all(plan_to_data(again.plans[side]) == plan_to_data(first.plans[side]) for side in SIDES)


@pytest.mark.parametrize("bank", [{"bands": 3}, {"bands": 2, "delay": 9}])
def test_default_limits_and_14_bit_converters_give_55_db(bank):
    tables = {"bank": bank | {"use": "transmultiplexer"}, "prototype": {"structure": "direct"}}
    spec = spec_from_mapping(tables | {"fixed": {"input_bits": 14}})
    realised = realise(choose_prototype(spec).design, spec)
    assert realised.mer_db >= 55
    assert not realised.saturations


def test_an_order_too_short_for_every_limit_misses_only_a_default_stopband():
    tables = {"bank": {"bands": 4, "use": "transmultiplexer"}, "prototype": {"order": 15}}
    spec = spec_from_mapping(tables | {"fixed": {"input_bits": 14}})
    realised = realise(choose_prototype(spec).design, spec)
    assert [miss.name for miss in misses(realised.figures, spec.limits)] == ["stopband_db"]
    assert realised.mer_db >= 55
    asked = spec_from_mapping(tables | {"limits": {"stopband_db": -40}})
    assert len(misses(choose_prototype(asked).figures, asked.limits)) > 1, (
        "a limit that is given has equal rank"
    )


def test_a_low_crest_clips_only_the_port_and_is_advised_against():
    design = BANKS["DCT-IV"]
    realised = realise(design, spec_in_use(design, "transmultiplexer", crest_db=6))
    assert realised.saturations
    assert "raise fixed.crest_db" in realised.advice[0]
    assert [step.saturates for step in realised.plans["synthesis"].steps].count(True) == 1


def test_converters_that_limit_the_ratio_are_named():
    design = sine_bank(8)
    realised = realise(
        design, spec_in_use(design, "transmultiplexer", input_bits=12, output_bits=12, subband_bits=16)
    )
    converters_db = 20 * np.log10(2**11 * 12**0.5) - 15
    assert realised.plans["analysis"].output.fraction_bits == 15
    assert converters_db - 3 < realised.mer_db < converters_db
    assert "raise fixed.input_bits" in realised.advice[0]


def test_a_noise_target_that_is_given_replaces_that_of_the_interference():
    design = BANKS["DCT-IV"]
    noise = realise(design, spec_in_use(design, "transmultiplexer", noise_lsb=2.5)).noise
    assert 2 < noise.measured_lsb <= noise.target_lsb == 2.5


def test_a_stated_noise_target_is_obeyed_even_at_the_default_s_value():
    design = BANKS["two"]
    spec = spec_in_use(design, "transmultiplexer", input_bits=10, output_bits=10, subband_bits=16)
    realiser = realiser_for(design, spec)
    default = realiser.realise()
    assert default.noise.target_lsb > 1
    assert "under the interference" in default.advice[0]
    for noise_lsb in 0.499, 0.5, 0.501:
        stated = realiser.realise(replace(spec.fixed, noise_lsb=noise_lsb))
        assert stated.noise.target_lsb == noise_lsb
        assert f"over fixed.noise_lsb = {noise_lsb}." in stated.advice[0]


def test_symbols_too_wide_for_the_receiver_are_refused():
    design = BANKS["two"]
    with pytest.raises(InputError, match=r"fixed.subband_bits = 64: the receiver's word"):
        realise(design, spec_in_use(design, "transmultiplexer", subband_bits=64))
