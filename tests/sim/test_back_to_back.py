"""`verify` of the uses: each core against its own model, and the pair against what the manifest promises."""

import json
from dataclasses import replace

import numpy as np
import pytest
from builds import copy_of, edit, fbhw_command
from use_builds import use_build, use_spec

import fbhw
from fbhw.flow.verify import core_under_test
from fbhw.plan.reference import Reference, interleave
from fbhw.sim.back_to_back import Link, LosslessTrip
from fbhw.sim.script import Trace

SEQUENCER = {"channels": 2, "clocks_per_sample": 40, "schedule": "sequencer"}
LANES = {"channels": 3, "samples_per_clock": 2}


pytestmark = pytest.mark.usefixtures("no_plots", "shared_simulations")


def verified(folder, *options):
    result = fbhw_command("verify", folder, *options)
    return result, json.loads((folder / "verify.json").read_text())


@pytest.mark.parametrize(
    ("name", "hardware"), [("transmultiplexer", LANES), ("complex", SEQUENCER), ("lossless", LANES)]
)
def test_each_use_passes_with_channels(shortcuts, tmp_path, name, hardware):
    shortcuts("noise_only")
    built = fbhw.build(use_spec(name) | {"hardware": hardware}, tmp_path)
    link, lossless = built.verification.back_to_back, built.verification.lossless
    assert built.verification.passed
    for core in built.verification.cores.values():
        assert core.error_lsb <= core.error_bound_lsb < 30 and core.snr_quantized_db > 40
    assert (link is not None, lossless is not None) == (name == "transmultiplexer", name == "lossless")
    if link:
        assert link.mer_db == pytest.approx(built.manifest["mer_db"], abs=1)
        assert (link.crest_db, link.saturations) == (pytest.approx(15, abs=0.3), 0)
    if lossless:
        assert lossless.samples > 100 and (lossless.changed_samples, lossless.worst_case_bands) == (0, 4)


def test_a_transmultiplexer_plays_the_users_symbols_and_is_held_to_its_manifest(noise_only, tmp_path):
    build = copy_of(use_build("transmultiplexer"), tmp_path)
    better = build.manifest | {"mer_db": build.manifest["mer_db"] + 6}
    (tmp_path / "manifest.json").write_text(json.dumps(better))
    np.save(tmp_path / "symbols.npy", np.random.default_rng(0).choice([-0.5, 0.5], (10, 4)))
    result, stored = verified(tmp_path, "--input", tmp_path / "symbols.npy")
    assert result.exit_code == 3 and all(core["passed"] for core in stored["cores"].values())
    assert not stored["passed"] and not stored["back_to_back"]["passed"]
    assert f"mer_db is {better['mer_db']:.1f} in the manifest" in result.stdout
    assert f"ratio of {stored['back_to_back']['mer_db']:.1f} dB" in result.stdout


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("transmultiplexer", "mer_db"),
        ("transmultiplexer", "floating_point_mer_db"),
        ("complex", "round_trip_snr_db"),
        ("complex", "floating_point_snr_db"),
    ],
)
def test_a_damaged_ratio_in_the_manifest_is_named_by_its_own_key(tmp_path, name, key):
    build = copy_of(use_build(name), tmp_path)
    (tmp_path / "manifest.json").write_text(json.dumps(build.manifest | {key: "high"}))
    result = fbhw_command("verify", tmp_path)
    assert result.exit_code == 2 and f"damaged: {key} = 'high'" in result.stderr


def test_the_receiver_gets_what_the_senders_verilog_gave_and_not_its_model(noise_only, tmp_path):
    build = copy_of(use_build("transmultiplexer"), tmp_path)
    edit(build.rtl("synthesis"), ") * $signed", ") + $signed")
    result, stored = verified(tmp_path)
    assert result.exit_code == 3 and stored["cores"]["analysis"]["passed"]
    assert stored["back_to_back"]["mer_db"] < build.manifest["mer_db"] - 6


def test_a_false_claim_to_be_lossless_fails(noise_only, tmp_path):
    spec = use_spec("lossless")
    built = fbhw.build(spec | {"fixed": spec["fixed"] | {"lossless": False}}, tmp_path, verify=False)
    (tmp_path / "manifest.json").write_text(json.dumps(built.manifest | {"lossless": True}))
    result, stored = verified(tmp_path)
    assert result.exit_code == 3 and all(core["passed"] for core in stored["cores"].values())
    assert stored["lossless"]["changed_samples"] > 0 and "not lossless: output sample" in result.stdout


def cores_of(build):
    return {side: core_under_test(build, side) for side in build.use.sides}


def modelled(pair, spoil=lambda words: words):
    """The traces of cores that equal their integer models, but for what `spoil` does to the first's words."""

    def trace(core, scenario, change):
        model, nothing = Reference(core.plan), np.zeros(0, np.int64)
        words = interleave(model.expected(model.inputs(scenario.words, pair.channels))[0])
        return Trace(0, nothing, nothing, change(words), {})

    traces = {one: trace(pair.first, one, spoil) for one in pair.scenarios[pair.first.side]}
    pair.corrected(traces)
    return traces | {one: trace(pair.second, one, np.copy) for one in pair.scenarios[pair.second.side]}


def link_of(build, cores=None, seed=0, **claims):
    # JSON has null for an infinite ratio.
    figures = {"mer_db": build.manifest["mer_db"] or float("inf"), "crest_db": build.manifest["crest_db"]}
    return Link(cores or cores_of(build), seed, 1, **figures | claims)


def test_a_link_fails_on_a_slipped_sample_or_a_wrong_level_and_has_no_figures_if_words_are_lost():
    build = use_build("transmultiplexer")
    for spoil, key in (lambda words: np.r_[0, words[:-1]], "mer_db"), (lambda words: words // 2, "crest_db"):
        link = link_of(build)
        assert link.judge(modelled(link, spoil)).failures[-1].startswith(key)
    link = link_of(build)
    assert link.judge(modelled(link, lambda words: words[:-1])) is None


def test_frames_that_do_not_line_up_fail_whatever_ratio_the_manifest_gives():
    build = use_build("transmultiplexer")
    use = replace(build.use, offset_samples=build.use.offset_samples + 1)
    cores = {
        side: replace(core, outline=replace(core.outline, plan=replace(core.plan, use=use)))
        for side, core in cores_of(build).items()
    }
    link = link_of(build, cores, mer_db=-3)
    assert "the frames do not line up" in link.judge(modelled(link)).failures[0]


@pytest.mark.parametrize("fixed", [{"crest_db": 7.5}, {"subband_bits": 6}], ids=str)
def test_rare_clipping_and_coarse_symbols_fail_no_sound_link(no_verilog, tmp_path, fixed):
    spec = use_spec("transmultiplexer")
    build = fbhw.build(spec | {"fixed": spec["fixed"] | fixed}, tmp_path, verify=False)
    outcomes = [link.judge(modelled(link)) for link in (link_of(build, seed=seed) for seed in range(20))]
    assert all(outcome.passed for outcome in outcomes)
    assert any(outcome.saturations for outcome in outcomes) == ("crest_db" in fixed)


def test_one_changed_word_is_not_lossless():
    trip = LosslessTrip(cores_of(use_build("lossless")), 0, 1)
    traces = modelled(trip)
    assert trip.judge(traces).passed
    traces[trip.scenarios["synthesis"][-1]].words[-1] ^= 1
    outcome = trip.judge(traces)
    assert outcome.changed_samples == 1 and "worst-case patterns" in outcome.failures[0]
