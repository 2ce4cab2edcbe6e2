//! The signs, norms and roundings of word slices, against the standards' definitions.

#![no_main]

#[path = "../../tests/support/rounding.rs"]
mod definitions;

use barrett::word::{Barrett16, Barrett32, Barrett64};
use barrett_fuzz::Input;
use definitions::{centered, compress, decompose, decompress, power2round};

macro_rules! check {
    ($input:ident, $Barrett:ident, $Word:ident, $Signed:ident) => {{
        let [n, step, bound, a, b] = [0; 5].map(|_| $input.limb() as $Word);
        let Ok(q) = $Barrett::try_new(n) else { return assert_eq!(n, 0) };
        let (d, len) = (u32::from($input.byte()) % (n.ilog2() + 1), usize::from($input.byte()) % 100);
        // Compression steps up just after this word.
        let tie = (((u128::from(a) % (1 << d) * 2 + 1) * u128::from(n)) >> (d + 1)) as $Word;
        let pool = [a, b, tie, tie.wrapping_add(1), n - 1];
        let (xs, n) = (Vec::from_iter(pool.into_iter().cycle().take(len)), u64::from(n));
        let verify = |run: &dyn Fn(&mut [$Word], &mut [$Word]), exact: &dyn Fn(u64) -> [u64; 2]| {
            let (mut first, mut second) = (xs.clone(), vec![0; len]);
            run(&mut first, &mut second);
            (0..len).for_each(|i| assert_eq!([first[i], second[i]].map(u64::from), exact(xs[i].into())));
        };
        let mut signed = Vec::from_iter(xs.iter().map(|&x| x as $Signed));
        verify(&|xs, _| q.reduce_slice(xs), &|x| [x % n, 0]);
        verify(&|_, out| q.reduce_signed_slice(out, &signed), &|x| {
            [x, i128::from(x as $Signed).rem_euclid(n.into()) as u64]
        });
        verify(&|xs, _| q.compress_slice(xs, d), &|x| [compress(x, n, d), 0]);
        verify(&|xs, _| q.decompress_slice(xs, d), &|x| [decompress(x, n, d), 0]);
        verify(&|xs, lows| q.power2round_slice(xs, lows, d), &|x| power2round(x, n, d));
        if let Ok(step) = $Barrett::try_new(step % q.modulus()) {
            verify(&|xs, lows| q.decompose_slice(xs, lows, &step), &|x| {
                decompose(x, n, step.modulus().into())
            });
        }
        q.reduce_centered_slice(&mut signed, &xs);
        assert!(xs.iter().zip(&signed).all(|(&x, &y)| centered(x.into(), n) == y.into()));
        assert_eq!(bool::from(q.is_norm_below(&xs, bound)), signed.iter().all(|x| x.unsigned_abs() < bound));
    }};
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut input = Input(bytes);
    match input.byte() % 3 {
        0 => check!(input, Barrett16, u16, i16),
        1 => check!(input, Barrett32, u32, i32),
        _ => check!(input, Barrett64, u64, i64),
    }
});
