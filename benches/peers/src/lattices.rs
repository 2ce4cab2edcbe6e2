//! The transforms of ML-KEM and ML-DSA.

use crate::arch::aws_lc::{dsa, kem};
use crate::inputs::noise;
use crate::montgomery;
use crate::race::{race, side, time};
use crate::words::Aligned;
use barrett::word::{Barrett16, Barrett32, Ntt16, Ntt32};
use num_bigint::BigUint;
use std::array::from_fn;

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

pub fn run() {
    rows!("ML-KEM", KEM, kem, montgomery::ml_kem, u16, i16);
    rows!("ML-DSA", DSA, dsa, montgomery::ml_dsa, u32, i32);

    let polynomial = |seed| noise::<256>(seed).to_limbs().map(|x| x as u16 % 3329);
    let vector = Aligned([1, 2, 3].map(polynomial));
    let matrix = Aligned([[4, 5, 6], [7, 8, 9], [10, 11, 12]].map(|row| row.map(polynomial)));
    let ours = |[vector, out]: &mut [Aligned<[[u16; 256]; 3]>; 2]| {
        vector.0.iter_mut().for_each(|f| KEM.forward(f));
        for (sum, row) in out.0.iter_mut().zip(&matrix.0) {
            KEM.dot(sum, row, &vector.0);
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
            side("barrett", [vector; 2], ours, |state| read(state[0].0)),
            side("aws-lc", start, theirs, |state| read(state.0.map(|f| f.0))),
        ],
    );
}
