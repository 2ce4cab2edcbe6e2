//! Moduli, repeatable operands, and conversions.

use barrett::{Uint, modulus};
use num_bigint::BigUint;
use openssl::sha::sha256;

modulus!(pub P256Order, 4, "ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551");
modulus!(pub Bn254, 4, "30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001");
modulus!(pub Bls12Scalar, 4, "73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001");
modulus!(
    pub Bls12Base, 6,
    "1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab"
);
modulus!(pub Bn254Base, 4, "30644e72e131a029b85045b68181585d97816a916871ca8d3c208c16d87cfd47");
modulus!(pub Curve25519, 4, "7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed");
modulus!(pub Ed25519Order, 4, "1000000000000000000000000000000014def9dea2f79cd65812631a5cf5d3ed");
modulus!(pub Secp256k1, 4, "fffffffffffffffffffffffffffffffffffffffffffffffffffffffefffffc2f");
modulus!(pub P256, 4, "ffffffff00000001000000000000000000000000ffffffffffffffffffffffff");
modulus!(
    pub P384, 6,
    "fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffeffffffff0000000000000000ffffffff"
);
modulus!(pub P448, 7, Uint::MAX.wrapping_sub(&Uint::ONE.unbounded_shl(224)));
modulus!(pub Pallas, 4, "40000000000000000000000000000000224698fc094cf91b992d30ed00000001");
modulus!(pub Vesta, 4, "40000000000000000000000000000000224698fc0994a8dd8c46eb2100000001");
modulus!(pub P521, 9, Uint::MAX.unbounded_shr(55));

/// Returns a value that looks random, and that the optimiser cannot see.
pub fn noise<const L: usize>(seed: usize) -> Uint<L> {
    let limb = |i| u64::from_le_bytes(*sha256(format!("{seed} {i}").as_bytes()).first_chunk().unwrap());
    Uint::from_limbs(std::array::from_fn(limb))
}

/// Returns an odd modulus that fills its type.
pub fn odd_modulus<const L: usize>() -> Uint<L> {
    odd_modulus_of(Uint::<L>::BITS)
}

pub fn odd_modulus_of<const L: usize>(bits: u32) -> Uint<L> {
    noise(0) & Uint::MAX >> (Uint::<L>::BITS - bits) | Uint::ONE | Uint::ONE << (bits - 1)
}

pub fn big(limbs: &[u64]) -> BigUint {
    BigUint::from_bytes_le(&limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect::<Vec<_>>())
}

pub fn read<const L: usize>(x: &(impl Into<Uint<L>> + Copy)) -> [BigUint; 1] {
    [big((*x).into().as_limbs())]
}

pub fn crypto<const L: usize>(x: Uint<L>) -> crypto_bigint::Uint<L> {
    crypto_bigint::Uint::from_words(x.to_limbs())
}

pub fn ark<F: ark_ff::PrimeField, const L: usize>(x: impl Into<Uint<L>>) -> F {
    F::from_le_bytes_mod_order(&big(x.into().as_limbs()).to_bytes_le())
}

pub fn read_ark<F: ark_ff::PrimeField>(x: &F) -> [BigUint; 1] {
    [big(x.into_bigint().as_ref())]
}
