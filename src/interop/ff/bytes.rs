//! The byte representation of a field element.

/// `PrimeField::Repr` for a modulus of `N` bytes: an array that is `Default` at every length.
///
/// Needs the `ff` feature.
#[derive(Clone, Copy, Debug)]
pub struct FieldBytes<const N: usize>(pub [u8; N]);

impl<const N: usize> Default for FieldBytes<N> {
    fn default() -> Self {
        Self([0; N])
    }
}

/// Constant time.
impl<const N: usize> PartialEq for FieldBytes<N> {
    fn eq(&self, other: &Self) -> bool {
        subtle::ConstantTimeEq::ct_eq(&self.0[..], &other.0).into()
    }
}

impl<const N: usize> Eq for FieldBytes<N> {}

impl<const N: usize> AsRef<[u8]> for FieldBytes<N> {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl<const N: usize> AsMut<[u8]> for FieldBytes<N> {
    fn as_mut(&mut self) -> &mut [u8] {
        &mut self.0
    }
}

impl<const N: usize> From<[u8; N]> for FieldBytes<N> {
    fn from(bytes: [u8; N]) -> Self {
        Self(bytes)
    }
}

impl<const N: usize> From<FieldBytes<N>> for [u8; N] {
    fn from(bytes: FieldBytes<N>) -> Self {
        bytes.0
    }
}
