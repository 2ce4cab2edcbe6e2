// Instructions that the model knows, so that the audit compares them whether or not a program uses them.
// They are never run in this order.

.globl _start
_start:

// The general registers.

.irp r, x, w
    .irp op, add, adds, sub, subs, and, ands, bic, bics, orr, orn, eor, eon
        \op \r\()1, \r\()2, \r\()3; \op \r\()1, \r\()2, \r\()2; \op \r\()1, \r\()2, \r\()3, asr #7
    .endr
    .irp op, adc, adcs, sbc, sbcs, mul, mneg, lsl, lsr, asr, ror
        \op \r\()1, \r\()2, \r\()3; \op \r\()1, \r\()2, \r\()2
    .endr
    .irp op, cmp, cmn, tst, neg, negs, ngc, ngcs, mvn, mov, clz, rbit, rev
        \op \r\()1, \r\()2
    .endr
    .irp op, ubfx, sbfx, ubfiz, sbfiz, bfxil, bfi
        \op \r\()1, \r\()2, #5, #20
    .endr
    .irp op, csel, csinc, csinv, csneg
        \op \r\()1, \r\()2, \r\()3, hi
    .endr
    .irp op, cinc, cinv, cneg
        \op \r\()1, \r\()2, lt
    .endr
    madd \r\()1, \r\()2, \r\()3, \r\()4; msub \r\()1, \r\()2, \r\()3, \r\()4; extr \r\()1, \r\()2, \r\()3, #9
    ccmp \r\()1, \r\()2, #5, ne; ccmn \r\()1, #3, #10, cs; csetm \r\()1, cc; movk \r\()1, #0x1234, lsl #16
    sxtb \r\()1, w2; sxth \r\()1, w2; ror \r\()1, \r\()2, #3; mov \r\()1, #-2; eor \r\()1, \r\()2, \r\()3, ror #1
    cbz \r\()1, _start; cbnz \r\()1, _start; tbz \r\()1, #31, _start; tbnz \r\()1, #0, _start
    ldrsb \r\()1, [x2]; ldrsh \r\()1, [x2, #-2]!; ldursb \r\()1, [x2, #-1]
.endr
.irp code, eq, ne, cs, cc, mi, pl, vs, vc, hi, ls, ge, lt, gt, le
    cset x1, \code; b.\code _start
.endr
.irp kind, uxtb, uxth, uxtw, sxtb, sxth, sxtw
    add x1, x2, w3, \kind #2; subs w1, w2, w3, \kind
.endr
.irp op, umaddl, smaddl, umsubl, smsubl
    \op x1, w2, w3, x4
.endr
umull x1, w2, w3; smull x1, w2, w3; umulh x1, x2, x3; smulh x1, x2, x3; sxtw x1, w2
add sp, sp, #1, lsl #12; and sp, x1, #-64; mov x1, sp; adr x1, _start; adrp x1, _start
b _start; bl _start; br x1; blr x30; ret; nop

// Loads and stores.

.irp op, ld, st
    .irp r, x1, w1, b1, h1, s1, d1, q1
        \op\()r \r, [x2, #32]; \op\()r \r, [x2], #-8; \op\()r \r, [x2, x3]; \op\()ur \r, [x2, #-3]
    .endr
    .irp pair, "x1, x3", "w1, w3", "s1, s3", "d1, d3", "q1, q3"
        \op\()p \pair, [x2, #-32]!; \op\()p \pair, [x2], #16
    .endr
    \op\()rb w1, [x2, w3, uxtw]; \op\()rh w1, [x2, w3, sxtw #1]; \op\()urh w1, [x2, #-1]
    \op\()1 {v1.d}[1], [x2]; \op\()1 {v1.4s, v2.4s}, [x2], x3; \op\()2 {v1.8h, v2.8h}, [x2], #32
    \op\()3 {v1.2s-v3.2s}, [x2]; \op\()4 {v30.2d, v31.2d, v0.2d, v1.2d}, [x2]; \op\()2 {v1.s, v2.s}[3], [x2]
.endr
ldrsw x1, [x2]; ld1r {v1.8h}, [x2]; ldp x2, x3, [x2]

// NEON.

.irp t, 8b, 16b, 8h, 2s, 4s, 2d
    .irp op, add, sub, addp, cmeq, cmhi, cmhs, cmgt, cmge, cmtst, ushl, sshl, zip1, zip2, uzp1, uzp2, trn1, trn2
        \op v1.\t, v2.\t, v3.\t
    .endr
    .irp op, shl, ushr, sshr, usra, ssra
        \op v1.\t, v2.\t, #7
    .endr
    .irp op, cmeq, cmgt, cmge, cmlt, cmle
        \op v1.\t, v2.\t, #0
    .endr
    neg v1.\t, v2.\t; abs v1.\t, v2.\t
.endr
.irp t, 4h, 8h, 4s
    .irp op, mul, mla, mls, umin, umax, smin, smax, sqdmulh, sqrdmulh
        \op v1.\t, v2.\t, v3.\t
    .endr
    rev64 v1.\t, v2.\t; dup v1.\t, w2; movi v1.\t, #0x81, lsl #8; mvni v1.\t, #3
.endr
.irp op, mul, mla, mls, sqdmulh, sqrdmulh
    \op v1.8h, v2.8h, v3.h[5]; \op v1.4s, v2.4s, v3.s[1]
.endr
.irp t, 8b, 16b
    .irp op, and, bic, orr, orn, eor, bsl, bit, bif
        \op v1.\t, v2.\t, v3.\t
    .endr
    mvn v1.\t, v2.\t; mov v1.\t, v2.\t; ext v1.\t, v2.\t, v3.\t, #5; movi v1.\t, #0x81
.endr
.irp op, umull, umlal, umlsl, uaddl, usubl, smull, smlal, smlsl, saddl, ssubl
    \op v1.2d, v2.2s, v3.2s; \op\()2 v1.4s, v2.8h, v3.8h
.endr
.irp op, uaddw, usubw, saddw, ssubw
    \op v1.2d, v2.2d, v3.2s; \op\()2 v1.4s, v2.4s, v3.8h
.endr
.irp s, u, s
    \s\()mull2 v1.2d, v2.4s, v3.s[1]; \s\()xtl v1.8h, v2.8b; \s\()xtl2 v1.2d, v2.4s
    \s\()shll v1.2d, v2.2s, #3; \s\()shll2 v1.4s, v2.8h, #15; \s\()mov w1, v2.h[3]
.endr
.irp op, addhn, subhn
    \op v1.2s, v2.2d, v3.2d; \op\()2 v1.8h, v2.4s, v3.4s
.endr
xtn v1.2s, v2.2d; xtn2 v1.8h, v2.4s; shrn v1.2s, v2.2d, #32; shrn2 v1.16b, v2.8h, #3
addv s1, v2.4s; umaxv h1, v2.8h; uminv b1, v2.8b; addp d1, v2.2d; add d1, d2, d3; ushr d1, d2, #64
fmov x1, d2; fmov s1, w2; fmov d1, d2; fmov v1.d[1], x2; mov x1, v2.d[1]; mov v1.b[9], w2; mov v1.s[1], v2.s[3]
mov s1, v2.s[2]; dup v1.2d, v2.d[1]; movi v1.2d, #0xff00ff0000ffff00; movi d1, #0xff
