"""Usage: ./dev lint [FILE...]

Checks the format of C++ files and runs clang-tidy on the sources among them.

Like the compiler, clang-tidy reads the sources of a folder as one unit. A unit that has passed is
not checked again until a project file in it, its compiler flags or the linter changes.
That memory is in the user's cache folder and holds no paths, so every checkout shares it.
"""

import functools
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "fermata" / "lint"
FOLDERS = ("model", "petri", "engine", "ui", "app", "tests", "docs")
FORMAT = "clang-format-19"
TIDY = "clang-tidy-19"
JOBS = 2


def all_files() -> list[Path]:
    paths = (path for folder in FOLDERS for path in (ROOT / folder).rglob("*"))
    return sorted(path for path in paths if path.suffix in (".cpp", ".h"))


def compiled_units() -> dict[Path, list[str]]:
    """Each file that the compiler is given, with its flags less those for GCC's own headers."""
    units = {}
    for entry in json.loads((BUILD / "compile_commands.json").read_text(encoding="utf-8")):
        flags = re.sub(r" -(include|o|c) \S+", "", entry["command"])
        if not re.search("cmake_pch|mocs_compilation|qrc_", entry["file"]):
            units[Path(entry["file"]).resolve()] = shlex.split(flags)[1:]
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


def fingerprint(unit: Path, flags: list[str], linter: bytes) -> str:
    digest = hashlib.sha256(linter + " ".join(flags).replace(str(ROOT), "").encode())
    for path in with_headers(unit):
        digest.update(hashlib.sha256(path.read_bytes().replace(bytes(ROOT), b"")).digest())
    return digest.hexdigest()


def tidy(unit: Path, flags: list[str], receipt: Path) -> bool:
    """Runs clang-tidy, and leaves the receipt if the unit passes."""
    with tempfile.TemporaryDirectory() as generated:
        # Qt's generated code is not ours to lint, and empty stand-ins spare a build.
        for name in includes(unit):
            if name.endswith(".moc"):
                Path(generated, name).touch()
        done = subprocess.run(
            [TIDY, "--quiet", f"--config-file={ROOT / '.clang-tidy'}", str(unit), "--"]
            + [f"-I{generated}", *flags, "-Wno-error", "-Wno-unknown-warning-option"],
            capture_output=True,
            text=True,
            check=False,
        )
    passed = done.returncode == 0
    report = "" if passed else f"\n{done.stdout}{done.stderr}"
    print(f"{'passed' if passed else 'FAILED'} {unit.name}{report}", flush=True)
    if passed:
        receipt.touch()
    return passed


def tidy_all(sources: set[Path]) -> bool:
    units = compiled_units()
    held = {unit: sources.intersection(with_headers(unit)) for unit in units}
    if strays := sources.difference(*held.values()):
        sys.exit(f"Not part of the build: {', '.join(map(str, sorted(strays)))}")
    version = subprocess.check_output([TIDY, "--version"]).splitlines()[0]
    linter = version + (ROOT / ".clang-tidy").read_bytes()

    CACHE.mkdir(parents=True, exist_ok=True)
    receipts = {unit: CACHE / fingerprint(unit, units[unit], linter) for unit in units if held[unit]}
    due = [unit for unit, receipt in receipts.items() if not receipt.exists()]
    print(f"clang-tidy: {len(due)} to check, {len(receipts) - len(due)} unchanged", flush=True)
    with ThreadPoolExecutor(JOBS) as pool:
        return all(list(pool.map(lambda unit: tidy(unit, units[unit], receipts[unit]), due)))


def main(names: list[str]) -> int:
    files = [Path(name).resolve() for name in names] or all_files()
    if missing := [str(path) for path in files if not path.is_file()]:
        sys.exit(f"No such file: {', '.join(missing)}")
    formatted = subprocess.run([FORMAT, "--dry-run", "--Werror", *files], check=False)
    tidied = tidy_all({path for path in files if path.suffix == ".cpp"})
    return 0 if formatted.returncode == 0 and tidied else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
