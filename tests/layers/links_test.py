"""What the built layers load and call. Each search is also shown to find what it looks for."""

import os
import re
import subprocess
import unittest
from pathlib import Path

BUILD = Path(os.environ["FERMATA_BUILD"])

LIBRARIES = ["libQt", "libjack", "libfluidsynth", "librtmidi", "liblo."]

# Patterns for the undefined symbols of an archive.
CALLS = {
    "thread": r"pthread_.*|thrd_.*|sem_.*|sched_.*|std::(thread|condition_variable|__future_base)::.*",
    "clock": r"std::chrono::.*::now\(\)|clock|clock_\w+|gettimeofday|time|\w*sleep|timerfd_\w+",
    "socket": r"socket|bind|connect|(send|recv)(to|from|msg)?|p?poll|p?select|epoll_\w+|getaddrinfo",
    "file": r"(f?open(at)?|creat|p?read|p?write|f?close|fread|fwrite|f?puts|f?printf|mmap)(64)?"
    r"|std::(filesystem::|basic_(filebuf|[io]?fstream)<).*|std::c(in|out|err|log)"
    r"|fermata::(readFile|replaceFile|SystemFile|loadScore|saveScore|loadTake).*",
}

# Gecode's allocator takes a lock, in code that its headers put into the objects that use it.
GECODE_CALLS = {"pthread_mutex_lock", "pthread_mutex_unlock"}


def libraries_of(layer):
    """Those of LIBRARIES that the layer loads, directly or through another library."""
    loaded = subprocess.check_output(["ldd", BUILD / "tests/layers" / f"only_{layer}"], text=True)
    return [library for library in LIBRARIES if library in loaded]


def calls_of(layer, kind):
    (archive,) = BUILD.glob(f"[em]*/libfermata_{layer}.a")
    command = ["nm", "--undefined-only", "--demangle", archive]
    calls = set()
    for listing in subprocess.check_output(command, text=True).split(".o:\n"):
        # A hardened build calls __read_chk for read.
        names = re.findall(r"^ +U (.+)", listing, re.M)
        symbols = {re.sub(r"^__(\w+)_chk$", r"\1", name) for name in names}
        if any(symbol.startswith("Gecode::") for symbol in symbols):
            symbols -= GECODE_CALLS
        calls |= {symbol for symbol in symbols if re.fullmatch(CALLS[kind], symbol)}
    return sorted(calls)


class LinksTest(unittest.TestCase):
    def test_the_layers_up_to_check_load_no_toolkit_and_no_device(self):
        for layer in ["model", "petri", "core", "processes", "performance", "check"]:
            with self.subTest(layer):
                self.assertEqual(libraries_of(layer), [])

    def test_only_the_editor_loads_qt(self):
        self.assertEqual(libraries_of("live"), LIBRARIES[1:])
        self.assertEqual(libraries_of("ui"), LIBRARIES)

    def test_core_calls_no_thread_clock_socket_or_file(self):
        for kind in CALLS:
            with self.subTest(kind):
                self.assertEqual(calls_of("core", kind), [])
                others = [calls_of(layer, kind) for layer in ["model", "io", "live"]]
                self.assertTrue(any(others), "the pattern finds nothing anywhere")


if __name__ == "__main__":
    unittest.main()
