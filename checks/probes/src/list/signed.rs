//! `Int`, and the powers that take one.

use super::changed;
use super::modular::open;
use crate::{Runner, Secrets};
use barrett::{BarrettParams, FixedBase, I64, Int, U64, Uint};
use subtle::{
    ConditionallyNegatable, ConditionallySelectable, ConstantTimeEq, ConstantTimeGreater, ConstantTimeLess,
};
use zeroize::Zeroize;

pub fn integers<const L: usize>(secrets: &Secrets, runner: Runner<'_>, group: &'static str) {
    let [x, y] = &secrets.operands::<L>(&Uint::MAX);
    let (a, b, shift) = (&x.cast_signed(), &y.cast_signed(), secrets.n[1] as u32 & 511);
    probes!(runner, group, Silent;
        sign: (([a.is_negative(), a.is_zero()], a.unsigned_abs()), Int::from_magnitude(y, a.is_negative())),
        wrapping: [a.wrapping_add(b), a.wrapping_sub(b), a.wrapping_mul(b), a.wrapping_neg()],
        checked: [a.checked_add(b), a.checked_sub(b), a.checked_mul(b), a.checked_neg(), a.checked_div(b)],
        shifts: [a << shift, a >> shift],
        extended_gcd: [x.extended_gcd(y), a.extended_gcd(b)].map(|(gcd, u, v)| (gcd, [u, v])),
        subtle: ([a.ct_eq(b), a.ct_lt(b), a.ct_gt(b)], Int::conditional_select(a, b, y.is_odd())),
        cmp: ((a.cmp(b) as i8, outcomes![a == b, a < b, a >= b]), [Ord::min(*a, *b), Ord::max(*a, *b)]),
        resize: ((a.checked_resize::<1>(), a.resize::<3>()), Int::<L>::from(secrets.a[0] as i64)),
        zeroize: changed(*a, Zeroize::zeroize).0,
    );

    // Both have either sign, and the divisor is odd.
    let [small, divisor] =
        [a, b].map(|x| ((x >> (Int::<L>::BITS - 30)).cast_unsigned() | Uint::ONE).cast_signed());
    probes!(runner, group, Revealing;
        operators: [small + divisor, small - divisor, small * divisor, -small, small / divisor, a % divisor],
        euclid: [small.div_euclid(&divisor), a.rem_euclid(&divisor)],
        negate: changed(small, |small| small.conditional_negate(y.is_odd())).0,
        bytes: {
            let (mut short, mut long) = ([0; 5], [0; 20]);
            small.write_be_bytes(&mut short).and(a.write_le_bytes(&mut long)).unwrap();
            [Int::<L>::from_be_slice(&short).unwrap(), Int::from_le_slice(&long).unwrap()]
        },
        narrow: (small.resize::<1>(), i32::try_from(small).unwrap()),
    );
}

/// With a table of `N` entries.
pub fn powers<const L: usize, const N: usize>(
    secrets: &Secrets,
    runner: Runner<'_>,
    group: &'static str,
    n: Uint<L>,
) {
    let (p, [a, b], e) = (&BarrettParams::new(n), secrets.operands(&n), &I64::from(secrets.b[0] as i64));
    let fixed = &FixedBase::new(p, &a, 64, [Uint::ZERO; N]);
    probes!(runner, group, Silent;
        reduce_signed: p.reduce_signed(&b.cast_signed()),
        pow_signed: (p.pow_signed(&a, e), open(p.residue(&a).pow_signed(e), p.residue(&b))),
        fixed_base: fixed.pow_signed(e),
        fixed_base_new: FixedBase::new(p, &b, 64, [Uint::ZERO; N]).pow(&U64::from(secrets.a[0])),
    );
}
