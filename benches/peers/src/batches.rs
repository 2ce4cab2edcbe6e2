//! Many powers at once, against a loop of `pow`.

use crate::inputs::*;
use crate::race::{race, side};
use barrett::{BarrettParams, Uint};

pub fn run() {
    powers::<4>(16);
    powers::<8>(16);
    powers::<16>(16);
    powers::<24>(16);
    powers::<32>(16);
}

pub fn powers<const L: usize>(count: usize) {
    let top = Uint::<L>::ONE << (Uint::<L>::BITS - 1);
    let moduli: Vec<_> = (0..count).map(|i| BarrettParams::new(noise::<L>(i) | top)).collect();
    let moduli: Vec<_> = moduli.iter().collect();
    let [values, exponents] = [100, 200].map(|start| (start..start + count).map(noise::<L>).collect::<Vec<_>>());
    let answer = |values: &Vec<Uint<L>>| values.iter().flat_map(read).collect::<Vec<_>>();
    let each = |values: &mut Vec<Uint<L>>| (0..count).for_each(|i| values[i] = moduli[i].pow(&values[i], &exponents[i]));
    race(
        &format!("`pow_each` of {count}, {} bits", 64 * L),
        vec![
            side("barrett", values.clone(), |values| BarrettParams::pow_each(&moduli, values, &exponents), answer),
            side("our `pow`", values, each, answer),
        ],
    );
}
