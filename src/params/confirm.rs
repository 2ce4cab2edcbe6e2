//! Confirms the stored constants by multiplying back, so that no result rests on the long division.
//!
//! `B` is 2^64, and `n` has `m` bits in `k` limbs, in a type of `L` limbs.

use crate::kernel::Reducer;
use crate::limbs::{adc, add_column, each, keep_rolled, limb_or_zero, mac, mul_add_row, part, part_mut, sbb};

/// Panics unless `faults` is zero.
///
/// This is the only branch on the outcome, and it goes the same way for every modulus. The leak checks
/// permit it by this function's name, so the function must stay out of line and do nothing else.
#[inline(never)]
pub(crate) const fn assert_confirmed(faults: u64) {
    assert!(faults == 0, "a bug or a hardware fault: the constants computed for a modulus are wrong");
}

/// Returns zero exactly if `p` has the bit length, `minus_n` and `mu` of `n`. Needs `L` limbs of `n`.
pub(super) const fn faults(n: &[u64], p: &Reducer) -> u64 {
    let (len, h, k, top_bit) = (p.type_limbs(), p.mu_limbs(), p.shape.limbs, 63 - p.shape.spare());
    let (minus_n, (below_mu, mu)) = (p.minus_n(len + 1), p.mu(len + 1).split_at(len + 1 - h));

    // Check that n < 2^m, and that the rest of mu is 0. A shorter n would need a longer mu than fits, and so fails below.
    let mut faults = n[k - 1] >> top_bit >> 1;
    let (n, above_n) = n.split_at(k);
    faults |= any_bits(above_n) | any_bits(below_mu);

    // Check that n + minus_n = B^(L+1).
    let (mut limb, mut carry) = (0, 0);
    each!(i in 0..len + 1 => {
        (limb, carry) = adc(minus_n[i], limb_or_zero(n, i), carry);
        faults |= limb;
        keep_rolled();
    });
    faults |= carry ^ 1;

    // With e = m − 1 + 64h, mu is right exactly if mu·n < 2^e ≤ mu·n + n. Neither side reaches
    // 2^(e+1), so bit e decides both. It lies in their last limbs, which are all that the loop keeps:
    // `column[0]` for mu·n, and `limb` for mu·n + n.
    let (mut column, mut carry) = ([0; 3], 0);
    each!(i in 0..h + k => {
        // Column i has n[j]·mu[i − j] for j from `start` to below `end`.
        let (start, end) = (if i < h { 0 } else { i + 1 - h }, if i < k { i + 1 } else { k });
        let (a, b) = (part(n, start, end - start), part(mu, i + 1 - end, end - start));
        column = add_column([column[1], column[2], 0], a, b);
        (limb, carry) = adc(column[0], limb_or_zero(n, i), carry);
    });
    faults | column[0] >> top_bit | (limb >> top_bit ^ 1)
}

#[inline(always)]
const fn any_bits(x: &[u64]) -> u64 {
    let mut any = 0;
    each!(i in 0..x.len() => {
        any |= x[i];
        keep_rolled();
    });
    any
}

/// Returns zero exactly if `ratio·n + rest = factor·B^(k+1)` and `rest < n`, which makes `ratio` that of a `Shoup`.
///
/// Needs `k` limbs of `n` and of `factor`, `k + 1` of `ratio`, and `2k + 1` of `x`, whose low `k` are `rest`. It uses up `x`.
pub(crate) const fn ratio_faults(n: &[u64], factor: &[u64], ratio: &[u64], x: &mut [u64]) -> u64 {
    let (k, mut borrow) = (n.len(), 0);
    each!(i in 0..k => borrow = sbb(x[i], n[i], borrow).1);
    each!(i in 0..k + 1 => x[i + k] = mul_add_row(part_mut(x, i, k), n, ratio[i]));
    each!(i in 0..k => x[k + 1 + i] ^= factor[i]);
    any_bits(x) | borrow ^ 1
}

/// The same for a word: returns zero exactly if `ratio·n + rest = scaled` and `rest < n`.
#[inline(always)]
pub(crate) const fn word_ratio_faults(n: u64, scaled: u128, ratio: u64, rest: u64) -> u64 {
    let (low, high) = mac(rest, ratio, n, 0);
    (low ^ scaled as u64) | (high ^ (scaled >> 64) as u64) | (sbb(rest, n, 0).1 ^ 1)
}

#[cfg(test)]
mod tests {
    use super::{assert_confirmed, faults};
    use crate::kernel::ReducerOf;
    use crate::support::{ones, to_limbs, two_to};
    use num_bigint::BigUint;

    /// Takes the constants from the reference arithmetic, so that the crate's division has no part in it.
    fn accepts_only_the_right_constants<const L: usize>(n: &BigUint) {
        let (m, top) = (n.bits(), 64 * (L as u64 + 1));
        // In a wide type, only the top limbs of mu are computed.
        let mu_of = |m: u64| {
            let unused = if L > 9 { 64 * L as u64 - m.next_multiple_of(64) } else { 0 };
            (ones(m - 1 + top - unused) / n) << unused
        };
        let (minus_n, mu) = (two_to(top) - n, mu_of(m));
        let accepts = |n: &BigUint, m: u64, minus_n: &BigUint, mu: &BigUint| {
            let [minus_n, mu] = [minus_n, mu].map(|x| to_limbs::<257>(&(x & ones(top))));
            let mut p = ReducerOf::<L>::new(&to_limbs(&two_to(m - 1)), m as u32);
            p.constants.as_flattened_mut()[..=L].copy_from_slice(&minus_n[..=L]);
            p.constants.as_flattened_mut()[3 * L - 1..].copy_from_slice(&mu[..=L]);
            faults(&to_limbs::<L>(n), &p) == 0
        };
        assert!(accepts(n, m, &minus_n, &mu), "{n:x}");

        for wrong in [&mu + 1u8, &mu - 1u8, 0u8.into()] {
            assert!(!accepts(n, m, &minus_n, &wrong), "{n:x}: {wrong:x}");
        }
        for (i, flip) in (0..=L).flat_map(|i| [1, 1 << 63, u64::MAX].map(|flip| (i, flip))) {
            let flip = BigUint::from(flip) << (64 * i);
            assert!(!accepts(n, m, &minus_n, &(&mu ^ &flip)), "{n:x}: mu ^ {flip:x}");
            assert!(!accepts(n, m, &(&minus_n ^ &flip), &mu), "{n:x}: minus_n ^ {flip:x}");
        }
        // A wrong length is refused even with the mu that belongs to it, and so is a limb above that length.
        for wrong in [m - 1, m + 1].into_iter().filter(|m| (1..=top - 64).contains(m)) {
            assert!(!accepts(n, wrong, &minus_n, &mu_of(wrong)), "{n:x}: {wrong} bits");
        }
        assert!(m == top - 64 || !accepts(&(n | two_to(top - 65)), m, &minus_n, &mu), "{n:x}");
    }

    fn at_lengths<const L: usize>(lengths: impl IntoIterator<Item = u64>) {
        for m in lengths {
            let (least, most) = (two_to(m - 1), ones(m));
            let runs = [&most ^ ones(m / 2), &least | ones(m / 2), &most ^ ones(m / 3) << (m / 3)];
            for n in [&least + 1u8, &least | (&most / 7u8), least, most].iter().chain(&runs) {
                accepts_only_the_right_constants::<L>(n);
            }
        }
    }

    #[test]
    fn only_the_right_constants_pass_at_every_length_of_a_short_type() {
        at_lengths::<1>(1..=64);
        at_lengths::<2>(1..=128);
        at_lengths::<4>(1..=256);
    }

    #[test]
    fn only_the_right_constants_pass_in_a_long_type() {
        at_lengths::<9>([1, 2, 64, 65, 320, 321, 448, 511, 512, 513, 521, 576]);
        at_lengths::<33>([1, 256, 1025, 2048, 2111, 2112]);
        at_lengths::<256>([2, 16_384]);
    }

    #[test]
    fn only_the_right_ratio_passes() {
        for n in [two_to(64), two_to(127) + 1u8, ones(128)] {
            for factor in [0u8.into(), &n / 3u8, &n - 1u8] {
                let (ratio, rest) = ((&factor << 192) / &n, (&factor << 192) % &n);
                let passes = |ratio: &BigUint, rest: &BigUint| {
                    let (n, factor) = (to_limbs::<2>(&n), to_limbs::<2>(&factor));
                    super::ratio_faults(&n, &factor, &to_limbs::<3>(ratio), &mut to_limbs::<5>(rest)) == 0
                };
                assert!(passes(&ratio, &rest));
                assert!((0..192).all(|bit| !passes(&(&ratio ^ two_to(bit)), &rest)));
                assert!(factor.bits() == 0 || !passes(&(&ratio - 1u8), &(&rest + &n)));
            }
        }
    }

    #[test]
    fn only_the_right_ratio_of_a_word_passes() {
        for n in [3, 1 << 32, (1 << 63) + 1, u64::MAX] {
            for scaled in [1, n / 2, n - 1].map(|factor| u128::from(factor) << 64) {
                let (ratio, rest) = ((scaled / u128::from(n)) as u64, (scaled % u128::from(n)) as u64);
                let passes = |ratio, rest| super::word_ratio_faults(n, scaled, ratio, rest) == 0;
                assert!(passes(ratio, rest));
                assert!(
                    (0..64).all(|bit| !passes(ratio ^ 1 << bit, rest) && !passes(ratio, rest ^ 1 << bit))
                );
                assert!(!passes(ratio - 1, rest.wrapping_add(n)));
            }
        }
    }

    #[test]
    #[should_panic = "the constants computed for a modulus are wrong"]
    fn a_fault_panics() {
        assert_confirmed(1 << 63);
    }
}
