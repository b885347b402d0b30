"""Compiles each source on its own, without the precompiled headers.

The build compiles a folder's sources as one unit, where one may lean on another's includes. This
finds those. A source that has passed is not compiled again until it, a project header that it
includes, its flags or the compiler changes.
"""

import argparse
import hashlib
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from sources import JOBS, ROOT, compiled_units, empty_moc_files, files_named, receipt_for, with_headers


def commands_for(sources: set[Path]) -> dict[Path, list[str]]:
    """Each source gets the command of its unit, with the warnings of its target."""
    commands = {
        source: command
        for unit, command in compiled_units().items()
        for source in sources.intersection(with_headers(unit))
    }
    if strays := sources.difference(commands):
        sys.exit(f"Not part of the build: {', '.join(map(str, sorted(strays)))}")
    return commands


def git(*words: str) -> str:
    """Empty outside a repository."""
    command = ["git", "-C", str(ROOT), *words]
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout


def in_rotation(sources: list[Path]) -> list[Path]:
    """Those that the last commit changed, and then the rest in an order that its hash chooses."""
    commit = git("rev-parse", "HEAD")
    changed = set(git("diff", "--name-only", "HEAD~1").splitlines())

    def rank(source: Path) -> tuple[bool, bytes]:
        name = source.relative_to(ROOT).as_posix()
        return name not in changed, hashlib.sha256((commit + name).encode()).digest()

    return sorted(sources, key=rank)


def compile_alone(source: Path, command: list[str], receipt: Path) -> bool:
    with empty_moc_files(source) as moc_flag:
        words = [command[0], moc_flag, *command[1:], "-fsyntax-only", str(source)]
        done = subprocess.run(words, capture_output=True, text=True, check=False)
    if done.returncode == 0:
        receipt.touch()
    else:
        print(f"FAILED {source.relative_to(ROOT)}\n{done.stderr}", flush=True)
    return done.returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev standalone", description=__doc__)
    parser.add_argument("--most", type=int, metavar="N", help="leave the rest for later runs")
    parser.add_argument("files", nargs="*", metavar="FILE", help="all sources by default")
    options = parser.parse_args()

    commands = commands_for({path for path in files_named(options.files) if path.suffix == ".cpp"})
    compilers = {command[0] for command in commands.values()}
    versions = {name: subprocess.check_output([name, "--version"]) for name in compilers}
    receipts = {
        source: receipt_for("standalone", source, command, versions[command[0]])
        for source, command in commands.items()
    }
    unchecked = [source for source, receipt in receipts.items() if not receipt.exists()]
    due = in_rotation(unchecked)[: options.most]
    print(
        f"standalone: {len(due)} to compile, {len(unchecked) - len(due)} left for later, "
        f"{len(receipts) - len(unchecked)} unchanged",
        flush=True,
    )
    with ThreadPoolExecutor(JOBS) as pool:
        passed = list(pool.map(lambda s: compile_alone(s, commands[s], receipts[s]), due))
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
