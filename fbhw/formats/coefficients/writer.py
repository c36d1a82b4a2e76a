"""Coefficients in the formats of other tools."""

import io
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from fbhw.arrays import Floats
from fbhw.targets.adders import signed_digits

FileFormat = Literal["coe", "coe-memory", "mif", "hex", "csv", "npy", "mat", "c", "csd"]
WORD_FORMATS = ("coe-memory", "mif", "hex", "csd")


@dataclass(frozen=True)
class Stamp:
    """The comment by which a text file of ours says what its numbers are worth. Floats have no `bits`."""

    filters: int
    taps: int
    bits: int | None
    exponent: int

    def __str__(self) -> str:
        kind = (
            "values" if self.bits is None else f"signed {self.bits}-bit words, in units of 2^{self.exponent}"
        )
        return f"fbhw export: {self.filters} x {self.taps} {kind}"

    @classmethod
    def found_in(cls, text: str) -> "Stamp | None":
        count = r"([1-9]\d{0,8})"
        words = r"signed ([1-9]\d{0,2})-bit words, in units of 2\^(-?\d{1,4})"
        match = re.search(rf"(?i)fbhw export: {count} x {count} (?:values|{words})", text)
        if match is None:
            return None
        return cls(int(match[1]), int(match[2]), int(match[3]) if match[3] else None, int(match[4] or 0))


@dataclass(frozen=True, eq=False)
class Coefficients:
    """One filter or a filter a row. With `bits`, each number is a word worth 2^exponent.

    `label` must be an identifier, and `title` plain words, for they go into source code as they are.
    """

    label: str
    title: str
    numbers: NDArray[Any]
    bits: int | None = None
    exponent: int = 0

    @property
    def stamp(self) -> Stamp:
        filters, taps = np.atleast_2d(self.numbers).shape
        return Stamp(filters, taps, self.bits, self.exponent)

    @property
    def flat(self) -> list[Any]:
        return list(self.numbers.ravel().tolist())

    def comment(self, mark: str) -> str:
        return f"{mark} {self.title}\n{mark} {self.stamp}\n"


def exact_words(values: Floats) -> tuple[NDArray[Any], int, int]:
    """The narrowest words that are exactly these values, as Python integers; their width and exponent."""
    ratios = [value.as_integer_ratio() for value in values.ravel().tolist()]
    shift = max(denominator for _, denominator in ratios).bit_length() - 1
    words = [numerator * ((1 << shift) // denominator) for numerator, denominator in ratios]
    bits = max(abs(word) for word in words).bit_length() + 1
    return np.array(words, dtype=object).reshape(values.shape), max(bits, 2), -shift


def rounded(values: Floats, bits: int) -> tuple[Floats, int]:
    """The nearest words of this width at the finest scale that holds them all, and its exponent."""
    peak = float(np.abs(values).max())
    exponent = int(np.frexp(peak)[1]) + 1 - bits
    exponent += round(np.ldexp(peak, -exponent)) >= 1 << (bits - 1)
    return np.rint(np.ldexp(values, -exponent)) + 0.0, exponent


def _coe(table: Coefficients) -> str:
    width = "" if table.bits is None else f"Coefficient_Width = {table.bits};\n"
    # Xilinx's reader is not known to take exponents.
    cells = (np.format_float_positional(n, trim="0") if table.bits is None else str(n) for n in table.flat)
    return f"{table.comment(';')}Radix = 10;\n{width}CoefData =\n" + ",\n".join(cells) + ";\n"


def _hex_words(table: Coefficients) -> list[str]:
    assert table.bits is not None
    return [f"{word % (1 << table.bits):0{-(-table.bits // 4)}X}" for word in table.flat]


def _memory_coe(table: Coefficients) -> str:
    """For AMD's memory generators, which take no minus sign and no word wider than the memory."""
    head = "memory_initialization_radix = 16;\nmemory_initialization_vector =\n"
    return table.comment(";") + head + ",\n".join(_hex_words(table)) + ";\n"


def _mif(table: Coefficients) -> str:
    words = _hex_words(table)
    entries = "".join(f"  {address} : {word};\n" for address, word in enumerate(words))
    return (
        f"{table.comment('--')}WIDTH = {table.bits};\nDEPTH = {len(words)};\n"
        f"ADDRESS_RADIX = UNS;\nDATA_RADIX = HEX;\nCONTENT BEGIN\n{entries}END;\n"
    )


def _hex(table: Coefficients) -> str:
    return f"{table.comment('//')}// For $readmemh.\n" + "".join(f"{word}\n" for word in _hex_words(table))


def _csd(table: Coefficients) -> str:
    """The canonical signed digits of each word, the highest first. A word has as many places as bits."""
    assert table.bits is not None
    lines = []
    for word in table.flat:
        signs = {place: "-" if negative else "+" for place, negative in signed_digits(word)}
        lines.append("".join(signs.get(place, "0") for place in reversed(range(table.bits))) + "\n")
    return "".join(lines)


def _csv(table: Coefficients) -> str:
    rows = table.numbers.reshape(len(table.numbers), -1).tolist()
    return "".join(",".join(map(repr, row)) + "\n" for row in rows)


def _c_header(table: Coefficients) -> str:
    stamp, macro, cells = table.stamp, table.label.upper(), list(map(repr, table.flat))
    constants = {"BANDS": stamp.filters} if table.numbers.ndim == 2 else {}
    constants["TAPS"] = stamp.taps
    kind, size = "double", " * ".join(f"{macro}_{name}" for name in constants)
    if table.bits is not None:
        kind = f"int{next(bits for bits in (8, 16, 32, 64) if bits >= table.bits)}_t"
        constants |= {"BITS": table.bits, "EXPONENT": table.exponent}
    step = 4 if table.bits is None else 8
    return "".join(
        [
            f"/* {table.title}\n * {stamp} */\n#ifndef {table.label}_H\n#define {table.label}_H\n\n",
            "" if table.bits is None else "#include <stdint.h>\n\n",
            *(f"#define {macro}_{name} {n if n >= 0 else f'({n})'}\n" for name, n in constants.items()),
            f"\nstatic const {kind} {table.label}[{size}] = {{\n",
            *(f"    {', '.join(cells[start : start + step])},\n" for start in range(0, len(cells), step)),
            "};\n\n#endif\n",
        ]
    )


def _typed(table: Coefficients) -> NDArray[Any]:
    return table.numbers.astype(float if table.bits is None else np.int64)


def _npy(table: Coefficients) -> bytes:
    file = io.BytesIO()
    np.save(file, np.ascontiguousarray(_typed(table)))
    return file.getvalue()


def _mat(table: Coefficients) -> bytes:
    from scipy.io import savemat

    file: Any = io.BytesIO()  # SciPy's stubs admit only paths.
    savemat(file, {"h": _typed(table)})
    # The first 116 bytes are free text, in which SciPy puts the date.
    text = f"MATLAB 5.0 MAT-file. {table.title}".ljust(116)[:116]
    return text.encode() + bytes(file.getvalue()[116:])


_WRITERS: dict[FileFormat, Callable[[Coefficients], str | bytes]] = {
    "coe": _coe,
    "coe-memory": _memory_coe,
    "mif": _mif,
    "hex": _hex,
    "csv": _csv,
    "npy": _npy,
    "mat": _mat,
    "c": _c_header,
    "csd": _csd,
}


def file_content(table: Coefficients, file_format: FileFormat) -> bytes:
    """`WORD_FORMATS` need words; `npy`, `mat` and `c` take words of up to 64 bits."""
    content = _WRITERS[file_format](table)
    return content.encode() if isinstance(content, str) else content
