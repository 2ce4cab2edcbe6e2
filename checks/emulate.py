"""Follows the secrets through a bare-metal build of the probes, and checks its answers.

Usage: emulate.py PROGRAM HOST_PROGRAM, where the host build gives the right answers.
"""

import re
import struct
import sys
from pathlib import Path

from machine import PAGE, Machine
from probes import answers

# The constructor's one branch on whether its constants are right. Had it gone the other way, the run would have panicked.
PERMITTED = re.compile(r" in _\w*7barrett6params7confirm16assert_confirmed")


def main(program: Path, host_program: str) -> None:
    machine, label = Machine(program), program.parts[-3]
    traces: dict[tuple[str, str], set[int]] = {}
    failures, followed, instructions = [], 0, 0
    for turn, (secrets, probes) in enumerate(answers(host_program)):
        # One run speaks for all secrets, except where a probe may branch on its outcome. Those are sampled.
        machine.write(PAGE, struct.pack(f"<{len(secrets)}Q", *secrets), secret=True)
        machine.call("run_probes", PAGE, turn == 0)
        for name, kind, expected in probes:
            if turn > 0 and kind == "Silent":
                continue
            preparation = machine.resume("probe_boundary")
            if preparation.finished:
                break
            run = machine.resume("probe_boundary")
            if kind != "Silent":
                # Thumb spells some branches as a conditional return, which adds to the stack pointer first.
                machine.make_public("sp")
            if machine.read(machine.argument(), 8) != expected:
                failures.append(f"{name}: a wrong answer")
            traces.setdefault((name, kind), set()).add(run.trace)
            leaks = preparation.leaks | (set() if kind == "Revealing" else run.leaks)
            leaks = {leak for leak in leaks if not PERMITTED.search(leak)}
            if turn == 0 and bool(leaks) != (kind in ["Planted", "Rare"]):
                failures.append(f"{name}: {', '.join(sorted(leaks)) or 'missed'}")
            if turn == 0 and kind != "Revealing":
                followed, instructions = followed + 1, instructions + run.instructions

    failures += [
        f"{name}: by its traces" for (name, kind), seen in traces.items() if (len(seen) > 1) != (kind == "Planted")
    ]
    if failures or not {"Planted", "Rare"} <= {kind for _, kind in traces}:
        sys.exit("\n".join([f"{label}: wrong answers, leaks, or planted leaks missed", *failures]))
    sampled = len(traces) - followed
    print(
        f"{label}: {followed} probes of {instructions} instructions followed, {sampled} sampled: only the planted ones leak"
    )


main(Path(sys.argv[1]), sys.argv[2])
