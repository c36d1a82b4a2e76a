"""A real core, in a wrapper that may have a fault, under Icarus with gaps and stalls. Icarus writes the VCD.

The bench also prints every beat since the reset, so the right first word is known without any alignment.
"""

import subprocess

import numpy as np
import pytest
from builds import shared_build, small_spec
from captures import STORED_NAMES, answer, noise, packed, stored
from effort import large
from tools import need

import fbhw

# Each is the wires that differ from a plain connection, and the causes that are right for it. `late_in` and
# `late_out` rise at a given beat. {IN} and {OUT} are one field of `tdata`.
FAULTS = {
    "dropped word": ({"core_s_tvalid": "s_axis_tvalid && taken != AT"}, "dropped input"),
    "doubled word": ({"s_axis_tready": "core_s_tready && (taken != AT || core_taken > AT)"}, "doubled input"),
    "input bytes": ({"IN": "{<<8{f}}"}, "swapped bytes"),
    "output bytes": ({"OUT": "{<<8{f}}"}, "swapped bytes"),
    "input parts": ({"IN": "other_part"}, "swapped parts"),
    "output parts": ({"OUT": "other_part"}, "swapped parts"),
    "channels": ({}, "swapped channels"),
    "input sign": ({"IN": "f & ((1 << BITS - 1) - 1)"}, "sign extension"),
    "output sign": ({"OUT": "f & ((1 << BITS) - 1)"}, "sign extension"),
    "input shift": ({"IN": "f << 1"}, "shift"),
    "output shift": ({"OUT": "f >>> 2"}, "shift"),
    "m_axis_tready": ({"core_m_tready": "m_axis_tready || late_out"}, "ignored tready"),
    "s_axis_tready": ({"s_axis_tready": "core_s_tready || late_in"}, "ignored tready", "dropped input"),
    "reset": ({"core_resetn": "aresetn && !(taken == AT && !was_reset)"}, "reset"),
}
EVENTS = "dropped word", "doubled word", "reset"

BENCH = """
`timescale 1ns / 1ps
module wrapper({ports});
  localparam AT = {at};
  integer taken = 0, core_taken = 0, given = 0;
  reg was_reset = 0;
  wire late_in = taken >= AT, late_out = given >= {out_at};
  wire core_s_tready, core_m_tvalid;
  wire [{in_bits}:0] core_s_tdata;
  wire [{out_bits}:0] core_m_tdata, spoilt;
  wire core_resetn = {core_resetn}, core_s_tvalid = {core_s_tvalid};
  wire core_m_tready;
  assign s_axis_tready = {s_axis_tready};
  {fields}
  {outlet}
  always @(posedge aclk) if (aresetn) begin
    taken <= taken + (s_axis_tvalid && s_axis_tready);
    core_taken <= core_taken + (core_s_tvalid && core_s_tready);
    given <= given + (m_axis_tvalid && m_axis_tready);
    was_reset <= was_reset || !core_resetn;
  end
  {module} core(.aclk(aclk), .aresetn(core_resetn), {last}
    .s_axis_tdata(core_s_tdata), .s_axis_tvalid(core_s_tvalid), .s_axis_tready(core_s_tready),
    .m_axis_tdata(core_m_tdata), .m_axis_tvalid(core_m_tvalid), .m_axis_tready(core_m_tready));
endmodule

module bench;
  reg aclk = 0, aresetn = 0, s_axis_tvalid = 0, m_axis_tready = 0, dumps = 0;
  reg [{in_bits}:0] beats [0:{beats} - 1];
  integer seed = {seed}, sent = 0, idle = 0, clocks = 0;
  wire [{in_bits}:0] s_axis_tdata = s_axis_tvalid ? beats[sent] : 'bx;
  wire [{out_bits}:0] m_axis_tdata;
  wire s_axis_tready, m_axis_tvalid;
  wire takes = s_axis_tvalid && s_axis_tready;
  wrapper dut(.*);
  initial $readmemh("beats.hex", beats);
  always #5 aclk = !aclk;
  always @(negedge aclk) if (!dumps && sent >= {start}) begin
    $dumpfile("capture.vcd");
    $dumpvars(1, dut);
    $display("start");
    dumps = 1;
  end
  always @(posedge aclk) begin
    clocks <= clocks + 1;
    aresetn <= clocks > 3;
    if (aresetn) begin
      sent <= sent + takes;
      if (takes || !s_axis_tvalid)
        s_axis_tvalid <= sent + takes < {beats} && {{$random(seed)}} % 8 < {offers};
      // Now and then the receiver stalls for long enough to fill the core.
      m_axis_tready <= {{$random(seed)}} % 8 < {accepts} && clocks % 512 < 420;
      if (m_axis_tvalid && m_axis_tready) $display("%0d %h", $time, m_axis_tdata);
      idle <= sent < {beats} || m_axis_tvalid ? 0 : idle + 1;
      if (idle > {patience}) $finish;
    end
  end
endmodule
"""
PLAIN_OUTLET = """
  assign m_axis_tdata = spoilt, m_axis_tvalid = core_m_tvalid, core_m_tready = {core_m_tready};
"""
# It gathers a row of bands, and gives it with its first two channels swapped.
SWAPPING_OUTLET = """
  reg [{row_bits} - 1:0] row;
  wire [{row_bits} - 1:0] swapped;
  reg swaps = 0;
  integer step = 0;
  for (genvar w = 0; w < {row_words}; w = w + 1)
    assign swapped[w * {word} +: {word}] =
      row[(w % {channels} < 2 ? w + 1 - w % {channels} * 2 : w) * {word} +: {word}];
  assign m_axis_tvalid = step >= {row_beats}, core_m_tready = !m_axis_tvalid;
  assign m_axis_tdata = (swaps ? swapped : row) >> (step - {row_beats}) * {beat};
  always @(posedge aclk) if (aresetn && (m_axis_tvalid ? m_axis_tready : core_m_tvalid)) begin
    step <= (step + 1) % (2 * {row_beats});
    if (core_m_tready) {{swaps, row[step * {beat} +: {beat}]}} <= {{late_out, core_m_tdata}};
  end
"""


def fields(bus, source, target, expression, when):
    size = bus.word.bus_bits
    for n in range(bus.fields):
        field, other = (f"{source}[{place * size} +: {size}]" for place in (n, n ^ 1))
        swapped = ", ".join(f"{source}[{n * size + low} +: 8]" for low in range(0, size, 8))
        spoilt = expression.replace("{<<8{f}}", f"{{{swapped}}}").replace("other_part", other)
        spoilt = spoilt.replace("f ", f"$signed({field}) ").replace("BITS", str(bus.word.bits))
        yield f"assign {target}[{n * size} +: {size}] = {when} ? {spoilt} : $signed({field});"


def simulated(folder, build, side, fault, seed, start, at):
    """The input; the time and value of each output beat since the reset; and how many are not dumped."""
    need("icarus")
    outline, rng, core = build.outline(side), np.random.default_rng(seed), build.core(side)
    source, result = outline.input, outline.output
    # Where tready is ignored, most of the beats may be lost.
    beats = max(at, start) + settled_beats(build, side) * (3 if "tready" in str(fault) else 1)
    inputs = noise(outline, beats * source.beat_words, rng)
    (folder / "beats.hex").write_text("".join(f"{beat:x}\n" for beat in packed(inputs, source)))
    wires = {"core_resetn": "aresetn", "core_s_tvalid": "s_axis_tvalid", "s_axis_tready": "core_s_tready"}
    wires |= {"core_m_tready": "m_axis_tready", "IN": "f ", "OUT": "f "} | (FAULTS[fault][0] if fault else {})
    outlet = PLAIN_OUTLET.format(**wires)
    if fault == "channels":
        row_words, word = result.frame_words // result.rows, result.bus_bits // result.beat_words
        sizes = {"row_words": row_words, "word": word, "row_bits": row_words * word, "beat": result.bus_bits}
        outlet = SWAPPING_OUTLET.format(channels=outline.channels, row_beats=result.row_beats, **sizes)
    ports = [pin for pin in outline.pins if pin.name.endswith(("aclk", "aresetn", "data", "valid", "ready"))]
    bench = BENCH.format(
        **wires,
        ports=", ".join(f"{pin.direction} {pin.range} {pin.name}" for pin in ports),
        fields="\n".join(
            [
                *fields(source, "s_axis_tdata", "core_s_tdata", wires["IN"], "late_in"),
                *fields(result, "core_m_tdata", "spoilt", wires["OUT"], "late_out"),
            ]
        ),
        outlet=outlet,
        module=core.module,
        last=".s_axis_tlast(1'b0)," * (side == "synthesis"),
        in_bits=source.bus_bits - 1,
        out_bits=result.bus_bits - 1,
        at=at,
        out_at=at * result.frame_beats // source.frame_beats,
        beats=beats,
        seed=seed,
        start=start,
        offers=rng.integers(5, 9),
        accepts=rng.integers(4, 8),
        patience=core.latency_cycles + 2 * core.clocks_per_sample + 10,
    )
    (folder / "bench.sv").write_text(bench)
    subprocess.run(["iverilog", "-g2012", "-o", "bench", "bench.sv", build.rtl(side)], cwd=folder, check=True)
    printed = subprocess.run(["vvp", "-n", "bench"], cwd=folder, check=True, capture_output=True, text=True)
    early, later = (
        [line.split() for line in part.splitlines() if line[:1].isdigit()]
        for part in printed.stdout.split("start")
    )
    return inputs, [(int(time), int(beat, 16)) for time, beat in early + later], len(early)


def settled_beats(build, side):
    """Of input: enough to fill the filters and the core."""
    outline, core = build.outline(side), build.core(side)
    return (
        (outline.plan.history_frames + 10) * outline.input.frame_beats
        + 40
        + core.latency_cycles // core.fastest_clocks_per_sample
    )


def suits(fault, outline):
    bus = outline.input if "input" in fault else outline.output
    needs = {
        "bytes": bus.word.bus_bits > 8,
        "parts": bus.parts == 2,
        "channels": outline.channels > 1,
        "output sign": bus.word.bits < bus.word.bus_bits,
    }
    return all(holds for word, holds in needs.items() if word in fault)


def check(folder, build, side, fault, seed, is_mid_stream, is_late):
    """A fault that `is_late` sets in after the capture's warm-up, and any other is there from the reset."""
    rng, outline, settled = np.random.default_rng(seed), build.outline(side), settled_beats(build, side)
    start = int(rng.integers(settled // 2, settled)) * is_mid_stream
    at = (start + settled + int(rng.integers(20))) * (is_late or fault in EVENTS)
    inputs, beats, undumped = simulated(folder, build, side, fault, seed, start, at)
    result, bus = fbhw.compare(build.folder, side, folder / "capture.vcd"), outline.output

    size = bus.bus_bits // bus.beat_words
    found, expected = (
        [beat >> size * n & (1 << size) - 1 for beat in stream[undumped:] for n in range(bus.beat_words)]
        for stream in ([beat for _, beat in beats], packed(answer(outline, inputs), bus))
    )
    (part,) = result.parts
    assert part.output_words == len(found) and not result.notes * (fault is None)
    if fault is None:
        assert found == expected and result.passed and result.compared == len(found) - part.warm_up
        memory = (outline.plan.history_frames + 1) * bus.frame_words
        assert (
            part.warm_up
            <= (start * bus.frame_words // outline.input.frame_beats - undumped * bus.beat_words + memory)
            * is_mid_stream
        )
        assert part.phase == start * outline.input.beat_words % outline.input.frame_words
        return
    assert not result.passed and result.cause in FAULTS[fault][1:], result.explanation
    # Words that were lost before the capture began leave no right first word.
    if not ("tready" in fault and is_mid_stream and not is_late):
        wrong = [n for n, (one, other) in enumerate(zip(found, expected, strict=False)) if one != other]
        first = next(n for n in wrong if n >= part.warm_up * (is_mid_stream and not at))
        assert result.first_mismatch == first
        assert result.wrong_word.time == f"{1000 * beats[undumped + first // bus.beat_words][0]} ps"
        word = first + undumped * bus.beat_words
        place = word // outline.channels % outline.plan.bands, word % outline.channels
        assert (result.wrong_word.band, result.wrong_word.channel) == place
    if fault in EVENTS[:2]:
        named = int(result.explanation.split("input word ")[1].split()[0])
        assert abs(named - (at - start) * outline.input.beat_words) <= outline.input.beat_words


@pytest.mark.parametrize(
    ("name", "side", "fault", "is_late"),
    [
        ("format-2-lanes", "analysis", None, False),
        ("format-1", "synthesis", None, False),
        ("format-1-six-bands", "analysis", "dropped word", True),
        ("format-2-lanes", "synthesis", "doubled word", True),
        ("format-2-complex", "analysis", "output parts", False),
        ("format-2-complex", "synthesis", "input bytes", False),
        ("format-2-lossless", "analysis", "output sign", True),
        ("format-2-lossless", "synthesis", "reset", True),
        ("format-3", "analysis", "m_axis_tready", True),
        ("format-2", "synthesis", "output shift", False),
    ],
)
def test_a_capture_in_mid_stream_gets_the_right_first_word_and_cause(tmp_path, name, side, fault, is_late):
    check(tmp_path, stored(name), side, fault, 1, True, is_late)


def random_spec(seed):
    rng = np.random.default_rng(seed)
    bands, channels = int(rng.choice([2, 3, 4, 6, 8])), int(rng.choice([1, 2, 3]))
    lanes = int(rng.choice([n for n in (1, 1, 2, 3) if bands * channels % n == 0]))
    spec = small_spec(
        bands, int(rng.integers(3, 7)) * bands - 1, input_bits=int(rng.choice([10, 12, 16, 18]))
    )
    spec["bank"]["subbands"] = str(rng.choice(["real", "complex"]))
    spec["hardware"] = {
        "channels": channels,
        "samples_per_clock": lanes,
        "clocks_per_sample": int(rng.choice([1, 2, 3])) if lanes == 1 else 1,
        "cores": ("analysis", "synthesis")[seed % 2],
    }
    return spec


def check_every_fault(folder, build, side, seed):
    for n, fault in enumerate([None, *(name for name in FAULTS if suits(name, build.outline(side)))]):
        for is_mid_stream, is_late in (True, True), (True, False), (False, bool((seed + n) % 2)):
            if not (is_late and fault in (None, *EVENTS) and is_mid_stream):
                print(fault, is_mid_stream, is_late)
                check(folder, build, side, fault, 100 * seed + n, is_mid_stream, is_late)


@pytest.mark.large
@pytest.mark.parametrize("seed", range(4))
def test_every_fault_around_a_random_core(tmp_path, seed):
    build = shared_build(random_spec(seed))
    check_every_fault(tmp_path, build, *build.record.cores, seed)


@pytest.mark.large
@pytest.mark.parametrize(
    ("side", "oversampling", "hardware"),
    [
        ("analysis", 1, {"channels": 2}),
        ("analysis", 2, {}),
        ("analysis", 2, {"clocks_per_sample": 2, "channels": 2}),
        ("synthesis", 2, {"clocks_per_sample": 3}),
        ("synthesis", 2, {"samples_per_clock": 2, "channels": 2}),
    ],
)
def test_every_fault_around_a_channeliser(tmp_path, side, oversampling, hardware):
    spec = {
        "bank": {"modulation": "dft", "bands": 4, "oversampling": oversampling},
        "prototype": {"order": 15},
        "fixed": {"input_bits": 12, "coefficient_bits": 10, "quantizer": "round"},
        "hardware": {"cores": side, **hardware},
    }
    check_every_fault(tmp_path, shared_build(spec), side, len(hardware))


@pytest.mark.parametrize("name", [large(name) for name in STORED_NAMES])
def test_each_stored_core_passes_in_mid_stream(tmp_path, name):
    for seed, side in enumerate(stored(name).record.cores):
        check(tmp_path, stored(name), side, None, seed, True, False)
