//! Powers by a public exponent that has long runs of ones, as those of inverses and roots in special fields do.
//!
//! Entry `j` of the table is the base to the power `2^(2^j) − 1`, so one product takes in `2^j` ones. The table costs no squaring
//! of its own, because its entries are the first values on the way through the leading run.

use super::monoid::{Chain, Monoid};
use super::window::{Term, window_for};

/// The longest piece of a run is `2^MOST_DOUBLINGS`.
const MOST_DOUBLINGS: u32 = 8;

pub(super) struct Runs<'a> {
    term: &'a Term<'a>,
    doublings: u32,
}

impl<'a> Runs<'a> {
    /// Returns the chain, if the exponent is public and it has fewer products than windows would.
    ///
    /// It is inlined so that a program with only secret exponents links none of this.
    #[inline(always)]
    pub(super) fn if_shorter(term: &'a Term<'a>) -> Option<Self> {
        if term.exponent.is_public && term.exponent.len >= 64 { Self::count_products(term) } else { None }
    }

    #[inline(never)]
    fn count_products(term @ Term { exponent, .. }: &'a Term<'a>) -> Option<Self> {
        let doublings = exponent.run_below(exponent.len, true).ilog2().min(MOST_DOUBLINGS);
        let (runs, window) = (Self { term, doublings }, window_for(exponent.len));
        // Windows need their table, and more than one product for each eight ones.
        let by_windows = (1 << window) - 2 + exponent.count_ones() / 8;
        let (mut left, mut products) = (exponent.len - (1 << doublings), doublings as usize);
        while left > 0 && products < by_windows {
            let (bits, entry) = runs.next_piece(left);
            (left, products) = (left - bits, products + usize::from(entry.is_some()));
        }
        (left == 0).then_some(runs)
    }

    /// Returns the same chain with as many of its entries, of `len` words each, as fit in `most` words.
    fn within(&self, len: usize, most: usize) -> Self {
        let fits = |doublings: &u32| (*doublings as usize + 1) * len <= most;
        Self { doublings: (1..=self.doublings).rfind(fits).unwrap_or(0), ..*self }
    }

    /// Returns how many of the bits below `left` to take next, and their entry, unless they are zeros.
    fn next_piece(&self, left: usize) -> (usize, Option<usize>) {
        match self.term.exponent.run_below(left, true).checked_ilog2() {
            Some(log) => (1 << log.min(self.doublings), Some(log.min(self.doublings) as usize)),
            None => (self.term.exponent.run_below(left, false), None),
        }
    }
}

impl Chain for Runs<'_> {
    fn scratch(&self, len: usize, most: usize) -> usize {
        (self.within(len, most).doublings as usize + 1) * len
    }

    fn run(&self, monoid: &mut dyn Monoid, x: &mut [u64], table: &mut [u64]) {
        let (len, runs) = (x.len(), self.within(x.len(), table.len()));
        monoid.load(&mut table[..len], self.term.base);
        x.copy_from_slice(&table[..len]);
        for j in 0..runs.doublings as usize {
            monoid.square(x, 1 << j);
            monoid.mul(x, Some(&table[j * len..][..len]));
            table[(j + 1) * len..][..len].copy_from_slice(x);
        }
        let mut left = self.term.exponent.len - (1 << runs.doublings);
        while left > 0 {
            let (bits, entry) = runs.next_piece(left);
            monoid.square(x, bits);
            if let Some(j) = entry {
                monoid.mul(x, Some(&table[j * len..][..len]));
            }
            left -= bits;
        }
    }
}

#[test]
fn only_a_public_exponent_with_long_runs_takes_this_chain() {
    use super::Exponent;
    let doublings = |exponent| Runs::if_shorter(&Term { base: &[], exponent }).map(|runs| runs.doublings);
    let (root, mixed) = ([!2, !0, !0, !0 >> 4], [0x9e37_79b9_7f4a_7c15; 4]);
    let exponents = [Exponent::public(&root), Exponent::secret(&root), Exponent::public(&mixed)];
    assert_eq!(exponents.map(doublings), [Some(7), None, None]);
    // Without a leading run there is no table, and windows take the later ones in fewer products.
    assert_eq!(doublings(Exponent::public(&[!0 >> 40, 0, 0, 1 << 63])), None);
}
