"""The stretches of a capture, or of two files of words."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import closing, contextmanager
from dataclasses import dataclass, field, replace
from itertools import pairwise
from pathlib import Path

import numpy as np

from fbhw.errors import InputError
from fbhw.flow.comparing.model import StreamModel
from fbhw.flow.comparing.stretch import Handshakes, Stretch
from fbhw.flow.comparing.words import PortWords
from fbhw.formats.captures.beats import BeatLog, Start
from fbhw.formats.captures.reader import Capture
from fbhw.formats.samples.reader import open_samples
from fbhw.formats.samples.stream import BankInput, Samples, to_words
from fbhw.formats.table import Stated
from fbhw.hdl.ports import Bus, Outline
from fbhw.plan.format import Format
from fbhw.results.manifest import CoreRecord

# A word that does not fit its port is a mismatch to explain, and no bad input.
_ANY_WORD = Format(64, 0)


@dataclass(frozen=True)
class Recorded:
    """`when` gives the time of a word, from its port (0 in, 1 out) and its number there, if there are times.

    `unprobed` names the `tready` of each port for which a capture has none.
    """

    name: str
    source: str
    stretches: list[Stretch]
    notes: tuple[str, ...]
    when: Callable[[int, int], str] | None = None
    unprobed: Mapping[int, str] = field(default_factory=dict)


def of_capture(path: Path, capture: Capture, model: StreamModel) -> Recorded:
    beats, buses = capture.beats, (model.source, model.result)
    logs, probes = (beats.input.log, beats.output.log), (beats.probes.input, beats.probes.output)
    stretches = []
    for start, end in pairwise([*beats.starts, Start(logs[0].beats, logs[1].beats, False)]):
        spans = range(start.input_beat, end.input_beat), range(start.output_beat, end.output_beat)
        if any(spans):
            taken, given = (PortWords.of_log(logs[n], spans[n], buses[n].parts) for n in (0, 1))
            handshakes = _handshakes(logs[0], spans[0]), _handshakes(logs[1], spans[1])
            stretches.append(Stretch(model, taken, given, start.is_reset, handshakes))

    def when(port: int, word: int) -> str:
        beat = word // buses[port].beat_words
        return capture.recording.when(int(logs[port].read(beat, beat + 1)["time"][0]))

    source = f"{probes[0].name}tdata and {probes[1].name}tdata, {capture.recording.method}"
    if (reset := beats.probes.reset) and not reset.signal.name.lower().endswith("aresetn"):
        source += f"; reset while {reset.signal.name} is {'low' if reset.is_active_low else 'high'}"
    unprobed = {port: f"{one.name}tready" for port, one in enumerate(probes) if not one.ready}
    none = PortWords.of_array(np.zeros((0, 1), np.int64))
    return Recorded(
        str(path), source, stretches or [Stretch(model, none, none)], capture.notes, when, unprobed
    )


def _handshakes(log: BeatLog, beats: range) -> Handshakes:
    def column(key: str) -> PortWords:
        return PortWords(len(beats), 1, lambda a, b: log.read(beats.start + a, beats.start + b)[key][:, None])

    return Handshakes(column("stalls"), column("last"), column("channel"))


@contextmanager
def of_files(
    paths: tuple[Path, Path], outline: Outline, claims: CoreRecord, stated: Stated
) -> Iterator[list[Recorded]]:
    """Each way to read them. Two single streams may be a port's channels in turn, or one channel alone."""
    buses, is_synthesis = (outline.input, outline.output), outline.side == "synthesis"
    bands = (outline.plan.bands if has_bands else None for has_bands in (is_synthesis, not is_synthesis))
    files = [_opened(path, bus, count, stated) for path, bus, count in zip(paths, buses, bands, strict=True)]
    counts = {one.channels for one in files} - {1}
    if len(counts) > 1:
        raise InputError(
            f"{paths[0]} has {files[0].channels} channels, and {paths[1]} has {files[1].channels}"
        )
    with closing(BeatLog(buses[0].parts)) as taken, closing(BeatLog(buses[1].parts)) as given:
        words = (
            _spooled(files[0], buses[0], buses[0].word, taken),
            _spooled(files[1], buses[1], _ANY_WORD, given),
        )
        name, notes, ways = f"{paths[0]} and {paths[1]}", (*files[0].notes, *files[1].notes), []
        for channels in counts or dict.fromkeys([stated.channels or outline.channels, stated.channels or 1]):
            keys = replace(outline.hardware, channels=channels, samples_per_clock=1)
            model = StreamModel(
                outline if channels == outline.channels else replace(outline, hardware=keys), claims
            )
            source = f"{name}, as words" + (f" of {channels} channels" if channels > 1 else "")
            ways.append(Recorded(name, source, [Stretch(model, *words)], notes))
        yield ways


def _opened(path: Path, bus: Bus, bands: int | None, stated: Stated) -> Samples:
    """As `run` reads it. But one that starts or ends in mid-frame can only be a bare stream of words."""
    expected = BankInput(
        bands, bus.word, bus.channels, parts=bus.parts, beat_words=bus.beat_words, may_interleave=True
    )
    try:
        return open_samples(path, expected, stated)
    except InputError as refusal:
        try:
            bare = open_samples(path, BankInput(None, bus.word), replace(stated, channels=None))
        except InputError:
            raise refusal from None
        if bare.channels not in (1, bus.parts) or bare.words * bare.channels % bus.parts:
            raise
        return bare.regrouped(
            bare.words * bare.channels, 1, lambda: (c.reshape(-1, 1) for c in bare.source())
        )


def _spooled(samples: Samples, bus: Bus, allowed: Format, log: BeatLog) -> PortWords:
    """In the order of the port."""
    rest = np.zeros((0, samples.channels), np.int64)
    for chunk in samples.chunks(allowed):
        numbers = np.concatenate([rest, to_words(chunk, bus.word)[0]])
        whole, rest = np.split(numbers, [len(numbers) - len(numbers) % bus.parts])
        log.append(whole.reshape(-1, bus.parts, samples.channels).swapaxes(1, 2).reshape(-1, bus.parts))
    return PortWords.of_log(log, range(log.beats), bus.parts)
