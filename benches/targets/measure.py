"""Prints what four works cost on wasm32, thumbv7em and aarch64, against each peer, and two transforms on aarch64.

Usage: measure.py [TARGET...], as `checks/run other_targets` calls it.
"""

import random
import struct
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from elftools.elf.elffile import ELFFile
from machine import PAGE, Machine

FOLDER = Path(__file__).resolve().parent
BUILDS = FOLDER.parents[1] / "target/targets"
TARGETS = {"wasm32": "wasm32-unknown-unknown", "thumbv7em": "thumbv7em-none-eabi", "aarch64": "aarch64-unknown-none"}
PROGRAMS = {"barrett": "ours", "crypto-bigint": "on_crypto_bigint", "ark-ff": "on_ark_ff", "p256": "on_p256"}
ORDER = 0xFFFFFFFF00000000FFFFFFFFFFFFFFFFBCE6FAADA7179E84F3B9CAC2FC632551


@dataclass
class Work:
    name: str
    code: int
    sides: list[str]
    # The turns that an emulator runs, and the answer after them.
    turns: int
    operands: tuple[int, int]
    answer: int

    def job(self, turns: int) -> bytes:
        return struct.pack("<II", self.code, turns) + b"".join(x.to_bytes(256, "little") for x in self.operands)


@dataclass
class Cost:
    amount: float
    stack: int = 0


def works() -> list[Work]:
    noise = random.Random(1986).getrandbits
    x, y, n = noise(256) % ORDER, noise(256) % ORDER, 3**1292
    base, exponent, two = noise(2048) % n, noise(2048) | 1 << 2047, list(PROGRAMS)[:2]
    return [
        Work("`Residue` product, P-256 order", 0, list(PROGRAMS), 100, (x, y), x * pow(y, 100, ORDER) % ORDER),
        Work("`Residue` sum", 1, two, 100, (x, y), (x + 100 * y) % ORDER),
        Work("256-bit inverse", 2, two, 3, (x, y), pow(x, -1, ORDER)),
        Work("2048-bit `pow`", 3, two, 1, (base, exponent), pow(base, exponent, n)),
    ]


def program(target: str, side: str) -> Path:
    return BUILDS / TARGETS[target] / "release" / (PROGRAMS[side] + (".wasm" if target == "wasm32" else ""))


def time(work: Work) -> list[Cost]:
    programs = [program("wasm32", side) for side in work.sides]
    command = ["node", "--no-liftoff", FOLDER / "time.mjs", work.job(work.turns).hex(), *programs]
    lines = [line.split() for line in subprocess.check_output(list(map(str, command)), text=True).splitlines()]
    assert all(bytes.fromhex(answer) == work.answer.to_bytes(256, "little") for _, answer in lines), "a wrong answer"
    return [Cost(float(nanoseconds)) for nanoseconds, _ in lines]


def count(path: Path, work: Work) -> Cost:
    machine, runs = Machine(path), []
    for turns in [0, work.turns]:
        machine.write(PAGE, work.job(turns))
        machine.call("run_job", PAGE)
        runs.append(machine.resume())
    assert machine.read(PAGE + 8, 256) == work.answer, f"{path} gives a wrong answer"
    return Cost((runs[1].instructions - runs[0].instructions) / work.turns, runs[1].stack)


def cell(target: str, work: Work, costs: list[Cost]) -> str:
    ours = costs[0].amount
    if target == "wasm32":
        own = f"{ours / 1e6:.3g} ms" if ours >= 1e6 else f"{ours / 1e3:.3g} µs" if ours >= 1e3 else f"{ours:.3g} ns"
    else:
        own = f"{ours:,.0f} instructions"
    return f"{own}: " + ", ".join(f"{peer} {cost.amount / ours:.2f}" for peer, cost in zip(work.sides[1:], costs[1:]))


def transform(name: str, code: int, q: int, root: int, degree: int) -> Work:
    f, bits = random.Random(1986).randbytes(256), 9 - degree
    points = [pow(root, 2 * int(f"{i // degree:0{bits}b}"[::-1], 2) + 1, q) for i in range(256)]
    image = (sum(c * pow(x, j, q) for j, c in enumerate(f[i % degree :: degree])) % q for i, x in enumerate(points))
    answer = int.from_bytes(bytes(entry % 256 for entry in image), "little")
    return Work(name, code, [], 1, (int.from_bytes(f, "little"), 0), answer)


def print_transforms() -> None:
    print("\n| Instructions on aarch64 | NEON | Portable, not vectorised | Ratio |\n|---|--:|--:|--:|")
    for work in [transform("ML-KEM `forward`", 0, 3329, 17, 2), transform("ML-DSA `forward`", 1, 8380417, 1753, 1)]:
        paths = (folder / TARGETS["aarch64"] / "release/transforms" for folder in [BUILDS, BUILDS / "scalar"])
        neon, scalar = (count(path, work).amount for path in paths)
        print(f"| {work.name} | {neon:,.0f} | {scalar:,.0f} | {scalar / neon:.2f} |")


def flash(folder: Path, side: str) -> int:
    segments = ELFFile((folder / TARGETS["thumbv7em"] / "release" / PROGRAMS[side]).open("rb")).iter_segments("PT_LOAD")
    return sum(int(segment["p_filesz"]) for segment in segments)


def main(targets: list[str]) -> None:
    print(f"| Work | {' | '.join(targets)} |\n|---|{'---|' * len(targets)}")
    sizes = {}
    for work in works():
        costs = {t: time(work) if t == "wasm32" else [count(program(t, s), work) for s in work.sides] for t in targets}
        print(f"| {work.name} | {' | '.join(cell(target, work, costs[target]) for target in targets)} |", flush=True)
        if "thumbv7em" in costs:
            sizes[f"Stack: {work.name}"] = [cost.stack for cost in costs["thumbv7em"][:2]]
    if sizes:
        builds = {"Code and constants for all four": BUILDS, "The same with LTO and one codegen unit": BUILDS / "lto"}
        sizes = {name: [flash(folder, side) for side in list(PROGRAMS)[:2]] for name, folder in builds.items()} | sizes
        print("\n| Bytes on thumbv7em | barrett | crypto-bigint |\n|---|--:|--:|")
        print(*(f"| {name} | {ours:,} | {theirs:,} |" for name, (ours, theirs) in sizes.items()), sep="\n")
    if "aarch64" in targets:
        print_transforms()


if __name__ == "__main__":
    main(sys.argv[1:] or list(TARGETS))
