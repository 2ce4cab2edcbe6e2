//! Eight powers at once on AVX-512 IFMA, one in each lane, and each with a modulus of its own. docs/bounds.md has the proof.
//!
//! A number has `D` digits of base `β = 2^52`, in tiles of five, so one set of loops serves every length. A step takes a product
//! of two values below `4n` to another such value. For an `n` of `m` bits, that needs `m + 5 ≤ 52·D`.

mod step;
#[cfg(test)]
mod tests;
mod window;

use crate::arch::{IFMA_BITS, IFMA_MASK, Lanes, Mul52, guarded};
use crate::kernel::monoid::Monoid;
use crate::kernel::reducer::Reducer;
use crate::kernel::scratch::with_scratch;
use crate::kernel::window::{Term, extend_table, walk_side_by_side, window_for};
use crate::limbs::{bits_at, each, wipe};
use window::{TILE, Tile};

const BITS: usize = IFMA_BITS as usize;

pub(crate) const LANES: usize = 8;

/// The limbs of the longest modulus.
pub(crate) const MOST_LIMBS: usize = 32;

/// A wider table would leave the first-level cache, and scanning it costs more than it saves.
const WIDEST_WINDOW: usize = 4;

/// Takes a lane's index, and the `k` limbs of a result.
pub(crate) type Visitor<'a> = dyn FnMut(usize, &[u64]) + 'a;

/// What the moduli of one call must have in common.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Layout {
    pub(super) tiles: usize,
    /// The whole digits of a product that the estimate drops.
    dropped: usize,
}

impl Layout {
    /// How many layouts there are, up to `MOST_LIMBS`.
    pub(crate) const COUNT: usize = Self::of(64 * MOST_LIMBS as u32).index() + 1;

    pub(crate) const fn of(bits: u32) -> Self {
        Self { tiles: (bits as usize + 5).div_ceil(TILE * BITS), dropped: (bits as usize - 1) / BITS }
    }

    /// Returns a number that no other layout has. Both fields grow with the modulus, so their sum will do.
    pub(crate) const fn index(self) -> usize {
        self.tiles + self.dropped
    }
}

/// Eight moduli in digits, with working space.
struct Moduli<'a, E> {
    engine: E,
    dropped: usize,
    /// The bits that each lane drops above those digits, which makes `m − 1` in all.
    shifts: [u64; LANES],
    /// An estimate of `2^(m−1)·β^D / n`.
    mu: &'a [Tile],
    minus_n: &'a [Tile],
    product: &'a mut [Tile],
    /// The product without its dropped bits, and then the quotient.
    estimate: &'a mut [Tile],
}

/// Sets one lane of `out` to the digits of `x / 2^offset`.
fn set_lane(out: &mut [Tile], lane: usize, x: &[u64], offset: isize) {
    for (i, digit) in out.as_flattened_mut().iter_mut().enumerate() {
        digit[lane] = bits_at(x, offset + (BITS * i) as isize) & IFMA_MASK;
    }
}

/// Sets `out` to the limbs of one lane of `x`, whose digits are clean.
fn get_lane(out: &mut [u64], x: &[Tile], lane: usize) {
    let digit = |i: usize| x.as_flattened().get(i).map_or(0, |digit| digit[lane]);
    for (i, limb) in out.iter_mut().enumerate() {
        let (first, skipped) = (64 * i / BITS, (64 * i % BITS) as u32);
        let above = digit(first + 1) | digit(first + 2) << IFMA_BITS;
        *limb = digit(first) >> skipped | above << (IFMA_BITS - skipped);
    }
}

fn tiles(words: &[u64]) -> &[Tile] {
    words.as_chunks().0.as_chunks().0
}

fn tiles_mut(words: &mut [u64]) -> &mut [Tile] {
    words.as_chunks_mut().0.as_chunks_mut().0
}

impl<'a, E: Mul52> Moduli<'a, E> {
    /// The values that `new` takes from its scratch.
    const VALUES: usize = 6;

    fn new(engine: E, moduli: [&Reducer; LANES], scratch: &'a mut [Tile]) -> Self {
        let Layout { tiles, dropped } = Layout::of(moduli[0].shape.bits);
        let (mu, rest) = scratch.split_at_mut(tiles);
        let (minus_n, rest) = rest.split_at_mut(tiles);
        let (product, estimate) = rest.split_at_mut(2 * tiles);
        let mut shifts = [0; LANES];
        for (lane, p) in moduli.into_iter().enumerate() {
            let (cut, k) = (p.shape.bits as usize - 1, p.shape.limbs);
            let (stored, offset) = p.reciprocal(cut + BITS * TILE * tiles);
            set_lane(mu, lane, stored, offset);
            // The digits may reach further than the stored limbs, and −n is all ones there.
            let mut extended = [u64::MAX; MOST_LIMBS + 1];
            extended[..k].copy_from_slice(p.minus_n(k));
            set_lane(minus_n, lane, &extended, 0);
            shifts[lane] = (cut - BITS * dropped) as u64;
        }
        Self { engine, dropped, shifts, mu, minus_n, product, estimate }
    }

    /// Sets `out` to the remainder of `x`, by three masked subtractions.
    fn remainder(&mut self, out: &mut [Tile], x: &[Tile]) {
        let (engine, minus_n) = (self.engine, self.minus_n.as_flattened());
        out.copy_from_slice(x);
        let (out, less) = (out.as_flattened_mut(), &mut self.product.as_flattened_mut()[..minus_n.len()]);
        engine.enter(
            #[inline(always)]
            || {
                for _ in 0..3 {
                    // Adding β^D − n carries exactly if the value is at least n.
                    let mut carry = engine.splat(0);
                    each!(i in 0..less.len() => {
                        let sum = engine.load(&out[i]).add(engine.load(&minus_n[i])).add(carry);
                        (less[i], carry) = (sum.and(engine.splat(IFMA_MASK)).to_array(), sum.shr(IFMA_BITS));
                    });
                    let sign = carry.shl(63);
                    each!(i in 0..less.len() => {
                        out[i] = sign.select_negative(engine.load(&less[i]), engine.load(&out[i])).to_array();
                    });
                }
            },
        );
    }

    /// Sets each lane of `out` to that lane of the entry that it asks for, and reads all the entries.
    fn lookup_each(&self, out: &mut [Tile], table: &[Tile], entries: usize, indices: &[u64; LANES]) {
        let (engine, len) = (self.engine, out.len());
        engine.enter(
            #[inline(always)]
            || {
                for (position, out) in out.iter_mut().enumerate() {
                    // The last entry that is taken is the one at the index.
                    let (mut found, mut sign) = ([engine.splat(0); TILE], engine.splat(u64::MAX).sub(engine.load(indices)));
                    for entry in 0..entries {
                        let tile = &table[entry * len + position];
                        each!(i in 0..TILE => found[i] = sign.select_negative(engine.load(&tile[i]), found[i]));
                        sign = sign.add(engine.splat(1));
                    }
                    each!(i in 0..TILE => out[i] = found[i].to_array());
                }
            },
        );
    }

    /// Multiplies `x` by `y`, or by itself.
    #[inline(never)]
    fn step(&mut self, x: &mut [Tile], y: Option<&[Tile]>) {
        let (engine, len) = (self.engine, x.len());
        let (product, (top, q)) = (&mut self.product[..2 * len], self.estimate[..2 * len].split_at_mut(len));
        let (mu, minus_n, dropped, shifts) =
            (&self.mu[..len], &self.minus_n[..len], self.dropped, &self.shifts);
        engine.enter(
            #[inline(always)]
            move || {
                match y {
                    Some(y) => step::mul(engine, product, x, &y[..len]),
                    None => step::square(engine, product.as_chunks_mut().0, x),
                }
                // The mask shows the compiler that no count is too large.
                let (digits, mask) = (&product.as_flattened()[dropped..], engine.splat(63));
                let down = engine.load(shifts).and(mask).to_array();
                let up = engine.splat(BITS as u64).sub(engine.load(shifts)).and(mask).to_array();
                for (k, top) in top.iter_mut().enumerate() {
                    let digits = &digits[TILE * k..][..=TILE];
                    each!(i in 0..TILE => {
                        top[i] = engine.load(&digits[i]).shr_each(down).or(engine.load(&digits[i + 1]).shl_each(up)).to_array();
                    });
                }
                step::mul_high(engine, q, top, mu);
                step::mul_add_low(engine, x, product, q, minus_n);
            },
        );
    }
}

impl<E: Mul52> Monoid for Moduli<'_, E> {
    fn mul(&mut self, x: &mut [u64], y: Option<&[u64]>) {
        self.step(tiles_mut(x), y.map(tiles));
    }

    fn lookup(&self, out: &mut [u64], table: &[u64], entries: usize, indices: u64) {
        self.lookup_each(tiles_mut(out), tiles(table), entries, &indices.to_le_bytes().map(u64::from));
    }
}

/// Computes from one to eight powers, whose moduli have one `Layout` and whose exponents are secret.
///
/// It shows `visit` each of them, and then each of their next so many `squares`.
pub(crate) fn pow<E: Mul52>(
    engine: E,
    powers: &[(&Reducer, Term<'_>)],
    squares: u32,
    visit: &mut Visitor<'_>,
) {
    // Spare lanes repeat the last power.
    let lanes: [_; LANES] = core::array::from_fn(|lane| powers[lane.min(powers.len() - 1)]);
    let bits = lanes.iter().fold(0, |bits, (_, term)| term.exponent.len.max(bits));
    let (len, window) =
        (Layout::of(lanes[0].0.shape.bits).tiles * TILE * LANES, window_for(bits).min(WIDEST_WINDOW));
    with_scratch((Moduli::<E>::VALUES + 2 + (1 << window)) * len, &mut |scratch| {
        guarded(wipe::tiles, || {
            let (own, rest) = scratch.split_at_mut(Moduli::<E>::VALUES * len);
            let mut moduli = Moduli::new(engine, lanes.map(|(p, _)| p), tiles_mut(own));
            let (x, rest) = rest.split_at_mut(len);
            let (found, table) = rest.split_at_mut(len);
            table[..LANES].fill(1);
            for (lane, (_, term)) in lanes.iter().enumerate() {
                set_lane(tiles_mut(&mut table[len..2 * len]), lane, term.base, 0);
            }
            extend_table(&mut moduli, table, len);
            walk_side_by_side(&mut moduli, (x, found), (table, window), &lanes.map(|(_, term)| term));
            for square in 0..=squares {
                if square > 0 {
                    moduli.step(tiles_mut(x), None);
                }
                moduli.remainder(tiles_mut(found), tiles(x));
                for (lane, (p, _)) in powers.iter().enumerate() {
                    let limbs = &mut [0; MOST_LIMBS][..p.shape.limbs];
                    get_lane(limbs, tiles(found), lane);
                    visit(lane, limbs);
                }
            }
        });
    });
}
