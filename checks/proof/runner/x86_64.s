# Instructions that the model knows, so that the audit compares them whether or not a program uses them.
# They are never run in this order.

.intel_syntax noprefix
.globl _start
_start:

# The general registers.

.irp op, add, adc, sub, sbb, and, or, xor, cmp, test, mov, xchg
    \op rax, r9; \op ecx, edx; \op si, r8w; \op ah, bl; \op rdx, rdx; \op eax, eax; \op [rdi+8], r10
.endr
.irp op, add, adc, sub, sbb, and, or, xor, cmp, test, mov
    \op rax, -2; \op ecx, 0x7fffffff; \op byte ptr [rsi], 0x80; \op qword ptr [rsi+rcx*2-5], -129
.endr
.irp op, inc, dec, neg, not, mul, imul, div
    \op r9; \op ecx; \op si; \op qword ptr [rsi]
.endr
.irp op, adcx, adox, imul, lzcnt, tzcnt
    \op rax, r9; \op ecx, edx; \op rbx, [rsp+8]
.endr
.irp op, shl, shr, sar, rol, ror
    \op rax, 1; \op rax, 63; \op edx, 7; \op rsi, cl; \op esi, cl; \op bl, 3; \op word ptr [rdi], 9
.endr
.irp op, shld, shrd
    \op rax, rdx, 1; \op rax, rdx, 52; \op rax, rdx, cl; \op eax, edx, cl
.endr
.irp op, shlx, shrx, sarx, andn, bzhi, bextr, mulx
    \op rax, rsi, rcx; \op eax, esi, ecx; \op rax, rax, rcx
.endr
.irp op, bt, bts, btr, btc
    \op rax, rcx; \op eax, ecx; \op rax, 63; \op dword ptr [rsi], 5
.endr
.irp code, o, no, b, ae, e, ne, be, a, s, ns, l, ge, le, g
    set\code al; cmov\code rax, rcx; cmov\code eax, [rsi]; j\code _start
.endr
imul rax, rcx, -19; imul eax, [rsi], 977; rorx rax, rcx, 13; rorx eax, ecx, 31; bsr rax, rcx; bswap rax; bswap ecx
movzx eax, ch; movzx ecx, word ptr [rsi]; movsx rax, cl; movsx eax, cx; movsxd rax, ecx; cdqe; clc; stc
lea rax, [rcx+rdx*8-1]; lea eax, [rcx+rcx*2]; lea rax, [rdx*4+7]; lea rax, [rip+100]
push rsp; push -1; push qword ptr [rsp+8]; pop rsp; pop r8; call rax; call [rsp]; jmp [rsi]; ret
rep movsb; rep movsd; rep movsq; endbr64; nop

# Vectors: each macro writes an instruction in SSE, AVX and AVX-512.

.macro binary op, tail:vararg
    \op xmm1, xmm2 \tail; \op xmm9, [rsi] \tail
    v\op xmm1, xmm2, xmm3 \tail; v\op ymm1, ymm2, ymm13 \tail
.endm
.macro binary512 op, tail:vararg
    \op zmm1, zmm2, zmm23 \tail; \op zmm17{k1}, zmm2, [rsi] \tail; \op ymm1{k2}{z}, ymm2, ymm3 \tail
.endm
.macro unary op, tail:vararg
    \op xmm1, xmm2 \tail; v\op xmm1, xmm2 \tail; v\op ymm1, ymm12 \tail
.endm
.macro unary512 op, tail:vararg
    \op zmm1, zmm22 \tail; \op zmm17{k1}, zmm2 \tail; \op ymm1{k2}{z}, ymm2 \tail
.endm

.irp op, paddb, paddw, paddd, paddq, psubb, psubw, psubd, psubq, paddsb, paddsw, psubsb, psubsw, paddusb, paddusw
    binary \op; binary512 v\op
.endr
.irp op, psubusb, psubusw, pminub, pminuw, pminud, pmaxub, pmaxuw, pmaxud, pminsb, pminsw, pminsd, pmaxsb, pmaxsw
    binary \op; binary512 v\op
.endr
.irp op, pmaxsd, pmullw, pmulld, pmulhw, pmulhuw, pmulhrsw, pmuludq, pmuldq, pmaddwd, pshufb
    binary \op; binary512 v\op
.endr
.irp op, andps, andpd, andnps, andnpd, orps, orpd, xorps, xorpd, unpcklps, unpckhps, unpcklpd, unpckhpd
    binary \op; binary512 v\op
.endr
.irp op, punpcklbw, punpcklwd, punpckldq, punpcklqdq, punpckhbw, punpckhwd, punpckhdq, punpckhqdq
    binary \op; binary512 v\op
.endr
.irp op, packsswb, packssdw, packuswb, packusdw
    binary \op; binary512 v\op
.endr
.irp op, pand, pandn, por, pxor
    binary \op; binary512 v\op\()d; binary512 v\op\()q
.endr
.irp w, b, w, d, q
    binary pcmpeq\w; binary pcmpgt\w; unary512 vpabs\w
    binary512 vpblendm\w; binary512 vperm\w; binary512 vpermi2\w; binary512 vpermt2\w
    .irp test, eq\w, gt\w, lt\w, le\w, neq\w, nlt\w, nle\w, equ\w, ltu\w, leu\w, nequ\w, nltu\w, nleu\w
        vpcmp\test k1, zmm2, zmm3; vpcmp\test k1{k2}, ymm2, ymm3
    .endr
    vptestm\w k1, zmm2, zmm3; vptestnm\w k1{k2}, xmm2, xmm3; vpmovm2\w zmm1, k2; vpmov\w\()2m k1, ymm2
    vpbroadcast\w ymm1, xmm2; vpbroadcast\w xmm1, [rsi]; vpbroadcast\w zmm1{k1}, xmm2
    kand\w k1, k2, k3; kandn\w k1, k2, k3; kor\w k1, k2, k3; kxor\w k1, k2, k3; kxnor\w k1, k2, k3
    kmov\w k1, k2; kmov\w [rsi], k1; kmov\w k1, [rsi]; knot\w k1, k2; kortest\w k1, k2; ktest\w k1, k2
    kshiftl\w k1, k2, 3; kshiftr\w k1, k2, 9
.endr
kunpckbw k1, k2, k3; kunpckwd k1, k2, k3; kunpckdq k1, k2, k3; kmovw eax, k1; kmovb k1, eax; kmovq rax, k1
.irp op, vpminuq, vpmaxuq, vpminsq, vpmaxsq, vpmullq, vpmadd52luq, vpmadd52huq, vblendmps, vblendmpd, vpermt2pd
    binary512 \op
.endr
vpmadd52luq zmm1, zmm2, qword bcst [rsi]; vpaddd ymm1{k1}, ymm2, dword bcst [rsi]; vpcmpltuq k1, zmm2, qword bcst [rsi]
unary pabsb; unary pabsw; unary pabsd; unary ptest; pcmpeqd xmm1, xmm1; vzeroupper

.irp op, psllw, pslld, psllq, psrlw, psrld, psrlq, psraw, psrad
    \op xmm1, 5; \op xmm1, xmm2; v\op ymm1, ymm2, 15; v\op xmm1, xmm2, 64; v\op ymm1, ymm2, xmm3; v\op zmm1{k1}, zmm2, 3
.endr
.irp op, vpsllvd, vpsllvq, vpsrlvd, vpsrlvq, vpsravd, vpermd, vpermps
    \op ymm1, ymm2, ymm3; binary512 \op
.endr
{evex} vpsllq ymm1, [rsi], 1; binary512 vpsravq; binary512 vpsllvw; binary512 vpsrlvw; binary512 vpsravw; vpsraq zmm1, zmm2, xmm3
.irp by, 0, 5, 12, 21, 63
    pslldq xmm1, \by; psrldq xmm1, \by; vpslldq ymm1, ymm2, \by; vpsrldq ymm1, ymm2, \by; binary palignr, ,\by
    vpsraq zmm1, zmm2, \by; vprolq zmm1, zmm2, \by; vprord zmm1, zmm2, \by
    vpshldq zmm1, zmm2, zmm3, \by; vpshrdd zmm1, zmm2, zmm3, \by; binary512 valignq, ,\by; binary512 valignd, ,\by
.endr
.irp order, 0x1b, 0x72, 0xc6, 0x29
    .irp op, pshufd, pshuflw, pshufhw
        unary \op, ,\order; unary512 v\op, ,\order
    .endr
    .irp op, vpermilps, vpermilpd, vpermq, vpermpd
        \op ymm1, ymm2, \order; unary512 \op, ,\order
    .endr
    .irp op, shufps, shufpd, pblendw, blendps, blendpd
        binary \op, ,\order
    .endr
    .irp op, vshufps, vshufpd, vshufi32x4, vshufi64x2, vshuff32x4, vshuff64x2
        binary512 \op, ,\order
    .endr
    vpblendd ymm1, ymm2, ymm3, \order; vperm2i128 ymm1, ymm2, ymm3, \order; vperm2f128 ymm1, ymm2, ymm3, \order
.endr
.set table, 0
.rept 256
    vpternlogq zmm1, zmm2, zmm3, table
    .set table, table + 1
.endr
binary512 vpternlogd, ,0xca
.irp op, pblendvb, blendvps, blendvpd
    \op xmm1, xmm2, xmm0; v\op ymm1, ymm2, ymm3, ymm4
.endr

.irp op, movdqa, movdqu, movaps, movups, movapd, movupd
    unary \op; \op xmm1, [rsi]; \op [rsi], xmm1; v\op ymm1, [rsi]; v\op [rsi], ymm1
.endr
.irp op, vmovdqa32, vmovdqa64, vmovdqu8, vmovdqu16, vmovdqu32, vmovdqu64, vmovaps, vmovupd
    unary512 \op; \op zmm1{k1}{z}, [rsi]; \op [rsi]{k1}, zmm1
.endr
.irp op, movddup, movsldup, movshdup
    unary \op; unary512 v\op; \op xmm1, [rsi]
.endr
.irp v, , v
    \v\()movd xmm1, eax; \v\()movd eax, xmm1; \v\()movd xmm1, [rsi]; \v\()movd [rsi], xmm1
    \v\()movq xmm1, rax; \v\()movq rax, xmm1; \v\()movq xmm1, xmm2; \v\()movq qword ptr [rsi], xmm1
    \v\()movss xmm1, [rsi]; \v\()movss [rsi], xmm1; \v\()movsd xmm1, [rsi]; \v\()movsd [rsi], xmm1
    \v\()pextrb eax, xmm1, 13; \v\()pextrw eax, xmm1, 5; \v\()pextrd [rsi], xmm1, 2; \v\()pextrq rax, xmm1, 1
    \v\()extractps eax, xmm1, 3; \v\()pmovmskb eax, xmm1; \v\()movmskps eax, xmm1; \v\()movmskpd eax, xmm1
.endr
.irp op, movss, movsd, movlhps, movhlps
    \op xmm1, xmm2; v\op xmm1, xmm2, xmm3
.endr
.irp op, movlps, movlpd, movhps, movhpd
    \op xmm1, [rsi]; \op [rsi], xmm1; v\op xmm1, xmm2, [rsi]
.endr
pinsrb xmm1, eax, 9; pinsrw xmm1, [rsi], 3; vpinsrd xmm1, xmm2, eax, 2; vpinsrq xmm1, xmm2, rax, 1; vpmovmskb eax, ymm1
.irp widths, bw, bd, bq, wd, wq, dq
    pmovzx\widths xmm1, xmm2; pmovsx\widths xmm1, [rsi]; vpmovzx\widths ymm1, [rsi]; vpmovsx\widths ymm1, xmm2
    vpmovzx\widths zmm1{k1}, [rsi]
.endr
.irp widths, wb, db, qb, dw, qw, qd
    vpmov\widths xmm1, ymm2; vpmov\widths [rsi], zmm2
.endr
vbroadcastss ymm1, xmm2; vbroadcastsd ymm1, [rsi]; vpbroadcastq zmm1, rax; vpbroadcastw ymm1, eax
.irp kind, i, f
    vbroadcast\kind\()128 ymm1, [rsi]; vextract\kind\()128 xmm1, ymm2, 1; vinsert\kind\()128 ymm1, ymm2, xmm3, 1
    vextract\kind\()128 [rsi], ymm2, 0; vinsert\kind\()128 ymm1, ymm2, [rsi], 0; vbroadcast\kind\()32x2 zmm1, xmm2
    .irp block, 32x4, 64x2, 32x8, 64x4
        vbroadcast\kind\block zmm1{k1}, [rsi]; vextract\kind\block [rsi]{k1}, zmm2, 1
        vinsert\kind\block zmm1{k1}, zmm2, [rsi], 1
    .endr
.endr
.irp op, vpmaskmovd, vpmaskmovq, vmaskmovps, vmaskmovpd
    \op ymm1, ymm2, [rsi]; \op [rsi], xmm2, xmm1
.endr
vpgatherdd ymm1, [rsi+ymm2*4], ymm3; vpgatherdq ymm1, [rsi+xmm2*8+8], ymm3; vpgatherqd xmm1, [rsi+xmm2*1], xmm3
vpgatherqq ymm1, [rsi+ymm2*2-8], ymm3; vgatherqpd xmm1, [rsi+xmm2*8], xmm3; vpgatherqq zmm1{k1}, [rsi+zmm2*8]
