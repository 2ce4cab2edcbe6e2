//! The same program as `ours`, on crypto-bigint.

use barrett_cost::{P384, add_points, limbs};
use crypto_bigint::modular::{ConstMontyForm, FixedMontyForm, FixedMontyParams};
use crypto_bigint::{Odd, U384, U2048, const_monty_params};

const_monty_params!(Base, U384, P384);

fn main() {
    let inputs =
        [1, 2, 3, 4, 5, 6, 7].map(|seed| ConstMontyForm::<Base, 6>::new(&U384::from_words(limbs(seed))));
    let [x, y, z] = add_points(inputs);
    println!("{:?}", ((x + y) * z.invert().unwrap()).retrieve().to_words());

    let [n, base, exponent] = [8, 9, 10].map(|seed| U2048::from_words(limbs(seed)));
    let params = FixedMontyParams::new(Odd::new(n).unwrap());
    println!("{:?}", FixedMontyForm::new(&base, &params).pow(&exponent).retrieve().to_words());
}
