"""Under a limit on memory the WebAssembly tools still run, and a limit that is too low is named."""

import os
import subprocess
import sys

import pytest
import wasmtime
from builds import fbhw_command, small_settings

from fbhw import memory
from fbhw.errors import InputError
from fbhw.hdl.verilog import yosys
from fbhw.tools.process import ToolError, scratch_workshop

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces ulimit -v")

# It outgrows a small reservation, and ends with status 0 only if it could. Yosys takes minutes to compile.
GROWER = """(module
  (import "wasi_snapshot_preview1" "proc_exit" (func $exit (param i32)))
  (memory (export "memory") 1)
  (func (export "_start") (call $exit (i32.lt_s (memory.grow (i32.const 8192)) (i32.const 0)))))"""
PACKAGE = """
import yowasp_runtime
def run_grower(argv):
    return yowasp_runtime.run_wasm(__package__, "grower.wasm", argv=["grower", *argv])
"""
ASK = """
from fbhw.tools.process import scratch_workshop
from fbhw.tools.programs import Tool, ask_tool
with scratch_workshop() as workshop:
    ask_tool(Tool("grower"), "-V", workshop)
"""


def limited(kilobytes, *arguments, **variables):
    """The outcome of Python with these arguments, under `ulimit -v`."""
    command = ["sh", "-c", f'ulimit -v {kilobytes} && exec "$@"', "sh", sys.executable, *map(str, arguments)]
    return subprocess.run(command, env=os.environ | variables, capture_output=True, text=True, timeout=3600)


@pytest.fixture
def grower(tmp_path):
    """The variables under which there is one more packaged tool."""
    (package := tmp_path / "yowasp_grower").mkdir()
    (package / "__init__.py").write_text(PACKAGE)
    (package / "grower.wasm").write_bytes(wasmtime.wat2wasm(GROWER))
    return {"PYTHONPATH": str(tmp_path), "YOWASP_CACHE_DIR": str(tmp_path / "cache")}


def test_a_packaged_tool_runs_under_a_limit_and_leaves_the_usual_cache_alone(grower, tmp_path):
    alone = limited(3_000_000, "-c", "import yowasp_grower as tool; tool.run_grower([])", **grower)
    assert memory.shortage(alone.stderr)
    (usual,) = (tmp_path / "cache").glob("yowasp_grower/*/*")
    compiled = usual.read_bytes()
    done = limited(3_000_000, "-c", ASK, **grower)
    assert done.returncode == 0, done.stderr
    assert usual.read_bytes() == compiled and len(list((tmp_path / "cache").rglob(usual.name))) == 2


@pytest.mark.large
def test_a_bank_is_built_verified_and_synthesised_under_the_limit_of_a_shared_server(tmp_path):
    settings = small_settings(bands=2, order=7, clocks_per_sample=4, coefficient_bits=8, data_bits=12)
    for arguments in ["build", *settings, "-o", tmp_path], ["synth", tmp_path]:
        done = limited(6_000_000, "-m", "fbhw", *arguments)
        assert done.returncode == 0, done.stderr


@pytest.mark.large
def test_a_limit_too_low_to_compile_the_writer_of_verilog_is_named(tmp_path):
    arguments = "build", *small_settings(bands=2, order=7), "-o", tmp_path / "out"
    done = limited(650_000, "-m", "fbhw", *arguments, XDG_CACHE_HOME=str(tmp_path), OPENBLAS_NUM_THREADS="1")
    assert done.returncode == 2 and "out of memory under ulimit -v 650000" in done.stderr, done.stderr


@pytest.fixture
def low_limit(monkeypatch):
    monkeypatch.setattr(memory, "limits", lambda: {"-v": 900_000 << 10})
    return "out of memory under ulimit -v 900000: raise that limit"


@pytest.mark.parametrize(
    "said",
    [
        "terminate called after throwing an instance of 'std::bad_alloc'",
        "memory allocation of 393216 bytes failed",
        "cc1plus: out of memory allocating 65536 bytes",
        "Caused by: thrown Wasm exception",
    ],
)
def test_a_tool_that_is_short_of_memory_is_not_said_to_have_failed(said, low_limit):
    with scratch_workshop() as workshop, pytest.raises(InputError, match=low_limit):
        workshop.run(["sh", "-c", 'echo "$0"; exit 1', said], 60)


def test_with_no_limit_only_a_plain_sign_is_blamed_on_memory(monkeypatch):
    monkeypatch.setattr(memory, "limits", dict)
    assert memory.shortage("thrown Wasm exception") is None and "ulimit" not in memory.shortage("MemoryError")
    assert memory.wasm_settings() == memory.thread_variables() == {}
    with scratch_workshop() as workshop, pytest.raises(ToolError, match=r"signal 9, .* short of memory"):
        workshop.run(["sh", "-c", "kill -9 $$"], 60)


@pytest.mark.parametrize(
    "error", [MemoryError(), wasmtime.WasmtimeError("mmap failed to reserve 9 bytes\n\nWhy")]
)
def test_the_writer_of_verilog_names_the_limit(error, low_limit, monkeypatch):
    def fail():
        raise error

    monkeypatch.setattr(yosys, "_program", fail)
    with pytest.raises(InputError, match=low_limit):
        yosys.verilog_of("\nmodule \\empty\nend\n")


@pytest.mark.parametrize(
    "error",
    [
        MemoryError("Unable to allocate 8 GiB"),
        RuntimeError("can't start new thread"),
        ImportError("libopenblas.so: failed to map segment from shared object"),
        OSError(12, "Cannot allocate memory"),
    ],
)
def test_the_program_names_the_limit(error, low_limit, monkeypatch, tmp_path):
    def fail(*_, **__):
        raise error

    monkeypatch.setattr("fbhw.flow.synth.synth", fail)
    result = fbhw_command("synth", tmp_path)
    assert result.exit_code == 2 and low_limit in result.stderr
