//! The kernels that only some moduli reach: one for each length, the fitted reductions, and scaled slices.

use super::changed;
use crate::digest::Digest;
use crate::{Runner, Secrets};
use barrett::{BarrettParams, ConstModulus, Modulus, Residue, U64, Uint, modulus};

modulus!(Curve25519, 4, "7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed");
modulus!(Secp256k1, 4, "fffffffffffffffffffffffffffffffffffffffffffffffffffffffefffffc2f");
modulus!(Poly1305, 3, "3fffffffffffffffffffffffffffffffb");
modulus!(P521, 9, Uint::MAX.unbounded_shr(55));
modulus!(Curve41417, 7, Uint::MAX.unbounded_shr(34).wrapping_sub(&Uint::from_u64(16)));
modulus!(P256, 4, "ffffffff00000001000000000000000000000000ffffffffffffffffffffffff");
modulus!(Pallas, 4, "40000000000000000000000000000000224698fc094cf91b992d30ed00000001");
modulus!(Curve448, 7, Uint::MAX.wrapping_sub(&Uint::ONE.unbounded_shl(224)));
// Too long to unroll.
modulus!(LongSparse, 13, Uint::MAX.wrapping_sub(&Uint::from_u64(0x1234_5677).unbounded_shl(60)));

fn products<M: Modulus<L>, const L: usize>(x: Residue<M, L>, y: Residue<M, L>) -> [Residue<M, L>; 4] {
    [x * y, x.square(), changed(x, |x| *x *= &y).0, x.pow_vartime(&U64::from(5u8))]
}

pub fn fitted(secrets: &Secrets, runner: Runner<'_>) {
    fn probe<M: ConstModulus<L>, const L: usize>(secrets: &Secrets, runner: Runner<'_>, group: &'static str) {
        let [a, b] = secrets.operands(M::PARAMS.modulus());
        let [x, y] = [a, b].map(|x| Residue::<M, L>::new(&x));
        probes!(runner, group, Silent;
            products: products(x, y),
            sums: [x + y, x - y, -x],
            dot: Residue::dot(&[x, y, x], &[y, x, x]),
            plain: M::PARAMS.mul(&a, &b),
        );
    }
    probe::<Curve25519, 4>(secrets, runner, "fold/255");
    probe::<Secp256k1, 4>(secrets, runner, "fold/256");
    probe::<Poly1305, 3>(secrets, runner, "fold/130");
    probe::<Curve41417, 7>(secrets, runner, "fold/414");
    probe::<P521, 9>(secrets, runner, "fold/521");
    probe::<P256, 4>(secrets, runner, "sparse/256");
    probe::<Pallas, 4>(secrets, runner, "sparse/255");
    probe::<Curve448, 7>(secrets, runner, "sparse/448");
    probe::<LongSparse, 13>(secrets, runner, "sparse/832");
}

/// Secret moduli of each number of `limbs`, with two bits, most bits and all bits in the top one.
pub fn each_length<const L: usize>(
    secrets: &Secrets,
    runner: Runner<'_>,
    group: &'static str,
    limbs: impl Iterator<Item = u32>,
) {
    let mut moduli = [None; 48];
    for (p, bits) in moduli.iter_mut().zip(limbs.flat_map(|k| [64 * k - 62, 64 * k - 3, 64 * k])) {
        *p = Some(BarrettParams::<L>::new(secrets.modulus(bits, 1)));
    }
    let all = |digest: &dyn Fn(&BarrettParams<L>, [Uint<L>; 2]) -> u64| {
        moduli.iter().flatten().fold(0, |sum, p| (sum, digest(p, secrets.operands(p.modulus()))).digest())
    };
    probes!(runner, group, Silent;
        products: all(&|p, [a, b]| products(p.residue(&a), p.residue(&b)).digest()),
    );
    if L <= 16 {
        probes!(runner, group, Silent; plain: all(&|p, [a, b]| [p.mul(&a, &b), p.reduce_wide(&a, &b)].digest()),);
    }
}

/// Secret moduli that stop just short of the top digit of a batch, on each engine.
pub fn scaled_slices(secrets: &Secrets, runner: Runner<'_>) {
    for (group, bits) in [("secret/208", 208), ("secret/230", 230)] {
        let p = BarrettParams::<4>::new(secrets.modulus(bits, 1));
        let [a, b] = secrets.operands(p.modulus());
        probes!(runner, group, Silent; mul_slice: changed([a; 8], |xs| p.mul_slice(xs, &[b; 8])).0,);
    }
}

/// Two powers side by side, at each length for which IFMA has a step that makes both.
pub fn pairs(secrets: &Secrets, runner: Runner<'_>) {
    fn probe<const L: usize>(secrets: &Secrets, runner: Runner<'_>, group: &'static str) {
        let [p, q] =
            &[0, 1].map(|spare| BarrettParams::<L>::new(secrets.modulus(Uint::<L>::BITS - spare, 1)));
        let ([a, b], [d, e]) = (&secrets.operands(p.modulus()), &[secrets.a[0], secrets.b[0]].map(U64::from));
        probes!(runner, group, Silent; pow_pair: BarrettParams::pow_pair([p, q], [a, b], [d, e]),);
        // Short enough to be traced on every run.
        let short = [d, e].map(|x| x >> 62);
        probes!(runner, group, Revealing; bounded: BarrettParams::pow_pair_bounded([p, q], [a, b], short.each_ref(), 2),);
    }
    probe::<12>(secrets, runner, "pair/768");
    probe::<16>(secrets, runner, "pair/1024");
    probe::<24>(secrets, runner, "pair/1536");
}
