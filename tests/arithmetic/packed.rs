//! Formulas on packed residues, and their transforms.

use crate::support::{check, integer, near_multiple};
use crate::{assert_panics, big, uint};
use barrett::packed::{self, Formula, Packed, Transform};
use barrett::{ConstModulus, Error, Residue, Uint, modulus};
use num_bigint::BigUint;
use proptest::prelude::*;

modulus!(One, 1, Uint::ONE);
modulus!(Four, 1, Uint::from_u64(4));
modulus!(Goldilocks, 1, "ffffffff00000001");
modulus!(Bn254, 4, "30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001");
// The least room for lazy values.
modulus!(Full, 4, "fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141");
// It does not reach the top digit on IFMA, and its reciprocal is as large as any.
modulus!(PowerOfTwo, 5, Uint::ONE.unbounded_shl(256));
modulus!(Short, 6, Uint::MAX.unbounded_shr(300));
modulus!(Longest, 9, Uint::MAX);

/// An operation, and the registers of its result and of its two operands.
type Instruction = (u8, [usize; 3]);

const REGISTERS: usize = 4;
/// More than one step takes, on either engine.
const TERMS: usize = 9;

struct Program<M, const L: usize>(Vec<Instruction>, Residue<M, L>);

impl<M: ConstModulus<L>, const L: usize> Formula<M, L, REGISTERS, REGISTERS> for Program<M, L> {
    fn apply<F: Packed<M, L>>(&self, mut x: [F; REGISTERS]) -> [F; REGISTERS] {
        let Self(instructions, constant) = self;
        for &(operation, [to, i, j]) in instructions {
            let (a, b) = (x[i], x[j]);
            x[to] = match operation {
                0 => a * b,
                1 => a.square(),
                2 => a * &constant.shoup(),
                3 => a * *constant - *constant + F::from(*constant).double(),
                4 => F::dot(
                    &[a; TERMS][..3 * j],
                    &std::array::from_fn::<_, TERMS, _>(|k| x[k % REGISTERS])[..3 * j],
                ),
                5 => F::select((a - b).is_zero() | a.bit_vartime(0) & !b.bit_vartime(BITS[to]), &x[to], &b),
                6..9 => -a,
                9..12 => a.double(),
                12..18 => a - b,
                _ => a + b,
            };
        }
        x
    }
}

const BITS: [u32; REGISTERS] = [2, 57, 253, 600];

fn reference(
    instructions: &[Instruction],
    constant: &BigUint,
    mut x: [BigUint; REGISTERS],
    n: &BigUint,
) -> [BigUint; REGISTERS] {
    for &(operation, [to, i, j]) in instructions {
        let (a, b) = (&x[i], &x[j]);
        x[to] = match operation {
            0 => a * b,
            1 => a * a,
            2 => a * constant,
            3 => a * constant + constant,
            4 => (0..3 * j).map(|k| a * &x[k % REGISTERS]).sum(),
            5 if a == b || a.bit(0) && !b.bit(BITS[to].into()) => x[to].clone(),
            5 => b.clone(),
            6..9 => n - a,
            9..12 => a + a,
            12..18 => a + n - b,
            _ => a + b,
        } % n;
    }
    x
}

fn formulas<M: ConstModulus<L>, const L: usize>() {
    let n = big(*M::PARAMS.modulus());
    let value = {
        let n = n.clone();
        (integer(64 * L as u64), 0..6u8).prop_map(
            move |(x, offset)| if offset < 3 { near_multiple(&n, &n, offset, 1000) } else { x } % &n,
        )
    };
    // Some programs only add and subtract, so that their bounds reach the limit again and again.
    let program = prop_oneof![Just(0..24u8), Just(0..7), Just(5..24)].prop_flat_map(|operations| {
        prop::collection::vec((operations, [0..REGISTERS, 0..REGISTERS, 0..REGISTERS]), 0..120)
    });
    let rows = prop::collection::vec(prop::array::uniform4(value.clone()), 0..21);
    check(120, (program, value, rows).boxed(), &mut |(instructions, constant, rows)| {
        let residue = |x: &BigUint| Residue::<M, L>::new(&uint(x));
        let inputs: Vec<_> = rows.iter().map(|row| row.each_ref().map(residue)).collect();
        let mut out = vec![[Residue::ONE; REGISTERS]; rows.len()];
        packed::map(&Program(instructions.clone(), residue(&constant)), &inputs, &mut out);
        for (row, out) in rows.into_iter().zip(out) {
            assert_eq!(out.map(big), reference(&instructions, &constant, row, &n));
        }
    });
}

#[test]
fn formulas_of_short_moduli() {
    formulas::<One, 1>();
    formulas::<Four, 1>();
    formulas::<Short, 6>();
}

#[test]
fn formulas_of_long_moduli() {
    formulas::<Bn254, 4>();
    formulas::<Full, 4>();
    formulas::<PowerOfTwo, 5>();
    formulas::<Longest, 9>();
}

fn root<M: ConstModulus<L>, const L: usize>(generator: u64, log: u32) -> Residue<M, L> {
    Residue::from(generator).pow_vartime(&(M::PARAMS.modulus() >> log))
}

fn transforms<M: ConstModulus<L>, const L: usize>(generator: u64, logs: impl IntoIterator<Item = u32>) {
    for log in logs {
        let (len, root, offset) = (1 << log, root::<M, L>(generator, log), Residue::from(generator));
        let transform =
            Transform::new(root, len, vec![u64::MAX; Transform::<Residue<M, L>, L>::table_len(len) + 3]);
        let mixed = std::iter::successors(Some(offset), |x| Some(x.square() + offset)).take(len).collect();
        for f in [mixed, vec![-Residue::ONE; len]] {
            let (mut values, mut shifted) = (f.clone(), f.clone());
            transform.forward(&mut values);
            transform.forward_on_coset(&mut shifted, &offset);
            let at = |point| f.iter().rev().fold(Residue::ZERO, |sum, &x| sum * point + x);
            for i in (0..len).step_by(if len <= 256 { 1 } else { len / 5 + 1 }) {
                let point = root.pow_vartime(&Uint::<1>::from(i as u64));
                assert_eq!([values[i], shifted[i]], [at(point), at(point * offset)], "{i} of {len}");
            }
            transform.inverse(&mut values);
            transform.inverse_on_coset(&mut shifted, &offset);
            assert!(values == f && shifted == f, "{len} points");
        }
    }
}

#[test]
fn transforms_evaluate_and_interpolate() {
    transforms::<Bn254, 4>(5, 1..=12);
    transforms::<Full, 4>(7, [6]);
    // So long that it takes three passes.
    transforms::<Goldilocks, 1>(7, [6, 9, if crate::support::sampled(16) == 16 { 18 } else { 11 }]);
}

#[test]
fn bad_arguments_name_their_cause() {
    type Fr = Residue<Bn254, 4>;
    let (root, mut table) = (root::<Bn254, 4>(5, 3), [0; 36]);
    let mut error = |root, len, words: usize| Transform::try_new(root, len, &mut table[..words]).err();
    assert_eq!(error(root, 8, 36), None);
    assert_eq!(error(root, 8, 35), Some(Error::ShortBuffer { needed: 36 }));
    for value in [0, 1, 12] {
        assert_eq!(error(root, value, 36), Some(Error::NotPowerOfTwo { value }));
    }
    for (root, order) in [(root, 4), (root.square(), 8), (Fr::ONE, 2), (Fr::ZERO, 8)] {
        assert_eq!(error(root, order, 36), Some(Error::WrongRootOrder { order }));
    }
    assert_eq!(error(root, 1 << 29, 36), Some(Error::NoRootOfUnity { order: 1 << 29 }));
    assert_eq!(Transform::try_new(Residue::<Four, 1>::from(3), 2, [0; 3]).err(), Some(Error::UnfitModulus));
    assert_eq!(Transform::try_new(Residue::<One, 1>::ZERO, 2, [0; 3]).err(), Some(Error::UnfitModulus));

    let (transform, mut f) = (Transform::new(root, 8, table), [Fr::ONE; 8]);
    assert_panics("has 7 coefficients, but the transform has 8", || {
        transform.forward_on_coset(&mut f[..7], &root)
    });
    assert_panics("has 7 coefficients, but the transform has 8", || transform.inverse(&mut f[..7]));
    assert_panics("offset of the coset has no inverse", || transform.inverse_on_coset(&mut f, &Fr::ZERO));
    let mut out = [[Fr::ONE; 4]; 9];
    assert_panics("differ in length: 8 and 9", || {
        packed::map(&Program(vec![], root), &[[root; 4]; 8], &mut out)
    });
    assert!(f == [Fr::ONE; 8] && out == [[Fr::ONE; 4]; 9]);
}
