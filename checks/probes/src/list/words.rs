//! `word`.

use super::{WORDS, changed};
use crate::{Runner, Secrets};
use barrett::word::{Barrett16, Barrett32, Barrett64};
use core::array::from_fn;

macro_rules! width {
    ($name:ident, $Barrett:ident, $Word:ident, $Double:ident) => {
        pub fn $name(secrets: &Secrets, runner: Runner<'_>, group: &'static str, q: $Barrett) {
            let near = q.modulus() & secrets.near as $Word;
            let [xs, ys] = [secrets.a, secrets.b].map(|x| from_fn::<_, WORDS, _>(|i| x[i & 31] as $Word ^ near));
            let (a, b) = (xs[0], ys[0]);
            let (x, fixed) = ($Double::from(a) << $Word::BITS | $Double::from(b), q.shoup(b));
            let (signed, d, step) = (ys.map($Word::cast_signed), q.modulus().ilog2() / 2, $Barrett::new(q.modulus() >> 4 | 1));
            probes!(runner, group, Silent;
                reduce: (q.reduce(x), q.div_rem(x)),
                signed: (q.reduce_signed(x as _), q.reduce_centered(x as _)),
                ring: [q.add(a, b), q.sub(a, b), q.neg(a), q.mul(a, b)],
                pow: q.pow(a, b),
                invert: (q.invert(a).is_some(), q.invert(b).unwrap_or(0)),
                shoup: q.mul_shoup(b, q.shoup(a)),
                add_slice: changed(xs, |xs| q.add_slice(xs, &ys)).0,
                sub_slice: changed(xs, |xs| q.sub_slice(xs, &ys)).0,
                mul_slice: changed(xs, |xs| q.mul_slice(xs, &ys)).0,
                mul_accumulate_slice: changed(xs, |out| q.mul_accumulate_slice(out, &xs, &ys)).0,
                mul_shoup_slice: changed(xs, |xs| q.mul_shoup_slice(xs, fixed)).0,
                mul_shoup_accumulate_slice: changed(xs, |xs| q.mul_shoup_accumulate_slice(xs, &ys, fixed)).0,
                reduce_slice: changed(xs, |xs| q.reduce_slice(xs)).0,
                reduce_signed_slice: changed(xs, |xs| q.reduce_signed_slice(xs, &signed)).0,
                reduce_centered_slice: changed(signed, |signed| q.reduce_centered_slice(signed, &xs)).0.map(|x| x as $Word),
                is_norm_below: q.is_norm_below(&xs, q.modulus() / 4),
                compress_slice: changed(xs, |xs| q.compress_slice(xs, d)).0,
                decompress_slice: changed(xs, |xs| q.decompress_slice(xs, d)).0,
                power2round_slice: changed([xs; 2], |[xs, lows]| q.power2round_slice(xs, lows, d)).0,
                decompose_slice: changed([xs; 2], |[xs, lows]| q.decompose_slice(xs, lows, &step)).0,
            );
            if let Ok(q) = q.try_lazy() {
                probes!(runner, group, Silent; lazy: [q.reduce(x), q.mul(a, b), q.mul_shoup(a, fixed), q.canonical(a)],);
            }
        }
    };
}

width!(bits16, Barrett16, u16, u32);
width!(bits32, Barrett32, u32, u64);
width!(bits64, Barrett64, u64, u128);

/// With a constant modulus and a loop, the optimiser has the most to work with.
pub fn constant(secrets: &Secrets, runner: Runner<'_>) {
    const KEM: Barrett32 = Barrett32::new(3329);
    const GOLDILOCKS: Barrett64 = Barrett64::new(0xffff_ffff_0000_0001);
    probes!(runner, "word/const", Silent;
        compress: secrets.a.map(|x| KEM.div_rem((x & 0xfff) << 10).0),
        centered: secrets.a.map(|x| KEM.reduce_centered(i64::from(x as i16))),
        butterfly: secrets.a.map(|x| KEM.sub(x as u32, KEM.mul_shoup((x >> 32) as u32, const { KEM.shoup(17) }))),
        sums: secrets.a.map(|x| KEM.add(x as u32, (x >> 32) as u32)),
        chain: secrets.a.iter().fold(1, |x, &y| GOLDILOCKS.add(GOLDILOCKS.mul(x, y), y)),
    );
}
