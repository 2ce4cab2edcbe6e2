"""A runner on Bochs's emulator, for the AVX-512 that a real processor may lack.

It speaks as runner.c does. Its argument is the code of bochs.s, which has the same addresses.
"""

import ctypes
import mmap
import os
import struct
import sys

import bochscpu  # type: ignore[import-untyped]
import bochscpu.memory  # type: ignore[import-untyped]

PAGE = 4096
LOAD, SAVE, STATUS, STATE, PAGE_TABLES = 0x3000_0000, 0x3000_0800, 0x3000_1000, 0x3000_2000, 0x3000_8000
FLAGS, PC, CELLS = 296, 300, 302
FLAG_BITS = (0, 6, 7, 11)
INVALID_OPCODE = 6

memory = mmap.mmap(-1, 1 << 30)
session, hook = bochscpu.Session(), bochscpu.Hook()
exceptions: list[int] = []


def map_page(address: int) -> None:
    """Gives the guest a page when it first asks. Below our own code, a page is full of `hlt`."""
    page = address - address % PAGE
    if page < LOAD:
        memory[page : page + PAGE] = b"\xf4" * PAGE
    bochscpu.memory.page_insert(page, ctypes.addressof(ctypes.c_char.from_buffer(memory)) + page)


def stop(_session: object, _cpu: int, vector: int, _code: int) -> None:
    exceptions.append(vector)
    session.stop()


def segment(selector: int, attributes: int) -> bochscpu.Segment:
    result = bochscpu.Segment()
    result.present, result.selector, result.limit, result.attr = True, selector, 0xFFFF_FFFF, attributes
    return result


def boot(code: bytes) -> None:
    """Starts in 64-bit user mode with AVX-512 on, and with each of the first 2^30 addresses mapped to itself."""
    memory[LOAD : LOAD + len(code)] = code
    struct.pack_into("<Q", memory, PAGE_TABLES, PAGE_TABLES + PAGE | 0x7)
    struct.pack_into("<Q", memory, PAGE_TABLES + PAGE, PAGE_TABLES + 2 * PAGE | 0x7)
    struct.pack_into("<512Q", memory, PAGE_TABLES + 2 * PAGE, *(i << 21 | 0x87 for i in range(512)))
    state = bochscpu.State()
    state.cr0, state.cr3, state.cr4, state.efer, state.xcr0 = 0x8000_0031, PAGE_TABLES, 0x4_0620, 0x500, 0xE7
    state.rflags, state.mxcsr, state.cs = 0x2, 0x1F80, segment(0x33, 0x22FB)
    state.ss = state.ds = state.es = state.fs = state.gs = segment(0x2B, 0xCF3)
    session.missing_page_handler, hook.exception = map_page, stop
    session.cpu.state = state


def run_from(address: int) -> int:
    """Runs until an exception, and returns its number."""
    session.cpu.rip = address
    session.run([hook])
    return exceptions.pop()


def run_state(state: bytes) -> bytes:
    memory[STATE : STATE + len(state)] = state
    flags = struct.unpack_from("<4Q", state, 8 * FLAGS)
    struct.pack_into("<Q", memory, STATUS, sum(flag << bit for flag, bit in zip(flags, FLAG_BITS)))
    is_illegal = run_from(LOAD) == INVALID_OPCODE
    # Bochs has already stepped over the instruction that traps, and `hlt` is one byte long.
    pc = struct.unpack_from("<Q", state, 8 * PC)[0] if is_illegal else session.cpu.rip - 1
    run_from(SAVE)
    (status,) = struct.unpack_from("<Q", memory, STATUS)
    struct.pack_into("<6Q", memory, STATE + 8 * FLAGS, *(status >> bit & 1 for bit in FLAG_BITS), pc, is_illegal)
    return memory[STATE : STATE + len(state)]


def main() -> None:
    # Bochs may print, which must not get among the answers.
    requests, answers = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    with open(sys.argv[1], "rb") as code:
        boot(code.read())
    answers.write(struct.pack("<4Q", 16, 32, 8, 8))
    answers.flush()
    while header := requests.read(16):
        cells, count = struct.unpack("<2Q", header)
        memory[STATUS + 8 : STATUS + 16 + 8 * cells] = header[:8] + requests.read(8 * cells)
        states = [requests.read(8 * (CELLS + cells)) for _ in range(count)]
        answers.write(b"".join(map(run_state, states)))
        answers.flush()


main()
