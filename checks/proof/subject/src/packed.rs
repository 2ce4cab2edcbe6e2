//! Formulas of one operation, for `packed::map`.

use barrett::packed::{self, Formula, Packed};
use barrett::{ConstModulus, Residue, Shoup, Uint, modulus};
use core::hint::black_box;

/// The checker stops at the start and at the end of this function, and puts symbols in the values there.
///
/// The numbers of the operations are those of `OPERATIONS` in its claims/packed.rs.
#[inline(never)]
extern "C" fn operate<F: Packed<M, L>, M: ConstModulus<L>, const L: usize>(
    values: &mut [F; 6],
    _size: usize,
    operation: usize,
    fixed: &Shoup<M, L>,
) {
    let [a, b, c, ..] = *values;
    values[0] = match operation {
        0 => a + b,
        1 => a - b,
        2 => -a,
        3 => a * b,
        4 => a.square(),
        5 => a * fixed,
        6 => a * fixed.factor(),
        7 => F::dot(&values[..2], &values[2..4]),
        8 => F::dot(&values[..3], &values[3..]),
        9 => F::select(c.is_zero(), &a, &b),
        _ => a,
    };
}

struct OneOperation<'a, M, const L: usize>(usize, &'a Shoup<M, L>);

impl<M: ConstModulus<L>, const L: usize> Formula<M, L, 1, 1> for OneOperation<'_, M, L> {
    #[inline(always)]
    fn apply<F: Packed<M, L>>(&self, [x]: [F; 1]) -> [F; 1] {
        let mut values = [x; 6];
        black_box(operate::<F, M, L> as extern "C" fn(_, _, _, _))(
            &mut values,
            size_of::<F>(),
            self.0,
            self.1,
        );
        [values[0]]
    }
}

macro_rules! moduli {
    ($($name:ident: $L:literal, $n:expr;)*) => { &[$({
        modulus!(M, $L, Uint::from_be_hex($n));
        type R = Residue<M, $L>;
        export! { stringify!($name);
            fn shoup(_: &(), out: &mut Shoup<M, $L>, a: &R) { *out = a.shoup() }
            fn map(rows: &mut [[[R; 1]; 8]; 2], len: usize, operation: usize, fixed: &Shoup<M, $L>) {
                let [rows, out] = rows;
                packed::map(&OneOperation(operation, fixed), &rows[..len], &mut out[..len])
            }
        }
    }),*] };
}

pub const EXPORTS: crate::Exports = include!("packed_moduli.rs");
