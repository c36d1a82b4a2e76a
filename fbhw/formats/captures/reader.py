"""Opening a capture: a VCD, or a logic analyser's CSV."""

from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from fbhw.formats.captures.analysers import open_analyser
from fbhw.formats.captures.beats import CoreBeats
from fbhw.formats.captures.recording import Waveforms
from fbhw.formats.captures.scopes import CoreProbes, Hierarchy, StatedNames, several
from fbhw.formats.captures.table import AnalyserTable
from fbhw.formats.captures.vcd import Vcd
from fbhw.formats.captures.vcd_header import is_vcd
from fbhw.formats.cells import Misread, note, noting, reading
from fbhw.hdl.ports import Outline

_SNIFFED_BYTES = 1 << 12
_EXPECTED = "expected a VCD, or a logic analyser's CSV with the signals' names as titles"
_EXPORTS = {
    ".fst": "convert it with GTKWave's fst2vcd",
    ".gz": "unpack it first",
    ".ila": "export it as CSV or VCD, with write_hw_ila_data",
    ".stp": "export it as CSV or VCD",
    ".wdb": "dump a VCD, with open_vcd and log_vcd",
    ".wlf": "convert it with wlf2vcd",
}


@dataclass(frozen=True)
class Capture:
    """`notes` say what the reader assumed, or saw to be amiss."""

    beats: CoreBeats
    recording: Waveforms
    notes: tuple[str, ...]


@contextmanager
def read_capture(path: Path, outline: Outline, names: StatedNames, radix: int | None) -> Iterator[Capture]:
    """The beats on the ports of such a core. They last as long as the block."""
    with ExitStack() as files:
        with reading(path), noting(path.name) as notes:
            recording = _opened(path, radix)
            hierarchy = Hierarchy(recording.slices)
            cores = hierarchy.cores(outline, names)
            core = cores[-1]
            outputs = core.output.data + core.output.valid
            recording.choose_clock(hierarchy.clocks(core, names.clock), outputs, names.clock is not None)
            found = _beats(recording, cores, outline, files)
            if any(map(_has_foreign_reset, found)):
                cores = [
                    replace(one.probes, reset=None) if _has_foreign_reset(one) else one.probes
                    for one in found
                ]
                found = _beats(recording, cores, outline, files)
            if len({beats.checksums for beats in found}) > 1:
                raise several(cores, "hold such ports, one inside the other, and their words differ")
            _note_handshakes(found[-1])
        yield Capture(found[-1], recording, tuple(notes))


def _beats(
    recording: Waveforms, cores: list[CoreProbes], outline: Outline, files: ExitStack
) -> list[CoreBeats]:
    found = [files.enter_context(closing(CoreBeats(one, outline))) for one in cores]
    for block in recording.rows(list(dict.fromkeys(one for core in cores for one in core.slices))):
        for beats in found:
            beats.add(block)
    return found


def _has_foreign_reset(beats: CoreBeats) -> bool:
    return bool(beats.probes.reset and beats.probes.reset.is_guessed and beats.ran_in_reset)


def _opened(path: Path, radix: int | None) -> Waveforms:
    if path.exists() and not path.is_file():
        raise Misread(f"this is a folder, a pipe or a device: {_EXPECTED}")
    with path.open("rb") as file:
        start = file.read(_SNIFFED_BYTES)
        file.seek(max(path.stat().st_size - 2, 0))
        if may_be_cut := not file.read().rstrip(b"\0").endswith((b"\n", b"\r")):
            note("the last line has no end, so the file may have been cut off")
    if is_vcd(start):
        if radix is not None:
            raise Misread("--radix is for a table, and this is a VCD")
        return Vcd(path)
    if not start.strip():
        raise Misread(f"the file is empty: {_EXPECTED}")
    cure = _EXPORTS.get(path.suffix.lower())
    is_table = not cure and not (b"\0" in start and path.suffix.lower() not in (".csv", ".txt"))
    if (
        is_table
        and (csv := open_analyser(path, radix, any_titles=True))
        and any(one.name for one in csv.probes)
    ):
        return AnalyserTable(csv, may_be_cut)
    raise Misread(f"{_EXPECTED}; {cure or 'if this holds the words of one port, give IN and OUT'}")


def _note_handshakes(beats: CoreBeats) -> None:
    for probes, port in (beats.probes.input, beats.input), (beats.probes.output, beats.output):
        if not probes.ready:
            note(f"there is no {probes.name}tready, so it is taken to be always high")
        if port.withdrawn:
            note(
                f"{port.withdrawn} beats on {probes.name}tdata were offered while tready was low, and not "
                "held until taken: whatever drives it ignores tready, and they are lost"
            )
