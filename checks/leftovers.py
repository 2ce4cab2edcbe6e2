"""Fails if a guarded call leaves a secret bit in the dead stack, or in a vector register, of a bare-metal build of the probes.

Usage: leftovers.py PROGRAM HOST_PROGRAM, where the host build gives the secrets.
"""

import struct
import sys
from pathlib import Path

from machine import PAGE, SPACES, Machine
from probes import answers

DEPTH = 128 << 10


def main(program: Path, host_program: str) -> None:
    machine, label = Machine(program), program.parts[-3]
    secrets, _ = next(iter(answers(host_program)))
    machine.write(PAGE, struct.pack(f"<{len(secrets)}Q", *secrets), secret=True)
    machine.call("run_calls", PAGE)
    vectors = [f"q{i}" for i in range(32)] if machine.word == 8 else []
    failures, names = [], []

    def stack_pointer() -> int:
        return machine.ask(f"read {machine.register('sp')}")[0]

    def text(start: int, length: int) -> str:
        return machine.image[start : start + length].decode()

    def is_secret(register: str) -> bool:
        node = machine.context.registers[register]
        return bool(machine.secret_bytes(SPACES["register"] + node.offset, node.size))

    while not machine.resume("call_starts").finished:
        fields = [machine.ask(f"read {machine.argument() + machine.word * i:x}:{machine.word:x}")[0] for i in range(5)]
        name, clears_registers = f"{text(*fields[:2])}/{text(*fields[2:4])}", fields[4]
        # What is there now is the caller's.
        machine.send(f"publish {stack_pointer() - DEPTH:x}:{DEPTH:x}")
        machine.send(f"publish {SPACES['register']:x}:10000")
        machine.resume("call_returned")
        top = stack_pointer()
        depths = [top - address for address in machine.secret_bytes(top - DEPTH, DEPTH)]
        # On Thumb the wipe itself saves registers, which a `const fn` cannot clear first. SECURITY.md admits two of them.
        allowed = 8 if machine.word == 4 and not clears_registers else 0
        found = [f"{len(depths)} bytes, from {min(depths)} to {max(depths)} deep"] if len(depths) > allowed else []
        found += [register for register in vectors if clears_registers and is_secret(register)]
        if bool(found) != name.startswith("planted/"):
            failures.append(f"{name}: {', '.join(found) or 'missed'}")
        names.append(name)

    if failures or "planted/stack" not in names:
        sys.exit("\n".join([f"{label}: secrets were left behind, or a planted one was missed", *failures]))
    print(f"{label}: of {len(names)} calls, only the planted one leaves more than SECURITY.md admits")


main(Path(sys.argv[1]), sys.argv[2])
