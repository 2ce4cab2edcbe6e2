//! Functions that only forward to others, which the optimiser sees through all the same.

use super::modular::open;
use super::{Order, changed};
use crate::{Runner, Secrets};
use barrett::word::Barrett32;
use barrett::{Residue, U64, U256, field_element};
use crypto_bigint::{CtAssign, CtEq, CtGt, CtLt, CtNeg, CtSelect, Reduce};
use ff::{Field, PrimeField};
use num_traits::{CheckedAdd, CheckedDiv, CheckedMul, CheckedRem, CheckedSub, Zero};
use num_traits::{WrappingAdd, WrappingMul, WrappingNeg, WrappingSub};
use subtle::{Choice, ConditionallySelectable};

field_element!(
    Element,
    4,
    *Order::PARAMS.modulus(),
    generator = 7,
    big_endian,
    repr = [u8; 32],
    with = [crypto_bigint, ctutils]
);

pub fn run(secrets: &Secrets, runner: Runner<'_>) {
    let ([a, b], e) = (&secrets.operands(Order::PARAMS.modulus()), U64::from(secrets.b[0]));
    let [x, y] = [a, b].map(Residue::<Order, 4>::new);
    let ([u, v], choice) = ([x, y].map(|x| Element::new(&x.to_uint())), a.is_odd().into());
    probes!(runner, "wrappers", Silent;
        double_half: [x.double(), x.half()],
        powers: [x.const_pow(&e), x.pow_vartime(&U64::from(0x13u8)), Residue::multi_pow(&[x, y], &[e, !e])],
        multi_pow_vartime: Residue::multi_pow_vartime(&[x, y], &[0x13, 6].map(U64::from_u64)),
        legendre: x.legendre(),
        bytes: (Residue::<Order, 4>::reduce_le_bytes(&a.to_le_bytes::<32>()), [x.to_be_bytes::<32>(), x.to_le_bytes()]),
        reduce_to_one_limb: barrett::BarrettParams::<1>::new(secrets.modulus(61, 1)).reduce_mixed(&secrets.operands(Order::PARAMS.modulus())[0]),
        reduce_mixed: Order::PARAMS.reduce_mixed(&barrett::Uint::from_limbs(secrets.a)),
        repr_eq: x.to_repr() == y.to_repr(),
        num_traits: (
            [WrappingAdd::wrapping_add, WrappingSub::wrapping_sub, WrappingMul::wrapping_mul].map(|f| f(a, b)),
            WrappingNeg::wrapping_neg(a),
        ),
        ctutils: (
            [a.ct_eq(b), a.ct_gt(b), a.ct_lt(b), u.ct_eq(&v)].map(Choice::from),
            (a.ct_select(b, choice), [u.ct_select(&v, choice), u.ct_neg(choice), changed(u, |u| u.ct_assign(&v, choice)).0].map(Element::to_uint)),
        ),
        element: [
            u * v + u - v, -u.square().double(), changed(u, |u| *u *= v).0, [u, v].iter().sum(), [u, v].iter().product(),
            u.max(v), u.min(v), Element::conditional_select(&u, &v, u.is_odd()), u.pow(&secrets.b[..1]),
            open(u.invert(), v).0, open(u.sqrt(), v).0, open(Element::from_repr(u.to_repr()), v).0,
            Element::reduce(&a.to_be_bytes::<32>()), Element::reduce(&crypto_bigint::U256::from(v)),
        ].map(Element::to_uint),
        element_order: [u < v, u == v],
    );

    let (small, [low, high]) = (a.unbounded_shr_vartime(129) | U256::ONE, [x.min(y), x.max(y)]);
    let (word, large) = ((secrets.a[0] as u32 & 1023) + 1, small | U256::ONE << 127);
    probes!(runner, "wrappers", Revealing;
        const_invert: (Order::PARAMS.const_invert(&small).unwrap(), const { Barrett32::new(3329) }.const_invert(word).unwrap()),
        residue_const_invert: Residue::<Order, 4>::new(&small).const_invert().unwrap(),
        is_zero: [Zero::is_zero(&small), Zero::is_zero(&Residue::<Order, 4>::new(&small))],
        clamp: (x + y).clamp(low, high),
        checked: [CheckedAdd::checked_add, CheckedSub::checked_sub, CheckedMul::checked_mul, CheckedDiv::checked_div, CheckedRem::checked_rem]
            .map(|f| f(&large, &small).unwrap()),
    );
}

#[cfg(not(target_os = "none"))]
pub fn bits(secrets: &Secrets, runner: Runner<'_>) {
    let x = Element::new(&secrets.operands(Order::PARAMS.modulus())[0]);
    probes!(runner, "wrappers", Silent; element_bits: ff::PrimeFieldBits::to_le_bits(&x).data,);
}
