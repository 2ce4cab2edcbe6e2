"""Runs a bare-metal program, in checks/emulator, on the p-code that Ghidra's processor models give for it."""

import subprocess
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from elftools.elf.elffile import ELFFile
from elftools.elf.sections import SymbolTableSection
from errata import CORRECTIONS
from pypcode import Context, OpCode, PcodeOp, Varnode

EMULATOR = Path(__file__).resolve().parents[1] / "target/emulator/release/emulator"
# Ghidra's language, and the registers for the return address and the first arguments.
PROCESSORS = {
    "EM_AARCH64": ("AARCH64:LE:64:v8A", "x30", ["x0", "x1"]),
    "EM_ARM": ("ARM:LE:32:Cortex", "lr", ["r0", "r1"]),
    "EM_RISCV": ("RISCV:LE:32:default", "ra", ["a0", "a1"]),
}
# Where each of p-code's address spaces lies in the emulator's one memory.
SPACES = {"ram": 0, "register": 1 << 24, "unique": 2 << 24}
MEMORY = 4 << 24
# The stack grows down from a page that is free for arguments. The outermost call returns to END.
PAGE, END = 0xFFF000, 0x100
JUMPS = [OpCode.BRANCH, OpCode.CBRANCH, OpCode.CALL]
INDIRECT_JUMPS = [OpCode.BRANCHIND, OpCode.CALLIND, OpCode.RETURN]


@dataclass
class Run:
    """What the program did up to a stop."""

    instructions: int = 0
    stack: int = 0
    # Equal for runs with the same addresses of instructions, loads and stores.
    trace: int = 0
    # Where a secret reached a branch or an address.
    leaks: set[str] = field(default_factory=set)
    finished: bool = False


def operand(node: Varnode) -> str:
    if node.space.name == "const":
        return f"#{node.offset:x}:{node.size:x}"
    return f"{SPACES[node.space.name] + node.offset:x}:{node.size:x}"


def command(op: PcodeOp, following: int, ops_left: int) -> str:
    """Spells `op` for the emulator. `ops_left` further on, the instruction at `following` starts."""
    name, inputs = str(op.opcode).removeprefix("OpCode."), op.inputs
    if op.opcode in JUMPS:
        target, condition = inputs[0], operand(inputs[1]) if len(inputs) > 1 else "#1:1"
        if target.space.name == "const":
            return f"skip {target.offset:x} {condition}" if 0 < target.offset <= ops_left else "loop"
        if target.offset == following:
            return f"skip {ops_left:x} {condition}"
        return f"jump #{target.offset:x}:4 {condition}"
    if op.opcode in INDIRECT_JUMPS:
        return f"jump {operand(inputs[0])} #1:1"
    if op.opcode == OpCode.CALLOTHER:
        name = inputs[0].getUserDefinedOpName()
    if name == "setISAMode":  # A Cortex-M has only Thumb.
        return "skip 1 #1:1"
    if op.opcode in [OpCode.CALLOTHER, OpCode.LOAD, OpCode.STORE]:
        inputs = inputs[1:]
    return " ".join([name, *map(operand, [op.output, *inputs] if op.output else inputs)])


def long_factors(ops: list[PcodeOp]) -> list[Varnode]:
    """Returns the registers that one instruction widens, if it multiplies in 64 bits."""
    if not any(op.opcode == OpCode.INT_MULT and op.inputs[0].size == 8 for op in ops):
        return []
    widened = [op.inputs[0] for op in ops if op.opcode in [OpCode.INT_ZEXT, OpCode.INT_SEXT]]
    return [node for node in widened if node.space.name == "register"]


class Machine:
    def __init__(self, program: Path) -> None:
        elf = ELFFile(program.open("rb"))
        language, self.link, self.arguments = PROCESSORS[elf["e_machine"]]
        self.context, self.correct = Context(language), CORRECTIONS.get(elf["e_machine"])
        self.word = elf.elfclass // 8
        # On a Cortex-M3, the time of a long multiplication follows its operands.
        self.has_leaky_long_multiply = "thumbv7m-none-eabi" in program.parts
        self.process = subprocess.Popen(
            [EMULATOR, f"{MEMORY:x}"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        )
        self.image = bytearray(PAGE)
        for segment in elf.iter_segments("PT_LOAD"):
            start, data = segment["p_vaddr"], segment.data()
            self.image[start : start + len(data)] = data
            self.write(start, data)

        table = elf.get_section_by_name(".symtab")
        assert isinstance(table, SymbolTableSection)
        symbols = [(symbol["st_value"] & ~1, symbol) for symbol in table.iter_symbols()]
        functions = [(start, symbol) for start, symbol in symbols if symbol["st_info"]["type"] == "STT_FUNC"]
        self.functions = sorted((start, symbol.name) for start, symbol in functions)
        self.addresses = {name: start for start, name in self.functions}
        # Code ends with its function, or where a symbol marks data inside it.
        data_starts = [start for start, symbol in symbols if symbol.name.startswith("$d")]
        self.ends = sorted(data_starts + [start + symbol["st_size"] for start, symbol in functions])
        self.next = END

    def send(self, line: str) -> None:
        assert self.process.stdin
        print(line, file=self.process.stdin)

    def ask(self, line: str) -> list[int]:
        assert self.process.stdin and self.process.stdout
        print(line, file=self.process.stdin, flush=True)
        answer = self.process.stdout.readline()
        assert answer, "the emulator stopped"
        return [int(word, 16) for word in answer.split()]

    def write(self, address: int, data: bytes, secret: bool = False) -> None:
        for i in range(0, len(data), 16):
            chunk = data[i : i + 16]
            self.send(f"write {address + i:x}:{len(chunk):x} {chunk[::-1].hex()} {'ff' * 16 if secret else 0}")

    def read(self, address: int, size: int) -> int:
        return sum(self.ask(f"read {address + i:x}:8")[0] << 8 * i for i in range(0, size, 8))

    def register(self, name: str) -> str:
        return operand(self.context.registers[name])

    def argument(self) -> int:
        return self.ask(f"read {self.register(self.arguments[0])}")[0]

    def make_public(self, register: str) -> None:
        place = self.register(register)
        self.send(f"write {place} {self.ask(f'read {place}')[0]:x} 0")

    def secret_bytes(self, start: int, length: int) -> list[int]:
        return self.ask(f"find {start:x}:{length:x}")

    def describe(self, address: int) -> str:
        return f"{address:#x} in {self.functions[bisect_right(self.functions, (address + 1,)) - 1][1]}"

    def lift(self, start: int) -> Iterator[str]:
        assert "panic" not in self.describe(start), f"the program panicked: {self.describe(start)}"
        if start & 1:  # Ghidra keeps the low bit in Thumb's `mov pc`, which a processor ignores.
            yield from [f"start {start:x}", f"jump #{start - 1:x}:4 #1:1"]
            return
        end = self.ends[bisect_right(self.ends, start)]
        ops = self.context.translate(bytes(self.image[start:end]), start).ops
        marks = [i for i, op in enumerate(ops) if op.opcode == OpCode.IMARK]
        for mark, next_mark in zip(marks, [*marks[1:], len(ops)]):
            instruction = ops[mark].inputs[0]
            following = instruction.offset + instruction.size
            yield f"start {instruction.offset:x}"
            if self.has_leaky_long_multiply:
                yield from (f"reveal {operand(factor)}" for factor in long_factors(ops[mark + 1 : next_mark]))
            commands = [command(ops[i], following, next_mark - i) for i in range(mark + 1, next_mark)]
            word = int.from_bytes(self.image[instruction.offset : following], "little")
            yield from self.correct(word, commands, self.register, SPACES["unique"]) if self.correct else commands
        yield f"jump #{following:x}:4 #1:1"

    def call(self, function: str, *arguments: int) -> None:
        """Prepares a call, for `resume` to run."""
        for name, value in [("sp", PAGE), (self.link, END), *zip(self.arguments, arguments)]:
            self.send(f"write {self.register(name)} {value:x} 0")
        self.next = self.addresses[function]

    def resume(self, stop: str = "") -> Run:
        """Runs until the call returns, or calls the function `stop`, which is then skipped."""
        run = Run()
        while True:
            at, instructions, trace, lowest, *leaks = self.ask(f"run {self.next:x} {self.register('sp')} {run.trace:x}")
            run.instructions, run.stack, run.trace = (
                run.instructions + instructions,
                max(run.stack, PAGE - lowest),
                trace,
            )
            run.leaks.update(map(self.describe, leaks))
            if at in [END, self.addresses.get(stop)]:
                self.next, run.finished = self.ask(f"read {self.register(self.link)}")[0] & ~1, at == END
                return run
            self.send("\n".join(self.lift(at)))
            self.next = at
