//! BN254's fields and its group G1, for arkworks on this crate. The benchmarks use these too.

use ark_ec::CurveConfig;
use ark_ec::short_weierstrass::{Affine, SWCurveConfig};
use ark_ff::{AdditiveGroup, Field, Fp256, MontFp};
use barrett::ArkBackend;

pub type Fr = Fp256<ArkBackend<ark_bn254::FrConfig, 4>>;
pub type Fq = Fp256<ArkBackend<ark_bn254::FqConfig, 4>>;

/// The curve `y² = x³ + 3`.
pub struct G1;

impl CurveConfig for G1 {
    type BaseField = Fq;
    type ScalarField = Fr;

    const COFACTOR: &[u64] = &[1];
    const COFACTOR_INV: Fr = Fr::ONE;
}

impl SWCurveConfig for G1 {
    type ZeroFlag = ();

    const COEFF_A: Fq = Fq::ZERO;
    const COEFF_B: Fq = ArkBackend::from_montgomery(MontFp!("3"));
    const GENERATOR: Affine<Self> = Affine::new_unchecked(Fq::ONE, ArkBackend::from_montgomery(MontFp!("2")));
}
