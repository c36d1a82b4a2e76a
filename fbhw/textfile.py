"""The one place where a user's file becomes text, and a user's value becomes part of a message."""

import codecs
import reprlib
from pathlib import Path

from fbhw.errors import InputError

# UTF-32's marks come first because one of them starts with one of UTF-16's.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_LOOKALIKES = str.maketrans(
    dict.fromkeys("−–‐‑－", "-")
    | dict.fromkeys("\u00a0\u2009\u202f\u3000", " ")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff", "")
    | dict.fromkeys("“”", '"')
)
_SHOWN_CHARACTERS = 60


def unreadable(path: Path | str, error: Exception) -> InputError:
    return InputError(f"{path}: cannot be read: {getattr(error, 'strerror', None) or error}")


def read_bytes(path: Path, most_bytes: int) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(most_bytes + 1)
    except (OSError, ValueError) as error:
        raise unreadable(path, error) from None
    if len(content) > most_bytes:
        raise InputError(f"{path}: the file is too large: the limit is {most_bytes >> 20} MiB")
    return content


def encoding_of(start: bytes) -> str:
    """The encoding of a file that starts with these bytes."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if start.startswith(mark):
            return encoding
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[0::2])):
        if 2 * high_bytes.count(0) > len(high_bytes):
            return encoding
    try:
        codecs.getincrementaldecoder("utf-8")().decode(start)
    except UnicodeDecodeError:
        # Numbers and keywords are ASCII in every code page, so a wrong guess can only garble a comment.
        return "cp1252"
    return "utf-8"


def decode(content: bytes, path: Path) -> str:
    """The text of a file in any usual encoding, with every kind of line ending made a newline."""
    text = content.decode(encoding_of(content), errors="replace").lstrip("\ufeff")
    if "\0" in text:
        raise InputError(f"{path}: this is a binary file, where text was expected")
    # MS-DOS tools end a file with control-Z.
    return text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a")


def read_text(path: Path, most_bytes: int) -> str:
    return decode(read_bytes(path, most_bytes), path)


def plain(text: str) -> str:
    """With ASCII in place of the minus signs, spaces and quotes that documents and spreadsheets put in."""
    return text if text.isascii() else text.translate(_LOOKALIKES)


def shown(value: object) -> str:
    """A value as a message quotes it: short, on one line, and with no control characters."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int) and value.bit_length() > 128:
        return "a huge number"
    try:
        text = repr(value) if isinstance(value, str) else reprlib.repr(value)
    except ValueError:  # Python refuses to print the longest integers, inside a list too.
        return "a huge value"
    return text if len(text) <= _SHOWN_CHARACTERS else text[: _SHOWN_CHARACTERS - 3] + "..."
