//! `packed::map` wipes the stack that a formula used, and a formula may run on more than one.

use barrett::packed::{self, Formula, Packed};
use barrett::{Residue, modulus};

modulus!(Bn254, 4, "30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001");

struct SquareElsewhere;

impl Formula<Bn254, 4, 1, 1> for SquareElsewhere {
    fn apply<F: Packed<Bn254, 4>>(&self, [x]: [F; 1]) -> [F; 1] {
        // So large that it fits no gap above the thread's own stack, and is mapped below it.
        [stacker::grow(256 << 20, || x.square())]
    }
}

#[test]
fn the_wipe_does_not_follow_a_formula_to_another_stack() {
    let mut out = [[Residue::ZERO]; 9];
    packed::map(&SquareElsewhere, &[[Residue::from(3)]; 9], &mut out);
    assert_eq!(out, [[Residue::from(9)]; 9]);
}
