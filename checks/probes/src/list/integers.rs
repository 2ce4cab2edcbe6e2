//! `Uint`.

use super::changed;
use crate::{Runner, Secrets};
use barrett::{U256, Uint};
use subtle::{ConditionallySelectable, ConstantTimeEq, ConstantTimeGreater, ConstantTimeLess};
use zeroize::Zeroize;

pub fn any_width<const L: usize>(secrets: &Secrets, runner: Runner<'_>, group: &'static str) {
    let [a, b] = &secrets.operands::<L>(&Uint::MAX);
    let (word, shift) = (secrets.n[0], secrets.n[1] as u32 & 511);
    probes!(runner, group, Silent;
        carrying_add: a.carrying_add(b, word),
        borrowing_sub: a.borrowing_sub(b, word),
        wrapping: [a.wrapping_add(b), a.wrapping_sub(b), a.wrapping_neg(), a.wrapping_mul(b)],
        widening: [a.widening_mul(b), a.widening_square()],
        checked: [a.checked_add(b), a.checked_sub(b), a.checked_mul(b)],
        checked_div: [a.checked_div(b), a.checked_rem(b)],
        checked_pow: a.checked_pow(shift),
        overflowing: [a.overflowing_add(b), a.overflowing_sub(b), a.overflowing_mul(b), a.overflowing_neg(), a.overflowing_pow(shift)],
        saturating: [a.saturating_add(b), a.saturating_sub(b), a.saturating_mul(b), a.saturating_pow(shift)],
        isqrt: a.isqrt(),
        gcd: (a.gcd(b), a.checked_lcm(b)),
        concatenating_mul: a.concatenating_mul::<1, 6>(&word.into()),
        shifts: [a << shift, a >> shift, a.unbounded_shl_vartime(7), a.unbounded_shr_vartime(7)],
        bitwise: [a & b, a | b, a ^ b, !a],
        bit: [a.bit(shift), a.is_odd(), a.is_even(), a.is_zero()],
        counts: [a.bit_len(), a.leading_zeros(), a.trailing_zeros(), a.trailing_ones(), a.count_ones()],
        subtle: ([a.ct_eq(b), a.ct_lt(b), a.ct_gt(b)], Uint::conditional_select(a, b, b.is_odd())),
        cmp: (a.cmp(b) as i8, outcomes![a == b, a != b, a < b, a <= b, a > b, a >= b]),
        min_max: [Ord::min(*a, *b), Ord::max(*a, *b)],
        resize: (a.checked_resize::<2>(), (a.wrapping_resize::<3>(), a.resize::<7>())),
        zeroize: changed(*a, Zeroize::zeroize).0,
    );

    let (half, top, divisor) = (Uint::<L>::BITS / 2, Uint::MAX ^ Uint::MAX >> 1, b | Uint::ONE);
    let [small, other] = [a, b].map(|x| x.unbounded_shr_vartime(half));
    probes!(runner, group, Revealing;
        operators: [small + other, (a | top) - other, small * other],
        div_rem: (a.div_rem(&divisor), a.div_rem_u64(word | 1)),
        rounded: [a.div_ceil(&divisor), a.div_round(&divisor)],
        lcm: small.lcm(&other),
        set_bit: changed(*a, |x| x.set_bit(shift & (half.next_power_of_two() - 1), b.is_odd())).0,
        clamp: Ord::clamp(*a, small, b | top),
    );
}

/// In a caller's loop, LLVM may bet on a branch to shorten a chain of carries.
pub fn in_loops(secrets: &Secrets, runner: Runner<'_>) {
    fn chain<const L: usize>(secrets: &Secrets, step: impl Fn(&Uint<L>, &Uint<L>) -> Uint<L>) -> Uint<L> {
        let [a, b] = secrets.operands(&Uint::MAX);
        (0..core::hint::black_box(3)).fold(a, |x, _| step(&x, &b))
    }
    probes!(runner, "uint/loops", Silent;
        sum: (chain::<2>(secrets, Uint::wrapping_add), chain::<8>(secrets, Uint::wrapping_add)),
        difference: (chain::<2>(secrets, Uint::wrapping_sub), chain::<8>(secrets, Uint::wrapping_sub)),
        product_plus: chain::<4>(secrets, |x, y| x.wrapping_mul(x).wrapping_add(y)),
        square: (chain::<2>(secrets, |x, _| x.widening_square().1), chain::<32>(secrets, |x, _| x.widening_square().1)),
    );
}

pub fn encodings(secrets: &Secrets, runner: Runner<'_>) {
    let [a, _] = secrets.operands(&U256::MAX);
    let (bytes, small) = (a.to_be_bytes::<32>(), a.unbounded_shr_vartime(200));
    probes!(runner, "bytes", Silent;
        to_bytes: [a.to_be_bytes::<32>(), a.to_le_bytes()],
        from_bytes: [U256::from_be_bytes(&bytes), U256::from_le_bytes(&bytes)],
        from_primitives: [U256::from(secrets.a[0]), U256::from(u128::from(secrets.b[0]) << 7)],
        halves: (a.to_halves::<2>(), Uint::<8>::from_halves(&a, &small)),
        crypto_bigint: U256::from(crypto_bigint::U256::from(a)),
    );

    let padded = a.resize::<5>();
    let (big, little) = (padded.to_be_bytes::<40>(), padded.to_le_bytes::<40>());
    // Without a lookup: the digits 0 to 7, and a mix of 2, 3, b, c, B and C.
    let decimal = bytes.map(|byte| b'0' | byte & 7);
    let hex =
        bytes.map(|byte| (b'2' | byte & 1) ^ (byte & 0x40) ^ (byte >> 2 & 0x10) ^ (byte >> 1 & byte & 0x20));
    probes!(runner, "bytes", Revealing;
        from_slice: [U256::from_be_slice(&big), U256::from_le_slice(&little)].map(Result::unwrap),
        write_bytes: changed([0; 9], |out| small.write_be_bytes(out).is_ok() & small.write_le_bytes(out).is_ok()),
        narrow: (small.resize::<1>(), (u64::try_from(small).unwrap(), u128::try_from(small).unwrap())),
        narrow_signed: i64::try_from(small).unwrap(),
        from_be_hex: U256::from_be_hex(crate::arch::ascii(&hex)),
        from_decimal: U256::from_decimal(crate::arch::ascii(&decimal)),
    );
}
