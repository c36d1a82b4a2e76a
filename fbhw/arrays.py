"""Names for the array types used throughout, and the width of a range of integers."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Complexes = NDArray[np.complex128]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]


def signed_bits(lowest: int, highest: int) -> int:
    """The width of the narrowest two's-complement word that holds both."""
    return max(max(highest, 0).bit_length(), max(~lowest, 0).bit_length()) + 1
