"""Hypothesis strategies that damage a sound file in the ways that reach deepest into a parser."""

from hypothesis import strategies as st

_PIECES = [
    *(bytes([byte]) for byte in b"\n\r\t ,;:=.-+e0159afx#%@\"'[](){}\0\xff"),
    *(b"nan", b"1e999", b"9" * 30, b"9" * 5000, b"..", b"/*", b"//", b"--", b"null", "−٣²".encode()),
]


@st.composite
def damaged(draw, content):
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(content)))
        end = start + draw(st.sampled_from([0, 0, 1, 1, 3, 20, len(content)]))
        content = (
            content[:start] + draw(st.sampled_from([b"", *_PIECES]) | st.binary(max_size=3)) + content[end:]
        )
    return content
