//! `Uint` arithmetic.

#![no_main]

use barrett::Uint;
use barrett_fuzz::{Input, Natural, fuzz_at_widths, natural};

fuzz_at_widths!(check: 1 2 3 4 7 10);

fn check<const L: usize>(mut input: Input) {
    let (x, y, carry) = (input.uint::<L>(), input.uint::<L>(), input.limb());
    let (a, b, base) = (natural(x), natural(y), Natural::small(1).shl(64 * L));
    let joined =
        |(low, high): (Uint<L>, Uint<L>)| Natural::from_limbs(&[low.to_limbs(), high.to_limbs()].concat());

    let (sum, out) = x.carrying_add(&y, carry);
    assert_eq!(joined((sum, out.into())), a.add(&b).add(&Natural::small(carry)));
    let (difference, out) = x.borrowing_sub(&y, carry);
    assert_eq!(natural(difference).add(&b).add(&Natural::small(carry)), joined((x, out.into())));
    assert_eq!([x.widening_mul(&y), x.widening_square()].map(joined), [a.mul(&b), a.mul(&a)]);
    assert_eq!(natural(x.wrapping_mul(&y)), a.mul(&b).rem(&base));
    assert_eq!(bool::from(x.checked_mul(&y).is_some()), a.mul(&b) < base);
    assert_eq!((x.partial_cmp(&y), x.bit_len() as usize), (a.partial_cmp(&b), a.bits()));

    assert_eq!(x.checked_add(&y).into_option().map(natural), Some(a.add(&b)).filter(|sum| *sum < base));
    assert_eq!(
        x.checked_sub(&y).into_option().map(|rest| natural(rest).add(&b)),
        (a >= b).then(|| a.clone())
    );
    assert_eq!(natural(x.wrapping_neg()).add(&a).rem(&base).bits(), 0);
    let ones = || (0..64 * L as u32).filter(|&i| a.bit(i as usize));
    assert_eq!(
        (x.count_ones() as usize, x.trailing_zeros()),
        (ones().count(), ones().next().unwrap_or(64 * L as u32))
    );

    let (mut bytes, fits) = (vec![7; carry as usize % (8 * L + 10)], |len| a.bits() <= 8 * len);
    assert_eq!(x.write_be_bytes(&mut bytes).is_ok(), fits(bytes.len()));
    let value = Natural::from_digits(bytes.clone(), 256);
    assert!(value == a || !fits(bytes.len()));
    assert_eq!(Uint::<L>::from_be_slice(&bytes).map(natural), Ok(value));

    let (root, one) = (natural(x.isqrt()), Natural::small(1));
    assert!(root.mul(&root) <= a && a < root.add(&one).mul(&root.add(&one)));
    assert_eq!(natural(x.concatenating_mul::<L, 20>(&y)), a.mul(&b));
    let (quotient, rest) = x.div_rem_u64(carry.max(1));
    assert_eq!((natural(quotient), Natural::small(rest)), a.div_rem(&Natural::small(carry.max(1))));
    let power =
        (0..carry % 9).try_fold(one.clone(), |power, _| Some(power.mul(&a)).filter(|power| *power < base));
    assert_eq!(x.checked_pow((carry % 9) as u32).into_option().map(natural), power);
    let lcm = if a.bits() == 0 { a.clone() } else { a.div_rem(&a.gcd(&b)).0.mul(&b) };
    assert_eq!(x.checked_lcm(&y).into_option().map(natural), Some(lcm.clone()).filter(|lcm| *lcm < base));
    assert!(lcm >= base || natural(x.lcm(&y)) == lcm);
    let (mut changed, index) = (x, carry as usize % (64 * L));
    changed.set_bit(index as u32, y.is_odd());
    assert!((0..64 * L).all(|i| natural(changed).bit(i) == if i == index { b.bit(0) } else { a.bit(i) }));

    let (largest, exponent) = (natural(Uint::<L>::MAX), (carry % 4) as u32);
    for (exact, (wrapped, overflowed), saturated) in [
        (a.add(&b), x.overflowing_add(&y), x.saturating_add(&y)),
        (a.mul(&b), x.overflowing_mul(&y), x.saturating_mul(&y)),
        (
            (0..exponent).fold(one.clone(), |power, _| power.mul(&a)),
            x.overflowing_pow(exponent),
            x.saturating_pow(exponent),
        ),
    ] {
        assert_eq!((natural(wrapped), overflowed.into()), (exact.rem(&base), exact >= base));
        assert_eq!(&natural(saturated), if exact < base { &exact } else { &largest });
    }
    assert_eq!((x.overflowing_sub(&y).1.into(), x.saturating_sub(&y)), (a < b, x.max(y) - y));
    assert_eq!(
        (x.trailing_ones() as usize, x.is_even().into()),
        ((0..).take_while(|&i| a.bit(i)).count(), !a.bit(0))
    );
    let trimmed = x.to_be_bytes_trimmed_vartime();
    assert_eq!(
        (Natural::from_digits(trimmed.to_vec(), 256), trimmed.len()),
        (a.clone(), a.bits().div_ceil(8))
    );
    assert_eq!(
        i16::try_from(x).ok().map(|x| Natural::small(x as u64)),
        Some(a.clone()).filter(|a| a.bits() < 16)
    );
    if b.bits() > 0 {
        assert_eq!(natural(x.div_ceil(&y)), a.add(&natural(y - Uint::ONE)).div_rem(&b).0);
        assert_eq!(natural(x.div_round(&y)), a.shl(1).add(&b).div_rem(&b.shl(1)).0);
    }

    let shift = carry as usize % (64 * L + 70);
    assert_eq!(natural(x << shift as u32), a.shl(shift).rem(&base));
    assert_eq!(natural(x >> shift as u32), a.div_rem(&Natural::small(1).shl(shift)).0);
    match x.checked_div(&y).into_option() {
        Some(quotient) => assert_eq!((natural(quotient), natural(x % y)), a.div_rem(&b)),
        None => assert_eq!(b.bits(), 0),
    }
}
