from dataclasses import replace

from effort import examples
from hypothesis import given, settings
from hypothesis import strategies as st
from random_banks import random_banks
from random_plans import pipelines
from use_builds import use_spec

import fbhw
from fbhw.hdl.ports import Outline
from fbhw.hdl.schedule import schedule_core
from fbhw.rtl_templates import vectors
from fbhw.spec.tables import SIDES


@settings(max_examples=examples(15))
@given(random_banks(bands=(2, 3, 4, 8, 12)), st.data())
def test_the_testbench_waits_longer_than_either_back_end_needs(bank, data):
    hardware = data.draw(pipelines(bank.bands, channels=(1, 3, 16)))
    if data.draw(st.booleans()):
        clocks = data.draw(st.sampled_from([100, 100_000]))
        hardware = replace(hardware, schedule="auto", samples_per_clock=1, clocks_per_sample=clocks)
    cores = [Outline("any", bank.plan(side), hardware) for side in SIDES]
    made = vectors.testbench_vectors(*cores)
    for core in cores:
        schedule = schedule_core(core.plan, hardware)
        frame_clocks = core.phases * schedule.fastest_clocks_per_sample
        assert (
            made[core.side].patience_clocks > schedule.reset_cycles + frame_clocks + schedule.latency_cycles
        )


def test_a_senders_vectors_end_in_symbols_that_saturate_it():
    spec = use_spec("transmultiplexer")
    spec = fbhw.spec_from_mapping(spec | {"fixed": spec["fixed"] | {"crest_db": 8}})
    plans = fbhw.realise(fbhw.design_bank(spec).design, spec).plans
    made = vectors.testbench_vectors(Outline("any", plans["synthesis"]), Outline("any", plans["analysis"]))
    assert made["synthesis"].saturates and not made["analysis"].saturates
