# The code that bochs.py runs in its guest, to move a state into the registers and out again.
# The guest copies the cells itself, so that Bochs notices when the code in them changes.

.intel_syntax noprefix
.set STATUS, 0x30001000
.set CELL_COUNT, STATUS + 8
.set ADDRESSES, CELL_COUNT + 8
.set STATE, 0x30002000
.set VECTORS, STATE + 8 * 32
.set MASKS, STATE + 8 * 288
.set PC, STATE + 8 * 300
.set CELLS, STATE + 8 * 302

.macro move op, register, address
    .if is_loading
        \op \register, [\address]
    .else
        \op [\address], \register
    .endif
.endm

.macro move_registers
    .set place, STATE
    .irp register, rax, rcx, rdx, rbx, rsp, rbp, rsi, rdi, r8, r9, r10, r11, r12, r13, r14, r15
        move mov, \register, place
        .set place, place + 8
    .endr
    .irp i, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31
        move vmovdqu64, zmm\i, VECTORS+64*\i
    .endr
    .irp i, 0,1,2,3,4,5,6,7
        move kmovq, k\i, MASKS+8*\i
    .endr
.endm

# Exchanges the cells of the state with those in memory. The second time, that puts the traps back.
.macro exchange_cells
    mov rcx, [CELL_COUNT]
1:  mov rdx, [ADDRESSES + 8 * rcx - 8]
    mov rax, [CELLS + 8 * rcx - 8]
    xchg [rdx], rax
    mov [CELLS + 8 * rcx - 8], rax
    loop 1b
.endm

.globl _start
_start:
    exchange_cells
    mov rsp, STATUS
    popfq
    .set is_loading, 1
    move_registers
    jmp [PC]

.org 0x800
    .set is_loading, 0
    move_registers
    mov rsp, STATUS + 8
    pushfq
    exchange_cells
    hlt
