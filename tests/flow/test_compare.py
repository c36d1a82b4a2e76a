"""`fbhw compare` as a user runs it, on each layout of a capture and on files of words."""

import json
import re
from functools import cache

import numpy as np
import pytest
from builds import fbhw_command, small_build
from captures import LAYOUTS, Waves, answer, ila_csv, ila_vcd, noise, signal_tap_csv, simulator_vcd, stored
from damage import damaged
from effort import examples, first, large
from hypothesis import given, settings
from hypothesis import strategies as st

import fbhw
from fbhw.formats.captures import table, vcd_changes

BUILD = "format-2-lossless"


def words(name=BUILD, side="analysis", count=400, seed=0):
    outline = stored(name).outline(side)
    inputs = noise(outline, count, np.random.default_rng(seed))
    return outline, inputs, answer(outline, inputs)


def waves(name=BUILD, side="analysis", start=(0, 0), wrong=None, seed=0, count=400, **options):
    outline, inputs, outputs = words(name, side, count, seed)
    if wrong is not None:
        outputs[start[1] + wrong] += 1
    return Waves.of(outline, inputs[start[0] :], outputs[start[1] :], np.random.default_rng(seed), **options)


@pytest.fixture(scope="module", autouse=True)
def _each_build_is_opened_once():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("fbhw.flow.compare.open_build", cache(fbhw.open_build))
        yield


@pytest.fixture
def compare(tmp_path):
    def compared(text, name=BUILD, side="analysis", file="capture.vcd", **options):
        (tmp_path / file).write_text(text)
        return fbhw.compare(stored(name).folder, side, tmp_path / file, **options)

    return compared


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    ("name", "side"),
    [(BUILD, "analysis"), large("format-2-complex", "synthesis"), large("format-2-lanes", "analysis")],
)
def test_each_layout_gives_every_word(compare, layout, name, side):
    right = compare(LAYOUTS[layout](waves(name, side, (50, 22), count=240)), name, side, layout)
    assert (right.passed, right.input_words, right.output_words, right.notes) == (True, 190, 218, ())
    assert right.compared == 218 - right.parts[0].warm_up > 150 and right.first_mismatch is None
    wrong = compare(LAYOUTS[layout](waves(name, side, (50, 22), 131, count=240)), name, side, layout)
    assert (wrong.passed, wrong.mismatches, wrong.first_mismatch) == (False, 1, 131)


@settings(max_examples=examples(21))
@given(st.sampled_from(list(LAYOUTS)), st.integers(0, 999), st.sampled_from([1, 0.8, 0.4]), st.booleans())
def test_any_pattern_of_stalls_and_resets_is_read_in_any_layout(
    tmp_path_factory, layout, seed, busy, in_pieces
):
    parts = [waves(seed=seed + n, count=40, reset_clocks=1 + n, busy=busy) for n in range(2)]
    (file := tmp_path_factory.getbasetemp() / layout).write_text(LAYOUTS[layout](parts[0] + parts[1]))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(vcd_changes, "BLOCK_BYTES", 700 if in_pieces else 1 << 20)
        patch.setattr(table, "_BLOCK_ROWS", 17 if in_pieces else 1 << 13)
        result = fbhw.compare(stored(BUILD).folder, "analysis", file)
    assert result.passed and [(part.start, part.compared) for part in result.parts] == [("reset", 40)] * 2


SOUND = {layout: write(waves(count=32, reset_clocks=2)).encode() for layout, write in LAYOUTS.items()}


@settings(max_examples=examples(210))
@given(
    st.sampled_from(list(LAYOUTS)).flatmap(lambda layout: st.tuples(st.just(layout), damaged(SOUND[layout])))
)
def test_a_damaged_capture_gives_a_verdict_on_a_frame_or_one_clear_line(tmp_path_factory, case):
    (file := tmp_path_factory.getbasetemp() / case[0]).write_bytes(case[1])
    try:
        result = fbhw.compare(stored(BUILD).folder, "analysis", file)
    except fbhw.InputError as error:
        assert str(error).startswith(str(file)) and "\n" not in str(error) and len(str(error)) < 900
    else:
        assert result.compared >= 4 or not result.passed


@pytest.mark.parametrize("layout", first(5, LAYOUTS))
def test_a_capture_that_is_cut_off_anywhere_raises_no_false_alarm(tmp_path, layout):
    text, refusals = SOUND[layout], []
    for size in np.random.default_rng(0).integers(len(text), size=examples(60)):
        (tmp_path / layout).write_bytes(text[:size])
        try:
            assert fbhw.compare(stored(BUILD).folder, "analysis", tmp_path / layout).passed, size
        except fbhw.InputError as error:
            refusals.append(str(error))
    assert any("cut" in refusal for refusal in refusals)


def test_a_last_word_that_is_cut_short_is_left_out(compare):
    capture = waves(busy=1)
    capture = capture.without("m_axis_tdata").beside(capture)
    result = compare("".join(ila_csv(capture).splitlines(keepends=True)[:300])[:-3])
    assert (result.passed, result.compared) == (True, 296) and "cut off" in result.notes[0]


def test_the_statuses_the_text_and_the_json(tmp_path):
    name, file = "format-2-hertz", tmp_path / "a.vcd"
    outline, inputs, outputs = words(name, count=600)
    outputs[401] += 2
    file.write_text(
        simulator_vcd(Waves.of(outline, inputs[50:], outputs[40:], np.random.default_rng(0), busy=1))
    )
    result = fbhw_command("compare", stored(name).folder, "analysis", file)
    assert result.exit_code == 3
    assert "bench.dut.m_axis_tdata, at the rising edges of bench.dut.clk" in result.stdout
    assert "in mid-stream, at input word 2 of a frame" in result.stdout
    word = f"band 1, channel 2: the core gave {outputs[401, 0]}, the model {outputs[401, 0] - 2}"
    assert re.search(rf"output word 361, 3620 ns, frame \d+, {word}\n  likely cause: \w", result.stdout)
    data = json.loads(fbhw_command("compare", stored(name).folder, "analysis", file, "--json").stdout)
    assert (data["mismatches"], data["first_mismatch"]) == (1, 361) and data["compared"] > 450
    assert f"Not compared  {560 - data['compared']} words" in result.stdout

    file.write_text(simulator_vcd(waves(name)))
    assert fbhw_command("compare", stored(name).folder, "analysis", file).exit_code == 0
    file.write_text(simulator_vcd(waves(name, start=(380, 370))))
    result = fbhw_command("compare", stored(name).folder, "analysis", file, "--json")
    assert (result.exit_code, result.stdout) == (2, "") and "too little to compare" in result.stderr


@pytest.mark.parametrize("write", [ila_vcd, ila_csv])
def test_each_window_of_an_ila_is_compared_alone(compare, write):
    first, second = waves(start=(101, 90)), waves(start=(42, 20), seed=1, wrong=200)
    second.values = {name: levels[: len(first.rows)] for name, levels in second.values.items()}
    result = compare(write(first + second, window=len(first.rows)))
    assert [part.mismatches for part in result.parts] == [0, 1] and result.first_mismatch == 310 + 200


def test_a_pause_in_the_dump_starts_a_new_part(compare):
    first, second = waves(start=(101, 90)), waves(start=(42, 20), seed=1)
    stamp = f"#{10 * len(first.rows) - 5}\n"
    result = compare(simulator_vcd(first + second).replace(stamp, f"{stamp}$dumpoff $end\n$dumpon $end\n"))
    assert result.passed and len(result.parts) == 2


def test_gaps_of_a_storage_qualifier_are_skipped(compare):
    gapped = waves(start=(101, 90))
    for levels in gapped.values.values():
        levels[200:200] = [None]
    assert compare(signal_tap_csv(gapped)).output_words == 310
    assert compare(LAYOUTS["qualified.vcd"](gapped)).passed


def test_an_unknown_bit_is_a_mismatch_but_not_while_invalid(compare):
    capture = waves(reset_clocks=1, busy=1)
    capture.values["m_axis_tdata"][0] = capture.values["s_axis_tdata"][0] = None
    assert compare(simulator_vcd(capture)).passed
    capture.values["m_axis_tdata"][101] = None
    result = compare(simulator_vcd(capture))
    assert (result.first_mismatch, result.cause, result.wrong_word.found) == (100, "unknown bits", (None,))


def counter(capture, name, divisor):
    return capture.beside(Waves({name: 1}, {name: [n // divisor % 2 for n in range(len(capture.rows))]}))


def test_the_clock_is_found_among_slower_ones_and_an_analysers_probe_is_not_taken_for_one(compare):
    capture = counter(counter(waves(), "clk_div2", 1), "baud", 4)
    assert compare(simulator_vcd(capture, clock="phi")).source.endswith("edges of bench.dut.phi")
    for layout in "ila.vcd", "qualified.vcd", "ila.csv":
        result = compare(LAYOUTS[layout](capture))
        assert result.compared == 400 and "a sample a" in result.source
    assert not compare(simulator_vcd(capture, clock="phi"), clock="clk_div2").passed


def test_scopes(compare):
    right, wrong = waves(), waves(wrong=200)
    both = simulator_vcd(right.renamed("left_{}".format).beside(wrong.renamed("right_{}".format)))
    with pytest.raises(fbhw.InputError, match=r"--scope, from bench\.dut\.left, bench\.dut\.right"):
        compare(both)
    assert compare(both, scope="left").passed and not compare(both, scope="bench/dut/right").passed
    with pytest.raises(fbhw.InputError, match="'middle', which the capture does not have"):
        compare(both, scope="middle")
    assert compare(simulator_vcd(right.beside(right.renamed("core.{}".format)))).passed
    nested = simulator_vcd(wrong.beside(right.renamed("core.{}".format)))
    with pytest.raises(fbhw.InputError, match="one inside the other, and their words differ"):
        compare(nested)
    assert compare(nested, scope="core").passed and not compare(nested, scope="dut").passed
    other = waves(side="synthesis").renamed("synthesis_{}".format)
    assert compare(simulator_vcd(right.renamed("u_{}".format).beside(other))).passed


def test_a_benchs_nets_may_have_a_prefix_of_their_own(compare):
    assert compare(
        simulator_vcd(waves().renamed("u_{}".format).beside(waves().renamed("core.{}".format)))
    ).passed


def test_words_that_were_widened_for_a_dma_are_read_whole(tmp_path):
    build, rng = small_build(subband_bits=17), np.random.default_rng(0)
    outline = build.outline("analysis")
    inputs = noise(outline, 200, rng)
    inner = Waves.of(outline, inputs, answer(outline, inputs), rng, 1)

    def compared(bits, extend, **options):
        wide = Waves(
            {"m_axis_tdata": bits}, {"m_axis_tdata": list(map(extend, inner.values["m_axis_tdata"]))}
        )
        (file := tmp_path / "wide.vcd").write_text(simulator_vcd(inner.beside(wide).beside(core)))
        return fbhw.compare(build.folder, "analysis", file, **options)

    core = inner.renamed("core.{}".format)
    assert compared(32, lambda word: word | (word >> 23) * 0xFF000000, scope="dut").passed
    assert compared(32, int, scope="dut").cause == "sign extension"
    with pytest.raises(fbhw.InputError, match="their words differ"):
        compared(32, int)
    assert "bench.dut, around the core, are not like its own" in compared(48, int).notes[0]


@pytest.mark.parametrize(("name", "active"), [("rst_n", 0), ("reset", 1), ("i_rstn", 0), ("nreset", 0)])
def test_a_reset_of_another_name_is_found_with_its_polarity(compare, name, active):
    capture = waves(count=40, reset_clocks=2) + waves(count=40, reset_clocks=3, seed=1)
    levels = [level ^ active for level in capture.values["aresetn"]]
    for called, options in (name, {}), (f"bank_{name}", {"reset": f"bank_{name}"}):
        text = simulator_vcd(capture.without("aresetn").beside(Waves({called: 1}, {called: levels})))
        result = compare(text, **options)
        assert result.passed and [(part.start, part.compared) for part in result.parts] == [("reset", 40)] * 2
        assert result.source.endswith(f"{called} is {'high' if active else 'low'}")


def test_a_reset_through_which_the_core_runs_is_anothers(compare):
    capture = waves().without("aresetn")
    levels = [int(not 200 < n < 220) for n in range(len(capture.rows))]
    result = compare(simulator_vcd(capture.beside(Waves({"rst_n": 1}, {"rst_n": levels}))))
    assert (result.passed, result.compared) == (True, 400) and "reset" not in result.source


def test_an_aclk_that_is_out_of_step_with_the_output_is_anothers(compare):
    capture = waves()
    levels = [n // 3 % 2 for n in range(len(capture.rows))]
    result = compare(simulator_vcd(capture.beside(Waves({"aclk": 1}, {"aclk": levels}))))
    assert result.passed and result.source.endswith("edges of bench.dut.clk")


def test_streams_of_other_names(compare):
    text = ila_csv(
        waves().renamed(lambda name: name.replace("s_axis", "SLOT_0").replace("m_axis", "SLOT_1").upper())
    )
    with pytest.raises(fbhw.InputError, match=r"give --s-axis, from .*slot_0, .*slot_1"):
        compare(text)
    assert compare(text, s_axis="slot_0", m_axis="SLOT_1_TDATA").passed


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda w: w.without("m_axis_tvalid"), "but no .*m_axis_tvalid"),
        (lambda w: w.without("m_axis_tdata"), "m_axis"),
        (lambda w: w.in_bits().without("s_axis_tdata[3]"), "bit 3 of .*s_axis_tdata is not in the capture"),
        (lambda w: w.without("m_axis_tready"), "without .*m_axis_tready a stalled beat cannot be told"),
        (lambda w: w.without("s_axis_tready"), "without .*s_axis_tready a stalled beat cannot be told"),
        (lambda w: waves(side="synthesis"), "has 16 bits, and that port of the analysis core has 8"),
    ],
)
def test_missing_and_wrong_probes_are_refused(compare, change, message):
    with pytest.raises(fbhw.InputError, match=message):
        compare(ila_vcd(change(waves())))


def test_padding_and_a_tready_that_is_tied_high_need_no_probe(compare):
    capture = (
        waves(busy=1).in_bits().without("m_axis_tready", *(f"m_axis_tdata[{bit}]" for bit in range(12, 16)))
    )
    result = compare(signal_tap_csv(capture))
    assert result.compared == 400 and result.passed and "always high" in result.notes[0]
    outline, inputs, _ = words()
    capture = Waves.of(
        outline, inputs, answer(outline, np.delete(inputs, 200, 0)), np.random.default_rng(0), 1, 1
    )
    assert compare(ila_csv(capture.without("m_axis_tready"))).cause == "dropped input"


def test_what_is_amiss_beside_the_words_is_noted(compare):
    capture = waves(side="synthesis", busy=1)
    capture = capture.beside(
        Waves({"s_axis_tlast": 1}, {"s_axis_tlast": [int(n % 4 == 2) for n in range(402)]})
    )
    capture.values["m_axis_tvalid"][200:] = [0] * 202
    capture.values["s_axis_tvalid"][400], capture.values["s_axis_tready"][400] = 1, 0
    result = compare(ila_csv(capture), side="synthesis")
    notes = " ".join(result.notes)
    assert result.passed and all(
        text in notes for text in ("ignores tready", "s_axis_tlast", "last 200 input")
    )


@pytest.mark.parametrize("shift", [0, 1])
def test_tid_tells_of_a_swap_that_a_silent_channel_hides(compare, shift):
    outline, inputs, _ = words("format-2-hertz", "synthesis", 600)
    inputs[np.arange(600) % 3 != 1] = 0
    outputs = np.roll(answer(outline, inputs), shift, 0)
    capture = Waves.of(outline, inputs[121:], outputs[100:], np.random.default_rng(0), busy=1)
    clocks = range(len(capture.rows))
    marks = {"s_axis_tlast": [int((121 + n) % 12 == 11) for n in clocks]}
    marks["m_axis_tid"] = [(100 + n) % 3 for n in clocks]
    capture = capture.beside(Waves({"s_axis_tlast": 1, "m_axis_tid": 2}, marks))
    result = compare(ila_csv(capture), "format-2-hertz", "synthesis")
    assert result.passed and len(result.notes) == shift


@pytest.mark.parametrize("name", ["format-2-hertz", "format-2-complex", "format-1"])
@pytest.mark.parametrize("suffix", [".npy", ".csv"])
def test_the_files_of_run_compare_whole(tmp_path, name, suffix):
    folder, channels = stored(name).folder, stored(name).record.channels
    np.save(tmp_path / "0.npy", np.random.default_rng(0).integers(-99, 99, (240, channels)))
    files = tmp_path / "0.npy", tmp_path / f"1{suffix}", tmp_path / f"2{suffix}"
    for n, side in enumerate(["analysis", "synthesis"]):
        fbhw.run(folder, side, *files[n : n + 2])
        result = fbhw.compare(folder, side, *files[n : n + 2])
        assert (result.passed, result.compared) == (True, 240 * channels)


@pytest.mark.parametrize("name", ["format-2-hertz", "format-2-complex"])
@pytest.mark.parametrize("suffix", [".npy", ".txt"])
def test_bare_streams_may_start_and_end_in_mid_frame(tmp_path, name, suffix):
    _, inputs, outputs = words(name, count=600)
    outputs[300, 0] = 1 << 20
    for file, stream in ("in", inputs[101:]), ("out", outputs[85:-3]):
        path = tmp_path / f"{file}{suffix}"
        np.save(path, stream.squeeze()) if suffix == ".npy" else np.savetxt(path, stream, "%d")
    result = fbhw.compare(
        stored(name).folder, "analysis", tmp_path / f"in{suffix}", tmp_path / f"out{suffix}"
    )
    assert (result.mismatches, result.first_mismatch, result.wrong_word.time) == (1, 215, None)
    assert not [note for note in result.notes if "each is run" in note]


def test_one_channel_of_a_build_of_several(tmp_path):
    folder, files = stored("format-2-hertz").folder, (tmp_path / "in.npy", tmp_path / "out.npy")
    np.save(files[0], np.random.default_rng(0).integers(-200, 200, 240))
    fbhw.run(folder, "analysis", *files)
    assert fbhw.compare(folder, "analysis", *files).compared == 240


@pytest.mark.parametrize(
    ("name", "side"), [("format-2-lanes", "analysis"), ("format-2-complex", "synthesis")]
)
def test_run_unpacks_a_capture_of_the_cores_own_port_but_takes_no_vcd(tmp_path, name, side):
    (file := tmp_path / "ila.csv").write_text(ila_csv(waves(name, side, count=120)))
    folder, options = stored(name).folder, {"columns": "s_axis_tdata", "valid": "s_axis_tvalid"}
    fbhw.run(folder, side, file, tmp_path / "out.npy", **options)
    assert np.load(tmp_path / "out.npy").ravel().tolist() == words(name, side, 120)[2].ravel().tolist()
    file.write_text(ila_vcd(waves(name, side, count=120)))
    with pytest.raises(fbhw.InputError, match="a VCD, which only `fbhw compare` reads"):
        fbhw.run(folder, side, file, tmp_path / "out.npy", **options)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["words.txt"], "give IN and OUT"),
        (["dump.fst"], "fst2vcd"),
        (["empty.vcd"], "is empty"),
        (["absent.vcd"], "cannot be read"),
        (["."], "a folder"),
        (["words.txt", "--raw", "int16"], "--raw is for two files"),
        (["words.txt", "words.txt", "--scope", "a"], "--scope is for a capture"),
    ],
)
def test_what_is_no_capture_is_refused(tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    for name, content in {"words.txt": b"1\n2\n3\n", "dump.fst": b"\0\0\1I", "empty.vcd": b""}.items():
        (tmp_path / name).write_bytes(content)
    result = fbhw_command("compare", stored(BUILD).folder, "analysis", *arguments)
    assert result.exit_code == 2 and message in result.stderr
