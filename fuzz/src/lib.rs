//! What the fuzz targets share: the reference, and a way to read structured numbers from bytes.

mod naive;

use barrett::{BarrettParams, Uint};
pub use naive::Natural;

pub fn natural<const L: usize>(x: impl Into<Uint<L>>) -> Natural {
    Natural::from_limbs(x.into().as_limbs())
}

/// The fuzzer's bytes, followed by zeros.
pub struct Input<'a>(pub &'a [u8]);

impl Input<'_> {
    pub fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    /// One byte gives an extreme limb or a run of bits, so that small mutations make long carries.
    pub fn limb(&mut self) -> u64 {
        match self.byte() {
            tag @ 0..64 => u64::MAX >> tag,
            tag @ 64..128 => u64::MAX << (tag - 64),
            tag @ 128..160 => u64::from(tag % 4),
            tag @ 160..192 => !u64::from(tag % 4),
            _ => u64::from_le_bytes([0; 8].map(|_| self.byte())),
        }
    }

    pub fn uint<const L: usize>(&mut self) -> Uint<L> {
        let unused = usize::from(self.byte().saturating_sub(192)) % L;
        Uint::from_limbs(std::array::from_fn(|i| if i + unused < L { self.limb() } else { 0 }))
    }

    pub fn modulus<const L: usize>(&mut self) -> (BarrettParams<L>, Natural) {
        let n = self.uint::<L>();
        assert_eq!(BarrettParams::try_new(n).is_err(), n.to_limbs() == [0; L]);
        let p = BarrettParams::try_new(n).unwrap_or_else(|_| BarrettParams::new(Uint::ONE));
        (p, natural(*p.modulus()))
    }

    /// Any value, or one next to a multiple of the modulus.
    pub fn operand<const L: usize>(&mut self, p: &BarrettParams<L>) -> Uint<L> {
        match self.byte() {
            tag @ 224.. => {
                let multiple = p.modulus().wrapping_mul(&self.limb().into());
                multiple.wrapping_add(&(tag % 4).into()).wrapping_sub(&2u8.into())
            }
            _ => self.uint(),
        }
    }
}

/// Defines a target that calls `$check::<L>`, at a width that the first byte picks.
#[macro_export]
macro_rules! fuzz_at_widths {
    ($check:ident: $($limbs:literal)*) => {
        libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
            let (mut input, checks) = ($crate::Input(bytes), [$($check::<$limbs>),*]);
            checks[usize::from(input.byte()) % checks.len()](input);
        });
    };
}
