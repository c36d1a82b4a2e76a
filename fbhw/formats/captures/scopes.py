"""Finding a core's ports among the signals of a capture, by their names and widths."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from fbhw.formats.captures.clocks import is_named_as_clock
from fbhw.formats.captures.recording import Slice
from fbhw.formats.captures.resets import ResetProbe, is_named_as_reset
from fbhw.formats.cells import Misread, listed, note
from fbhw.hdl.ports import Bus, Outline
from fbhw.textfile import shown

Probed = tuple[Slice, ...]
"""A signal, as its slices from the lowest bit up. It has none if it is not in the capture."""

_MARKS = {"analysis": ("m_axis_tlast", "m_axis_tuser"), "synthesis": ("s_axis_tlast", "frame_error")}
CHANNEL_BITS = 15
_NO_CLOCK = re.compile(r"t(data|valid|ready|last|user|id|keep)$|(overflow|frame_error|resetn?)$")


@dataclass(frozen=True)
class StatedNames:
    """What the user says of the signals in a capture. `fbhw.compare` describes each."""

    scope: str | None = None
    s_axis: str | None = None
    m_axis: str | None = None
    clock: str | None = None
    reset: str | None = None


@dataclass(frozen=True)
class StreamProbes:
    """`name` is what comes before `tdata`. Each of its numbers has `field_bits`, with the padding."""

    name: str
    field_bits: int
    data: Probed
    valid: Probed
    ready: Probed
    last: Probed
    channel: Probed

    @property
    def slices(self) -> Probed:
        return self.data + self.valid + self.ready + self.last + self.channel


@dataclass(frozen=True)
class CoreProbes:
    """The ports under one prefix, which is `name`."""

    name: str
    input: StreamProbes
    output: StreamProbes
    reset: ResetProbe | None

    @property
    def slices(self) -> Probed:
        return self.input.slices + self.output.slices + ((self.reset.signal,) if self.reset else ())


def _key(name: str) -> str:
    """Tools differ in case, and in what separates the levels of a path."""
    return re.sub(r"[/|\\]", ".", name.lower()).lstrip(".")


class Hierarchy:
    """The signals of a capture, by name. A *prefix* is what comes before a port's own name."""

    def __init__(self, slices: Iterable[Slice]) -> None:
        self._signals = defaultdict[str, list[Slice]](list)
        for one in slices:
            self._signals[_key(one.name)].append(one)

    def cores(self, outline: Outline, stated: StatedNames) -> list[CoreProbes]:
        """Where the core may be. If there are several, each lies inside the one before."""
        prefixes = [p for p in self._before("s_axis_tdata") if f"{p}m_axis_tdata" in self._signals]
        if stated.s_axis or stated.m_axis or not prefixes:
            source = self._lone_stream(stated.s_axis, "s_axis", stated.scope)
            result = self._lone_stream(stated.m_axis, "m_axis", stated.scope)
            return [self._core(_common_prefix(source, result), source, result, outline, stated)]
        if stated.scope is not None:
            prefixes = self._picked(prefixes, stated.scope, "--scope")
        found, faults = {}, []
        for prefix in sorted(prefixes, key=len):
            try:
                found[prefix] = self._core(prefix, f"{prefix}s_axis_", f"{prefix}m_axis_", outline, stated)
            except Misread as fault:
                faults.append(fault)
        if not found:
            raise faults[0]
        likely = [prefix for prefix in found if not self._is_other_side(prefix, outline)] or list(found)
        # A port that is wired straight through is one net under two names.
        nets = {tuple(one.source for one in found[prefix].slices): prefix for prefix in reversed(likely)}
        *outer, inner = sorted(nets.values(), key=lambda prefix: (prefix.count("."), len(prefix)))
        if not all(_encloses(prefix, inner) for prefix in outer):
            raise several([found[prefix] for prefix in (*outer, inner)], "hold such ports")
        if passed_over := [one for one in prefixes if one not in found and inner.startswith(one)]:
            name = self._signals[f"{passed_over[-1]}m_axis_tdata"][0].name[: -len("m_axis_tdata")]
            name = name.strip("./|_") or "the top level"
            note(f"the ports of {name}, around the core, are not like its own, and were not compared")
        return [found[prefix] for prefix in (*outer, inner)]

    def clocks(self, core: CoreProbes, stated: str | None) -> list[Slice]:
        """The signals that could be its clock, the likeliest first."""
        single = self._single_bits
        if stated is not None:
            return [single[self._picked(list(single), stated, "--clock")[0]]]
        prefix = _key(core.input.name)

        def unlikeliness(key: str) -> tuple[bool, int, bool]:
            own = key.endswith("aclk") and prefix.startswith(key.removesuffix("aclk"))
            return not is_named_as_clock(key), -len(_common_prefix(key, prefix)), not own

        return [single[key] for key in sorted(single, key=unlikeliness) if not _NO_CLOCK.search(key)]

    @cached_property
    def _single_bits(self) -> dict[str, Slice]:
        return {
            key: one[0] for key, one in self._signals.items() if len(one) == 1 and (one[0].bits or 1) == 1
        }

    def _reset(self, prefix: str, stated: str | None) -> ResetProbe | None:
        """The nearest `aresetn`; or else the one signal beside the ports that is named as a reset."""
        single = self._single_bits
        if stated is not None:
            keys = self._picked(list(single), stated, "--reset")
            return ResetProbe(single[max(keys, key=lambda key: len(_common_prefix(key, prefix)))])
        outer = max((one for one in self._before("aresetn") if prefix.startswith(one)), key=len, default=None)
        if outer is not None:
            return ResetProbe(self._signal(f"{outer}aresetn", 1)[0])
        for start in prefix, _scope(prefix):
            if keys := [
                key for key in single if key.startswith(start) and is_named_as_reset(key[len(start) :])
            ]:
                return ResetProbe(single[keys[0]], is_guessed=True) if len(keys) == 1 else None
        return None

    def _before(self, ending: str) -> list[str]:
        return [key.removesuffix(ending) for key in self._signals if key.endswith(ending)]

    def _picked(self, keys: list[str], stated: str, option: str) -> list[str]:
        """Those that are named whole, or else by their ends, or else in part."""
        name = re.escape(_key(stated).strip("._"))
        for pattern in f"^{name}[._]*$", rf"\.{name}[._]*$", f"[._:]{name}[._]*$", name:
            if found := [key for key in keys if re.search(pattern, key)]:
                return found
        names = listed([key.rstrip("._") or "the top level" for key in keys], 8) or "none"
        raise Misread(f"{option} is {shown(stated)}, which the capture does not have. It has {names}")

    def _lone_stream(self, stated: str | None, port: str, scope: str | None) -> str:
        option = f"--{port.replace('_', '-')}"
        if stated is not None:
            found = self._picked(self._before("tdata"), re.sub("(?i)tdata$", "", stated), option)
        else:
            found = [f"{prefix}{port}_" for prefix in self._before(f"{port}_tdata")]
        if len(found) > 1 and scope is not None:
            found = self._picked(found, scope, "--scope")
        if len(found) == 1:
            return found[0]
        streams = listed([name.rstrip("_") for name in found or self._before("tdata")], 8)
        if not streams:
            signals = listed([one[0].name for one in self._signals.values()]) or "no signals"
            raise Misread(
                f"no signal's name ends in {port}_tdata: expected the core's ports. It has {signals}"
            )
        raise Misread(f"it is not clear which stream is the core's {port}: give {option}, from {streams}")

    def _is_other_side(self, prefix: str, outline: Outline) -> bool:
        has = {side: any(prefix + mark in self._signals for mark in marks) for side, marks in _MARKS.items()}
        return any(has.values()) and not has[outline.side]

    def _core(
        self, prefix: str, source: str, result: str, outline: Outline, stated: StatedNames
    ) -> CoreProbes:
        streams = self._stream(source, outline.input, outline), self._stream(result, outline.output, outline)
        reset = self._reset(prefix, stated.reset)
        return CoreProbes(streams[0].name.lstrip("./|\\")[: len(prefix)].rstrip("./|_"), *streams, reset)

    def _stream(self, prefix: str, bus: Bus, outline: Outline) -> StreamProbes:
        data = self._signal(f"{prefix}tdata", bus.bus_bits)
        name, bits = data[0].name, sum(one.bits or 0 for one in data)
        # The padding of the highest word need not be probed. A DMA's words have a power of two.
        is_own = 0 <= bus.bus_bits - bits <= bus.word.bus_bits - bus.word.bits
        field_bits = bus.word.bus_bits if is_own else 1 << (bus.word.bus_bits - 1).bit_length()
        if not is_own and bits != field_bits * bus.fields:
            raise Misread(
                f"{name} has {bits} bits, and that port of the {outline.side} core has {bus.bus_bits}: "
                "is it another core's, or another build's?"
            )
        flags = [self._signal(f"{prefix}t{flag}", 1) for flag in ("valid", "ready", "last")]
        if not flags[0]:
            raise Misread(f"{name} is there, but no {name[:-4]}valid, which says when it holds a beat")
        if wide := [flag[0].name for flag in flags if sum(one.bits or 0 for one in flag) > 1]:
            raise Misread(f"{wide[0]} has several bits: expected one")
        channel = self._signal(f"{prefix}tid", CHANNEL_BITS) if outline.channels > 1 else ()
        return StreamProbes(name[: -len("tdata")], field_bits, data, flags[0], flags[1], flags[2], channel)

    def _signal(self, key: str, unstated_bits: int) -> Probed:
        slices, bits = list[Slice](), 0
        for one in sorted(self._signals.get(key, ()), key=lambda one: (one.lowest_bit, -(one.bits or 0))):
            if one.lowest_bit > bits:
                raise Misread(f"bit {bits} of {one.name} is not in the capture")
            if one.lowest_bit == bits and one.bits != 0:
                slices.append(replace(one, bits=one.bits or unstated_bits))
                bits += one.bits or unstated_bits
        if key in self._signals and not slices:
            raise Misread(f"{self._signals[key][0].name} has no bits")
        return tuple(slices)


def several(cores: Sequence[CoreProbes], what: str) -> Misread:
    names = listed([core.name or "the top level" for core in cores], 8)
    return Misread(f"{len(cores)} scopes {what}: pick one with --scope, from {names}")


def _scope(prefix: str) -> str:
    return prefix[: prefix.rfind(".") + 1]


def _encloses(outer: str, inner: str) -> bool:
    """A testbench's nets may have a prefix of their own, and still lead to the core below them."""
    return inner.startswith(outer) or (_scope(inner) != _scope(outer) and inner.startswith(_scope(outer)))


def _common_prefix(first: str, second: str) -> str:
    """Up to a separator."""
    same = next((n for n, (a, b) in enumerate(zip(first, second, strict=False)) if a != b), len(first))
    return re.sub(r"[^._]*$", "", first[: min(same, len(second))])
