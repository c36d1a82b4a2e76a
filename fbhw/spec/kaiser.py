"""Kaiser's estimate of what a window design achieves: attenuation = 8 + 2.285·Δω·order, in dB.

SciPy's `kaiser_atten` has 7.95 for the 8, and would move every design. Transition bands are in units of π.
"""

from math import pi

_DB_PER_RADIAN = 2.285
_DB_AT_ORDER_ZERO = 8


def attenuation_db(order: float, transition: float) -> float:
    return _DB_PER_RADIAN * pi * transition * order + _DB_AT_ORDER_ZERO


def order(attenuation: float, transition: float) -> float:
    return (attenuation - _DB_AT_ORDER_ZERO) / (_DB_PER_RADIAN * pi * transition)
