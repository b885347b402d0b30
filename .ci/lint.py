"""Usage: ./dev lint [FILE...]

Checks the format of C++ files and runs clang-tidy on the sources among them.

Like the compiler, clang-tidy reads the sources of a folder as one unit. A unit that has passed is
not checked again until a project file in it, its compiler flags or the linter changes.
"""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from sources import JOBS, ROOT, compiled_units, empty_moc_files, files_named, receipt_for, with_headers

FORMAT = "clang-format-19"
# Earlier versions also search the libraries' headers, which takes them five times as long.
TIDY = "clang-tidy-22"


def tidy(unit: Path, flags: list[str], receipt: Path) -> bool:
    """Runs clang-tidy, and leaves the receipt if the unit passes."""
    with empty_moc_files(unit) as moc_flag:
        done = subprocess.run(
            [TIDY, "--quiet", f"--config-file={ROOT / '.clang-tidy'}", str(unit), "--"]
            + [moc_flag, *flags, "-Wno-error", "-Wno-unknown-warning-option"],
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
    units = {unit: command[1:] for unit, command in compiled_units().items()}
    held = {unit: sources.intersection(with_headers(unit)) for unit in units}
    if strays := sources.difference(*held.values()):
        sys.exit(f"Not part of the build: {', '.join(map(str, sorted(strays)))}")
    version = subprocess.check_output([TIDY, "--version"]).splitlines()[0]
    linter = version + (ROOT / ".clang-tidy").read_bytes()

    receipts = {unit: receipt_for("lint", unit, units[unit], linter) for unit in units if held[unit]}
    due = [unit for unit, receipt in receipts.items() if not receipt.exists()]
    print(f"clang-tidy: {len(due)} to check, {len(receipts) - len(due)} unchanged", flush=True)
    with ThreadPoolExecutor(JOBS) as pool:
        return all(list(pool.map(lambda unit: tidy(unit, units[unit], receipts[unit]), due)))


def main(names: list[str]) -> int:
    files = files_named(names)
    formatted = subprocess.run([FORMAT, "--dry-run", "--Werror", *files], check=False)
    tidied = tidy_all({path for path in files if path.suffix == ".cpp"})
    return 0 if formatted.returncode == 0 and tidied else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
