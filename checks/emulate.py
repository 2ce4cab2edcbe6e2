"""Runs a bare-metal build in Unicorn, and compares instructions and addresses between secrets.

Usage: emulate.py PROGRAM HOST_PROGRAM HOOKS, where the host build gives the right answers and HOOKS
is hooks.c as a shared library.
"""

import ctypes
import struct
import sys

import unicorn
from elftools.elf.elffile import ELFFile
from unicorn import arm64_const as arm64, arm_const as arm, riscv_const as riscv
from unicorn.unicorn_py3.unicorn import uclib

from probes import answers, judge

# Architecture, mode, and the registers for the first argument, the stack and the return address.
MACHINES = {
    "EM_AARCH64": (unicorn.UC_ARCH_ARM64, 0, arm64.UC_ARM64_REG_X0, arm64.UC_ARM64_REG_SP, arm64.UC_ARM64_REG_LR),
    "EM_ARM": (unicorn.UC_ARCH_ARM, unicorn.UC_MODE_THUMB, arm.UC_ARM_REG_R0, arm.UC_ARM_REG_SP, arm.UC_ARM_REG_LR),
    "EM_RISCV": (
        unicorn.UC_ARCH_RISCV,
        unicorn.UC_MODE_RISCV32,
        riscv.UC_RISCV_REG_A0,
        riscv.UC_RISCV_REG_SP,
        riscv.UC_RISCV_REG_RA,
    ),
}
MEMORY, SECRETS, STACK, END = 1 << 24, 0xFFF000, 0xFFE000, 0x1000


def main(program, host_program, hooks):
    elf, hooks = ELFFile(open(program, "rb")), ctypes.CDLL(hooks)
    architecture, mode, argument, stack, link = MACHINES[elf["e_machine"]]
    symbols = elf.get_section_by_name(".symtab")
    entry, boundary = (symbols.get_symbol_by_name(name)[0]["st_value"] for name in ["run_all_probes", "probe_boundary"])

    machine = unicorn.Uc(architecture, mode)
    machine.mem_map(0, MEMORY)
    for segment in elf.iter_segments("PT_LOAD"):
        machine.mem_write(segment["p_vaddr"], segment.data())

    # Python callbacks would be fifty times slower.
    accesses = unicorn.UC_HOOK_MEM_READ | unicorn.UC_HOOK_MEM_WRITE
    for kind, hook in [(unicorn.UC_HOOK_BLOCK, hooks.on_block), (accesses, hooks.on_access)]:
        everywhere = ctypes.c_uint64(1), ctypes.c_uint64(0)
        assert uclib.uc_hook_add(machine._uch, ctypes.byref(ctypes.c_size_t()), kind, hook, None, *everywhere) == 0
    if architecture == unicorn.UC_ARCH_ARM:
        for name, function in [("read_register", uclib.uc_reg_read), ("write_register", uclib.uc_reg_write)]:
            ctypes.c_void_p.in_dll(hooks, name).value = ctypes.cast(function, ctypes.c_void_p).value
    trace, seen = (ctypes.c_uint64 * 2).in_dll(hooks, "trace"), []

    def at_boundary(*_):
        seen.append((tuple(trace), *struct.unpack("<Q", machine.mem_read(machine.reg_read(argument), 8))))
        trace[:] = 0, 0

    machine.hook_add(unicorn.UC_HOOK_CODE, at_boundary, begin=boundary & ~1, end=boundary & ~1)

    traces = {}
    for secrets, probes in answers(host_program):
        seen.clear()
        machine.mem_write(SECRETS, struct.pack(f"<{len(secrets)}Q", *secrets))
        for register, value in [(argument, SECRETS), (stack, STACK), (link, END | entry & 1)]:
            machine.reg_write(register, value)
        machine.emu_start(entry, END, timeout=300_000_000)
        assert machine.reg_read(stack) == STACK, f"panicked near {probes[len(seen) // 2][0]}"
        for (name, kind, expected), (fingerprint, digest) in zip(probes, seen[1::2]):
            assert digest == expected, f"{name} gives a wrong answer"
            traces.setdefault((name, kind), set()).add(fingerprint)
    judge(program.split("/")[-3], traces)


main(*sys.argv[1:])
