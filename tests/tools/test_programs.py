"""The user's own Yosys and nextpnr, and a nextpnr that gets nowhere. Shell scripts stand in for both."""

import json
import sys

import pytest
from builds import copy_of_small_build, fbhw_command

from fbhw.errors import InputError
from fbhw.targets.devices import device_named
from fbhw.tools import programs
from fbhw.tools.fpga import Toolchain, implement, prepare_tools
from fbhw.tools.process import Stalled
from fbhw.tools.programs import Tool, chosen_tool
from fbhw.tools.progress import MOST_IDLE_STEPS, Progress

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the stand-ins are shell scripts")

ECP5 = device_named("ecp5")
COUNTS = {"design": {"num_cells_by_type": {"LUT4": 7}, "num_memory_bits": 0}}
YOSYS = f"""
[ "$1" = -V ] && echo "Yosys 0.99+3 (git sha1 0)" && exit
echo '{json.dumps(COUNTS)}' | tee source.json > mapped.json
"""
NEXTPNR = """
[ "$1" = -V ] && echo '"nextpnr-ecp5" -- Next Generation Place and Route (Version nextpnr-0.98)' && exit
[ "$1" = --help ] && echo "--85k --package --speed --out-of-context --report" && exit
case "$*" in
%s
esac
echo '{"critical_paths": [], "fmax": {"aclk": {"achieved": 123.45}}}' > routed.json
"""
# As nextpnr 0.11 logs its loops. Each has a place for what it works to lower.
STEPS = {
    "overlap": "Info: overlap: COMB=0.0%, FF={}.0%, RAM=0.0%, MUL=0.0%",
    "wires": "Info:     at iteration #7, type ALL: wirelen solved = 9, spread = 9, legal = {}; time = 0.01s",
    "annealer": "Info:   at iteration #5: temp = 0.000000, timing cost = 21, wirelen = {}",
    "unrouted arcs": "Info:       1000 |      120        879 |  120   879 |      {:4}|      2.15      2.15|",
    "overuse": "Info:     iter=3 wires=900 overused=1 overuse={} archfail=NA",
}


def for_ever(line):
    return f"while :; do for _ in $(seq 100); do echo '{line}'; done >> tool.log; sleep 0.01; done;;"


def program(folder, name, script):
    folder.mkdir(exist_ok=True)
    (folder / name).write_text(f"#!/bin/sh{script}")
    (folder / name).chmod(0o755)
    return folder / name


def stand_ins(folder, cases=""):
    """`cases` are those of the shell's `case`, on nextpnr's arguments."""
    yosys, nextpnr = program(folder, "yosys", YOSYS), program(folder, "nextpnr-ecp5", NEXTPNR % cases)
    return Toolchain(Tool("yosys", yosys), Tool("nextpnr-ecp5", nextpnr))


@pytest.mark.parametrize("measure", STEPS)
def test_a_loop_may_idle_long_but_not_for_ever(measure, tmp_path):
    log = tmp_path / "log"
    progress, before = Progress(log), Progress(log)()
    values = [value for low in (90, 89, 70) for value in (low, *[low + 5] * (MOST_IDLE_STEPS - 1))]
    text = "".join(f"{STEPS[measure].format(value)}\n" for value in values)
    # A line that is half written must wait for its end, which may hold more digits.
    for end in *range(0, len(text), 997), len(text):
        log.write_text(text[:end])
        assert progress() > before or not end
        before = progress()
    log.write_text(text + STEPS[measure].format(70) + "\n")
    with pytest.raises(Stalled, match=measure):
        progress()


def test_an_overlap_that_is_no_number_is_no_progress(tmp_path):
    (tmp_path / "log").write_text("Info: overlap: COMB=-nan%, FF=0.0%\n" * MOST_IDLE_STEPS)
    with pytest.raises(Stalled):
        Progress(tmp_path / "log")()


@pytest.mark.parametrize(
    ("stalls", "placer", "routed", "failures"),
    [
        ("*static", None, ("heap", 1), 1),
        ('*"--seed 1 "*', None, ("static", 2), 2),
        ('*"--seed 1 "*|*"--seed 2 "*', "static", ("static", 3), 2),
        ("*", None, (None, None), 4),
    ],
)
def test_the_next_placer_or_seed_is_tried_after_a_stall(stalls, placer, routed, failures, tmp_path):
    tools = stand_ins(tmp_path, f"{stalls}) {for_ever(STEPS['unrouted arcs'].format(3))}")
    found = implement(b"", "top", ECP5, placer=placer, tools=tools)
    assert (found.placer, found.seed, len(found.failed_attempts)) == (*routed, failures)
    assert 'was stopped with placer "static" and seed 1: the count of unrouted' in found.failed_attempts[0]
    if found.placer is None:
        assert (found.fits, found.fmax_mhz) == (None, None) and "no progress" in found.message


@pytest.mark.parametrize(
    "doing", ["sleep 600;;", "while :; do n=$((n+1)); echo Round $n >> tool.log; done;;"]
)
def test_silence_and_a_loop_that_is_not_known_are_stalls_too(doing, tmp_path, monkeypatch):
    monkeypatch.setitem(programs._PATIENCE_SECONDS, "nextpnr", 1)
    slow = doing.replace("; done", "; sleep 0.01; done")
    found = implement(b"", "top", ECP5, tools=stand_ins(tmp_path, f"*static) {slow}"))
    assert found.fits and "no progress" in found.failed_attempts[0]


def test_an_error_gets_the_next_placer_but_no_other_seed(tmp_path):
    tools = stand_ins(tmp_path, "*) echo ERROR: no room.; exit 1;;")
    found = implement(b"", "top", ECP5, tools=tools)
    assert (found.fits, len(found.failed_attempts)) == (False, 2) and "no room" in found.message


@pytest.mark.large
def test_the_real_static_placer_is_stopped_on_a_bare_multiplier():
    source = b"module m(input clk, input [15:0] a, b, output reg [31:0] p); always @(posedge clk) p <= a * b;"
    found = implement(source + b" endmodule", "m", ECP5)
    assert (found.fits, found.placer) == (True, "heap") and "overlap" in found.failed_attempts[0]


@pytest.mark.parametrize("named_by", ["options", "variables"])
def test_synth_runs_the_users_programs_and_tells_of_them_and_of_a_stall(named_by, tmp_path, monkeypatch):
    build = copy_of_small_build(tmp_path / "build")
    tools = stand_ins(tmp_path / "my tools", f"*static) {for_ever(STEPS['overlap'].format(75))}")
    monkeypatch.setattr(programs, "find_spec", lambda _: None)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("FBHW_YOSYS", "my tools" if named_by == "variables" else "is overruled")
    monkeypatch.setenv("FBHW_NEXTPNR", "my tools")
    options = ["--yosys", "my tools/yosys", "--nextpnr", "my tools"] if named_by == "options" else []
    result = fbhw_command("synth", build.folder, *options)
    stored = json.loads((build.folder / "synth-ecp5.json").read_text())
    assert (result.exit_code, stored["cores"]["analysis"]["luts"]) == (0, 7)
    assert stored["tools"] == {
        "yosys": {"program": str(tools.yosys.program), "version": "0.99+3", "is_packaged": False},
        "nextpnr": {"program": str(tools.nextpnr.program), "version": "0.98", "is_packaged": False},
    }
    for phrase in f"0.99+3 ({tools.yosys.program})", "overlap reached no new low", "may count otherwise":
        assert phrase in result.stdout
    assert "was stopped" in result.stderr


def test_a_program_is_found_on_the_path_or_by_its_file_or_folder(tmp_path, monkeypatch):
    own = program(tmp_path / "bin", "nextpnr-himbaechel", "\n")
    name = "nextpnr-himbaechel-gowin"
    assert chosen_tool(name) == Tool(name)
    monkeypatch.chdir(own.parent)
    assert {chosen_tool(name, way).program for way in (own, own.parent, f"./{own.name}", ".")} == {own}
    monkeypatch.setenv("PATH", str(own.parent))
    assert chosen_tool(name, own.name).program == own
    monkeypatch.setattr(programs, "find_spec", lambda _: None)
    with pytest.raises(InputError, match=r"fbhw\[synth\].*--nextpnr nextpnr-himbaechel$"):
        chosen_tool(name)


@pytest.mark.parametrize(
    ("target", "yosys", "message"),
    [
        ("ecp5", "nextpnr-ecp5", "is not yosys: asked for its version, it says"),
        ("ecp5", "broken", "(?s)does not start: .*libffi"),
        ("ecp5", "absent", "no such program"),
        ("ice40", "yosys", "no option --up5k.*expected a recent nextpnr-ice40"),
    ],
)
def test_a_wrong_program_is_refused_before_any_work(target, yosys, message, tmp_path):
    tools = stand_ins(tmp_path)
    program(tmp_path, "broken", "\necho error while loading libffi; exit 127")
    with pytest.raises(InputError, match=message):
        prepare_tools(device_named(target), tmp_path / yosys, tools.nextpnr.program)
