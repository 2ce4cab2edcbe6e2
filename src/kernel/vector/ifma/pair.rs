//! Two powers side by side on IFMA, each with its own modulus, as in an RSA signature by the Chinese remainder theorem.
//!
//! Each of the three products of a step waits for the carries of the one before, which leaves the multipliers idle for
//! much of a short step. Here the two numbers take turns, product by product, so each works while the other waits.

use super::products::Products;
use super::{IfmaKernel, ModulusInDigits, fixed_scratch};
use crate::arch::Mul52;
use crate::kernel::monoid::Monoid;
use crate::kernel::reducer::Reducer;
use crate::kernel::scratch::with_scratch;
use crate::kernel::window::{Term, fill_table, walk_side_by_side, window_for};
use crate::limbs::keep_rolled;

/// A `Step` for two moduli. Each value holds the digits for the first, and then those for the second.
pub(in crate::kernel::vector) type PairStep<E> =
    fn(&mut [ModulusInDigits<'_, E>; 2], &mut [[u64; 8]], Option<&[[u64; 8]]>);

/// The step for two numbers of `D` digits.
#[inline(always)]
pub(in crate::kernel::vector) fn step<E: Mul52, const D: usize>(
    moduli: &mut [ModulusInDigits<'_, E>; 2],
    x: &mut [[u64; 8]],
    y: Option<&[[u64; 8]]>,
) {
    let engine = moduli[0].kernel.engine;
    engine.enter(
        #[inline(always)]
        || {
            let (products, len) = (Products::<E, D> { engine, digits: D }, D.div_ceil(8));
            for (i, modulus) in moduli.iter_mut().enumerate() {
                modulus.multiply(products, &x[i * len..], y.map(|y| &y[i * len..]));
                keep_rolled();
            }
            for modulus in &mut *moduli {
                modulus.estimate(products);
                keep_rolled();
            }
            for (i, modulus) in moduli.iter().enumerate() {
                modulus.subtract(products, &mut x[i * len..]);
                keep_rolled();
            }
        },
    );
}

struct Pair<'a, 'b, E> {
    moduli: &'a mut [ModulusInDigits<'b, E>; 2],
    step: PairStep<E>,
}

impl<E: Mul52> Monoid for Pair<'_, '_, E> {
    fn mul(&mut self, x: &mut [u64], y: Option<&[u64]>) {
        (self.step)(self.moduli, x.as_chunks_mut().0, y.map(|y| y.as_chunks().0));
    }

    /// Each half of `table` holds the powers for one modulus.
    fn lookup(&self, out: &mut [u64], table: &[u64], entries: usize, indices: u64) {
        let (first, second) = out.split_at_mut(out.len() / 2);
        self.moduli[0].lookup(first, table, entries, indices & 0xff);
        self.moduli[1].lookup(second, &table[table.len() / 2..], entries, indices >> 8);
    }
}

/// Sets each of `outs` to the value of its term, modulo its modulus. The exponents are secret, and of one length.
pub(in crate::kernel::vector) fn pow<E: Mul52>(
    (kernel, step): (IfmaKernel<E>, PairStep<E>),
    [p, q]: [&Reducer; 2],
    mut outs: [&mut [u64]; 2],
    terms: &[Term<'_>; 2],
) {
    let (vectors, bits) = (kernel.digits.div_ceil(8), terms[0].exponent.len);
    let (len, window) = (8 * vectors, window_for(bits));
    with_scratch(2 * (fixed_scratch(kernel.digits) + len + (len << window)), &mut |scratch| {
        kernel.engine.enter(
            #[inline(always)]
            || {
                let (first, rest) = ModulusInDigits::new(kernel, p, scratch.as_chunks_mut().0);
                let (second, rest) = ModulusInDigits::new(kernel, q, rest);
                let (x, rest) = rest.split_at_mut(2 * vectors);
                let (found, tables) = rest.split_at_mut(2 * vectors);
                let (mut moduli, tables) = ([first, second], tables.as_flattened_mut());
                for i in 0..2 {
                    fill_table(
                        &mut moduli[i],
                        &mut tables[i * (len << window)..][..len << window],
                        len,
                        terms[i].base,
                    );
                }
                let values = (x.as_flattened_mut(), found.as_flattened_mut());
                walk_side_by_side(&mut Pair { moduli: &mut moduli, step }, values, (tables, window), terms);
                for i in 0..2 {
                    moduli[i].finish(outs[i], &x[i * vectors..][..vectors]);
                }
            },
        );
    });
}
