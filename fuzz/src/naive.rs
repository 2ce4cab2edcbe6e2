//! The reference: shifts, additions and subtractions on natural numbers. It uses none of `barrett`.

use std::cmp::Ordering;

/// Base 2^32, least significant first, without leading zeros.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Natural(Vec<u32>);

impl Natural {
    fn trimmed(mut self) -> Self {
        while self.0.last() == Some(&0) {
            self.0.pop();
        }
        self
    }

    pub fn from_limbs(limbs: &[u64]) -> Self {
        Self(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect()).trimmed()
    }

    pub fn small(x: u64) -> Self {
        Self::from_limbs(&[x])
    }

    /// Most significant first.
    pub fn from_digits(digits: impl IntoIterator<Item = u8>, radix: u64) -> Self {
        let push = |x: Self, digit: u8| x.mul(&Self::small(radix)).add(&Self::small(digit.into()));
        digits.into_iter().fold(Self::default(), push)
    }

    pub fn bits(&self) -> usize {
        self.0.last().map_or(0, |top| 32 * self.0.len() - top.leading_zeros() as usize)
    }

    pub fn bit(&self, i: usize) -> bool {
        self.0.get(i / 32).is_some_and(|digit| digit >> (i % 32) & 1 == 1)
    }

    /// Adds `sign·other`. Needs a result that is not negative.
    fn accumulate(&mut self, other: &Self, sign: i64) {
        self.0.resize(self.0.len().max(other.0.len()) + 1, 0);
        let mut carry = 0;
        for (digit, &other) in self.0.iter_mut().zip(other.0.iter().chain(std::iter::repeat(&0))) {
            carry += i64::from(*digit) + sign * i64::from(other);
            (*digit, carry) = (carry as u32, carry >> 32);
        }
        assert_eq!(carry, 0);
        *self = std::mem::take(self).trimmed();
    }

    fn shift_in(&mut self, bit: bool) {
        let mut carry = u32::from(bit);
        for digit in &mut self.0 {
            (*digit, carry) = (*digit << 1 | carry, *digit >> 31);
        }
        self.0.extend((carry == 1).then_some(1));
    }

    pub fn add(&self, other: &Self) -> Self {
        let mut sum = self.clone();
        sum.accumulate(other, 1);
        sum
    }

    pub fn shl(&self, count: usize) -> Self {
        let mut x = self.clone();
        (0..count).for_each(|_| x.shift_in(false));
        x
    }

    pub fn mul(&self, other: &Self) -> Self {
        let mut product = Self::default();
        for i in (0..other.bits()).rev() {
            product.shift_in(false);
            if other.bit(i) {
                product.accumulate(self, 1);
            }
        }
        product
    }

    pub fn div_rem(&self, n: &Self) -> (Self, Self) {
        let (mut quotient, mut rest) = (Self::default(), Self::default());
        for i in (0..self.bits()).rev() {
            rest.shift_in(self.bit(i));
            let fits = rest >= *n;
            if fits {
                rest.accumulate(n, -1);
            }
            quotient.shift_in(fits);
        }
        (quotient, rest)
    }

    pub fn rem(&self, n: &Self) -> Self {
        self.div_rem(n).1
    }

    pub fn pow(&self, exponent: &Self, n: &Self) -> Self {
        (0..exponent.bits()).rev().fold(Self::small(1).rem(n), |x, i| {
            let square = x.mul(&x).rem(n);
            if exponent.bit(i) { square.mul(self).rem(n) } else { square }
        })
    }

    pub fn gcd(&self, other: &Self) -> Self {
        if other.bits() == 0 { self.clone() } else { other.gcd(&self.rem(other)) }
    }
}

impl PartialOrd for Natural {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.0.len().cmp(&other.0.len()).then_with(|| self.0.iter().rev().cmp(other.0.iter().rev())))
    }
}
