//! A formula and a transform in one field, with one value in each lane.

use barrett::packed::{self, Formula, Packed, Transform};
use barrett::{Residue, U256, modulus};
use barrett_cost::limbs;

modulus!(Bn254, 4, "30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001");
type Fr = Residue<Bn254, 4>;

/// Rounds of fifth powers and sums, as in a hash.
struct Rounds;

impl Formula<Bn254, 4, 2, 1> for Rounds {
    #[inline(always)]
    fn apply<F: Packed<Bn254, 4>>(&self, [mut x, mut y]: [F; 2]) -> [F; 1] {
        for _ in 0..64 {
            (x, y) = (x.square().square() * x + y, x - y);
        }
        [x]
    }
}

fn main() {
    let mut f: Vec<Fr> = (0..1024).map(|seed| Fr::new(&U256::from_limbs(limbs(seed)))).collect();
    let root = Fr::from(5).pow_vartime(&(Bn254::PARAMS.modulus() >> 10));
    Transform::new(root, f.len(), vec![0; Transform::<Fr, 4>::table_len(f.len())]).forward(&mut f);
    let mut hashes = vec![[Fr::ZERO]; f.len() / 2];
    packed::map(&Rounds, f.as_chunks().0, &mut hashes);
    println!("{hashes:?}");
}
