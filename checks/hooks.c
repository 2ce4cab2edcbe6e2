/* Unicorn callbacks that hash each basic block and each memory access. */

#include <stdint.h>

/* The number of events, and their hash. */
uint64_t trace[2];

static void record(uint64_t event) {
    trace[0]++;
    trace[1] = (trace[1] << 23 | trace[1] >> 41) * 0x9e3779b97f4a7c15 + event;
}

/* For Thumb, emulate.py sets these to uc_reg_read and uc_reg_write. */
int (*read_register)(void *, int, uint32_t *), (*write_register)(void *, int, uint32_t *);

/* Unicorn leaves the IT bits of CPSR set after a hooked access inside an IT block. */
static void clear_it_state(void *machine) {
    enum { CPSR = 3, IT_BITS = 0x0600fc00 };
    uint32_t status;
    read_register(machine, CPSR, &status);
    if (status & IT_BITS) {
        status &= ~IT_BITS;
        write_register(machine, CPSR, &status);
    }
}

void on_block(void *machine, uint64_t address, uint32_t size, void *user) {
    record(address << 16 | size);
}

void on_access(void *machine, int kind, uint64_t address, int size, int64_t value, void *user) {
    record(address << 16 | kind << 8 | size);
    if (read_register) clear_it_state(machine);
}
