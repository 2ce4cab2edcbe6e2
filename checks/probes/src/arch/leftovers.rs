//! Starts a call on a clean stack with clean registers, and records both when it returns. x86-64 only.

use core::arch::{asm, naked_asm};

/// How much of the stack is cleared and recorded, in words.
const WORDS: usize = 1 << 14;

/// What a call left.
#[repr(C, align(64))]
#[derive(Clone)]
pub struct Leftovers {
    /// The area of `xsave`, with every vector and mask register.
    pub registers: [u64; 512],
    /// The words below the caller's frame, the deepest first.
    pub stack: [u64; WORDS],
}

static mut LEFTOVERS: Leftovers = Leftovers { registers: [0; _], stack: [0; _] };

/// The area of `xrstor` that resets the registers: all zeros, but for the usual `MXCSR`.
#[repr(C, align(64))]
struct Initial([u64; 512]);

static INITIAL: Initial = {
    let mut area = [0; _];
    area[3] = 0x1f80;
    Initial(area)
};

/// The states of SSE, AVX and AVX-512.
const VECTORS: u32 = 0xe6;

/// Records the leftovers. It touches no stack itself.
// SAFETY: it follows the C convention, and writes only `LEFTOVERS`. The program has one thread, whose stack is mapped that deep.
#[unsafe(naked)]
pub extern "C" fn call_returned() {
    naked_asm!(
        "mov eax, {vectors}",
        "xor edx, edx",
        "lea rdi, [rip + {leftovers}]",
        "xsave [rdi]",
        "add rdi, 4096",
        "lea rsi, [rsp - 8 * {words}]",
        "mov ecx, {words}",
        "rep movsq",
        "ret",
        vectors = const VECTORS, words = const WORDS, leftovers = sym LEFTOVERS,
    );
}

/// Runs `call`, which must end with `call_returned`.
pub fn leftovers_of(mut call: &mut dyn FnMut()) -> Box<Leftovers> {
    extern "C" fn enter(call: &mut &mut dyn FnMut()) {
        call();
    }
    // SAFETY: the program has one thread. The assembly restores the stack pointer and the registers that it does not declare,
    // and Linux grows the main stack on any access within its limit.
    unsafe {
        LEFTOVERS.registers = [0; _];
        asm!(
            "push rbx", "push rbp",
            "lea rdi, [rsp - 16 * {words}]", "mov ecx, 2 * {words}", "xor eax, eax", "rep stosq",
            "mov eax, {vectors}", "xor edx, edx", "xrstor [rip + {initial}]",
            "mov rdi, r12",
            ".irp r, eax,ebx,ebp,esi,r8d,r9d,r10d,r11d,r12d,r13d,r14d,r15d", "xor \\r, \\r", ".endr",
            "call {enter}",
            "pop rbp", "pop rbx",
            vectors = const VECTORS, words = const WORDS, initial = sym INITIAL, enter = sym enter,
            inout("r12") &raw mut call => _, out("r13") _, out("r14") _, out("r15") _, clobber_abi("C"),
        );
        // This word says which registers are in use, and a context switch can change it.
        LEFTOVERS.registers[64] = 0;
        Box::new((&raw const LEFTOVERS).read())
    }
}

/// Leaves a word in a vector register.
pub fn plant_in_register(x: u64) {
    // SAFETY: it writes only the register that it declares.
    unsafe { asm!("movq xmm9, {}", in(reg) x, out("xmm9") _, options(nomem, nostack)) };
}
