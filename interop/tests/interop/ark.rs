//! `ArkBackend` against ark-ff's own backend.

use crate::bn254::{Fr, G1};
use ark_ec::short_weierstrass::{Affine, Projective, SWCurveConfig};
use ark_ec::{AffineRepr, CurveGroup, VariableBaseMSM};
use ark_ff::{FftField, Fp, MontBackend, MontConfig, PrimeField};
use ark_poly::{EvaluationDomain, MixedRadixEvaluationDomain, Radix2EvaluationDomain};
use ark_serialize::CanonicalSerialize;
use barrett::ArkBackend;

/// It fills its limb, and is 5 modulo 8.
#[derive(MontConfig)]
#[modulus = "18446744073709551557"]
#[generator = "2"]
struct Word;

/// P-384's field, which has a reduction of its own.
#[derive(MontConfig)]
#[modulus = "39402006196394479212279040100143613805079739270465446667948293404245721771496870329047266088258938001861606973112319"]
#[generator = "19"]
struct P384;

fn bytes(x: impl CanonicalSerialize) -> Vec<u8> {
    let mut out = Vec::new();
    x.serialize_uncompressed(&mut out).unwrap();
    out
}

/// Returns values next to 0, next to powers of two, and far from both.
fn values<F: PrimeField>() -> Vec<F> {
    let powers = [0, 1, 63, 64, 128, F::MODULUS_BIT_SIZE.into()].map(|power: u64| F::from(2u8).pow([power]));
    powers.into_iter().flat_map(|x| [x - F::ONE, x, -x, x / F::from(7u8)]).collect()
}

fn results<F: PrimeField>() -> Vec<Vec<u8>> {
    let constants =
        [F::ZERO, F::ONE, F::NEG_ONE, F::GENERATOR, F::TWO_ADIC_ROOT_OF_UNITY, F::sum_of_products(&[], &[])];
    let mut out =
        vec![bytes((constants, F::TWO_ADICITY, F::LARGE_SUBGROUP_ROOT_OF_UNITY, F::from_bigint(F::MODULUS)))];
    for x in values::<F>() {
        out.push(bytes((
            [x.square(), x.double(), -x],
            [x.inverse(), x.sqrt(), F::from_bigint(x.into_bigint())],
        )));
        for y in values::<F>() {
            let sums = [F::sum_of_products(&[x, y], &[y, -x - y]), F::sum_of_products(&[x; 33], &[y; 33])];
            out.push(bytes(([x + y, x - y, x * y], sums, x < y)));
        }
    }
    out
}

fn assert_same_field<Config: MontConfig<N>, const N: usize>() {
    assert_eq!(results::<Fp<ArkBackend<Config, N>, N>>(), results::<Fp<MontBackend<Config, N>, N>>());
}

#[test]
fn fields_give_the_same_results() {
    assert_same_field::<ark_bn254::FrConfig, 4>();
    assert_same_field::<Word, 1>();
    assert_same_field::<P384, 6>();
}

#[test]
fn transforms_give_the_same_results() {
    fn transforms<F: FftField + PrimeField>() -> Vec<u8> {
        let (even, mixed) = (
            Radix2EvaluationDomain::<F>::new(32).unwrap(),
            MixedRadixEvaluationDomain::<F>::new(72).unwrap(),
        );
        bytes([even.fft(&values::<F>()), even.ifft(&values()), mixed.fft(&values())])
    }
    assert_eq!(transforms::<Fr>(), transforms::<ark_bn254::Fr>());
}

#[test]
fn a_multi_scalar_multiplication_gives_the_same_point() {
    fn sum<C: SWCurveConfig>() -> Vec<u8> {
        let scalars = values::<C::ScalarField>();
        let points: Vec<_> =
            scalars.iter().rev().map(|x| (Affine::<C>::generator() * x).into_affine()).collect();
        bytes(Projective::<C>::msm(&points, &scalars).unwrap())
    }
    assert_eq!(sum::<G1>(), sum::<ark_bn254::g1::Config>());
}

#[test]
fn transforms_agree_with_ark_poly() {
    use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
    use barrett::packed::Transform;
    type Fr = crate::bn254::Fr;

    for len in [2, 64, 2048] {
        let (domain, offset) = (Radix2EvaluationDomain::<Fr>::new(len).unwrap(), Fr::from(5));
        let transform = Transform::new(domain.group_gen, len, vec![0; Transform::<Fr, 4>::table_len(len)]);
        let f: Vec<Fr> = std::iter::successors(Some(offset), |x| Some(*x * x - offset)).take(len).collect();
        let (coset, mut ours) = (domain.get_coset(offset).unwrap(), [(); 4].map(|()| f.clone()));
        transform.forward(&mut ours[0]);
        transform.inverse(&mut ours[1]);
        transform.forward_on_coset(&mut ours[2], &offset);
        transform.inverse_on_coset(&mut ours[3], &offset);
        assert!(ours == [domain.fft(&f), domain.ifft(&f), coset.fft(&f), coset.ifft(&f)], "{len} points");
    }
}
