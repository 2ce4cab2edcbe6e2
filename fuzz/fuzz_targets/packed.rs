//! Random formulas on packed residues, and their transforms.

#![no_main]

use barrett::packed::{self, Formula, Packed, Transform};
use barrett::{ConstModulus, Residue, Uint, modulus};
use barrett_fuzz::{Input, natural};

// Next to powers of two, with the least and the most room for lazy values.
modulus!(Full, 4, Uint::MAX.wrapping_sub(&Uint::from_u64(188)));
modulus!(
    Least,
    4,
    Uint::ONE.unbounded_shl(255).wrapping_add(&Uint::from_u64(0x1234_5677).unbounded_shl(130))
);
modulus!(Above, 5, Uint::ONE.unbounded_shl(256).wrapping_add(&Uint::ONE));
modulus!(Goldilocks, 1, "ffffffff00000001");

/// Each operation works on two of four registers, and leaves its result in the first of them.
struct Program<'a, M, const L: usize>(&'a [u8], Residue<M, L>);

fn registers(instruction: u8) -> (usize, usize) {
    (usize::from(instruction & 3), usize::from(instruction >> 2 & 3))
}

impl<M: ConstModulus<L>, const L: usize> Formula<M, L, 4, 4> for Program<'_, M, L> {
    fn apply<F: Packed<M, L>>(&self, mut x: [F; 4]) -> [F; 4] {
        for &instruction in self.0 {
            let (i, j) = registers(instruction);
            x[i] = match instruction >> 4 {
                0 => x[i] * x[j],
                1 => x[j].square(),
                2 => x[j] * &self.1.shoup(),
                3 => x[j] + self.1,
                4 => F::dot(&x, &[x[j]; 4]),
                5 => F::select(x[j].is_zero() | x[j].bit_vartime(0), &x[j], &x[i]),
                6 => -x[j],
                7..11 => x[i] - x[j],
                _ => x[i] + x[j],
            };
        }
        x
    }
}

fn formulas<M: ConstModulus<L>, const L: usize>(mut input: Input) {
    let (p, n) = (&M::PARAMS, natural(*M::PARAMS.modulus()));
    let pool = [(); 5].map(|()| Residue::<M, L>::new(&input.operand(p)));
    let rows: Vec<_> = (0..usize::from(input.byte()) % 14)
        .map(|row| [0, 1, 2, 3].map(|i| pool[(row + i * (1 + row / 5)) % 5]))
        .collect();
    let (program, mut out) = (&input.0[..input.0.len().min(200)], rows.clone());
    packed::map(&Program(program, pool[4]), &rows, &mut out);

    // The reference is slow, so it takes one row. The operators take them all.
    assert!(rows.iter().zip(&out).all(|(row, out)| Program(program, pool[4]).apply(*row) == *out));
    let (Some(row), Some(out)) = (rows.first(), out.first()) else { return };
    let (mut x, constant, minus_one) =
        (row.map(natural), natural(pool[4]), natural(p.modulus().wrapping_sub(&Uint::ONE)));
    for &instruction in program {
        let (i, j) = registers(instruction);
        let (a, b) = (&x[i], &x[j]);
        x[i] = match instruction >> 4 {
            0 => a.mul(b),
            1 => b.mul(b),
            2 => b.mul(&constant),
            3 => b.add(&constant),
            4 => x[0].add(&x[1]).add(&x[2]).add(&x[3]).mul(b),
            5 => if b.bits() == 0 || b.bit(0) { b } else { a }.clone(),
            6 => b.mul(&minus_one),
            7..11 => a.add(&b.mul(&minus_one)),
            _ => a.add(b),
        }
        .rem(&n);
    }
    assert_eq!(out.map(natural), x);
}

fn transform(mut input: Input) {
    type F = Residue<Goldilocks, 1>;
    let log = 1 + u32::from(input.byte()) % 11;
    let (len, root) = (1 << log, F::from(7).pow_vartime(&(Goldilocks::PARAMS.modulus() >> log)));
    let (index, offset, pool) =
        (input.limb() % len as u64, F::from(input.limb()), [(); 7].map(|()| F::from(input.limb())));
    let f: Vec<_> = (0..len).map(|i| pool[i % 7]).collect();
    let (transform, mut values) =
        (Transform::new(root, len, vec![0; Transform::<F, 1>::table_len(len)]), f.clone());
    transform.forward_on_coset(&mut values, &offset);
    let point = offset * root.pow_vartime(&Uint::<1>::from(index));
    assert_eq!(values[index as usize], f.iter().rev().fold(F::ZERO, |sum, &x| sum * point + x));
    if offset != F::ZERO {
        transform.inverse_on_coset(&mut values, &offset);
        assert_eq!(values, f);
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut input = Input(bytes);
    let checks = [
        formulas::<Full, 4>,
        formulas::<Least, 4>,
        formulas::<Above, 5>,
        formulas::<Goldilocks, 1>,
        transform,
    ];
    checks[usize::from(input.byte()) % checks.len()](input);
});
