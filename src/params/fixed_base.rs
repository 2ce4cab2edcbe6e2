//! `FixedBase`: powers of one base, from a precomputed table.

use super::BarrettParams;
use crate::arch::guarded;
use crate::int::Int;
use crate::kernel::{self, Comb, Entry};
use crate::limbs::{each, wipe};
use crate::uint::Uint;
use core::fmt;
use subtle::CtOption;

/// A base with a table of its powers, which makes each power of it several times faster.
///
/// You supply the `Table`: an array of `Uint`s, a mutable slice, a `Vec` or a `Box`. Its length trades memory
/// for time. Modulo 2048 bits, 32 entries make a power over twice as fast as [`BarrettParams::pow`], and 128 over
/// three times. More gain little. Any length from 2 up works, and a power of two uses every entry.
///
/// The base, the modulus and the exponents may all be secret. It holds a copy of the parameters, and so can be part of a key.
///
/// ```
/// use barrett::{BarrettParams, FixedBase, U64, U256};
///
/// const P: BarrettParams<4> = BarrettParams::new(U256::from_be_hex(
///     "ffffffff 00000000 ffffffff ffffffff bce6faad a7179e84 f3b9cac2 fc632551",
/// ));
/// const SEVEN: U256 = U256::from_u64(7);
/// let exponent = U64::from_u64(1_000_003);
///
/// // For exponents of up to 64 bits, with a table that the compiler makes.
/// static G: FixedBase<4, [U256; 32]> = FixedBase::const_new(&P, &SEVEN, 64);
/// assert_eq!(G.pow(&exponent), P.pow(&SEVEN, &exponent));
///
/// // With a table on the heap.
/// let h = FixedBase::new(&P, &SEVEN, 64, vec![U256::ZERO; 128]);
/// assert_eq!(h.pow(&exponent), G.pow(&exponent));
/// ```
#[derive(Clone)]
pub struct FixedBase<const LIMBS: usize, Table> {
    pub(crate) params: BarrettParams<LIMBS>,
    bits: u32,
    comb: Comb,
    pub(crate) table: Table,
}

impl<const LIMBS: usize, const N: usize> FixedBase<LIMBS, [Uint<LIMBS>; N]> {
    /// [`new`](Self::new) for a `const` or a `static`. An `N` below 2 is a compile error.
    ///
    /// It takes the compiler `bits + N` products. Beyond about 1,000 of them at 256 bits, and fewer for a longer
    /// modulus, the compiler asks for `#[allow(long_running_const_eval)]`.
    #[must_use]
    pub const fn const_new(params: &BarrettParams<LIMBS>, base: &Uint<LIMBS>, bits: u32) -> Self {
        const { assert!(N >= 2, "the table of a fixed base needs at least two entries") };
        let (comb, mut table) = (Comb::new(N, bits as usize), [Uint::ZERO; N]);
        each!(i in 0..comb.len() => table[i] = match comb.entry(i) {
            Entry::One => params.one(),
            Entry::Base => params.reduce(base),
            Entry::Raised(j) => {
                let mut x = table[j];
                each!(_squaring in 0..comb.spacing => x = params.const_square_reduced(&x));
                x
            }
            Entry::Product(j, k) => params.const_mul_reduced(&table[j], &table[k]),
        });
        Self { params: *params, bits, comb, table }
    }
}

impl<const LIMBS: usize, Table: AsRef<[Uint<LIMBS>]>> FixedBase<LIMBS, Table> {
    /// Fills `table`, which may hold anything, for exponents of up to `bits` bits. `bits` is public.
    ///
    /// That costs about `bits` squarings, and a product for each entry.
    ///
    /// # Panics
    ///
    /// If `table` has fewer than two entries.
    #[must_use]
    #[track_caller]
    pub fn new(params: &BarrettParams<LIMBS>, base: &Uint<LIMBS>, bits: u32, mut table: Table) -> Self
    where
        Table: AsMut<[Uint<LIMBS>]>,
    {
        let entries = table.as_mut();
        assert!(entries.len() >= 2, "the table of a fixed base needs at least two entries");
        let comb = Comb::new(entries.len(), bits as usize);
        guarded(wipe::power::<LIMBS>, || {
            for i in 0..comb.len() {
                entries[i] = match comb.entry(i) {
                    Entry::One => params.one(),
                    Entry::Base => params.reduce_operand(base),
                    Entry::Raised(j) => (0..comb.spacing).fold(entries[j], |x, _| product(params, &x, None)),
                    Entry::Product(j, k) => product(params, &entries[j], Some(&entries[k])),
                };
            }
        });
        Self { params: *params, bits, comb, table }
    }

    /// Returns the modulus and its constants.
    #[must_use]
    pub const fn params(&self) -> &BarrettParams<LIMBS> {
        &self.params
    }

    /// Returns the most bits that an exponent may have. Check an untrusted one against it, since a longer one panics.
    #[must_use]
    pub const fn bits(&self) -> u32 {
        self.bits
    }

    /// Returns `base^exponent mod n`. The time depends on the table's `bits`, or on `E` if that is shorter.
    ///
    /// # Panics
    ///
    /// If `exponent` has more bits than the table was made for.
    #[must_use]
    #[track_caller]
    pub fn pow<const E: usize>(&self, exponent: &Uint<E>) -> Uint<LIMBS> {
        let exponent = exponent.bounded_exponent(self.bits.min(Uint::<E>::BITS));
        guarded(wipe::power::<LIMBS>, || {
            Uint(kernel::pow_of_fixed_base(&self.params.reducer, (self.comb, self.table.as_ref()), exponent))
        })
    }

    /// Returns `base^exponent mod n`, or none if the exponent is negative and the base has no inverse.
    ///
    /// The sign is secret, so this always costs an inversion too.
    ///
    /// # Panics
    ///
    /// If the magnitude of `exponent` has more bits than the table was made for.
    #[must_use]
    pub fn pow_signed<const E: usize>(&self, exponent: &Int<E>) -> CtOption<Uint<LIMBS>> {
        guarded(wipe::gcd::<LIMBS>, || {
            self.params.invert_if(&self.pow(&exponent.unsigned_abs()), exponent.negative_mask())
        })
    }
}

/// Returns `a·b`, or `a²` without a `b`. It is a call, so that the loops that fill a table hold no copy of a kernel.
#[inline(never)]
fn product<const L: usize>(p: &BarrettParams<L>, a: &Uint<L>, b: Option<&Uint<L>>) -> Uint<L> {
    Uint(kernel::mul_reduced(&p.reducer, &a.0, b.map(|b| &b.0)))
}

/// Shows lengths only, since the base and the modulus may be secret.
impl<const LIMBS: usize, Table> fmt::Debug for FixedBase<LIMBS, Table> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FixedBase")
            .field("params", &self.params)
            .field("bits", &self.bits)
            .finish_non_exhaustive()
    }
}
