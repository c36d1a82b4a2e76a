"""`fbhw verify`: simulating the Verilog of a build, as it stands."""

import hashlib
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from os import PathLike

from fbhw.errors import InputError
from fbhw.flow.report import refreshed_report
from fbhw.flow.sides import side_by_side
from fbhw.flow.verify_input import user_signals
from fbhw.formats.samples.reader import stated_options
from fbhw.results.manifest import Checks
from fbhw.results.records import json_text
from fbhw.results.verification import CoreVerification, Verification
from fbhw.sim import stimuli
from fbhw.sim.back_to_back import Link, LosslessTrip, pair_test
from fbhw.sim.channels import Signal
from fbhw.sim.playing import SimulationSettings, play, verify_core
from fbhw.sim.scenario import CoreUnderTest, Scenario
from fbhw.sim.script import Trace
from fbhw.sim.simulators import Simulator
from fbhw.spec.arguments import flag_argument, path_argument
from fbhw.spec.tables import Side
from fbhw.store.folder import Build, open_build
from fbhw.store.ownership import WAVE_FILES
from fbhw.store.writing import Content, check_folder, write_files
from fbhw.tools.process import Workshop, scratch_workshop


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
    transmultiplexer, with symbols. A build of the second core alone also takes that core's own input.
    Only a capture's input is replayed: `compare` checks the output that it holds.
    `columns`, `radix`, `valid`, `raw` and `channels` say how to read it, as they do for `run`.

    A core that fails raises nothing: see the result's `passed`, and `cores[side].failures` for the reasons.
    """
    build = open_build(folder)
    settings = SimulationSettings(simulator, seed, effort, flag_argument("waves", waves))
    settings.check()
    check_folder(build.folder, ["verify.json", "report.html", *(WAVE_FILES if waves else ())], WAVE_FILES)
    stated, signals = stated_options(columns, radix, valid, raw, channels), None
    if input is not None:
        signals = user_signals(build, path_argument("input", input), stated)
    elif given := [name for name, value in asdict(stated).items() if value is not None]:
        raise InputError(f"--{given[0]} says how to read the file of --input, and there is none")
    with verifying(build, settings, signals) as (verification, files):
        files |= refreshed_report(build, Checks(verification))
        write_files(build.folder, files, remove=WAVE_FILES)
    return verification


@contextmanager
def verifying(
    build: Build, settings: SimulationSettings, signals: Mapping[Side, Sequence[Signal]] | None = None
) -> Iterator[tuple[Verification, dict[str, Content]]]:
    """The outcome, and the files that record it, some of which last only as long as the block."""
    cores = {side: core_under_test(build, side) for side in build.record.cores}
    record, seed, effort = build.record, int(settings.seed), int(settings.effort)
    pair = pair_test(cores, seed, effort, record)
    traces: dict[Scenario, Trace] = {}
    digests = {side: hashlib.sha256(core.file.read_bytes()).hexdigest() for side, core in cores.items()}
    with scratch_workshop() as scratch:
        workshops = {side: Workshop(scratch.folder.absolute() / side, scratch.stop) for side in cores}

        def verify_side(side: Side) -> CoreVerification:
            further = stimuli.own_scenarios(cores[side], signals[side], seed) if signals else []
            further += pair.scenarios[side] if pair else []
            return verify_core(cores[side], settings, workshops[side], further, traces)

        outcomes = side_by_side(verify_side, scratch.stop, cores)
        if pair and (changed := pair.corrected(traces)):
            again = Workshop(scratch.folder.absolute() / "again", threading.Event())
            play(pair.second, changed, settings, again, traces)
        files: dict[str, Content] = {
            f"waves/{side}{dump.suffix}": dump
            for side in cores
            for dump in workshops[side].folder.glob("dump.*")
        }
        link = pair.judge(traces) if isinstance(pair, Link) else None
        lossless = pair.judge(traces) if isinstance(pair, LosslessTrip) else None
        verification = Verification(seed, effort, outcomes, digests, tuple(files), link, lossless)
        yield verification, files | {"verify.json": json_text(verification.as_json())}


def core_under_test(build: Build, side: Side) -> CoreUnderTest:
    """Its quantised design is taken as it stands, since the simulation holds the plan against it."""
    claims, outline = build.core(side), build.outline(side)
    return CoreUnderTest(
        build.rtl(side),
        claims.module,
        outline,
        build.design,
        build.bank_in("quantized.json"),
        claims.fastest_clocks_per_sample,
        claims.latency_cycles,
        claims.reset_cycles,
    )
