"""Prints what one program costs its author on barrett, against the same program on crypto-bigint.

Usage: measure.py. RUSTFLAGS may cap the backend. Needs a quiet machine.
"""

import resource
import subprocess
from collections.abc import Callable
from pathlib import Path

FOLDER = Path(__file__).resolve().parent
TURNS = 3


def run(*command: str) -> str:
    return subprocess.check_output(command, cwd=FOLDER, text=True)


def cpu_seconds(*command: str) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    run(*command)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def program_build(program: str) -> float:
    (FOLDER / f"src/bin/{program}.rs").touch()
    return cpu_seconds("cargo", "build", "--quiet", "--release", "--bin", program)


def library_build() -> float:
    run("cargo", "clean", "--quiet", "--release", "--package", "barrett")
    return cpu_seconds("cargo", "build", "--quiet", "--release", "--package", "barrett")


def code_size(program: str) -> float:
    def text(name: str) -> int:
        sections = (line.split() for line in run("size", "-A", f"target/release/{name}").splitlines())
        return next(int(fields[1]) for fields in sections if fields[:1] == [".text"])

    return (text(program) - text("neither")) / 1024


def debug_run(program: str) -> float:
    return 1000 * cpu_seconds(f"target/debug/{program}")


def main() -> None:
    run("cargo", "build", "--quiet", "--release")
    run("cargo", "build", "--quiet")
    answers = {run(f"target/{profile}/{side}") for profile in ["debug", "release"] for side in ["ours", "theirs"]}
    assert len(answers) == 1, "the programs disagree"

    costs: list[tuple[str, Callable[[str], float]]] = [
        ("Release build of the program, CPU seconds", program_build),
        ("Machine code added, KiB", code_size),
        ("Running time in a debug build, ms", debug_run),
    ]
    print("| Cost | barrett | crypto-bigint | Multiple |\n|---|--:|--:|--:|")
    for name, cost in costs:
        ours, theirs = (min(cost(side) for _ in range(TURNS)) for side in ["ours", "theirs"])
        print(f"| {name} | {ours:.3g} | {theirs:.3g} | {ours / theirs:.2f} |")
    lanes = min(program_build("lanes") for _ in range(TURNS))
    print(f"| Release build of a program with a `packed` formula and transform, CPU seconds | {lanes:.3g} | | |")
    print(f"| Machine code of that program, KiB | {code_size('lanes'):.3g} | | |")
    print(f"| Release build of barrett itself, CPU seconds | {library_build():.3g} | | |")


main()
