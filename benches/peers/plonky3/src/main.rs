//! Prints the rows for BabyBear, to follow the table of `benches/peers`.

#[allow(dead_code, reason = "the other package uses the rest")]
#[path = "../../src/race.rs"]
mod race;

use barrett::word::{Barrett32, RuntimeNtt32};
use num_bigint::BigUint;
use p3_baby_bear::BabyBear;
use p3_dft::TwoAdicSubgroupDft;
use p3_field::{Field, PackedValue, PrimeField32, TwoAdicField};
use p3_matrix::{Matrix, bitrev::BitReversibleMatrix, dense::RowMajorMatrix};
use race::{race, side};

/// Plonky3 transforms the columns of a matrix. It is fastest on many, so both cases are timed.
fn baby_bear(columns: usize, name: &str) {
    const LEN: usize = 1 << 14;
    let (q, root) = (BabyBear::ORDER_U32, BabyBear::two_adic_generator(14).as_canonical_u32());
    let ring = RuntimeNtt32::cyclic(Barrett32::new(q), root, LEN, vec![0; RuntimeNtt32::table_len(LEN)]);
    let ours = Vec::from_iter((0..(LEN * columns) as u32).map(|i| i.wrapping_mul(0x9e37_79b9) % q));
    let transposed = |i: usize| i % columns * LEN + i / columns;
    let values = (0..LEN * columns).map(|i| BabyBear::new(ours[transposed(i)])).collect();
    let start = Some(RowMajorMatrix::new(values, columns));
    let read = |matrix: &Option<RowMajorMatrix<BabyBear>>| {
        Vec::from_iter(matrix.as_ref().unwrap().values.iter().map(|x| BigUint::from(x.as_canonical_u32())))
    };
    // Each leaves its output in bit-reversed order.
    let (recursive, parallel) =
        (p3_monty_31::dft::RecursiveDft::new(LEN), p3_dft::Radix2DitParallel::default());
    race(
        &format!("Cyclic `forward`, BabyBear: {name} of 16,384 points"),
        vec![
            side(
                "barrett",
                ours,
                |f| f.chunks_mut(LEN).for_each(|f| ring.forward(f)),
                |f| Vec::from_iter((0..LEN * columns).map(|i| BigUint::from(f[transposed(i)]))),
            ),
            side(
                "Plonky3 recursive",
                start.clone(),
                |m| {
                    *m = Some(recursive.dft_batch(m.take().unwrap()).bit_reverse_rows().to_row_major_matrix())
                },
                read,
            ),
            side(
                "Plonky3 by rows",
                start,
                |m| *m = Some(parallel.dft_batch(m.take().unwrap()).bit_reverse_rows().to_row_major_matrix()),
                read,
            ),
        ],
    );
}

fn main() {
    let lanes = <BabyBear as Field>::Packing::WIDTH;
    assert!(lanes > 1, "Plonky3 has no vectors in this build: use benches/peers/run");
    baby_bear(1, "one column");
    baby_bear(16, "16 columns");
}
