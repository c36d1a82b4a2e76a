from dataclasses import replace

import numpy as np
import pytest
from window_banks import ifir_bank, kaiser_bank, spec_for

from fbhw.bank.cost import memory_words
from fbhw.bank.prototype import Shape
from fbhw.hdl.schedule import schedule_core
from fbhw.modulation.objective import architecture_for, objective_of
from fbhw.realisation.realise import realise
from fbhw.spec import HardwareSpec, read_spec

AUDIO = "hardware.sample_rate_hz=48000 hardware.clock_hz=24e6"


def spec_of(settings):
    return read_spec(None, ["bank.bands=32", *settings.split()])


@pytest.mark.parametrize(
    ("settings", "objective"),
    [
        (AUDIO, "memory"),
        (f"{AUDIO} hardware.channels=2 hardware.schedule=pipeline hardware.target=ice40", "memory"),
        (f"{AUDIO} prototype.objective=delay", "delay"),
        (f"{AUDIO} hardware.channels=32", "multiplications"),
        # The matrix of 502 bands alone takes over the 500 clocks. The fast transform of 225 takes under 50.
        (f"{AUDIO} bank.bands=502", "multiplications"),
        (f"{AUDIO} bank.bands=225 hardware.channels=4", "memory"),
        (f"{AUDIO} bank.bands=225 hardware.channels=4 fixed.transform=matrix", "multiplications"),
        (f"{AUDIO} bank.bands=256 hardware.channels=4 fixed.data_bits.analysis_matrix=20", "multiplications"),
        (f"{AUDIO} bank.rolloff=0.01", "multiplications"),
        (f"{AUDIO} prototype.order=16383", "multiplications"),
        ("hardware.sample_rate_hz=48000 hardware.clocks_per_sample=500", "multiplications"),
        (
            "hardware.clock_hz=24e6 hardware.clocks_per_sample=500 hardware.schedule=sequencer",
            "multiplications",
        ),
    ],
)
def test_only_hertz_with_time_to_spare_make_memory_the_default(settings, objective):
    assert objective_of(spec_of(settings)) == objective


@pytest.mark.parametrize(
    ("step", "architectures"),
    [(4, "polyphase polyphase polyphase frm"), (8, "frm polyphase frm frm")],
)
def test_the_architecture_serves_the_objective_unless_it_is_given(step, architectures):
    design = kaiser_bank(8, 95)
    shape = {"interpolation": step, "base": np.ones(60), "structure": "ifir"}
    design = replace(design, prototype=replace(design.prototype, **shape))
    for name, wanted in zip(
        ("multiplications", "memory", "delay", "coefficients"), architectures.split(), strict=True
    ):
        assert architecture_for(design, spec_of(f"prototype.objective={name}")) == wanted
        assert (
            architecture_for(design, spec_of(f"prototype.objective={name} hardware.architecture=frm"))
            == "frm"
        )


def test_memory_words_rank_banks_as_their_sequencers_memory_does():
    hardware, words, bits = HardwareSpec(clocks_per_sample=500, schedule="sequencer"), [], []
    for design, architecture in (
        (kaiser_bank(8, 95), "polyphase"),
        (ifir_bank(8, 4), "polyphase"),
        (ifir_bank(8, 4), "frm"),
    ):
        fixed = {"coefficient_bits": 16, "data_bits": 18, "subband_bits": 18, "transform_bits": 16}
        plans = realise(design, spec_for(design, None, architecture, quantizer="round", **fixed)).plans
        words.append(memory_words(Shape.of(design.prototype), design.layout, architecture))
        bits.append(sum(schedule_core(plan, hardware).memory_bits for plan in plans.values()))
    assert words[0] < words[1] < words[2]
    assert bits[0] < bits[1] < bits[2]
