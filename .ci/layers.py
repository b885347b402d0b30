"""Usage: python3 .ci/layers.py [ROOT]

Checks the includes of the product's source, and names each one that breaks a rule:

- A layer includes only the layers under it.
- No folders include one another in a cycle, at any depth.
- A layer includes no library or system header that it is meant to do without.

Including a released header counts for neither of the first two: those stay where they were released.
"""

import graphlib
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import NamedTuple

RELEASED = {
    "model/score.h",
    "model/file/score_file.h",
    "model/edits/apply.h",
    "model/edits/edit.h",
    "petri/net.h",
    "engine/performance.h",
    "engine/simulate.h",
    "engine/take.h",
    "engine/trace.h",
    "engine/options.h",
    "engine/status.h",
    "engine/check/check.h",
    "engine/live/player.h",
}

QT = r"Q[A-Za-z].*"
SYNTHESIZER = r"fluidsynth.*"
DEVICES = r"RtMidi\.h|jack/.*|lo/.*|sys/socket\.h|netinet/.*|netdb\.h|poll\.h|winsock2\.h"
THREADS = r"thread|mutex|shared_mutex|future|condition_variable|semaphore|pthread\.h|readerwriter.*"
FILES = r"fstream|filesystem|iostream|cstdio|fcntl\.h|unistd\.h|ctime|time\.h|sys/.*"
PURE = (QT, SYNTHESIZER, DEVICES, THREADS)

# From the bottom up, each with the headers that it may not include.
LAYERS: dict[str, tuple[str, ...]] = {
    "model": PURE,
    "petri": (*PURE, FILES),
    "engine/core": (*PURE, FILES),
    "engine/processes": (*PURE, FILES),
    "engine": PURE,
    "engine/check": (*PURE, FILES),
    "engine/exchange": (QT, DEVICES),
    "engine/io": (QT,),
    "engine/live": (QT,),
    "ui": (),
    "app": (),
}


class Include(NamedTuple):
    source: PurePosixPath
    line: int
    header: str
    is_own: bool

    def __str__(self) -> str:
        return f"{self.source}:{self.line} includes {self.header}"


def includes_under(root: Path) -> Iterator[Include]:
    for top in sorted({layer.split("/")[0] for layer in LAYERS}):
        for path in sorted((root / top).rglob("*")):
            if path.suffix not in (".cpp", ".h"):
                continue
            source = PurePosixPath(path.relative_to(root).as_posix())
            for number, text in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
                if found := re.match(r'\s*#\s*include\s*(["<])([^">]+)', text):
                    yield Include(source, number, found[2], found[1] == '"')


def layer_of(path: PurePosixPath) -> str | None:
    """A file that is directly in `engine` is in that layer; a new subfolder there is in none."""
    name = "/".join(path.parent.parts[: 2 if path.parts[0] == "engine" else 1])
    return name if name in LAYERS else None


def faults_of_layers(includes: list[Include]) -> Iterator[str]:
    order = list(LAYERS)
    for include in includes:
        layer = layer_of(include.source)
        if layer is None:
            yield f"{include.source} is in no layer"
        elif not include.is_own:
            if any(re.fullmatch(banned, include.header) for banned in LAYERS[layer]):
                yield f"{include}, which {layer} must do without"
        elif include.header not in RELEASED:
            used = layer_of(PurePosixPath(include.header))
            if used is None:
                yield f"{include}, which is in no layer: write its path from the project's root"
            elif order.index(used) > order.index(layer):
                yield f"{include}, but {used} is above {layer}"


def parting_folders(a: PurePosixPath, b: PurePosixPath) -> tuple[str, str]:
    """Two folders, each cut just after what they have in common."""
    depth = 0
    while depth < min(len(a.parts), len(b.parts)) and a.parts[depth] == b.parts[depth]:
        depth += 1
    # A folder's own files count apart from its subfolders.
    first, second = (
        "/".join(path.parts[: depth + 1]) + ("/*" if len(path.parts) == depth else "")
        for path in (a, b)
    )
    return first, second


def cycles(includes: list[Include]) -> Iterator[str]:
    uses: dict[str, dict[str, Include]] = defaultdict(dict)
    for include in includes:
        here, there = include.source.parent, PurePosixPath(include.header).parent
        if include.is_own and include.header not in RELEASED and here != there:
            user, used = parting_folders(here, there)
            uses[user].setdefault(used, include)
    while True:
        try:
            graphlib.TopologicalSorter(uses).prepare()
            return
        except graphlib.CycleError as error:
            folders = error.args[1][::-1]
            steps = [uses[user].pop(used) for user, used in zip(folders, folders[1:])]
            yield "\n    ".join([f"include cycle: {' -> '.join(folders)}", *map(str, steps)])


def main(root: Path) -> int:
    includes = list(includes_under(root))
    faults = list(dict.fromkeys([*faults_of_layers(includes), *cycles(includes)]))
    print("\n".join(faults) or f"The layers hold, over {len(includes)} includes.")
    return 1 if faults or not includes else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).resolve().parent.parent))
