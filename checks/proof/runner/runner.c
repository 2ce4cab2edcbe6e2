// Runs a few instructions on many states of the processor, for the audit of the model.
//
// It needs no assembly. Returning from a signal handler loads every register from the handler's context,
// and the trap after the instructions raises the next signal, whose context holds the results.
//
// All input and output is in 64-bit words. The runner first writes `shape`. Then it reads trials, each of:
// the number of memory cells, the number of states, the address of each cell, and the states.
// It answers a trial with the states as the instructions left them. The instructions are in the cells.

#define _GNU_SOURCE
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <ucontext.h>

// Where each part of a state starts. src/audit/processors/trial.rs has the same order.
enum { GENERAL = 0, VECTORS = 32, MASKS = 288, CARRY = 296, ZERO, SIGN, OVERFLOW, PC, IS_ILLEGAL, CELLS };
enum { PAGE = 4096, FREE_END = 0x30000000, MAX_CELLS = 256, MAX_WORDS = 1 << 18 };

// How many of each this processor has.
static struct { uint64_t general, vectors, words_per_vector, masks; } shape;

static uint64_t addresses[MAX_CELLS], states[MAX_WORDS];
static uint64_t cell_count, state_count, current;
static uint64_t *state;
static bool is_loading;

// Copies a register from the state to the context, or back.
static void move(void *place, size_t bytes, int slot) {
    if (is_loading) {
        memcpy(place, &state[slot], bytes);
    } else {
        state[slot] = 0;
        memcpy(&state[slot], place, bytes);
    }
}

// The same for the flags, which lie at these bits of a status register.
static void move_flags(void *place, int carry, int zero, int sign, int overflow) {
    const int bits[] = {carry, zero, sign, overflow};
    uint32_t status;
    memcpy(&status, place, sizeof status);
    for (int i = 0; i < 4; i++) {
        if (is_loading) {
            status = (status & ~(1u << bits[i])) | (uint32_t)state[CARRY + i] << bits[i];
        } else {
            state[CARRY + i] = status >> bits[i] & 1;
        }
    }
    memcpy(place, &status, sizeof status);
}

#if defined(__x86_64__)
#include <cpuid.h>

// This is `hlt`, which a user's program may not run.
static const int TRAP = 0xf4;

// The components of an XSAVE area, and where this processor puts them.
enum { XMM = 1, YMM_HIGH = 2, OPMASK = 5, ZMM_HIGH = 6, ZMM_16_TO_31 = 7 };
static unsigned offsets[8] = {[XMM] = 160};

static void find_shape(void) {
    bool has_avx512 = __builtin_cpu_supports("avx512f");
    shape.general = 16;
    shape.vectors = has_avx512 ? 32 : 16;
    shape.words_per_vector = has_avx512 ? 8 : __builtin_cpu_supports("avx") ? 4 : 2;
    shape.masks = has_avx512 ? 8 : 0;
    for (unsigned component = YMM_HIGH, unused; component <= ZMM_16_TO_31; component++) {
        __get_cpuid_count(0xd, component, &unused, &offsets[component], &unused, &unused);
    }
}

// A component whose bit is clear in the area's header is all zeros, whatever the area holds.
static void move_saved(char *area, int component, int word, int slot) {
    uint64_t *in_use = (uint64_t *)(area + 512), zero = 0;
    if (is_loading) {
        *in_use |= 1u << component;
    }
    move(*in_use >> component & 1 ? area + offsets[component] + 8 * word : (char *)&zero, 8, slot);
}

static void move_registers(mcontext_t *context) {
    static const int names[] = {REG_RAX, REG_RCX, REG_RDX, REG_RBX, REG_RSP, REG_RBP, REG_RSI, REG_RDI,
                                REG_R8,  REG_R9,  REG_R10, REG_R11, REG_R12, REG_R13, REG_R14, REG_R15};
    for (int i = 0; i < 16; i++) {
        move(&context->gregs[names[i]], 8, GENERAL + i);
    }
    move(&context->gregs[REG_RIP], 8, PC);
    move_flags(&context->gregs[REG_EFL], 0, 6, 7, 11);

    char *area = (char *)context->fpregs;
    for (unsigned i = 0; i < shape.vectors; i++) {
        for (unsigned word = 0; word < shape.words_per_vector; word++) {
            int slot = VECTORS + 8 * i + word;
            if (i >= 16) {
                move_saved(area, ZMM_16_TO_31, 8 * (i - 16) + word, slot);
            } else if (word >= 4) {
                move_saved(area, ZMM_HIGH, 4 * i + word - 4, slot);
            } else {
                move_saved(area, word >= 2 ? YMM_HIGH : XMM, 2 * i + word % 2, slot);
            }
        }
    }
    for (unsigned i = 0; i < shape.masks; i++) {
        move_saved(area, OPMASK, i, MASKS + i);
    }
}

#elif defined(__aarch64__)

// Four of these are `udf`.
static const int TRAP = 0x00;

static void find_shape(void) {
    shape.general = shape.vectors = 32;
    shape.words_per_vector = 2;
}

static void move_registers(mcontext_t *context) {
    for (int i = 0; i < 31; i++) {
        move(&context->regs[i], 8, GENERAL + i);
    }
    move(&context->sp, 8, GENERAL + 31);
    move(&context->pc, 8, PC);
    move_flags(&context->pstate, 29, 30, 31, 28);

    // The vector registers are the first record after the general ones.
    char *vectors = (char *)((struct fpsimd_context *)context->__reserved)->vregs;
    for (int word = 0; word < 64; word++) {
        move(vectors + 8 * word, 8, VECTORS + 8 * (word / 2) + word % 2);
    }
}

#elif defined(__arm__)

// Two of these are `udf`.
static const int TRAP = 0xde;

static void find_shape(void) {
    shape.general = 15;
}

static void move_registers(mcontext_t *context) {
    const unsigned long thumb_state = 1 << 5, it_state = 0x0600fc00;
    for (int i = 0; i < 15; i++) {
        move((char *)&context->arm_r0 + 4 * i, 4, GENERAL + i);
    }
    move(&context->arm_pc, 4, PC);
    move_flags(&context->arm_cpsr, 29, 30, 31, 28);
    context->arm_cpsr = (context->arm_cpsr & ~it_state) | thumb_state;
}

#endif

static void fail(const char *reason) {
    fprintf(stderr, "runner: %s\n", reason);
    exit(1);
}

static uint64_t *cell(uint64_t index) {
    return (uint64_t *)(uintptr_t)addresses[index];
}

// Maps the page of each cell, full of traps. A page that an earlier trial mapped has only traps again.
static void map_cells(void) {
    static bool is_mapped[FREE_END / PAGE];
    for (uint64_t i = 0; i < cell_count; i++) {
        if (addresses[i] >= FREE_END) {
            fail("a cell lies too high in memory");
        }
        uintptr_t number = addresses[i] / PAGE;
        if (!is_mapped[number]) {
            void *page = (void *)(number * PAGE);
            int access = PROT_READ | PROT_WRITE | PROT_EXEC;
            if (mmap(page, PAGE, access, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0) != page) {
                fail("cannot map a page");
            }
            memset(page, TRAP, PAGE);
            is_mapped[number] = true;
        }
    }
}

static void next_trial(void) {
    for (uint64_t i = 0; i < cell_count; i++) {
        memset(cell(i), TRAP, 8);
    }
    fwrite(states, 8 * (CELLS + cell_count), state_count, stdout);
    fflush(stdout);
    if (fread(&cell_count, 8, 1, stdin) != 1) {
        exit(0);
    }
    if (fread(&state_count, 8, 1, stdin) != 1 || cell_count > MAX_CELLS ||
        state_count * (CELLS + cell_count) > MAX_WORDS || fread(addresses, 8, cell_count, stdin) != cell_count ||
        fread(states, 8 * (CELLS + cell_count), state_count, stdin) != state_count) {
        fail("a trial is too large, or cut short");
    }
    map_cells();
    current = 0;
}

static void on_signal(int number, siginfo_t *info, void *context) {
    (void)info;
    mcontext_t *registers = &((ucontext_t *)context)->uc_mcontext;
    if (state != NULL) {
        is_loading = false;
        move_registers(registers);
        state[IS_ILLEGAL] = number == SIGILL;
        for (uint64_t i = 0; i < cell_count; i++) {
            state[CELLS + i] = *cell(i);
        }
        current++;
    }
    while (current == state_count) {
        next_trial();
    }

    state = &states[current * (CELLS + cell_count)];
    for (uint64_t i = 0; i < cell_count; i++) {
        // Writing to a page of code makes qemu translate it again, so equal cells are left alone.
        if (*cell(i) != state[CELLS + i]) {
            *cell(i) = state[CELLS + i];
            __builtin___clear_cache((char *)cell(i), (char *)(cell(i) + 1));
        }
    }
    is_loading = true;
    move_registers(registers);
}

int main(void) {
    // The stack pointer is part of the state, so the handler needs a stack of its own.
    static char stack[1 << 18];
    sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, NULL);
    struct sigaction action = {.sa_sigaction = on_signal, .sa_flags = SA_SIGINFO | SA_ONSTACK};
    sigfillset(&action.sa_mask);
    const int signals[] = {SIGILL, SIGSEGV, SIGBUS, SIGFPE, SIGTRAP};
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++) {
        sigaction(signals[i], &action, NULL);
    }
    find_shape();
    fwrite(&shape, sizeof shape, 1, stdout);
    raise(SIGTRAP);
    fail("the handler did not run");
}
