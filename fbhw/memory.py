"""Working under a limit on memory, such as a shared server's `ulimit -v`, and saying when it is too low."""

import os
import re
import sys

# WebAssembly reserves 8.7 GB that it never uses, and on a large machine the threads reserve as much again.
_ROOMY_BYTES = 32 << 30
_SMALL_RESERVATION_BYTES = 1 << 28
_FEW_THREADS = 4
# As Python, the C and C++ libraries, the loader, g++ and Rust put it.
_SHORTAGE = re.compile(
    r"MemoryError|Cannot allocate memory|can't start new thread|bad_alloc|failed to map segment"
    r"|out of memory|memory exhausted|memory allocation of \d+ bytes failed|mmap failed to reserve",
    re.IGNORECASE,
)
# All that is left of a C++ exception, bad_alloc or any other, once it has left a WebAssembly program.
WASM_EXCEPTION = "thrown Wasm exception"


def limits() -> dict[str, int]:
    """The bytes that this process may have, under the option of `ulimit` that sets each limit."""
    if sys.platform == "win32":
        return {}
    import resource

    kinds = {"-v": resource.RLIMIT_AS, "-d": resource.RLIMIT_DATA}
    found = {option: resource.getrlimit(kind)[0] for option, kind in kinds.items()}
    return {option: most for option, most in found.items() if 0 <= most < _ROOMY_BYTES}


def wasm_settings() -> dict[str, int]:
    """For wasmtime's `Config`. A small reservation is slower, and needs the program compiled anew."""
    names = ("memory_reservation", "memory_reservation_for_growth") if "-v" in limits() else ()
    return dict.fromkeys(names, _SMALL_RESERVATION_BYTES)


def thread_variables() -> dict[str, str]:
    """What to add to the environment under a limit. Each thread reserves a stack, a heap and buffers."""
    names = ("OPENBLAS_NUM_THREADS", "RAYON_NUM_THREADS", "MALLOC_ARENA_MAX") if "-v" in limits() else ()
    return {name: str(min(_FEW_THREADS, os.cpu_count() or 1)) for name in names if name not in os.environ}


def shortage(output: str) -> str | None:
    """If what a program printed as it failed shows that memory ran out: that, and what to do."""
    if _SHORTAGE.search(output):
        return f"out of memory{_remedy()}"
    return f"probably out of memory{_remedy()}" if WASM_EXCEPTION in output and limits() else None


def _remedy() -> str:
    held = " and ".join(f"ulimit {option} {most >> 10}" for option, most in limits().items())
    return (f" under {held}: raise that limit, or" if held else ":") + " try fewer bands or lower orders"
