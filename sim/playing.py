"""Playing scenarios on one core, in whichever simulator suits it."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass

from fbhw.results.verification import CoreVerification
from fbhw.sim import script, stimuli
from fbhw.sim.checks import judge
from fbhw.sim.scenario import CoreUnderTest, Scenario
from fbhw.sim.script import Trace
from fbhw.sim.simulators import SIMULATORS, Simulation, Simulator, available, simulate
from fbhw.spec.keys import OneOf, Whole, checked
from fbhw.tools.process import ToolError, Workshop

logger = logging.getLogger(__name__)

MAX_EFFORT = 1000

# Icarus starts at once and sees X; Verilator takes some seconds to compile, and is then many times as fast.
# Icarus's time goes with clocks × lines of logic, and past this product, some 6 s, it would take the longer.
_ICARUS_WORK = 1e8
_GLANCE_WORK = _ICARUS_WORK / 3
_LONG_CYCLES = 3e8


@dataclass(frozen=True)
class SimulationSettings:
    """How to simulate. With no `simulator`, each core gets whichever will be quicker."""

    simulator: Simulator | None = None
    seed: int = 0
    effort: int = 1
    waves: bool = False

    def check(self) -> None:
        checked("seed", self.seed, Whole(0, 2**64 - 1))
        checked("effort", self.effort, Whole(1, MAX_EFFORT))
        if self.simulator is not None:
            checked("simulator", self.simulator, OneOf(SIMULATORS))
        available(self.simulator)


def verify_core(
    core: CoreUnderTest,
    settings: SimulationSettings,
    workshop: Workshop,
    further: Sequence[Scenario] = (),
    traces: dict[Scenario, Trace] | None = None,
) -> CoreVerification:
    """Put one core through the usual scenarios, and any `further` ones. `traces` is that of `play`."""
    scenarios = [*stimuli.scenarios(core, int(settings.seed), int(settings.effort)), *further]
    verdict = play(core, scenarios, settings, workshop, traces)
    if verdict.passed and verdict.simulator == "verilator" and "icarus" in available(settings.simulator):
        verdict = _with_x_check(verdict, core, settings, workshop)
    for omission in verdict.omissions:
        logger.warning("%s core: %s", core.side, omission)
    return verdict


def play(
    core: CoreUnderTest,
    scenarios: list[Scenario],
    settings: SimulationSettings,
    workshop: Workshop,
    traces: dict[Scenario, Trace] | None = None,
) -> CoreVerification:
    """Simulate these scenarios and judge them. To pass, they must include the noise that measures the core.

    What the core did in each is added to `traces`.
    """
    cycles = stimuli.cycles(core, scenarios)
    quicker: Simulator = "icarus" if _icarus_work(core, cycles) < _ICARUS_WORK else "verilator"
    simulators = available(settings.simulator)
    simulator = quicker if quicker in simulators else simulators[0]
    logger.info("Simulating the %s core in %s: about %s clocks", core.side, simulator.title(), f"{cycles:,}")
    if cycles > _LONG_CYCLES:
        logger.warning("that many clocks will take a long time; `fbhw build --no-verify` leaves them out")
    commands = script.encode(core, scenarios, settings.seed)
    simulation = Simulation(core, commands, cycles, simulator, int(settings.seed), settings.waves)
    workshop.folder.mkdir(exist_ok=True)
    try:
        trace = simulate(simulation, workshop)
    except ToolError as error:
        return CoreVerification(passed=False, simulator=simulator, failures=(str(error),))
    played = script.decode(core, trace)
    if traces is not None:
        traces.update(zip(scenarios, played, strict=False))
    return judge(core, scenarios, played, simulator)


def _with_x_check(
    verdict: CoreVerification, core: CoreUnderTest, settings: SimulationSettings, workshop: Workshop
) -> CoreVerification:
    """Verilator cannot see X, so Icarus plays the first frames too, if that is quick."""
    opening = [stimuli.opening(core, int(settings.seed))]
    if _icarus_work(core, stimuli.cycles(core, opening)) > _GLANCE_WORK:
        return verdict
    aside = Workshop(workshop.folder / "icarus", workshop.stop)
    glance = play(core, opening, SimulationSettings("icarus", settings.seed), aside)
    return verdict if glance.passed else glance


def _icarus_work(core: CoreUnderTest, cycles: int) -> int:
    text = core.file.read_bytes()
    return cycles * (text.count(b"assign ") + text.count(b" <= "))
