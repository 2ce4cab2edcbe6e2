//! Products of polynomials by transforms, against the schoolbook's by `%`.

#![no_main]

use barrett::word::*;
use barrett_fuzz::Input;

macro_rules! check {
    ($input:ident, $Barrett:ident, $Ntt:ident, $Prepared:ident, $Word:ident) => {{
        let (len, kind) = (2usize << ($input.byte() % 9), $input.byte() % 4);
        let order = [2 * len, len, len, len / 2][usize::from(kind)].max(2);
        // The next modulus below the fuzzer's that has such a root.
        let start = $input.limb() as $Word / order as $Word;
        let mut moduli = (1..=start).rev().take(300).map(|k| $Barrett::new(k * order as $Word + 1));
        let Some((q, root)) = moduli.find_map(|q| Some((q, q.try_root_of_unity(order).ok()?))) else {
            return;
        };
        let tables = vec![0; $Ntt::table_len(len)];
        let ntt = match kind {
            0 | 1 => $Ntt::negacyclic(q, root, len, tables),
            3 if len > 2 => $Ntt::cyclic_in_pairs(q, root, len, tables),
            _ => $Ntt::cyclic(q, root, len, tables),
        };

        // Few values in a regular pattern drive the sums of a layer to their bounds.
        let (n, terms) = (u128::from(q.modulus()), usize::from($input.byte() % 12));
        let pool = [$input.limb() as $Word, $input.limb() as $Word, q.modulus() - 1, $Word::MAX];
        let [f, g] = [0; 2].map(|_| {
            let masks = [$input.limb() as usize, $input.limb() as usize];
            let bit = |i: usize, j: usize| (i & masks[j]).count_ones() as usize % 2;
            Vec::from_iter((0..len).map(|i| pool[2 * bit(i, 0) + bit(i, 1)]))
        });
        let changed = |f: &[$Word], change: &dyn Fn(&mut [$Word])| {
            let mut copy = f.to_vec();
            change(&mut copy);
            assert!(copy.iter().all(|&x| x < q.modulus()));
            copy
        };
        let [forward, inverse]: [&dyn Fn(&mut [$Word]); 2] = [&|f| ntt.forward(f), &|f| ntt.inverse(f)];

        // The product takes the words as they are, so they are the transforms of these two.
        let (a, b) = (changed(&f, inverse), changed(&g, inverse));
        assert!(changed(&a, forward).iter().zip(&f).all(|(&x, &y)| x == y % q.modulus()));
        assert!(changed(&changed(&g, forward), inverse).iter().zip(&g).all(|(&x, &y)| x == y % q.modulus()));
        let product = changed(&changed(&f, &|f| ntt.mul(f, &g)), inverse);
        let sum = changed(&changed(&f, &|sum| ntt.dot(sum, &vec![&f; terms], &vec![&g; terms])), inverse);
        let mut prepared = $Prepared::empty(vec![0; $Prepared::buffer_len(len)]);
        ntt.prepare(&mut prepared, &g);
        assert!(changed(&changed(&f, &|f| ntt.mul_prepared(f, &prepared)), inverse) == product);
        let gs = vec![prepared; terms];
        assert!(changed(&changed(&f, &|sum| ntt.dot_prepared(sum, &vec![&f; terms], &gs)), inverse) == sum);
        for k in [0, len - 1, usize::from($input.byte()) % len] {
            let exact = (0..len).fold(0, |sum, i| {
                let term = u128::from(a[i]) * u128::from(b[(len + k - i) % len]) % n;
                (sum + if i > k && kind < 2 { n - term } else { term }) % n
            });
            assert_eq!([product[k], sum[k]].map(u128::from), [exact, exact * terms as u128 % n]);
        }
    }};
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut input = Input(bytes);
    match input.byte() % 3 {
        0 => check!(input, Barrett16, RuntimeNtt16, RuntimePrepared16, u16),
        1 => check!(input, Barrett32, RuntimeNtt32, RuntimePrepared32, u32),
        _ => check!(input, Barrett64, RuntimeNtt64, RuntimePrepared64, u64),
    }
});
