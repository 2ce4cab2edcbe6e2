//! A P-384 point formula, an inverse and a 2048-bit power, on barrett.

use barrett::{BarrettParams, Residue, U384, U2048, modulus};
use barrett_cost::{P384, add_points, limbs};

modulus!(Base, 6, U384::from_be_hex(P384));

fn main() {
    let inputs = [1, 2, 3, 4, 5, 6, 7].map(|seed| Residue::<Base, 6>::new(&U384::from_limbs(limbs(seed))));
    let [x, y, z] = add_points(inputs);
    println!("{:?}", ((x + y) * z.invert().unwrap()).to_uint().to_limbs());

    let [n, base, exponent] = [8, 9, 10].map(|seed| U2048::from_limbs(limbs(seed)));
    println!("{:?}", BarrettParams::new(n).pow(&base, &exponent).to_limbs());
}
