//! Work with one value in each lane: formulas, transforms of residues, and batches of powers.

use super::{SLICE, changed};
use crate::{Runner, Secrets};
use barrett::packed::{self, Formula, Packed, Transform};
use barrett::{BarrettParams, Residue, Shoup, U64, U256, Uint, modulus};
use core::array::from_fn;

modulus!(pub Bn254, 4, "30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001");
pub type Fr = Residue<Bn254, 4>;

/// A root of unity of order 64.
pub const ROOT: Fr =
    Fr::new(&U256::from_be_hex("1418144d5b080fcac24cdb7649bdadf246a6cb2426e324bedb94fb05118f023a"));

/// Each operation, with a sum that passes the limit of a lazy value.
struct Everything(Shoup<Bn254, 4>);

impl Formula<Bn254, 4, 2, 1> for Everything {
    #[inline(always)]
    fn apply<F: Packed<Bn254, 4>>(&self, [a, b]: [F; 2]) -> [F; 1] {
        let sum = (0..7).fold(a - b, |x, _| x.double());
        let product = F::dot(&[sum, -a], &[b.square(), a * &self.0]) * (b + self.0.factor());
        [F::select(sum.is_zero() | !a.bit_vartime(3) & product.bit_vartime(200), &product, &sum)]
    }
}

pub fn residues<const N: usize>(secrets: &Secrets) -> [Fr; N] {
    let [a, b] = secrets.operands(Bn254::PARAMS.modulus()).map(|x| Fr::new(&x));
    from_fn(|i| if i & 2 == 0 { a } else { b })
}

pub fn formula(secrets: &Secrets, runner: Runner<'_>) {
    let xs = residues::<{ SLICE + 3 }>(secrets);
    let (rows, formula) = (from_fn::<_, { SLICE + 2 }, _>(|i| [xs[i], xs[i + 1]]), Everything(xs[0].shoup()));
    probes!(runner, "lanes", Silent; map: changed([[Fr::ZERO]; SLICE + 2], |out| packed::map(&formula, &rows, out)).0,);
}

pub fn transforms_and_powers(secrets: &Secrets, runner: Runner<'_>) {
    let (transform, f) =
        (Transform::new(ROOT, 64, [0; Transform::<Fr, 4>::table_len(64)]), residues::<64>(secrets));
    probes!(runner, "lanes", Silent;
        forward_on_coset: changed(f, |g| transform.forward_on_coset(g, &f[2])).0,
        inverse: changed(f, |f| transform.inverse(f)).0,
    );

    // Two tiles, of secret moduli of either parity.
    let moduli = [1, 0].map(|parity| BarrettParams::<5>::new(secrets.modulus(300, parity)));
    let (moduli, values) =
        (from_fn::<_, SLICE, _>(|i| &moduli[i & 1]), secrets.operands(moduli[0].modulus()));
    let (values, exponents) = (
        from_fn::<Uint<5>, SLICE, _>(|i| values[i >> 1 & 1]),
        from_fn::<_, SLICE, _>(|i| U64::from(secrets.a[i])),
    );
    probes!(runner, "lanes", Silent; pow_each: changed(values, |values| BarrettParams::pow_each(&moduli, values, &exponents)).0,);
}
