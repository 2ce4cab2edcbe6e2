/* Unicorn callbacks that hash each basic block and each memory access. */

#include <stdint.h>

/* The number of events, and their hash. */
uint64_t trace[2];

static void record(uint64_t event) {
    trace[0]++;
    trace[1] = (trace[1] << 23 | trace[1] >> 41) * 0x9e3779b97f4a7c15 + event;
}

void on_block(void *machine, uint64_t address, uint32_t size, void *user) {
    record(address << 16 | size);
}

void on_access(void *machine, int kind, uint64_t address, int size, int64_t value, void *user) {
    record(address << 16 | kind << 8 | size);
}
