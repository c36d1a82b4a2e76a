"""`fbhw verify`: simulating the Verilog of a build, as it stands."""

import hashlib
import logging
import math
import tempfile
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from os import PathLike
from pathlib import Path
from typing import get_args

from fbhw.errors import InputError
from fbhw.flow.report import refreshed_report
from fbhw.flow.sides import side_by_side
from fbhw.flow.verify_input import user_signals
from fbhw.formats.samples.options import stated_options
from fbhw.hdl.ports import Outline
from fbhw.results.verification import CoreVerification, Verification
from fbhw.sim import script, stimuli
from fbhw.sim.back_to_back import BackToBack, Link, LosslessTrip
from fbhw.sim.channels import Signal
from fbhw.sim.checks import judge
from fbhw.sim.scenario import CoreUnderTest, Scenario
from fbhw.sim.script import Trace
from fbhw.sim.simulators import Simulation, Simulator, available, simulate
from fbhw.spec.arguments import flag_argument, path_argument
from fbhw.spec.keys import Number, OneOf, Refusal, Whole, checked
from fbhw.spec.rates import hardware_spec
from fbhw.spec.tables import SIDES, Side
from fbhw.store.folder import WAVE_FILES, Build, open_build
from fbhw.store.writing import Content, check_folder, json_text, write_files
from fbhw.tools.process import ToolError, Workshop

logger = logging.getLogger(__name__)

MAX_EFFORT = 1000

_SETTINGS = {"seed": Whole(0, 2**64 - 1), "effort": Whole(1, MAX_EFFORT)}
_CYCLES = Whole(0, 1 << 40)
_DECIBELS = Number(-1000, 1000)

# Icarus starts at once and sees X; Verilator takes some seconds to compile, and is then many times as fast.
# Icarus's time goes with clocks × lines of logic, and past this product, some 6 s, it would take the longer.
_ICARUS_WORK = 1e8
_GLANCE_WORK = _ICARUS_WORK / 3
_LONG_CYCLES = 3e8


@dataclass(frozen=True)
class Settings:
    """How to simulate. With no `simulator`, each core gets whichever will be quicker."""

    simulator: Simulator | None = None
    seed: int = 0
    effort: int = 1
    waves: bool = False

    def check(self) -> None:
        for name, rule in _SETTINGS.items():
            checked(name, getattr(self, name), rule)
        if self.simulator is not None:
            checked("simulator", self.simulator, OneOf(get_args(Simulator)))
        available(self.simulator)


def verify(
    folder: str | PathLike[str],
    *,
    simulator: Simulator | None = None,
    seed: int = 0,
    effort: int = 1,
    waves: bool = False,
    input: str | PathLike[str] | None = None,
    columns: str | int | Sequence[str | int] | None = None,
    radix: str | None = None,
    valid: int | str | None = None,
    raw: str | None = None,
    channels: int | None = None,
) -> Verification:
    """Simulate the Verilog in a build folder against its models, and write `verify.json`.

    `simulator` is "icarus" or "verilator"; by default each core gets the quicker of those installed. `seed`
    decides the stimuli, and `effort` multiplies their length. `waves` keeps the waveforms in `folder/waves`.
    `input` is a file with a signal of your own, of any number of channels, to play as well; for a
    transmultiplexer, with symbols. `columns`, `radix`, `valid`, `raw` and `channels` say how to read it, as
    they do for `run`.

    A core that fails raises nothing: see the result's `passed`, and `cores[side].failures` for the reasons.
    """
    build, settings = open_build(folder), Settings(simulator, seed, effort, flag_argument("waves", waves))
    settings.check()
    check_folder(build.folder)
    stated, signals = stated_options(columns, radix, valid, raw, channels), None
    if input is not None:
        signals = user_signals(
            core_under_test(build, build.use.sides[0]), path_argument("input", input), stated
        )
    elif given := [name for name, value in asdict(stated).items() if value is not None]:
        raise InputError(f"--{given[0]} says how to read the file of --input, and there is none")
    with verifying(build, settings, signals) as (verification, files):
        files |= refreshed_report(build, verification.as_json())
        write_files(build.folder, files, remove=WAVE_FILES)
    return verification


@contextmanager
def verifying(
    build: Build, settings: Settings, signals: Mapping[Side, Sequence[Signal]] | None = None
) -> Iterator[tuple[Verification, dict[str, Content]]]:
    """The outcome, and the files that record it, some of which last only as long as the block."""
    cores = {side: core_under_test(build, side) for side in SIDES}
    pair = _pair(build, cores, settings)
    traces: dict[Scenario, Trace] = {}
    digests = {side: hashlib.sha256(core.file.read_bytes()).hexdigest() for side, core in cores.items()}
    stop = threading.Event()
    with tempfile.TemporaryDirectory(prefix="fbhw-", ignore_cleanup_errors=True) as scratch:
        workshops = {side: Workshop(Path(scratch, side).absolute(), stop) for side in SIDES}

        def verify_side(side: Side) -> CoreVerification:
            further = stimuli.own_scenarios(cores[side], signals[side], int(settings.seed)) if signals else []
            further += pair.scenarios[side] if pair else []
            return verify_core(cores[side], settings, workshops[side], further, traces)

        outcomes = side_by_side(verify_side, stop)
        if pair and (changed := pair.corrected(traces)):
            again = Workshop(Path(scratch, "again").absolute(), threading.Event())
            play(pair.second, changed, settings, again, traces)
        files: dict[str, Content] = {
            f"waves/{side}{dump.suffix}": dump
            for side in SIDES
            for dump in workshops[side].folder.glob("dump.*")
        }
        verification = Verification(
            int(settings.seed),
            int(settings.effort),
            outcomes,
            digests,
            tuple(files),
            pair.judge(traces) if isinstance(pair, Link) else None,
            pair.judge(traces) if isinstance(pair, LosslessTrip) else None,
        )
        yield verification, files | {"verify.json": json_text(verification.as_json())}


def _pair(build: Build, cores: Mapping[Side, CoreUnderTest], settings: Settings) -> BackToBack | None:
    manifest, seed, effort = build.manifest, int(settings.seed), int(settings.effort)
    if not build.use.is_transmultiplexer:
        return LosslessTrip(cores, seed, effort) if manifest.get("lossless") is True else None
    # JSON has null for an infinite ratio.
    figures = {key: manifest.get(key, "") for key in ("mer_db", "crest_db")}
    try:
        claims = [math.inf if it is None else checked(key, it, _DECIBELS) for key, it in figures.items()]
    except Refusal as error:
        raise InputError(f"{build.folder / 'manifest.json'}: damaged: {error}") from error
    return Link(cores, seed, effort, *claims)


def core_under_test(build: Build, side: Side) -> CoreUnderTest:
    claims, plan = build.manifest["cores"][side], build.plans[side]
    parts = (1, plan.use.parts) if side == "analysis" else (plan.use.parts, 1)
    is_of_side = plan.side == side and (plan.input_parts, plan.output_parts) == parts
    if not is_of_side or not plan.bands == build.design.bands == build.quantized.bands:
        raise InputError(f"{build.folder}: plan.json, design.json and quantized.json are not of one build")
    # A manifest without these keys is of one channel, a word a beat, and a core that is never ahead of its
    # rate.
    rates = {key: claims.get(key) for key in ("clocks_per_sample", "channels", "samples_per_clock")}
    fastest = claims.get("fastest_clocks_per_sample", claims["clocks_per_sample"])
    reset_cycles = claims.get("reset_cycles")
    try:
        return CoreUnderTest(
            build.rtl(side),
            build.module(side),
            Outline(build.name, plan, hardware_spec(rates, plan.bands)),
            build.design,
            build.quantized,
            checked("fastest_clocks_per_sample", fastest, Whole(1, _CYCLES.highest)),
            claims["latency_cycles"],
            None if reset_cycles is None else checked("reset_cycles", reset_cycles, _CYCLES),
        )
    except Refusal as error:
        reason = str(error).replace("hardware.", "")
        raise InputError(f"{build.folder / 'manifest.json'}: damaged: in cores.{side}, {reason}") from error


def verify_core(
    core: CoreUnderTest,
    settings: Settings,
    workshop: Workshop,
    further: Sequence[Scenario] = (),
    traces: dict[Scenario, Trace] | None = None,
) -> CoreVerification:
    """Put one core through the usual scenarios, and any `further` ones. `traces` is that of `play`."""
    scenarios = [*stimuli.scenarios(core, int(settings.seed), int(settings.effort)), *further]
    verdict = play(core, scenarios, settings, workshop, traces)
    if verdict.passed and verdict.simulator == "verilator" and "icarus" in available(settings.simulator):
        verdict = _looked_at_for_x(verdict, core, settings, workshop)
    for omission in verdict.omissions:
        logger.warning("%s core: %s", core.side, omission)
    return verdict


def play(
    core: CoreUnderTest,
    scenarios: list[Scenario],
    settings: Settings,
    workshop: Workshop,
    traces: dict[Scenario, Trace] | None = None,
) -> CoreVerification:
    """Simulate these scenarios and judge them. To pass, they must include the noise that measures the core.

    What the core did in each is added to `traces`.
    """
    cycles = stimuli.cycles(core, scenarios)
    simulator = _quickest(available(settings.simulator), core, cycles)
    logger.info("Simulating the %s core in %s: about %s clocks", core.side, simulator.title(), f"{cycles:,}")
    if cycles > _LONG_CYCLES:
        logger.warning("that many clocks will take a long time; `fbhw build --no-verify` leaves them out")
    commands = script.encode(core, scenarios, settings.seed)
    workshop.folder.mkdir(exist_ok=True)
    try:
        trace = simulate(
            Simulation(core, commands, cycles, simulator, int(settings.seed), settings.waves), workshop
        )
    except ToolError as error:
        return CoreVerification(passed=False, simulator=simulator, failures=(str(error),))
    played = script.decode(core, trace)
    if traces is not None:
        traces.update(zip(scenarios, played, strict=False))
    return judge(core, scenarios, played, simulator)


def _looked_at_for_x(
    verdict: CoreVerification, core: CoreUnderTest, settings: Settings, workshop: Workshop
) -> CoreVerification:
    """Verilator cannot see X, so Icarus plays the first frames too, if that is quick."""
    opening = [stimuli.opening(core, int(settings.seed))]
    if _icarus_work(core, stimuli.cycles(core, opening)) > _GLANCE_WORK:
        return verdict
    aside = Workshop(workshop.folder / "icarus", workshop.stop)
    glance = play(core, opening, Settings("icarus", settings.seed), aside)
    return verdict if glance.passed else glance


def _icarus_work(core: CoreUnderTest, cycles: int) -> int:
    text = core.file.read_bytes()
    return cycles * (text.count(b"assign ") + text.count(b" <= "))


def _quickest(simulators: list[Simulator], core: CoreUnderTest, cycles: int) -> Simulator:
    preferred: Simulator = "icarus" if _icarus_work(core, cycles) < _ICARUS_WORK else "verilator"
    return preferred if preferred in simulators else simulators[0]
