import gc
import importlib
import os
import sys
from pathlib import Path
from types import SimpleNamespace

import effort
import pytest
import sharing
from definition import bank, merit
from hypothesis import HealthCheck, is_hypothesis_test, settings
from markupsafe import Markup
from sharing import once, one_at_a_time, remembered, replace_everywhere, start_run

import fbhw.flow.build  # noqa: F401  (so that `replace_everywhere` finds its imports)
from fbhw.fitting.prototype import choose_prototype
from fbhw.hdl.verilog import scheduled_verilog
from fbhw.hdl.verilog import yosys as verilog_writer
from fbhw.report.plots.drawing import inline_svg
from fbhw.sim import stimuli, verilator
from fbhw.sim.script import core_instance
from fbhw.sim.signals import generator
from fbhw.sim.simulators import simulate
from fbhw.tools import programs
from fbhw.tools.process import scratch_workshop

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_configure(config):
    # Amaranth makes millions of objects, and searching them for cycles would take a third of its time.
    gc.set_threshold(200_000)
    # A core that one test only schedules is then collected, and warned of, in some other test.
    config.addinivalue_line("filterwarnings", "ignore::amaranth.hdl.UnusedElaboratable")
    config.addinivalue_line("markers", "large: left to benchmarks/large_cases.py; a small case stays here")
    config.addinivalue_line("markers", "plots: reports get their pictures, which other tests leave empty")
    config.option.markexpr = config.option.markexpr or "not large"
    effort.is_full = config.option.markexpr == "large"
    if not hasattr(config, "workerinput"):
        start_run()


def pytest_itemcollected(item):
    if effort.is_full and is_hypothesis_test(item.obj):
        item.add_marker("large")


def pytest_collection_finish():
    gc.freeze()


def pytest_unconfigure():
    gc.unfreeze()  # pyslang reports whatever is left at exit as a leak


@pytest.fixture(scope="session", autouse=True)
def _each_tool_is_compiled_once():
    """A tool is compiled at its first use on a machine. Two workers must not both do that."""
    run_tool, writer, runtime = programs._run, verilog_writer._program, verilator._runtime

    @once
    def compiled(name):
        with scratch_workshop() as workshop:
            run_tool(programs.Tool(name), ["-V"], workshop, 3600)

    def run_compiled_tool(tool, *arguments, **options):
        if not tool.program and tool.name.startswith(("yosys", "nextpnr")):
            compiled(tool.name)
        return run_tool(tool, *arguments, **options)

    with pytest.MonkeyPatch.context() as patch:
        for variable in "FBHW_YOSYS", "FBHW_NEXTPNR":
            patch.delenv(variable, raising=False)
        patch.setattr(verilog_writer, "_program", one_at_a_time(writer))
        patch.setattr(verilator, "_runtime", one_at_a_time(runtime))
        replace_everywhere(patch, run_tool, run_compiled_tool)
        yield


@pytest.fixture
def shared_verilog(monkeypatch):
    """A core that this run has generated already is not generated again. Not for tests of the generator."""

    def generated(core, module):
        key = "Verilog", module, core.plan, core.hardware, core.name, core.cost, core.latency_cycles
        return remembered(key, lambda: scheduled_verilog(core, module))

    replace_everywhere(monkeypatch, scheduled_verilog, generated)


@pytest.fixture
def shared_simulations(monkeypatch):
    """The same script on the same Verilog is played once, but judged anew. Not for tests of simulators."""

    def played(run, workshop):
        if run.waves:
            return simulate(run, workshop)
        key = run.core.file.read_bytes(), core_instance(run.core), run.script, run.simulator, run.seed
        return remembered(key, lambda: simulate(run, workshop))

    replace_everywhere(monkeypatch, simulate, played)


@pytest.fixture
def no_verilog(monkeypatch):
    """Builds get cores that no tool accepts, in no time: for tests that never read them."""
    replace_everywhere(monkeypatch, scheduled_verilog, lambda *_: "This test asked for no Verilog.\n")
    monkeypatch.setattr(sharing, "variant", sharing.variant | {"no Verilog"})


@pytest.fixture
def no_plots(monkeypatch):
    """Reports get empty pictures, in no time. Their charts are still worked out, and their text is whole."""
    replace_everywhere(monkeypatch, inline_svg, lambda _: Markup('<svg role="img"></svg>'))
    monkeypatch.setattr(sharing, "variant", sharing.variant | {"no plots"})


@pytest.fixture(autouse=True)
def _plots_are_drawn_only_on_request(request):
    if not (effort.is_full or request.node.get_closest_marker("plots")):
        request.getfixturevalue("no_plots")


@pytest.fixture
def shared_designs(monkeypatch):
    """A spec that this run has designed already is not designed again. Not for tests of the designer."""

    def designed(spec, explain=True):
        return remembered(("design", spec, spec.default_limits), lambda: choose_prototype(spec))

    replace_everywhere(monkeypatch, choose_prototype, designed)


@pytest.fixture
def brief(monkeypatch):
    """Verification plays every scenario, but with signals that only just outlast the filters.

    Do not share such a verification with a test that is not brief.
    """
    monkeypatch.setattr(generator, "_WORDS", 16)


@pytest.fixture
def noise_only(brief, monkeypatch):
    """Verification plays only the noise that it measures a core with: for tests of what surrounds it."""

    def scenarios(core, seed, effort=1):
        return [next(stimuli._Stimuli(core, seed, effort).arithmetic())]

    monkeypatch.setattr(stimuli, "scenarios", scenarios)


@pytest.fixture(params=["shortened", pytest.param("whole", marks=pytest.mark.large)])
def shortcuts(request):
    """A function that turns on the fixtures that it is given by name. A `large` twin of the test has none."""

    def take(*fixtures):
        for name in fixtures if request.param == "shortened" else ():
            request.getfixturevalue(name)

    return take


def _shared_folder():
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "oracle").is_dir():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs the reference material in ../shared")
    return folder


def _reference(name):
    sys.dont_write_bytecode = True
    if (folder := str(_shared_folder() / "oracle")) not in sys.path:
        sys.path.append(folder)
    return importlib.import_module(name)


@pytest.fixture(scope="session")
def shared():
    """The reference material beside the checkout: an independent oracle, and other people's files."""
    return _shared_folder()


@pytest.fixture(scope="session")
def reference():
    """The independent oracle in `shared`, which `definition` is held against."""
    return SimpleNamespace(**{name: _reference(name) for name in ("bank", "merit", "large", "channeliser")})


@pytest.fixture(scope="session")
def oracle():
    """`bank` and `merit` from `definition`. Only a bank too large for them needs `shared`, at first use."""

    def design_figures(design, rolloff):
        return (merit if merit.is_small(design) else _reference("merit")).design_figures(design, rolloff)

    return SimpleNamespace(
        bank=bank,
        merit=SimpleNamespace(**vars(merit) | {"design_figures": design_figures}),
        large=SimpleNamespace(bank_figures=lambda design: _reference("large").bank_figures(design)),
    )
