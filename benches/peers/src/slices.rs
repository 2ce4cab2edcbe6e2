//! 1,024 multi-limb products at a time.

use crate::inputs::*;
use crate::race::{race, side};
use barrett::{ConstModulus, Residue};

pub fn run() {
    field::<Bn254, ark_bn254::Fr, 4>("BN254 scalar");
    field::<Bls12Base, ark_bls12_381::Fq, 6>("BLS12-381 base");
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
    race(
        &format!("`dot` of 1,024, {name}"),
        vec![
            side("barrett", xs, |xs| xs[0] = Residue::dot(xs, &ys), ours),
            side(
                "ark-ff",
                peer_xs,
                |xs| {
                    xs[0] = F::sum_of_products::<1024>(
                        xs[..].try_into().unwrap(),
                        peer_ys[..].try_into().unwrap(),
                    )
                },
                theirs,
            ),
        ],
    );
}
