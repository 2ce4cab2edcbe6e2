//! Trial division by the first odd primes, four to a limb, with no division instruction. `B` is 2^64.

use crate::arch;
use crate::limbs::{each, inverse_of_odd, mac, mul_low, sbb};
use crate::uint::Uint;

const GROUPS: usize = 512;
/// Above the odd prime of rank `4·GROUPS`, 17,881.
const LIMIT: usize = 17_882;

#[derive(Clone, Copy)]
struct Group {
    primes: [u16; 4],
    /// Of their product, modulo `B`.
    inverse: u64,
}

static TABLE: [Group; GROUPS] = {
    let (mut table, mut is_composite) = ([Group { primes: [0; 4], inverse: 0 }; GROUPS], [false; LIMIT]);
    let mut prime = 1;
    each!(i in 0..GROUPS => {
        let mut product = 1;
        each!(j in 0..4 => {
            prime += 2;
            while is_composite[prime] {
                prime += 2;
            }
            let mut multiple = prime * prime;
            while multiple < LIMIT {
                (is_composite[multiple], multiple) = (true, multiple + 2 * prime);
            }
            (table[i].primes[j], product) = (prime as u16, product * prime as u64);
        });
        table[i].inverse = inverse_of_odd(product);
    });
    table
};

/// Returns the odd primes of the table, in order.
pub(super) fn odd_primes() -> impl Iterator<Item = u64> {
    TABLE.iter().flat_map(|group| group.primes.map(u64::from))
}

impl Group {
    /// Returns 1 if one of the primes divides one of the `numbers`, and else 0. Needs numbers of one length.
    #[inline(always)]
    fn divides<const N: usize>(self, numbers: [&[u64]; N]) -> u64 {
        let [a, b, c, d] = self.primes.map(u64::from);
        let (product, mut rests, mut found) = (a * b * (c * d), [0; N], 0);
        // Taking off the multiple that clears each limb leaves −rest·B^len, which has the same small factors.
        each!(i in 0..numbers[0].len() => each!(j in 0..N => {
            let (low, borrow) = sbb(numbers[j][i], rests[j], 0);
            rests[j] = mac(0, mul_low(low, self.inverse), product, 0).1.wrapping_add(borrow);
        }));
        for rest in rests {
            // The quotient modulo B is the true one exactly when multiplying it back does not carry.
            let quotient = mul_low(rest, self.inverse);
            let test = |prime, others| sbb(mac(0, mul_low(quotient, others), prime, 0).1, 1, 0).1;
            found |=
                test(a, b * (c * d)) | test(b, a * (c * d)) | test(c, d * (a * b)) | test(d, c * (a * b));
        }
        found
    }
}

/// Returns whether a small odd prime divides one of the `numbers`, which have at most so many `bits`.
///
/// Longer numbers have dearer powers, and so get more primes. It stops at the first factor. Without one, the
/// time depends only on the length.
pub(super) fn has_small_factor<const L: usize, const N: usize>(numbers: [&Uint<L>; N], bits: u32) -> bool {
    let len = bits.div_ceil(64) as usize;
    let (groups, numbers) = (&TABLE[..GROUPS.min(2 * N * len * len)], numbers.map(|n| &n.0[..len]));
    groups.iter().any(|group| arch::mask(group.divides(numbers)).reveal())
}

#[cfg(test)]
mod tests {
    use super::{TABLE, odd_primes};
    use crate::support::{check, integer, to_limbs};
    use proptest::strategy::Strategy;

    #[test]
    fn the_table_is_the_first_odd_primes() {
        let primes = (3..=17_881).filter(|n| (2..134).all(|d| d == *n || n % d != 0));
        assert!(odd_primes().eq(primes));
    }

    #[test]
    fn a_group_finds_exactly_its_multiples() {
        check(20_000, (integer(256), 0..4 * TABLE.len(), 0..3u8).boxed(), &mut |(n, i, offset)| {
            let group = TABLE[i / 4];
            for n in [&n - &n % group.primes[i % 4] + offset, n] {
                let expected = group.primes.iter().any(|&prime| (&n % prime).bits() == 0);
                assert_eq!(group.divides([&to_limbs::<5>(&n)]), u64::from(expected));
                assert_eq!(group.divides([&[1, 0, 0, 0, 0], &to_limbs::<5>(&n)]), u64::from(expected));
            }
        });
    }
}
