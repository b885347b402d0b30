"""The project's C++ files, how the build compiles them, and a memory of the checks they passed.

That memory is in the user's cache folder and holds no paths, so every checkout shares it.
"""

import contextlib
import functools
import hashlib
import json
import os
import re
import shlex
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "fermata"
FOLDERS = ("model", "petri", "engine", "ui", "app", "tests", "docs")
JOBS = 2


def all_files() -> list[Path]:
    paths = (path for folder in FOLDERS for path in (ROOT / folder).rglob("*"))
    return sorted(path for path in paths if path.suffix in (".cpp", ".h"))


def files_named(names: list[str]) -> list[Path]:
    """All of them if none is named. Exits if one does not exist."""
    files = [Path(name).resolve() for name in names] or all_files()
    if missing := [str(path) for path in files if not path.is_file()]:
        sys.exit(f"No such file: {', '.join(missing)}")
    return files


def compiled_units() -> dict[Path, list[str]]:
    """Each file that the build compiles, with its compiler and flags, less precompiled headers."""
    units = {}
    for entry in json.loads((BUILD / "compile_commands.json").read_text(encoding="utf-8")):
        flags = re.sub(r" -(include|o|c) \S+", "", entry["command"])
        if not re.search("cmake_pch|mocs_compilation|qrc_", entry["file"]):
            units[Path(entry["file"]).resolve()] = shlex.split(flags)
    return units


@functools.cache
def includes(path: Path) -> list[str]:
    return re.findall(r'^\s*#\s*include\s+"([^"]+)"', path.read_text(encoding="utf-8"), re.M)


def with_headers(source: Path) -> list[Path]:
    """The source and the project's headers that it includes, at any depth."""
    found = [source]
    for path in found:
        for name in includes(path):
            for header in (path.parent / name, ROOT / name):
                if header.is_file() and header not in found:
                    found.append(header)
    return found


def receipt_for(check: str, unit: Path, flags: list[str], tool: bytes) -> Path:
    """A file that exists once this very text has passed the check, with these flags and tool."""
    digest = hashlib.sha256(tool + " ".join(flags).replace(str(ROOT), "").encode())
    for path in with_headers(unit):
        digest.update(hashlib.sha256(path.read_bytes().replace(bytes(ROOT), b"")).digest())
    (CACHE / check).mkdir(parents=True, exist_ok=True)
    return CACHE / check / digest.hexdigest()


@contextlib.contextmanager
def empty_moc_files(unit: Path) -> Iterator[str]:
    """The flag for a folder of stand-ins for Qt's generated code, which spare a build."""
    with tempfile.TemporaryDirectory() as generated:
        for name in includes(unit):
            if name.endswith(".moc"):
                Path(generated, name).touch()
        yield f"-I{generated}"
