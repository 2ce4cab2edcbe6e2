@ Instructions that the model knows, so that the audit compares them whether or not a program uses them.
@ They are never run in this order.

.syntax unified
.thumb
.balign 4
.globl _start
.thumb_func
_start:

.irp s, , s
    .irp op, add\s, adc\s, sub\s, sbc\s, rsb\s, and\s, bic\s, orr\s, orn\s, eor\s
        \op r1, r1, r2; \op r8, r9, r9; \op r1, r2, r3, lsl #5; \op r1, r2, r3, asr #32; \op r1, r2, r3, rrx
        \op r1, r2, #7; \op r1, r2, #0x80808080; \op r1, r2, #0xff00ff00; \op r1, r2, #0x80000000
        \op r1, r2, #0x3fc; \op r1, r2, #0x00110011
    .endr
    .irp op, lsl\s, lsr\s, asr\s, ror\s
        \op r1, r1, r2; \op r8, r9, r10; \op r1, r2, #1; \op r8, r9, #31
    .endr
    mov\s r1, r2; mov\s r8, r9; mov\s r1, #200; mov\s r8, #0xf0000000; mvn\s r1, r2; mvn\s r1, #1; neg\s r1, r2
    mul\s r1, r2, r1; lsr\s r1, r2, #32; mvn\s r1, r2, ror #9; mvn\s r1, r2, lsr #9
.endr
.irp op, cmp, cmn, tst, teq
    \op r1, r2; \op r1, #0xc0000000; \op r8, r9, lsr #3
.endr
.irp op, umull, umlal, umaal, smull, smlal, mla, mls
    \op r1, r2, r3, r4
.endr
.irp op, uxtb, uxth, sxtb, sxth, uxtb16
    \op r1, r2; \op r1, r2, ror #8
.endr
ubfx r1, r2, #3, #20; sbfx r1, r2, #3, #20; bfi r1, r2, #3, #20; bfc r1, #3, #20; clz r1, r2; rbit r1, r2; rev r1, r2
addw r1, r2, #4095; subw r1, r2, #4095; movw r1, #0x1234; movt r1, #0x8765; mrs r1, APSR; msr APSR_nzcvq, r1; nop

.irp op, ldr, ldrb, ldrh, ldrsb, ldrsh, str, strb, strh
    \op r1, [r2, #4]; \op r1, [r2, #-3]!; \op r1, [r2], #-5; \op r1, [r2, r3, lsl #1]
.endr
.irp op, ldrd, strd
    \op r1, r4, [r2, #-8]!; \op r1, r4, [r2], #16
.endr
.irp op, ldmia, ldmdb, stmia, stmdb
    \op r2!, {r1, r3, r8}; \op r2, {r1, r2, lr}
.endr
ldr r1, [pc, #64]; push {r1, r4, lr}; pop {r1, r4}; pop {r4, pc}; ldr pc, [sp], #4

.irp code, eq, ne, cs, cc, mi, pl, vs, vc, hi, ls, ge, lt, gt, le
    it \code; mov\code r1, r2; b\code _start
.endr
itete cc; addcc r1, r1, r2; subcs r1, r1, r3; strcc r1, [r4]; ldrcs r1, [r5]
ittt eq; cmpeq r1, r2; addseq r3, r3, r4; moveq r5, #1
it ne; bne _start
it hi; pophi {r4, pc}
cbz r1, 1f; cbnz r1, 1f; b _start; bl _start; blx r1; bx r1; bx lr; tbb [pc, r1]; tbh [pc, r1, lsl #1]
.rept 16
    nop
.endr
1: nop
