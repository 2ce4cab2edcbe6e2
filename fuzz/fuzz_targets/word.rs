//! Word arithmetic and its slice kernels, against `%`.

#![no_main]

use barrett::word::{Barrett16, Barrett32, Barrett64};
use barrett_fuzz::Input;

macro_rules! check {
    ($input:ident, $Barrett:ident, $Word:ident, $Double:ident, $SignedDouble:ident) => {{
        let (n, len) = ($input.limb() as $Word, usize::from($input.byte()) % 100);
        let Ok(q) = $Barrett::try_new(n) else { return assert_eq!(n, 0) };
        let ([a, b, c], wide) = ([0; 3].map(|_| $input.limb() as $Word), $Double::from);
        let (x, rem) = (wide(a) << $Word::BITS | wide(b), |x: $Double| (x % wide(n)) as $Word);
        let product = rem(wide(a) * wide(b));

        assert_eq!(q.div_rem(x), (x / wide(n), rem(x)));
        assert_eq!([q.mul(a, b), q.mul_shoup(a, q.shoup(b))], [product; 2]);
        assert_eq!([q.add(a, b), q.add(q.sub(a, b), b)], [rem(wide(a) + wide(b)), a % n]);
        assert_eq!(q.reduce_signed(x as $SignedDouble), (x as $SignedDouble).rem_euclid(n.into()) as $Word);
        assert_eq!(
            q.reduce_signed(q.reduce_centered(x as $SignedDouble).into()),
            q.reduce_signed(x as $SignedDouble)
        );
        let power = (0..$Word::BITS)
            .rev()
            .fold(1, |x, i| rem(wide(rem(wide(x) * wide(x))) * if b >> i & 1 == 1 { wide(a) } else { 1 }));
        assert_eq!([q.pow(a, b), q.neg(a)], [power, (n - a % n) % n]);
        let (mut gcd, mut rest) = (n, a);
        while rest != 0 {
            (gcd, rest) = (rest, gcd % rest);
        }
        let unit = q.invert(a).into_option().map(|inverse| rem(wide(inverse) * wide(a)));
        assert_eq!(unit, (gcd == 1).then_some(1 % n));
        if let Ok(lazy) = q.try_lazy() {
            for result in [lazy.mul(a, b), lazy.mul_shoup(a, q.shoup(b))] {
                assert!(
                    wide(result) < 2 * wide(n) && result % n == product && lazy.canonical(result) == product
                );
            }
        }

        let pool = [a % n, b, n - 1, c];
        let [xs, ys, zs] = [0, 2, 4].map(|shift| (0..len).map(|i| pool[i >> shift & 3]).collect::<Vec<_>>());
        let mut out = [0; 6].map(|_| xs.clone());
        q.mul_slice(&mut out[0], &ys);
        q.mul_accumulate_slice(&mut out[1], &ys, &zs);
        q.mul_shoup_slice(&mut out[2], q.shoup(b));
        q.add_slice(&mut out[3], &ys);
        q.sub_slice(&mut out[4], &ys);
        q.mul_shoup_accumulate_slice(&mut out[5], &ys, q.shoup(b));
        for (i, ((&x, &y), &z)) in xs.iter().zip(&ys).zip(&zs).enumerate() {
            let exact = [
                wide(x) * wide(y),
                wide(x) + wide(y) * wide(z),
                wide(x) * wide(b),
                wide(x) + wide(y),
                wide(x) + wide(n - y % n),
                wide(x) + wide(y) * wide(b),
            ];
            assert_eq!(out.each_ref().map(|out| out[i]), exact.map(rem));
        }
    }};
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut input = Input(bytes);
    match input.byte() % 3 {
        2 => check!(input, Barrett16, u16, u32, i32),
        0 => check!(input, Barrett32, u32, u64, i64),
        _ => check!(input, Barrett64, u64, u128, i128),
    }
});
