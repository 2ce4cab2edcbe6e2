//! `BarrettParams`, `Residue` and the traits on them.

use super::{DOT, SLICE, changed};
use crate::{Runner, Secrets};
use barrett::{BarrettParams, ConstModulus, Modulus, Residue, U64, Uint};
use core::array::from_fn;
use core::convert::Infallible;
use ff::{Field, FromUniformBytes, PrimeField};
use subtle::{ConditionallySelectable, ConstantTimeEq, CtOption};
use zeroize::Zeroize;

/// `p` is a function so that a constant modulus stays a constant inside each probe.
fn plain<'p, const L: usize>(
    secrets: &Secrets,
    runner: Runner<'_>,
    group: &'static str,
    p: impl Fn() -> &'p BarrettParams<L>,
) {
    let ([a, b], e) = (&secrets.operands(p().modulus()), &U64::from(secrets.b[0]));
    let (xs, bytes) = (&from_fn::<_, DOT, _>(|i| [*a, *b][i % 2]), secrets.a.map(u64::to_le_bytes));
    let (few, bytes) = (xs.first_chunk::<SLICE>().unwrap(), &bytes.as_flattened()[..77]);
    probes!(runner, group, Silent;
        reduce: (p().reduce(a), p().div_rem(b)),
        reduce_wide: p().reduce_wide(a, b),
        reduce_bytes: [p().reduce_be_bytes(bytes), p().reduce_le_bytes(bytes)],
        add_sub_neg: [p().add(a, b), p().sub(a, b), p().neg(a)],
        mul: [p().mul(a, b), p().square(a)],
        const_mul: [p().const_mul(a, b), p().const_square(a), p().const_reduce_wide(a, b)],
        pow: p().pow(a, e),
        pow_vartime: p().pow_vartime(a, &U64::from(0x13u8)),
        multi_pow: p().multi_pow(&xs[..2], &[*e, !e]),
        multi_pow_vartime: p().multi_pow_vartime(&xs[..2], &[0x13, 6].map(U64::from_u64)),
        mixed: p().div_rem_mixed(&Uint::from_limbs(secrets.a)),
        const_pow: [p().const_pow(a, e), p().const_pow_vartime(a, &U64::from(0x13u8))],
        invert: p().invert(a),
        mul_slice: changed(*few, |out| p().mul_slice(out, &xs[1..=SLICE])).0,
        scale_slice: changed(*few, |out| p().scale_slice(out, b)).0,
        dot: [p().dot(xs, xs), p().dot(&xs[..2], &xs[1..3])],
        invert_slice: changed([*a, *b], |out| p().invert_slice(out, &mut [Uint::ZERO; 2])),
    );
    if p().modulus().as_limbs()[0] & 1 == 1 {
        probes!(runner, group, Silent; legendre: p().legendre(a),);
    }
}

fn residues<M: Modulus<L>, const L: usize>(
    secrets: &Secrets,
    runner: Runner<'_>,
    group: &'static str,
    [x, y]: [Residue<M, L>; 2],
) {
    let (fixed, xs) = (y.shoup(), from_fn::<_, SLICE, _>(|i| [x, y][i % 2]));
    probes!(runner, group, Silent;
        residue_ring: [x + y, x - y, -x, x * y, x.square(), xs.iter().sum(), xs.iter().product()],
        residue_assign: changed(x, |x| *x *= y).0,
        residue_signs: [x.is_odd(), x.is_even(), x.is_high()],
        residue_shoup: [x * fixed, y * x.shoup()],
        residue_pow: x.pow(&U64::from(secrets.b[0])),
        residue_invert: open(x.invert(), y),
        residue_subtle: (Residue::conditional_select(&x, &y, x.is_zero()), (x.ct_eq(&y), x == y)),
        residue_slices: (changed(xs, |out| Residue::mul_slice(out, &xs)).0, Residue::dot(&xs, &xs)),
        residue_scale: changed(xs, |out| Residue::scale_slice(out, &y)).0,
        residue_invert_slice: changed([x, y], |out| Residue::invert_slice(out, &mut [Uint::ZERO; 2])),
        residue_write: changed([0; 264], |out| {
            x.write_be_bytes(&mut out[..x.params().byte_len()]).unwrap();
            y.write_le_bytes(&mut out[264 - x.params().byte_len()..]).unwrap();
        }).0,
        residue_zeroize: changed(fixed, Zeroize::zeroize).0.factor(),
    );
}

pub fn open<T: ConditionallySelectable>(option: CtOption<T>, otherwise: T) -> (T, subtle::Choice) {
    (option.unwrap_or(otherwise), option.is_some())
}

pub fn constant<M: ConstModulus<L>, const L: usize>(
    secrets: &Secrets,
    runner: Runner<'_>,
    group: &'static str,
) {
    plain(secrets, runner, group, || const { &M::PARAMS });
    let ([a, b], bytes) = (secrets.operands(M::PARAMS.modulus()), secrets.a.map(u64::to_le_bytes));
    let ([x, y], bytes) =
        ([a, b].map(|x| Residue::<M, L>::new(&x)), &bytes.as_flattened()[..M::PARAMS.byte_len()]);
    residues(secrets, runner, group, [x, y]);
    let decoded =
        || [Residue::from_canonical(&a), Residue::from_be_slice(bytes), Residue::from_le_slice(bytes)];
    probes!(runner, group, Silent;
        residue_new: [Residue::<M, L>::new(&a), x.with_value(&b), Residue::reduce_be_bytes(bytes), secrets.a[0].into(), Residue::random(&mut Generator(secrets))],
        residue_const: [x.const_add(&y), x.const_sub(&y), x.const_mul(&y), x * y.const_shoup()],
        residue_ord: (x.cmp(&y) as i8, (x < y, [x.min(y), x.max(y)])),
        residue_decode: decoded().map(|option| open(option, y)),
        sqrt_of_ratio: open(Residue::sqrt_of_ratio(&x, &y), y),
        sqrt: (open(x.sqrt(), y), M::PARAMS.sqrt_vartime(&a)),
    );
}

pub fn run_time<const L: usize>(secrets: &Secrets, runner: Runner<'_>, group: &'static str, n: Uint<L>) {
    let (p, [a, b], bytes) = (&BarrettParams::new(n), secrets.operands(&n), secrets.a.map(u64::to_le_bytes));
    let (y, bytes) = (p.residue(&b), &bytes.as_flattened()[..p.byte_len()]);
    plain(secrets, runner, group, || p);
    residues(secrets, runner, group, [p.residue(&a), y]);
    let decoded =
        || [p.residue_from_canonical(&a), p.residue_from_be_slice(bytes), p.residue_from_le_slice(bytes)];
    probes!(runner, group, Silent;
        new: BarrettParams::try_new(n).unwrap().reduce(&a),
        params_eq: (p.ct_eq(&core::hint::black_box(*p)), *changed(*p, Zeroize::zeroize).0.modulus()),
        residue_new: [p.residue(&a), p.random_residue(&mut Generator(secrets))],
        residue_decode: decoded().map(|option| open(option, y)),
    );
}

pub fn field<M: ConstModulus<4>>(secrets: &Secrets, runner: Runner<'_>, group: &'static str)
where
    Residue<M, 4>: FromUniformBytes<64>,
{
    let [x, y] = secrets.operands(M::PARAMS.modulus()).map(|x| Residue::<M, 4>::new(&x));
    let bytes = secrets.a.map(u64::to_le_bytes);
    probes!(runner, group, Silent;
        sqrt_ratio: Field::sqrt_ratio(&x, &y),
        pow: (Field::pow(&x, &secrets.b[..2]), x.double()),
        repr: (open(PrimeField::from_repr(x.to_repr()), y), x.is_odd()),
        from_uniform_bytes: Residue::<M, 4>::from_uniform_bytes(bytes.as_flattened().first_chunk().unwrap()),
    );
}

/// Hands out secrets as randomness.
pub struct Generator<'a>(pub &'a Secrets);

impl rand_core::TryCryptoRng for Generator<'_> {}

impl rand_core::TryRng for Generator<'_> {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(self.0.b[0] as u32)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(self.0.b[0])
    }

    fn try_fill_bytes(&mut self, out: &mut [u8]) -> Result<(), Infallible> {
        let bytes = self.0.b.map(u64::to_le_bytes);
        out.iter_mut().zip(bytes.as_flattened().iter().cycle()).for_each(|(to, from)| *to = *from);
        Ok(())
    }
}
