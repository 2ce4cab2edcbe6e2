"""Single-steps the real x86-64 machine code, and compares instructions and addresses between secrets.

Usage: trace.py PROGRAM [slow | primes], for a statically linked build of the probes. `slow` adds those that take
minutes. `primes` takes only the generation of a 1024-bit prime, which must run on a vector engine.
"""

import ctypes
import os
import re
import signal
import subprocess
import sys

from probes import answers, disassemble, judge

TRACEME, CONTINUE, STEP, GET_REGISTERS = 0, 7, 9, 12
REGISTERS = "r15 r14 r13 r12 rbp rbx r11 r10 r9 r8 rax rcx rdx rsi rdi _ rip _ _ rsp".split()
RIP = REGISTERS.index("rip")

# Stepping is slow, so this takes only what valgrind cannot: AVX-512, and probes that reveal an outcome.
VECTOR = re.compile(
    r"word.*_slice|secret/1024/pow$|secret/(1024|2112)/(mul|pow_vartime)$"
    r"|even/700/pow_vartime$|lengths/long/|lanes/map"
    r"|(const/381|secret/256|secret/208|secret/193)/(mul_slice|scale_slice|dot)$"
    + (r"|pair/|lanes/|powers/1024/fixed_base$" if "slow" in sys.argv else "")
)

# The multiplier of each vector engine, and the powers in a primality test that must use it.
MULTIPLIERS = {"avx2": "vpmul", "avx512-ifma": "vpmadd52"}
POWER = re.compile(r"(PowerOfTwo|Straus|pow_in_lanes)( as .*Chain>::run)?$")

libc = ctypes.CDLL(None)
libc.ptrace.argtypes = [ctypes.c_long] * 4


def address_registers(instruction):
    """Returns the registers that decide where an instruction reads or writes."""
    if instruction.startswith("lea") or "nop" in instruction:
        return []
    inside = " ".join(re.findall(r"\[(.*?)\]", instruction))
    if "mm" in inside or inside and re.match(r"v(mov|pmaskmov|maskmov).*(\{k|maskmov)|vp?maskmov", instruction):
        return None
    return [REGISTERS.index(name) for name in ["rsp"] + re.findall(r"\br(?:\d+|[a-z]{2})\b", inside)]


def main(program):
    backend = subprocess.check_output([program, "backend"], text=True).strip()
    primes = "primes" in sys.argv[2:]
    if primes and backend not in MULTIPLIERS:
        sys.exit(f"{backend} has no vector engine: use `checks/run primes`")
    code, boundary, previous, powers, products, on_engine = {}, None, None, {}, set(), set()
    for function, address, instruction in disassemble(program):
        boundary = boundary or function == "probe_boundary" and address
        if primes and function != previous and (power := POWER.search(function)):
            powers[address] = power[1]
        previous = function
        if primes and instruction.startswith(MULTIPLIERS[backend]):
            products.add(address)
        # The C library masks by a length, which is public.
        code[address] = address_registers(instruction if "::" in function else re.sub(r"\{k\d\}", "", instruction))

    child = os.fork()
    if child == 0:
        libc.ptrace(TRACEME, 0, 0, 0)
        os.execv(program, [program, "trace"])
    registers = (ctypes.c_uint64 * 27)()

    def resume(how):
        libc.ptrace(how, child, 0, 0)
        status = os.waitpid(child, 0)[1]
        assert os.WIFSTOPPED(status) and os.WSTOPSIG(status) == signal.SIGTRAP, "the program died"

    def record():
        steps, trace, boundaries, begun = 0, 0, 0, []
        # Of a prime's powers, the first is Fermat's test. The second is in a round that all later ones repeat.
        while boundaries < 2 and len(begun) < 3:
            resume(STEP)
            libc.ptrace(GET_REGISTERS, child, 0, ctypes.addressof(registers))
            at = registers[RIP]
            assert code[at] is not None, f"a gather or a masked access at {at:#x}"
            steps, trace = steps + 1, hash((trace, at, *(registers[i] for i in code[at])))
            if at in powers:
                begun.append(powers[at])
            elif at in products:
                on_engine.update(begun[-1:])
            boundaries += at == boundary
        return steps, trace

    os.waitpid(child, 0)
    traces = {}
    # The second and third sets of secrets pick the two primes, each of which takes minutes.
    for turn, (_, probes) in enumerate(answers(program)):
        for name, kind, _ in probes:
            resume(CONTINUE)
            if "/slow_" in name and "slow" not in sys.argv[2:]:
                continue
            if primes:
                if kind == "Planted" or name == "prime/1024/random_prime" and turn in [1, 2]:
                    traces.setdefault((name, kind), set()).add(record())
            elif name.startswith("prime/1024/"):
                continue
            elif kind != "Silent" or backend == "avx512-ifma" and VECTOR.match(name):
                traces.setdefault((name, kind), set()).add(record())
    os.kill(child, signal.SIGKILL)
    if primes and not ({"pow_in_lanes"} if backend == "avx512-ifma" else {"PowerOfTwo", "Straus"}) <= on_engine:
        sys.exit(f"{backend}: a power did not run on the vector engine")
    judge(backend, traces)


main(sys.argv[1])
