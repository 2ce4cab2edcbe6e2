//! The transforms of ML-KEM and ML-DSA, and the work around them.

use crate::arch::aws_lc::{dsa, kem};
use crate::inputs::noise;
use crate::montgomery;
use crate::race::{race, side, time};
use crate::words::Aligned;
use barrett::word::{Barrett16, Barrett32, Ntt16, Ntt32, Prepared16};
use num_bigint::BigUint;
use std::array::from_fn;

type Vector = Aligned<[[u16; 256]; 3]>;

static KEM: Ntt16<256> = Ntt16::negacyclic(Barrett16::new(3329), 17);
static DSA: Ntt32<256> = Ntt32::negacyclic(Barrett32::new(8_380_417), 1753);

macro_rules! rows {
    ($scheme:literal, $RING:ident, $aws_lc:ident, $plain_loop:path, $Word:ident, $Signed:ident) => {{
        let q = $RING.modulus();
        let f = Aligned(noise::<256>(1).to_limbs().map(|x| x as $Word % q.modulus()));
        let changed = |mut f: $aws_lc::Polynomial, change: &dyn Fn(&mut $aws_lc::Polynomial)| {
            change(&mut f);
            Aligned(f.0.map(|x| q.reduce_signed((x as $Signed).into())))
        };
        let (forward, inverse) =
            (|f: &mut Aligned<_>| $RING.forward(&mut f.0), |f: &mut Aligned<_>| $RING.inverse(&mut f.0));

        // aws-lc has no call that leaves its own order, so the call that enters it stands in for one.
        assert!(changed(f, &$aws_lc::forward).0 == changed(changed(f, &forward), &$aws_lc::unpack).0);
        let mut signed = Aligned(f.0.map(|x| x as $Signed));
        $plain_loop(&mut signed.0);
        assert!(signed.0.map(|x| x as $Word) == changed(f, &forward).0);
        let theirs = |f: &mut _| {
            $aws_lc::forward(f);
            $aws_lc::reduce(f);
            $aws_lc::unpack(f);
        };
        time(
            concat!($scheme, " `forward`"),
            vec![
                side("barrett", f, forward, |_| []),
                side("aws-lc", f, theirs, |_| []),
                side("Montgomery loop", signed, |f| $plain_loop(&mut f.0), |_| []),
            ],
        );

        // Its inverse also multiplies by Montgomery's radix.
        let theirs = |f: &mut _| {
            $aws_lc::unpack(f);
            $aws_lc::inverse(f);
            $aws_lc::reduce(f);
        };
        assert!(changed(f, &theirs).0 == changed(f, &inverse).0.map(|x| q.mul(x, q.add($Word::MAX, 1))));
        time(
            concat!($scheme, " `inverse`"),
            vec![side("barrett", f, inverse, |_| []), side("aws-lc", f, theirs, |_| [])],
        );
    }};
}

/// Times a call on one polynomial against the transform of that polynomial. The tests check the answers.
macro_rules! beside_forward {
    ($RING:ident, $Word:ident, $Signed:ident; $($work:literal: |$q:ident, $f:pat_param, $other:pat_param, $signed:pat_param| $call:expr;)*) => {$({
        let $q = std::hint::black_box($RING.modulus());
        let f = Aligned(noise::<256>(1).to_limbs().map(|x| x as $Word % $q.modulus()));
        let ours = |Aligned(($f, $other, $signed)): &mut Aligned<([$Word; 256], [$Word; 256], [$Signed; 256])>| $call;
        time($work, vec![
            side("barrett", Aligned((f.0, f.0, f.0.map(|x| x as $Signed))), ours, |_| []),
            side("our `forward`", f, |f| $RING.forward(&mut f.0), |_| []),
        ]);
    })*};
}

fn roundings() {
    const STEP: Barrett32 = Barrett32::new(8_380_416 / 16);
    beside_forward! { KEM, u16, i16;
        "ML-KEM `compress_slice`": |q, f, _, _| q.compress_slice(f, 10);
        "ML-KEM `decompress_slice`": |q, f, _, _| q.decompress_slice(f, 10);
    }
    beside_forward! { DSA, u32, i32;
        "ML-DSA `reduce_slice`": |q, f, _, _| q.reduce_slice(f);
        "ML-DSA `reduce_centered_slice`": |q, f, _, signed| q.reduce_centered_slice(signed, f);
        "ML-DSA `reduce_signed_slice`": |q, f, _, signed| q.reduce_signed_slice(f, signed);
        "ML-DSA `is_norm_below`": |q, f, _, signed| signed[0] += i32::from(q.is_norm_below(f, 1 << 19).unwrap_u8());
        "ML-DSA `power2round_slice`": |q, f, lows, _| q.power2round_slice(f, lows, 13);
        "ML-DSA `decompose_slice`": |q, f, lows, _| q.decompose_slice(f, lows, &STEP);
    }
}

pub fn run() {
    rows!("ML-KEM", KEM, kem, montgomery::ml_kem, u16, i16);
    rows!("ML-DSA", DSA, dsa, montgomery::ml_dsa, u32, i32);
    roundings();

    let polynomial = |seed| noise::<256>(seed).to_limbs().map(|x| x as u16 % 3329);
    let vector = Aligned([1, 2, 3].map(polynomial));
    let matrix = Aligned([[4, 5, 6], [7, 8, 9], [10, 11, 12]].map(|row| row.map(polynomial)));
    let ours = |([vector, out], prepared): &mut ([Vector; 2], [Prepared16<256>; 3])| {
        for (f, prepared) in vector.0.iter_mut().zip(prepared.iter_mut()) {
            KEM.forward(f);
            KEM.prepare(prepared, f);
        }
        for (sum, row) in out.0.iter_mut().zip(&matrix.0) {
            KEM.dot_prepared(sum, row, prepared);
            KEM.inverse(sum);
        }
        *vector = *out;
    };
    let mut unpacked = matrix.0.map(|row| row.map(Aligned));
    unpacked.as_flattened_mut().iter_mut().for_each(kem::unpack);
    let theirs =
        |(vector, out, caches): &mut ([kem::Polynomial; 3], [kem::Polynomial; 3], [kem::Cache; 3])| {
            for (f, cache) in vector.iter_mut().zip(caches.iter_mut()) {
                kem::forward(f);
                kem::fill_cache(cache, f);
            }
            for (sum, row) in out.iter_mut().zip(&unpacked) {
                kem::dot(sum, row, vector, caches);
                kem::inverse(sum);
                kem::reduce(sum);
            }
            *vector = *out;
        };
    let read = |vector: [[u16; 256]; 3]| vector.concat().into_iter().map(BigUint::from);
    let start = (vector.0.map(Aligned), vector.0.map(Aligned), from_fn(|_| Aligned([0; 128])));
    race(
        "ML-KEM-768's matrix times a vector",
        vec![
            side("barrett", ([vector; 2], [Prepared16::EMPTY; 3]), ours, |state| read(state.0[0].0)),
            side("aws-lc", start, theirs, |state| read(state.0.map(|f| f.0))),
        ],
    );
}
