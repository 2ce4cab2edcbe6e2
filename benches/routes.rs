//! Races every route at every length, and lists where the chosen one loses by over a tenth.
//!
//! Run it with `cargo bench --bench routes --features test-hooks`. `BARRETT_BACKEND=avx2` races the routes of a lower backend.

use barrett::__private::{Route, Work, with_route};
use barrett::packed::{self, Formula, Packed};
use barrett::{BarrettParams, ConstModulus, Modulus, Residue, U256, Uint, modulus};
use std::hint::black_box;
use std::time::Instant;

const ROUTES: [Route; 5] =
    [Route::Ifma(()), Route::Avx2(()), Route::Ratio, Route::OneReduction, Route::Plain];

/// Returns the seconds that one of a few hundred microseconds' worth of calls takes.
fn seconds(guess: f64, call: &mut dyn FnMut()) -> f64 {
    let (calls, start) = ((2e-4 / guess).ceil(), Instant::now());
    (0..calls as u32).for_each(|_| call());
    start.elapsed().as_secs_f64() / calls
}

fn race(work: Work, modulus: &str, call: &mut dyn FnMut()) {
    let Some(chosen) = with_route(work, None, &mut *call) else { return };
    let can_run = |&route: &Route| with_route(work, Some(route), &mut *call) == Some(route);
    let mut times: Vec<_> = ROUTES.into_iter().filter(can_run).map(|route| (route, 1.0)).collect();
    // The routes take turns, so that each meets some quiet moments. A loser gets more turns, in case it has met none.
    let loses = |times: &[(Route, f64)]| {
        let own = times.iter().find(|(route, _)| *route == chosen).unwrap().1;
        times
            .iter()
            .copied()
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .filter(|best| own > 1.1 * best.1)
            .map(|best| (best.0, best.1 / own))
    };
    for turn in 0..if times.len() > 1 { 60 } else { 0 } {
        if turn >= 6 && loses(&times).is_none() {
            return;
        }
        for (route, best) in &mut times {
            with_route(work, Some(*route), || *best = seconds(*best, call).min(*best));
        }
    }
    if let Some((winner, speed)) = loses(&times) {
        let row = format!("| {work:?} | {modulus} | {chosen:?} | {winner:?} | {speed:.2} |");
        println!("{}", row.replace("(())", ""));
    }
}

fn noise<const L: usize>() -> Uint<L> {
    Uint::from_limbs(std::array::from_fn(|i| (2 * i as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15)))
}

fn residues<M: Modulus<L>, const L: usize>(name: &str, x: Residue<M, L>) {
    let (mut y, fixed, exponent, xs, ys) = (x, x.shoup(), noise::<4>(), &mut [x; 256], &[x; 256]);
    race(Work::Product, name, &mut || *black_box(&mut y) *= &x);
    race(Work::Shoup, name, &mut || *black_box(&mut y) *= &fixed);
    race(Work::Power, name, &mut || y = black_box(y).pow(&exponent));
    for len in [2, 3, 4, 8, 16, 32, 256] {
        race(Work::Dot(len), name, &mut || _ = black_box(Residue::dot(black_box(&xs[..len]), &ys[..len])));
    }
    for len in [8, 16, 256] {
        race(Work::Slice(len), name, &mut || Residue::mul_slice(black_box(&mut xs[..len]), &ys[..len]));
    }
}

fn run_time<const L: usize>(lengths: impl IntoIterator<Item = u32>) {
    for limbs in lengths {
        let p = &BarrettParams::new((noise::<L>() | !(Uint::MAX >> 1)) >> (Uint::<L>::BITS - 64 * limbs));
        let name = &format!("{limbs} limbs of {L}");
        residues(name, p.residue(&noise()));
        let (values, exponents) = (&mut [noise(); 8], &[noise::<4>(); 8]);
        for count in 2..=8 {
            race(Work::Powers(count), name, &mut || {
                BarrettParams::pow_each(&[p; 8][..count], &mut values[..count], &exponents[..count]);
            });
        }
    }
}

/// Sixty products.
struct Chain;

impl<M: ConstModulus<L>, const L: usize> Formula<M, L, 1, 1> for Chain {
    #[inline(always)]
    fn apply<F: Packed<M, L>>(&self, [x]: [F; 1]) -> [F; 1] {
        let mut y = x;
        for _ in 0..30 {
            y = y.square() * x + x;
        }
        [y]
    }
}

fn formula<M: ConstModulus<L>, const L: usize>(name: &str) {
    let x = Residue::<M, L>::new(&noise());
    residues(name, x);
    for len in [1, 2, 3, 4, 8, 64] {
        let (rows, out) = (&[[x]; 64][..len], &mut [[x]; 64][..len]);
        race(Work::Formula(len), name, &mut || packed::map(&Chain, black_box(rows), black_box(out)));
    }
}

macro_rules! light {
    ($($limbs:literal)*) => {$({
        modulus!(Light, $limbs, Uint::MAX.wrapping_sub(&Uint::from_u64(166)));
        residues(concat!("light, ", $limbs, " limbs"), Residue::<Light, $limbs>::new(&noise()));
    })*};
}

fn main() {
    println!(
        "| Work on {} | Modulus | Chosen | Fastest | Speed |\n|---|---|---|---|--:|",
        barrett::backend()
    );
    macro_rules! full {
        ($($limbs:literal)*) => {$(run_time::<$limbs>([$limbs]);)*};
    }
    full!(1 2 3 5 6 7 8 9 10 12 24 32 48);
    run_time::<4>(1..=4);
    run_time::<16>(1..=16);
    run_time::<64>((1..=40).chain([48, 56, 64]));
    light!(12 13 15 16 20 21 24);

    modulus!(Bn254, 4, "30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001");
    modulus!(Curve25519, 4, U256::MAX.unbounded_shr(1).wrapping_sub(&U256::from_u64(18)));
    formula::<Bn254, 4>("BN254");
    formula::<Curve25519, 4>("2^255 − 19");
}
