//! Slices of multi-limb products, and their sums.

use crate::inputs::*;
use crate::race::{Side, race, side};
use barrett::{ConstModulus, Residue};
use std::array::from_fn;
use std::hint::black_box;

pub fn run() {
    field::<Bn254, ark_bn254::Fr, 4>("BN254 scalar");
    field::<Bls12Base, ark_bls12_381::Fq, 6>("BLS12-381 base");
    dot::<Bn254, ark_bn254::Fr, 4, 2>("2, BN254 scalar");
    dot::<Bn254, ark_bn254::Fr, 4, 3>("3, BN254 scalar");
    dot::<Bn254, ark_bn254::Fr, 4, 8>("8, BN254 scalar");
    dot::<Bn254, ark_bn254::Fr, 4, 1024>("1,024, BN254 scalar");
    dot::<Bls12Base, ark_bls12_381::Fq, 6, 2>("2, BLS12-381 base");
    dot::<Bls12Base, ark_bls12_381::Fq, 6, 1024>("1,024, BLS12-381 base");
    race("`dot` of 2, P-256", our_dots::<P256, 4, 2>(terms()));
    race("`dot` of 2, P-384", our_dots::<P384, 6, 2>(terms()));
    race("`dot` of 2, P-521", our_dots::<P521, 9, 2>(terms()));
}

fn field<M: ConstModulus<L>, F: ark_ff::PrimeField, const L: usize>(name: &str) {
    let [xs, ys] = [0, 1024]
        .map(|start| (start..start + 1024).map(|i| Residue::<M, L>::new(&noise(i))).collect::<Vec<_>>());
    let [peer_xs, peer_ys] = [&xs, &ys].map(|xs| xs.iter().map(|&x| ark(x)).collect::<Vec<F>>());
    let ours = |xs: &Vec<Residue<M, L>>| xs.iter().flat_map(read).collect::<Vec<_>>();
    let theirs = |xs: &Vec<F>| xs.iter().flat_map(read_ark).collect::<Vec<_>>();
    race(
        &format!("`mul_slice` of 1,024, {name}"),
        vec![
            side("barrett", xs.clone(), |xs| Residue::mul_slice(xs, &ys), ours),
            side(
                "ark-ff",
                peer_xs.clone(),
                |xs| xs.iter_mut().zip(&peer_ys).for_each(|(x, y)| *x *= y),
                theirs,
            ),
        ],
    );
}

fn terms<M: ConstModulus<L>, const L: usize, const N: usize>() -> [[Residue<M, L>; N]; 2] {
    [0, N].map(|start| from_fn(|i| Residue::new(&noise(start + i))))
}

/// Returns `dot` and, for a short sum, the operators.
fn our_dots<M: ConstModulus<L>, const L: usize, const N: usize>(
    [xs, ys]: [[Residue<M, L>; N]; 2],
) -> Vec<Side<'static>> {
    // `black_box` stops the optimiser from keeping the products of the terms that stay the same.
    let mut sides =
        vec![side("barrett", xs, move |xs| xs[0] = Residue::dot(black_box(xs), &ys), |xs| read(&xs[0]))];
    if N <= 8 {
        let step = move |xs: &mut [Residue<M, L>; N]| {
            let terms = black_box(&*xs);
            xs[0] = (1..N).fold(terms[0] * ys[0], |sum, i| sum + terms[i] * ys[i]);
        };
        sides.push(side("our operators", xs, step, |xs| read(&xs[0])));
    }
    sides
}

fn dot<M: ConstModulus<L>, F: ark_ff::PrimeField, const L: usize, const N: usize>(name: &str) {
    let (mut sides, [xs, ys]) =
        (our_dots::<M, L, N>(terms()), terms::<M, L, N>().map(|xs| xs.map(ark::<F, L>)));
    let step = move |xs: &mut [F; N]| xs[0] = F::sum_of_products(black_box(xs), &ys);
    sides.insert(1, side("ark-ff", xs, step, |xs| read_ark(&xs[0])));
    race(&format!("`dot` of {name}"), sides);
}
