"""Usage: ./dev lint [FILE...]

Checks the format of C++ files and runs clang-tidy on the sources among them.

A source that has passed is not checked again until it, a project header that it includes, its
compiler flags or the linter changes. That memory is in the user's cache folder and holds no paths,
so every checkout shares it.
"""

import functools
import hashlib
import json
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build"
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "fermata" / "lint"
FOLDERS = ("model", "petri", "engine", "ui", "app", "tests")
FORMAT = "clang-format-19"
TIDY = "clang-tidy-19"
JOBS = 2


def all_files() -> list[Path]:
    paths = (path for folder in FOLDERS for path in (ROOT / folder).rglob("*"))
    return sorted(path for path in paths if path.suffix in (".cpp", ".h"))


def compile_commands() -> dict[Path, str]:
    entries = json.loads((BUILD / "compile_commands.json").read_text(encoding="utf-8"))
    return {Path(entry["file"]).resolve(): entry["command"] for entry in entries}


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


def fingerprint(source: Path, command: str, linter: bytes) -> str:
    digest = hashlib.sha256(linter + command.replace(str(ROOT), "").encode())
    for path in with_headers(source):
        digest.update(hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()


def tidy(source: Path, receipt: Path) -> bool:
    """Runs clang-tidy, and leaves the receipt if the source passes."""
    with tempfile.TemporaryDirectory() as generated:
        # Qt's generated code is not ours to lint, and empty stand-ins spare a build.
        for name in includes(source):
            if name.endswith(".moc"):
                Path(generated, name).touch()
        arguments = [
            f"--extra-arg-before=-I{generated}",
            "--extra-arg=-Wno-error",
            "--extra-arg=-Wno-unknown-warning-option",
        ]
        done = subprocess.run(
            [TIDY, "--quiet", "-p", str(BUILD), *arguments, str(source)],
            capture_output=True,
            text=True,
            check=False,
        )
    passed = done.returncode == 0
    report = "" if passed else f"\n{done.stdout}{done.stderr}"
    print(f"{'passed' if passed else 'FAILED'} {source.relative_to(ROOT)}{report}", flush=True)
    if passed:
        receipt.touch()
    return passed


def tidy_all(sources: list[Path]) -> bool:
    commands = compile_commands()
    if strays := [str(source) for source in sources if source not in commands]:
        sys.exit(f"Not part of the build: {', '.join(strays)}")
    version = subprocess.check_output([TIDY, "--version"]).splitlines()[0]
    linter = version + (ROOT / ".clang-tidy").read_bytes()

    CACHE.mkdir(parents=True, exist_ok=True)
    receipts = {path: CACHE / fingerprint(path, commands[path], linter) for path in sources}
    due = {source: receipt for source, receipt in receipts.items() if not receipt.exists()}
    print(f"clang-tidy: {len(due)} to check, {len(sources) - len(due)} unchanged", flush=True)
    with ThreadPoolExecutor(JOBS) as pool:
        return all(list(pool.map(tidy, due.keys(), due.values())))


def main(names: list[str]) -> int:
    files = [Path(name).resolve() for name in names] or all_files()
    if missing := [str(path) for path in files if not path.is_file()]:
        sys.exit(f"No such file: {', '.join(missing)}")
    formatted = subprocess.run([FORMAT, "--dry-run", "--Werror", *files], check=False)
    tidied = tidy_all([path for path in files if path.suffix == ".cpp"])
    return 0 if formatted.returncode == 0 and tidied else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
