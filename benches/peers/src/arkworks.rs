//! arkworks' own algorithms on BN254, with our field arithmetic and with theirs.

use crate::bn254::{Fr, G1};
use crate::inputs::{ark, noise, read_ark};
use crate::race::{Side, is_wanted, race, side};
use ark_ec::short_weierstrass::{Projective, SWCurveConfig};
use ark_ec::{CurveGroup, PrimeGroup, VariableBaseMSM};
use ark_ff::PrimeField;
use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};

pub fn run() {
    for log in [10, 16] {
        let work = format!("ark-poly's FFT of 2^{log} points, BN254");
        if is_wanted(&work) {
            race(&work, vec![fft::<Fr>("barrett", 1 << log), fft::<ark_bn254::Fr>("ark-bn254", 1 << log)]);
        }
    }
    for log in [8, 12] {
        let work = format!("ark-ec's multi-scalar multiplication of 2^{log} points, BN254");
        if is_wanted(&work) {
            race(
                &work,
                vec![msm::<G1>("barrett", 1 << log), msm::<ark_bn254::g1::Config>("ark-bn254", 1 << log)],
            );
        }
    }
}

fn scalars<F: PrimeField>(len: usize) -> Vec<F> {
    (0..len).map(|i| ark(noise::<4>(i))).collect()
}

fn fft<F: PrimeField>(name: &'static str, len: usize) -> Side<'static> {
    let domain = Radix2EvaluationDomain::<F>::new(len).unwrap();
    side(
        name,
        scalars::<F>(len),
        move |xs| domain.fft_in_place(xs),
        |xs| xs.iter().flat_map(read_ark).collect::<Vec<_>>(),
    )
}

fn msm<C: SWCurveConfig<BaseField: PrimeField>>(name: &'static str, len: usize) -> Side<'static> {
    let generator = Projective::<C>::generator();
    let points: Vec<_> =
        std::iter::successors(Some(generator), |&x| Some(x + x + generator)).take(len).collect();
    let (points, scalars) = (Projective::normalize_batch(&points), scalars(len));
    let step = move |sum: &mut Projective<C>| *sum += Projective::msm_unchecked(&points, &scalars);
    side(name, generator, step, |sum| read_ark(&sum.into_affine().x))
}
