"""Compares the blocks of code that qemu runs for each set of secrets, and checks the answers.

Usage: qemu_traces.py QEMU PROGRAM HOST_PROGRAM, for a build of the probes with `--cfg under_qemu`. The host build names the
probes, and gives the right answers.
"""

import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from probes import answers

# qemu logs one line for each block, which ends in the name of its function.
BOUNDARY = b" probe_boundary\n"


def stretches(qemu: str, program: Path) -> Iterator[bytes]:
    """Yields the log up to each boundary, and then the rest. So every second stretch is a probe."""
    command = [qemu, "-d", "exec,nochain", "-D", "/dev/stdout", str(program)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, bufsize=1 << 20) as process:
        assert process.stdout
        parts: list[bytes] = []
        try:
            while not parts or b"spell_end" not in parts[-1]:
                chunk = process.stdout.read(1 << 20) + process.stdout.readline()
                assert chunk and b"rust_begin_unwind" not in chunk, "the program died"
                *ends, rest = chunk.split(BOUNDARY)
                for end in ends:
                    yield b"".join([*parts, end])
                    parts = []
                parts.append(rest)
        finally:
            process.kill()
    yield b"".join(parts)


def fork(first: bytes, second: bytes) -> str:
    """Returns the last block that two traces share."""
    shared = b""
    for a, b in zip(first.splitlines(), second.splitlines()):
        if a != b:
            break
        shared = a
    return shared.decode().partition("[")[2]


def main(qemu: str, program: Path, host_program: str) -> None:
    expected = [probes for _, probes in answers(host_program)]
    # The program runs the list as far as this group. checks/probes/build.rs says why two targets stop sooner.
    last = "even/255/" if program.parts[-3].startswith(("riscv32i-", "armv4t-")) else "lengths/5/"
    count = 1 + max(i for i, (name, _, _) in enumerate(expected[0]) if name.startswith(last))
    log, first, forks = stretches(qemu, program), [], {}
    for turn, probes in enumerate(expected):
        for i, (name, _, _) in enumerate(probes[:count]):
            _, trace = next(log), next(log)
            if turn == 0:
                first.append(trace)
            elif trace != first[i] and name not in forks:
                forks[name] = fork(first[i], trace)
    failures = [f"{name}: after [{block}" for name, block in forks.items() if not name.startswith("planted/")]
    if "planted/branch" not in forks:
        failures.append("planted/branch: missed")
    # The sum is spelled by calls, each of which is one block.
    bits = re.findall(rb"spell_(zero|one)", next(log))
    total = sum(digest for probes in expected for _, _, digest in probes[:count])
    if bits != [b"one" if total >> i & 1 else b"zero" for i in range(64)]:
        failures.append("a wrong answer")
    if failures:
        sys.exit("\n".join(["wrong answers, leaks, or planted leaks missed", *failures]))
    blocks = sum(trace.count(b"\n") for trace in first)
    print(f"{count} probes of {blocks} blocks: only the planted branch leaks")


main(sys.argv[1], Path(sys.argv[2]), sys.argv[3])
