//! A Merkle tree on Circom's Poseidon, with each level hashed in the lanes of a vector, compared with `light-poseidon`.
//!
//! A demonstration: it takes the hash's constants from that crate, and only a number of leaves that is a power of two.

use ark_ff::PrimeField;
use barrett::packed::{self, Formula, Packed};
use barrett::{Residue, U256, modulus};
use light_poseidon::parameters::bn254_x5::get_poseidon_parameters;
use light_poseidon::{Poseidon, PoseidonHasher};
use std::array::from_fn;

modulus!(Bn254, 4, "30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001");
type Fr = Residue<Bn254, 4>;

/// So many rounds at each end raise the whole state to the fifth power. Those between raise only its first element.
const FULL_ROUNDS: usize = 4;

/// Poseidon of width 3, which hashes two children to their parent.
struct Hash {
    round_constants: Vec<[Fr; 3]>,
    matrix: [[Fr; 3]; 3],
}

impl Formula<Bn254, 4, 2, 1> for Hash {
    #[inline(always)]
    fn apply<F: Packed<Bn254, 4>>(&self, [left, right]: [F; 2]) -> [F; 1] {
        let matrix = self.matrix.map(|row| row.map(F::from));
        let partial_rounds = FULL_ROUNDS..self.round_constants.len() - FULL_ROUNDS;
        let mut state = [Fr::ZERO.into(), left, right];
        for (round, constants) in self.round_constants.iter().enumerate() {
            let mut raised = state;
            for (i, x) in raised.iter_mut().enumerate() {
                *x += constants[i];
                if i == 0 || !partial_rounds.contains(&round) {
                    *x *= x.square().square();
                }
            }
            for (x, row) in state.iter_mut().zip(&matrix) {
                *x = F::dot(row, &raised);
            }
        }
        [state[0]]
    }
}

/// Returns every level of the tree, from the leaves up to the root.
fn tree(hash: &Hash, leaves: Vec<Fr>) -> Vec<Vec<Fr>> {
    assert!(leaves.len().is_power_of_two(), "the number of leaves must be a power of two");
    let parents = |children: &Vec<Fr>| {
        let mut parents = vec![[Fr::ZERO]; children.len() / 2];
        packed::map(hash, children.as_chunks().0, &mut parents);
        (!parents.is_empty()).then(|| parents.into_flattened())
    };
    std::iter::successors(Some(leaves), parents).collect()
}

/// Returns the root that a leaf and the siblings on its path lead to. The same formula serves one hash at a time.
fn root_of_path(hash: &Hash, index: usize, leaf: Fr, siblings: &[Fr]) -> Fr {
    siblings.iter().enumerate().fold(leaf, |node, (height, &sibling)| {
        hash.apply(if index >> height & 1 == 0 { [node, sibling] } else { [sibling, node] })[0]
    })
}

fn from_ark(x: ark_bn254::Fr) -> Fr {
    Fr::new(&U256::from_limbs(x.into_bigint().0))
}

fn main() {
    let parameters = get_poseidon_parameters::<ark_bn254::Fr>(3).unwrap();
    let hash = Hash {
        round_constants: parameters.ark.as_chunks().0.iter().map(|round| round.map(from_ark)).collect(),
        matrix: from_fn(|i| from_fn(|j| from_ark(parameters.mds[i][j]))),
    };
    let levels = tree(&hash, (0..256).map(Fr::from).collect());
    let (root, below) = (levels[levels.len() - 1][0], &levels[..levels.len() - 1]);
    println!("root {root:?}");

    let index = 0b1011_0010;
    let siblings: Vec<Fr> =
        below.iter().enumerate().map(|(height, level)| level[index >> height ^ 1]).collect();
    assert!(root_of_path(&hash, index, levels[0][index], &siblings) == root, "the path leads elsewhere");

    let mut peer = Poseidon::<ark_bn254::Fr>::new_circom(2).unwrap();
    let mut theirs: Vec<ark_bn254::Fr> = (0..256u64).map(Into::into).collect();
    for level in &levels[1..] {
        theirs = theirs.chunks(2).map(|children| peer.hash(children).unwrap()).collect();
        assert!(theirs.iter().map(|&x| from_ark(x)).eq(level.iter().copied()), "light-poseidon disagrees");
    }
    assert!(theirs.len() == 1, "the tree is too low");
}

#[test]
fn light_poseidon_gives_the_same_tree() {
    main();
}
