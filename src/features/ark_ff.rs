//! `ArkBackend`, which supplies the arithmetic of an arkworks prime field.

use crate::kernel::{self, Element, Input};
use crate::packed::{Coefficient, ResidueLike};
use crate::params::Sqrt;
use crate::residue::constant_params;
use crate::{BarrettParams, ConstModulus, Residue, Uint};
use ark_ff::{BigInt, Fp, FpConfig, MontBackend, MontConfig, SqrtPrecomputation};
use core::fmt;
use core::marker::PhantomData;

/// Takes the place of ark-ff's `MontBackend`, and runs the same field on this crate. Needs the `ark-ff` feature.
///
/// ```
/// use ark_ff::{Field, Fp256, MontConfig, MontFp};
/// use barrett::ArkBackend;
///
/// // An existing one will do, such as `ark_bn254::FrConfig`.
/// #[derive(MontConfig)]
/// #[modulus = "21888242871839275222246405745257275088548364400416034343698204186575808495617"]
/// #[generator = "5"]
/// struct FrConfig;
///
/// type Fr = Fp256<ArkBackend<FrConfig, 4>>;
///
/// const MINUS_THREE: Fr = ArkBackend::from_montgomery(MontFp!("-3"));
/// assert_eq!(MINUS_THREE.square(), Fr::from(9));
/// ```
///
/// Constants, results and encodings are those of `MontBackend`. The limbs inside an element are not, since they hold its
/// plain value. So `Hash` differs, and a seeded generator gives other elements. Limbs that are written into an `Fp` directly
/// must be below the modulus, as ark-ff itself requires.
///
/// Sums and products are constant time, and `inverse` and `from_bigint` show only their outcome. The rest is ark-ff's own code,
/// which is **not constant time**: comparisons, powers, square roots and curve arithmetic.
pub struct ArkBackend<Config, const LIMBS: usize>(PhantomData<Config>);

impl<Config: MontConfig<LIMBS>, const LIMBS: usize> ArkBackend<Config, LIMBS> {
    /// The inverse of the factor by which Montgomery form multiplies each value.
    const R_INVERSE: Uint<LIMBS> =
        ConfigModulus::<Config>::PARAMS.const_invert(&Uint(Config::R.0)).expect("the modulus is even");

    /// Converts an element of ark-ff's own field. With `MontFp!`, this makes constants.
    #[must_use]
    pub const fn from_montgomery(x: Fp<MontBackend<Config, LIMBS>, LIMBS>) -> Fp<Self, LIMBS> {
        Self::element(ConfigModulus::<Config>::PARAMS.const_mul(&Uint(x.0.0), &Self::R_INVERSE))
    }

    /// Needs `x < n`.
    #[inline(always)]
    const fn element(x: Uint<LIMBS>) -> Fp<Self, LIMBS> {
        Fp(BigInt(x.0), PhantomData)
    }

    /// Checks nothing, because ark-ff only makes elements that are below the modulus.
    #[inline(always)]
    const fn residue(x: &Fp<Self, LIMBS>) -> Residue<ConfigModulus<Config>, LIMBS> {
        Residue { value: Uint(x.0.0), modulus: ConfigModulus(PhantomData) }
    }

    #[inline(always)]
    fn params() -> &'static BarrettParams<LIMBS> {
        const { &ConfigModulus::<Config>::PARAMS }
    }
}

impl<Config: MontConfig<LIMBS>, const LIMBS: usize> FpConfig<LIMBS> for ArkBackend<Config, LIMBS> {
    const MODULUS: BigInt<LIMBS> = Config::MODULUS;
    const GENERATOR: Fp<Self, LIMBS> = Self::from_montgomery(Config::GENERATOR);
    const ZERO: Fp<Self, LIMBS> = Self::element(Uint::ZERO);
    const ONE: Fp<Self, LIMBS> = Self::element(Uint::ONE);
    const NEG_ONE: Fp<Self, LIMBS> = Self::element(Uint(Config::MODULUS.0).wrapping_sub(&Uint::ONE));
    const TWO_ADICITY: u32 = MontBackend::<Config, LIMBS>::TWO_ADICITY;
    const TWO_ADIC_ROOT_OF_UNITY: Fp<Self, LIMBS> = Self::from_montgomery(Config::TWO_ADIC_ROOT_OF_UNITY);
    const SMALL_SUBGROUP_BASE: Option<u32> = Config::SMALL_SUBGROUP_BASE;
    const SMALL_SUBGROUP_BASE_ADICITY: Option<u32> = Config::SMALL_SUBGROUP_BASE_ADICITY;
    const LARGE_SUBGROUP_ROOT_OF_UNITY: Option<Fp<Self, LIMBS>> = match Config::LARGE_SUBGROUP_ROOT_OF_UNITY {
        Some(root) => Some(Self::from_montgomery(root)),
        None => None,
    };

    /// The same method as ark-ff's, so that it finds the same one of the two roots.
    const SQRT_PRECOMP: Option<SqrtPrecomputation<Fp<Self, LIMBS>>> = {
        use SqrtPrecomputation::{Case3Mod4, Case5Mod8, TonelliShanks};
        match Config::SQRT_PRECOMP {
            Some(TonelliShanks {
                two_adicity,
                quadratic_nonresidue_to_trace,
                trace_of_modulus_minus_one_div_two,
            }) => {
                let quadratic_nonresidue_to_trace = Self::from_montgomery(quadratic_nonresidue_to_trace);
                Some(TonelliShanks {
                    two_adicity,
                    quadratic_nonresidue_to_trace,
                    trace_of_modulus_minus_one_div_two,
                })
            }
            Some(Case3Mod4 { modulus_plus_one_div_four }) => Some(Case3Mod4 { modulus_plus_one_div_four }),
            Some(Case5Mod8 { modulus_plus_three_div_eight, modulus_minus_one_div_four }) => {
                Some(Case5Mod8 { modulus_plus_three_div_eight, modulus_minus_one_div_four })
            }
            Some(_) => {
                panic!("barrett does not know the method that this version of ark-ff has for square roots")
            }
            None => None,
        }
    };

    #[inline(always)]
    fn add_assign(a: &mut Fp<Self, LIMBS>, b: &Fp<Self, LIMBS>) {
        *a = Self::element((Self::residue(a) + Self::residue(b)).value);
    }

    #[inline(always)]
    fn sub_assign(a: &mut Fp<Self, LIMBS>, b: &Fp<Self, LIMBS>) {
        *a = Self::element((Self::residue(a) - Self::residue(b)).value);
    }

    #[inline(always)]
    fn double_in_place(a: &mut Fp<Self, LIMBS>) {
        *a = Self::element(Self::residue(a).double().value);
    }

    #[inline(always)]
    fn neg_in_place(a: &mut Fp<Self, LIMBS>) {
        *a = Self::element((-Self::residue(a)).value);
    }

    #[inline(always)]
    fn mul_assign(a: &mut Fp<Self, LIMBS>, b: &Fp<Self, LIMBS>) {
        kernel::mul_assign(&Self::params().reducer, &mut a.0.0, &b.0.0);
    }

    #[inline(always)]
    fn square_in_place(a: &mut Fp<Self, LIMBS>) {
        *a = Self::element(Self::residue(a).square().value);
    }

    #[inline(always)]
    fn sum_of_products<const T: usize>(
        a: &[Fp<Self, LIMBS>; T],
        b: &[Fp<Self, LIMBS>; T],
    ) -> Fp<Self, LIMBS> {
        Self::element(BarrettParams::dot_elements(Self::params, (a, b), Input::PRODUCT))
    }

    fn inverse(a: &Fp<Self, LIMBS>) -> Option<Fp<Self, LIMBS>> {
        Self::residue(a).invert().into_option().map(|inverse| Self::element(inverse.value))
    }

    #[inline]
    fn from_bigint(x: BigInt<LIMBS>) -> Option<Fp<Self, LIMBS>> {
        (Uint(x.0) < Uint(Config::MODULUS.0)).then_some(Self::element(Uint(x.0)))
    }

    #[inline(always)]
    fn into_bigint(x: Fp<Self, LIMBS>) -> BigInt<LIMBS> {
        x.0
    }
}

impl<Config, const LIMBS: usize> fmt::Debug for ArkBackend<Config, LIMBS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("ArkBackend")
    }
}

impl<Config: MontConfig<LIMBS>, const LIMBS: usize> Element<LIMBS> for Fp<ArkBackend<Config, LIMBS>, LIMBS> {
    #[inline(always)]
    fn limbs(&self) -> &[u64; LIMBS] {
        &self.0.0
    }

    #[inline(always)]
    fn limbs_mut(&mut self) -> &mut [u64; LIMBS] {
        &mut self.0.0
    }
}

impl<Config: MontConfig<LIMBS>, const LIMBS: usize> Coefficient<LIMBS>
    for Fp<ArkBackend<Config, LIMBS>, LIMBS>
{
}

impl<Config: MontConfig<LIMBS>, const LIMBS: usize> ResidueLike<LIMBS>
    for Fp<ArkBackend<Config, LIMBS>, LIMBS>
{
    type Modulus = ConfigModulus<Config>;
}

/// What `modulus!` would define for the modulus of `Config`.
pub(crate) struct ConfigModulus<Config>(PhantomData<Config>);

impl<Config> Clone for ConfigModulus<Config> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Config> Copy for ConfigModulus<Config> {}

impl<Config: MontConfig<LIMBS>, const LIMBS: usize> ConstModulus<LIMBS> for ConfigModulus<Config> {
    const PARAMS: BarrettParams<LIMBS> =
        constant_params::<Self, LIMBS>(Uint(Config::MODULUS.0), cfg!(debug_assertions));
    const INSTANCE: Self = Self(PhantomData);
    const SQRT: Sqrt<LIMBS> = Sqrt::const_new(&Self::PARAMS);
}
