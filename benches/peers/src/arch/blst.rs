//! The two fields of BLS12-381 in blst, in Montgomery form.

macro_rules! field {
    ($module:ident, $limbs:literal, $Element:ident, $from:ident, $to:ident, $mul:ident, $invert:ident) => {
        pub mod $module {
            use crate::race::{Side, side};
            use barrett::Uint;
            use blst::$Element;

            fn enter(x: Uint<$limbs>) -> $Element {
                let mut out = $Element::default();
                // SAFETY: it reads as many limbs as an element has.
                unsafe { blst::$from(&mut out, x.as_limbs().as_ptr()) };
                out
            }

            fn leave(x: &$Element) -> [num_bigint::BigUint; 1] {
                let mut limbs = [0; $limbs];
                // SAFETY: it writes as many limbs as an element has.
                unsafe { blst::$to(limbs.as_mut_ptr(), x) };
                [crate::inputs::big(&limbs)]
            }

            pub fn mul(x: Uint<$limbs>, y: Uint<$limbs>) -> Side<'static> {
                let y = enter(y);
                // SAFETY: the pointers are to elements, and blst lets its output overlap an input.
                side(
                    "blst",
                    enter(x),
                    move |x| unsafe {
                        let x = &raw mut *x;
                        blst::$mul(x, x, &y)
                    },
                    leave,
                )
            }

            pub fn invert(x: Uint<$limbs>) -> Side<'static> {
                // SAFETY: as in `mul`.
                side(
                    "blst",
                    enter(x),
                    |x| unsafe {
                        let x = &raw mut *x;
                        blst::$invert(x, x)
                    },
                    leave,
                )
            }
        }
    };
}

field!(scalar, 4, blst_fr, blst_fr_from_uint64, blst_uint64_from_fr, blst_fr_mul, blst_fr_inverse);
field!(base, 6, blst_fp, blst_fp_from_uint64, blst_uint64_from_fp, blst_fp_mul, blst_fp_inverse);
