"""The prototype's edges, in units of π or in hertz, as the `rolloff` and `bandwidth` that a spec holds."""

from collections.abc import Mapping
from typing import Any

from fbhw.spec.keys import RULES, Refusal

PASSBAND_KEYS = ("passband_edge", "passband_hz")
STOPBAND_KEYS = ("stopband_edge", "stopband_hz")
WIDTH_KEYS = ("rolloff", "bandwidth")
# Rounding keeps an edge of 0.12 at 8 bands a roll-off of 0.92, and not 0.9199999999999999.
_DECIMALS = 14


def widths(table: Mapping[str, Any], period: int, sample_rate_hz: float | None) -> dict[str, float]:
    """`rolloff` and `bandwidth` for the edges in a `[bank]` table; nothing if it has none.

    `period` is the band widths round the unit circle. One edge alone has the other as its mirror image about
    the place where neighbours cross.
    """
    keys = [_one_of(table, group) for group in (PASSBAND_KEYS, STOPBAND_KEYS)]
    if not (given := [key for key in keys if key]):
        return {}
    for key in WIDTH_KEYS:
        _one_of(table, (key, given[0]))
    places = [period * table[key] / _unit(table, key, sample_rate_hz) for key in given]
    low, high = places[0] if keys[0] else 2 - places[0], places[-1] if keys[1] else 2 - places[0]
    found = {"rolloff": round((high - low) / 2, _DECIMALS), "bandwidth": round((high + low) / 2, _DECIMALS)}
    if high < period and all(RULES[f"bank.{key}"].accept(width) for key, width in found.items()):
        return found

    unit = _unit(table, given[-1], sample_rate_hz)
    named, crossing = "in units of pi" if unit == 1 else "in hertz", unit / period
    if len(given) == 2:
        expected = f"the passband's edge under the stopband's, and that under {min(4 * crossing, unit):g}"
    elif given[0] in STOPBAND_KEYS:
        expected = f"above {crossing:g} (where neighbours cross) and below {min(4 * crossing, unit):g}"
    else:
        expected = f"below {crossing:g} (where neighbours cross)"
    settings = " with ".join(f"bank.{key} = {table[key]:.15g}" for key in given)
    what = "" if len(given) == 2 else "an edge, "
    raise Refusal(f"{settings}: expected {what}{named}, {expected}", *(f"bank.{key}" for key in given))


def _one_of(table: Mapping[str, Any], group: tuple[str, str]) -> str | None:
    given = [key for key in group if key in table]
    if len(given) > 1:
        keys = [f"bank.{key}" for key in given]
        raise Refusal(f"{' and '.join(keys)} are two ways to say one thing: give only one", *keys)
    return given[0] if given else None


def _unit(table: Mapping[str, Any], key: str, sample_rate_hz: float | None) -> float:
    """π, in the unit of an edge's key."""
    if not key.endswith("_hz"):
        return 1
    if sample_rate_hz is None:
        other = key.replace("_hz", "_edge")
        cure = f"set hardware.sample_rate_hz, or give bank.{other} in units of pi"
        raise Refusal(
            f"bank.{key} = {table[key]:.15g}: expected a sample rate with it; {cure}", f"bank.{key}"
        )
    return sample_rate_hz / 2
