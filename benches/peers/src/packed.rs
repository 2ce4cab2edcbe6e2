//! Whole formulas and transforms with one value in each lane, against arkworks.

use crate::inputs::*;
use crate::race::{is_wanted, race, side};
use ark_ec::{CurveGroup, PrimeGroup};
use ark_ff::PrimeField;
use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
use barrett::packed::{self, Formula, Packed, Transform};
use barrett::{ConstModulus, Residue, U256};
use std::array::from_fn;
use std::ops::{AddAssign, MulAssign};

pub fn run() {
    poseidon2::<Bn254, ark_bn254::Fr, 4>("BN254");
    poseidon2::<Bls12Base, ark_bls12_381::Fq, 6>("BLS12-381 base");
    scalar_multiplications();
    for log in [10, 16, 20] {
        transform(log);
    }
}

const LEAVES: usize = 256;

/// The constants of Poseidon2's permutation of width 3, with 8 full rounds and 56 partial ones. Their values are arbitrary.
struct Poseidon2<C> {
    full: [[C; 3]; 8],
    partial: [C; 56],
}

impl<C: Copy> Poseidon2<C> {
    fn new(constant: impl Fn(usize) -> C) -> Self {
        Self { full: from_fn(|i| from_fn(|j| constant(3 * i + j))), partial: from_fn(|i| constant(24 + i)) }
    }

    /// It works in place, which is ark-ff's fastest form.
    #[inline(always)]
    fn permute<F: Copy + AddAssign + AddAssign<C> + MulAssign>(
        &self,
        mut state: [F; 3],
        square: impl Fn(&mut F),
    ) -> [F; 3] {
        mix(&mut state);
        for (round, constants) in self.full.iter().enumerate() {
            if round == 4 {
                for &constant in &self.partial {
                    fifth_power(&mut state[0], constant, &square);
                    let last = state[2];
                    mix(&mut state);
                    state[2] += last;
                }
            }
            for (x, &constant) in state.iter_mut().zip(constants) {
                fifth_power(x, constant, &square);
            }
            mix(&mut state);
        }
        state
    }
}

#[inline(always)]
fn fifth_power<F: Copy + AddAssign<C> + MulAssign, C>(x: &mut F, constant: C, square: &impl Fn(&mut F)) {
    *x += constant;
    let first = *x;
    square(x);
    square(x);
    *x *= first;
}

#[inline(always)]
fn mix<F: Copy + AddAssign>(state: &mut [F; 3]) {
    let mut sum = state[0];
    sum += state[1];
    sum += state[2];
    for x in state {
        *x += sum;
    }
}

impl<M: ConstModulus<L>, const L: usize> Formula<M, L, 3, 3> for Poseidon2<Residue<M, L>> {
    #[inline(always)]
    fn apply<F: Packed<M, L>>(&self, state: [F; 3]) -> [F; 3] {
        self.permute(
            state,
            #[inline(always)]
            |x| *x = x.square(),
        )
    }
}

/// The same formula, as it runs if its author forgets `#[inline(always)]` and the compiler does not inline it.
struct NotInlined<'a, T>(&'a T);

impl<M: ConstModulus<L>, const L: usize, T: Formula<M, L, 3, 3>> Formula<M, L, 3, 3> for NotInlined<'_, T> {
    #[inline(never)]
    fn apply<F: Packed<M, L>>(&self, state: [F; 3]) -> [F; 3] {
        self.0.apply(state)
    }
}

fn poseidon2<M: ConstModulus<L>, F: PrimeField, const L: usize>(name: &str) {
    let ours = Poseidon2::new(|i| Residue::<M, L>::new(&noise(i)));
    let theirs = Poseidon2::new(|i| ark::<F, L>(Residue::<M, L>::new(&noise(i))));
    let rows: Vec<[Residue<M, L>; 3]> =
        (0..LEAVES).map(|i| from_fn(|j| Residue::new(&noise(100 + 3 * i + j)))).collect();
    let peer_rows: Vec<[F; 3]> = rows.iter().map(|row| row.map(ark)).collect();
    let read_rows = |[rows, _]: &[Vec<[Residue<M, L>; 3]>; 2]| {
        rows.as_flattened().iter().flat_map(read).collect::<Vec<_>>()
    };
    let read_peer = |rows: &Vec<[F; 3]>| rows.as_flattened().iter().flat_map(read_ark).collect::<Vec<_>>();
    fn step<M: ConstModulus<L>, const L: usize>(
        formula: &impl Formula<M, L, 3, 3>,
        [rows, out]: &mut [Vec<[Residue<M, L>; 3]>; 2],
    ) {
        packed::map(formula, rows, out);
        std::mem::swap(rows, out);
    }
    let state = [rows.clone(), rows];
    race(
        &format!("`packed` Poseidon2 of {LEAVES} leaves, {name}"),
        vec![
            side("barrett", state.clone(), |state| step(&ours, state), read_rows),
            side(
                "ark-ff",
                peer_rows.clone(),
                |rows| {
                    rows.iter_mut().for_each(|row| *row = theirs.permute(*row, |x| _ = x.square_in_place()))
                },
                read_peer,
            ),
            // Its assembly makes products, and not squares.
            side(
                "ark-ff by products",
                peer_rows,
                |rows| rows.iter_mut().for_each(|row| *row = theirs.permute(*row, |x| *x *= *x)),
                read_peer,
            ),
            side(
                "our operators",
                state.clone(),
                |[rows, _]| rows.iter_mut().for_each(|row| *row = ours.apply(*row)),
                read_rows,
            ),
            side("ours without inlining", state, |state| step(&NotInlined(&ours), state), read_rows),
        ],
    );
}

type Fq = Residue<Bn254Base, 4>;

/// Multiplies a projective point of `y² = x³ + 3` by a scalar of 254 bits, in constant time, with windows of three bits.
struct ScalarMul;

/// Returns `9·x`, which is `3b·x` for this curve.
#[inline(always)]
fn times_nine<F: Packed<Bn254Base, 4>>(x: F) -> F {
    x.double().double().double() + x
}

/// Renes, Costello and Batina's complete sum, for `a = 0`.
#[inline(always)]
fn add<F: Packed<Bn254Base, 4>>([x1, y1, z1]: [F; 3], [x2, y2, z2]: [F; 3]) -> [F; 3] {
    let (xx, yy, zz) = (x1 * x2, y1 * y2, z1 * z2);
    let xy = (x1 + y1) * (x2 + y2) - (xx + yy);
    let yz = (y1 + z1) * (y2 + z2) - (yy + zz);
    let xz = times_nine((x1 + z1) * (x2 + z2) - (xx + zz));
    let (zz, xx) = (times_nine(zz), xx.double() + xx);
    let (less, more) = (yy - zz, yy + zz);
    [F::dot(&[xy, -yz], &[less, xz]), F::dot(&[more, xx], &[less, xz]), F::dot(&[yz, xx], &[more, xy])]
}

/// Their doubling.
#[inline(always)]
fn double<F: Packed<Bn254Base, 4>>([x, y, z]: [F; 3]) -> [F; 3] {
    let (yy, zz) = (y.square(), times_nine(z.square()));
    let (less, eight_yy) = (yy - zz.double() - zz, yy.double().double().double());
    [(x * y).double() * less, F::dot(&[less, zz], &[yy + zz, eight_yy]), y * z * eight_yy]
}

impl Formula<Bn254Base, 4, 4, 3> for ScalarMul {
    #[inline(always)]
    fn apply<F: Packed<Bn254Base, 4>>(&self, [x, y, z, scalar]: [F; 4]) -> [F; 3] {
        let mut table = [[Fq::ZERO.into(), Fq::ONE.into(), Fq::ZERO.into()]; 8];
        for i in 1..8 {
            table[i] = add(table[i - 1], [x, y, z]);
        }
        let mut sum = table[0];
        for window in (0..85).rev() {
            let mut found = table;
            for bit in (0..3).rev() {
                let is_set = scalar.bit_vartime(3 * window + bit);
                for i in 0..1 << bit {
                    let upper = found[i + (1 << bit)];
                    for (lower, upper) in found[i].iter_mut().zip(&upper) {
                        *lower = F::select(is_set, upper, lower);
                    }
                }
                sum = double(sum);
            }
            sum = add(sum, found[0]);
        }
        sum
    }
}

fn scalar_multiplications() {
    let scalars: [U256; 64] = from_fn(|i| Residue::<Bn254, 4>::new(&noise(i)).to_uint());
    let rows = scalars.map(|scalar| [Fq::ONE, Fq::from(2), Fq::ONE, Fq::new(&scalar)]);
    let peer_rows =
        scalars.map(|scalar| (ark_bn254::G1Projective::generator(), ark::<ark_bn254::Fr, 4>(scalar)));
    let step = |rows: &mut [[Fq; 4]; 64]| {
        let mut out = [[Fq::ZERO; 3]; 64];
        packed::map(&ScalarMul, rows, &mut out);
        rows.iter_mut().zip(out).for_each(|(row, point)| row[..3].copy_from_slice(&point));
    };
    race(
        "`packed` scalar multiplications, 64 on BN254's G1",
        vec![
            side("barrett", rows, step, |rows| {
                rows.map(|[x, _, z, _]| read(&(x * z.invert().unwrap()))).concat()
            }),
            side(
                "ark-ec",
                peer_rows,
                |rows| rows.iter_mut().for_each(|(point, scalar)| *point *= *scalar),
                |rows| rows.map(|(point, _)| read_ark(&point.into_affine().x)).concat(),
            ),
        ],
    );
}

fn transform(log: u32) {
    type Fr = Residue<Bn254, 4>;
    let works = ["forward", "inverse_on_coset"]
        .map(|call| format!("`packed` transform, `{call}` of 2^{log} points, BN254"));
    if !works.iter().any(|work| is_wanted(work)) {
        return;
    }
    let (len, offset) = (1 << log, Fr::from(5));
    let domain = Radix2EvaluationDomain::<ark_bn254::Fr>::new(len).unwrap();
    let (root, coset) = (
        Fr::new(&U256::from_limbs(domain.group_gen.into_bigint().0)),
        domain.get_coset(ark(offset)).unwrap(),
    );
    let transform = Transform::new(root, len, vec![0; Transform::<Fr, 4>::table_len(len)]);
    let f: Vec<Fr> =
        std::iter::successors(Some(Fr::new(&noise(0))), |x| Some(x.square())).take(len).collect();
    let peer_f: Vec<ark_bn254::Fr> = f.iter().map(|&x| ark(x)).collect();
    let ours = |f: &Vec<Fr>| f.iter().flat_map(read).collect::<Vec<_>>();
    let theirs = |f: &Vec<ark_bn254::Fr>| f.iter().flat_map(read_ark).collect::<Vec<_>>();
    race(
        &works[0],
        vec![
            side("barrett", f.clone(), |f| transform.forward(f), ours),
            side("ark-poly", peer_f.clone(), |f| domain.fft_in_place(f), theirs),
        ],
    );
    race(
        &works[1],
        vec![
            side("barrett", f, |f| transform.inverse_on_coset(f, &offset), ours),
            side("ark-poly", peer_f, |f| coset.ifft_in_place(f), theirs),
        ],
    );
}
