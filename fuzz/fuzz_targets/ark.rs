//! `ArkBackend` against ark-ff's own backend. It needs `--features ark`.

#![no_main]

use ark_ff::{BigInt, Fp, MontBackend, MontConfig, PrimeField};
use barrett::ArkBackend;
use barrett_fuzz::Input;

#[derive(MontConfig)]
#[modulus = "21888242871839275222246405745257275088548364400416034343698204186575808495617"]
#[generator = "5"]
struct Bn254;

fn results<F: PrimeField>(limbs: [F::BigInt; 2]) -> Option<Vec<Option<F::BigInt>>> {
    let (x, y) = (F::from_bigint(limbs[0])?, -F::from_bigint(limbs[1])?);
    let ring = [x + y, x - y, x * y, x.square(), x.double(), F::sum_of_products(&[x, y, y], &[y, y, x])];
    Some(ring.map(Some).into_iter().chain([x.inverse(), y.sqrt()]).map(|x| x.map(F::into_bigint)).collect())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut input = Input(bytes);
    let limbs = [(); 2].map(|()| BigInt(input.uint::<4>().to_limbs()));
    assert_eq!(results::<Fp<ArkBackend<Bn254, 4>, 4>>(limbs), results::<Fp<MontBackend<Bn254, 4>, 4>>(limbs));
});
